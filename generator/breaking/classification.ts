// What a difference in each member of the model and the plan means for a script. `--breaking` is silent only about
// what is known to be harmless, so a member with no row is reported when it differs.
import { isDeepStrictEqual } from "node:util";
import type {
  Alternative,
  Cli,
  CodeRef,
  Command,
  Config,
  Discriminant,
  Field,
  Rule,
  Shape,
  Subcommands,
  ValueType,
  Variant,
} from "../model/model.ts";
import type { CommandPlan, DefaultValue, Option, Plan } from "../model/plan.ts";
import type { Break } from "./findings.ts";

type Classification =
  /** It shows only in help, messages or completion, so no script's value depends on it. */
  | "help"
  /** It concerns only the program's own code, such as its types and handlers. */
  | "code"
  /** It has effect only through another member, as `@short` has through an option's `flags`. */
  | "derived"
  /** A rule in this folder compares it, and reports each difference that it does not know to be harmless. */
  | "compared"
  /** Any difference is reported. */
  | "breaking";

type Classifications<_Part> = Readonly<Record<string, Classification>>;

const LISTING = {
  summary: "help",
  details: "help",
  group: "help",
  hidden: "help",
  deprecated: "help",
  location: "code",
} as const;

const COMMAND: Classifications<Command> = {
  ...LISTING,
  name: "compared",
  aliases: "compared",
  shape: "compared",
  subcommands: "compared",
  examples: "help",
  groupOrder: "help",
  usage: "help",
  epilog: "help",
  handler: "code",
  call: "code",
  runs: "code",
};

const CLI: Classifications<Cli> = {
  ...COMMAND,
  declaration: "code",
  standalone: "code",
  exports: "code",
  omitted: "derived",
  unsupported: "derived",
  packageDefaults: "derived",
  autoShort: "derived",
  envPrefix: "derived",
  envFiles: "compared",
  builtInGroup: "help",
  version: "compared",
  versionCode: "help",
  helpFlags: "compared",
  versionFlags: "compared",
  completion: "compared",
  completionFlag: "compared",
  usageExitCode: "compared",
  config: "compared",
};

const FIELD: Classifications<Field> = {
  choosesMember: "derived",
  ...LISTING,
  key: "compared",
  type: "compared",
  passthrough: "compared",
  unknown: "compared",
  prompt: "compared",
  negations: "compared",
  keepsKey: "code",
  showDefault: "help",
  placeholder: "help",
  complete: "help",
  optional: "derived",
  required: "derived",
  default: "derived",
  name: "derived",
  shortOnly: "derived",
  shorts: "derived",
  aliases: "derived",
  flatten: "derived",
  prefix: "derived",
  noNegate: "derived",
  flagValues: "derived",
  positional: "derived",
  takesValue: "derived",
  json: "derived",
  variadic: "derived",
  allowDash: "derived",
  env: "derived",
  fromFile: "derived",
  secret: "derived",
  fixed: "derived",
  signal: "code",
  implies: "derived",
};

const OPTION: Classifications<Option> = {
  field: "compared",
  flags: "compared",
  flagKey: "compared",
  choiceFlags: "compared",
  noNegate: "compared",
  // Each member of `takes` has a rule of its own in options/word-changes.ts.
  takes: "compared",
  positional: "compared",
  reservesWords: "compared",
  env: "compared",
  fromFile: "compared",
  fixed: "compared",
  implications: "compared",
  defaultValue: "compared",
  presence: "compared",
  inAlternative: "compared",
  nested: "compared",
  path: "derived",
  merged: "derived",
  underComputedDefault: "derived",
  secret: "help",
  hidden: "help",
  knownDefault: "help",
  problems: "code",
  misfits: "code",
};

const TYPE: Classifications<ValueType> = {
  kind: "compared",
  validators: "compared",
  minLength: "compared",
  maxLength: "compared",
  pattern: "compared",
  format: "compared",
  template: "compared",
  suggestions: "compared",
  minimum: "compared",
  maximum: "compared",
  exclusiveMinimum: "compared",
  exclusiveMaximum: "compared",
  multipleOf: "compared",
  minItems: "compared",
  maxItems: "compared",
  uniqueItems: "compared",
  separator: "compared",
  values: "compared",
  members: "compared",
  parse: "compared",
  text: "compared",
  inner: "compared",
  item: "compared",
  items: "compared",
  required: "compared",
  key: "compared",
  shape: "compared",
  variants: "compared",
  flag: "derived",
  recursion: "derived",
  name: "code",
  narrowed: "code",
  partial: "code",
  unchecked: "code",
  serialize: "code",
  labels: "help",
  descriptions: "help",
};

const CLASSIFICATIONS = {
  plan: { cli: "compared", root: "compared" } satisfies Classifications<Plan>,
  cli: CLI,
  config: {
    files: "compared",
    search: "compared",
    merge: "compared",
    formats: "compared",
    flags: "compared",
    env: "compared",
    location: "code",
  } satisfies Classifications<Config>,
  command: COMMAND,
  commandPlan: {
    command: "compared",
    options: "compared",
    commands: "compared",
    parent: "derived",
    rules: "derived",
    path: "derived",
  } satisfies Classifications<CommandPlan>,
  subcommands: {
    commands: "compared",
    optional: "compared",
    default: "compared",
    key: "code",
    keepsKey: "code",
    location: "code",
  } satisfies Classifications<Subcommands>,
  shape: {
    fields: "compared",
    alternatives: "compared",
    tag: "compared",
    rules: "compared",
    validators: "compared",
    skipped: "derived",
    instanceOf: "code",
    constructorArguments: "code",
    group: "help",
  } satisfies Classifications<Shape>,
  discriminant: {
    key: "compared",
    value: "compared",
    others: "compared",
    optional: "compared",
    narrowed: "code",
  } satisfies Classifications<Discriminant>,
  option: OPTION,
  field: FIELD,
  type: TYPE,
  defaultValue: {
    kind: "compared",
    data: "compared",
    ref: "compared",
    call: "compared",
    known: "compared",
    computed: "compared",
    shown: "help",
    fresh: "code",
  } satisfies Classifications<DefaultValue>,
  // The parts below are compared as sets and never one to one, so a new member needs a rule, not "breaking".
  rule: { kind: "compared", fields: "compared", location: "code" } satisfies ClassificationsWithRules<Rule>,
  alternative: {
    keys: "compared",
    optional: "compared",
    falseKeys: "code",
    optionalFalseKeys: "code",
  } satisfies ClassificationsWithRules<Alternative>,
  variant: {
    shape: "compared",
    summary: "help",
    details: "help",
  } satisfies ClassificationsWithRules<Variant>,
  codeRef: {
    name: "compared",
    members: "compared",
    source: "compared",
    module: "code",
    package: "code",
    global: "code",
    async: "code",
  } satisfies ClassificationsWithRules<CodeRef>,
};

type ClassificationsWithRules<Part> = Classifications<Part>;

/** The differences between two versions of a part in members that are "breaking", or that have no row. */
export function* unclassifiedBreaks(
  part: keyof typeof CLASSIFICATIONS,
  subject: string,
  before: object = {},
  after: object = {},
): Generator<Extract<Break, { kind: "not-known-harmless" }>> {
  const classifications: Readonly<Record<string, Classification>> = CLASSIFICATIONS[part];
  const [was, is] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  for (const member of new Set([...was.keys(), ...is.keys()])) {
    if (
      (classifications[member] ?? "breaking") === "breaking" &&
      !isDeepStrictEqual(was.get(member), is.get(member))
    )
      yield { kind: "not-known-harmless", subject, member };
  }
}
