/** What a tag may stand on. A `type` is an object's interface or alias, a command's and the root's included. */
export type Target = "root" | "command" | "type" | "field";

/**
 * What follows a tag: nothing, one word, a word if no others follow it, the rest of its line or
 * paragraph, or all up to the next tag. Text after that goes back to the description.
 */
export type Argument = "none" | "word" | "lone" | "line" | "paragraph" | "block";

export interface TagRule {
  readonly on: readonly Target[];
  readonly argument: Argument;
  /** The argument may be left out. */
  readonly optional?: boolean;
  /** Each use counts, where otherwise the last one wins. */
  readonly repeats?: boolean;
  /** It describes a value, so it holds for a type's values wherever they stand, as in a list. */
  readonly ofValue?: boolean;
  /** It claims a flag, a variable or a position, which no two fields can share. */
  readonly names?: boolean;
  /**
   * Comments may hold the word for another purpose. So it is text in mid-sentence, it has no effect
   * in an installed package, and a misuse is only a warning.
   */
  readonly lenient?: boolean;
}

const root = (argument: Argument, more?: Partial<TagRule>): TagRule => ({ on: ["root"], argument, ...more });
const field = (argument: Argument, more?: Partial<TagRule>): TagRule => ({
  on: ["field"],
  argument,
  ...more,
});
const value = (argument: Argument, more?: Partial<TagRule>): TagRule =>
  field(argument, { ofValue: true, ...more });
const rule: TagRule = { on: ["type"], argument: "line", repeats: true };
const optional = true;
const repeats = true;
const lenient = true;
const names = true;

export const TAGS = {
  cli: root("line", { optional }),
  version: root("line", { optional }),
  helpFlags: root("line"),
  versionFlags: root("line", { lenient }),
  builtInGroup: root("line", { lenient }),
  usageExitCode: root("word", { lenient }),
  packageDefaults: root("word", { lenient }),
  autoShort: root("none"),
  skipUnsupported: root("none"),
  envPrefix: root("word"),
  config: root("line", { optional, repeats }),
  configFormats: root("line"),
  configFlag: root("line"),
  configEnv: root("word"),
  configSearch: root("none", { lenient }),
  completion: root("lone", { optional }),

  positional: field("none", { names }),
  name: { on: ["field", "command"], argument: "word", names },
  short: field("word", { names, repeats, optional }),
  alias: { on: ["field", "command"], argument: "line", repeats, names },
  placeholder: value("line"),
  flatten: field("none", { names }),
  prefix: field("word", { names }),
  noNegate: field("none"),
  negation: field("line", { names, repeats, lenient }),
  flagValues: field("none", { names, lenient }),

  default: value("block"),
  count: field("none"),
  required: field("none", { lenient }),
  json: field("none", { lenient }),
  takesValue: { on: ["field", "root"], argument: "none" },
  variadic: field("none", { lenient }),
  allowDash: field("none", { lenient }),
  unknown: field("none", { names, lenient }),
  separator: value("line"),
  passthrough: field("none", { names }),
  parse: value("word"),
  serialize: value("word"),
  env: field("line", { names, optional }),
  prompt: { on: ["field", "root"], argument: "line", optional },
  secret: { on: ["field", "type", "command"], argument: "none", ofValue: true },
  complete: value("word"),
  ignore: { on: ["field", "command"], argument: "none" },

  integer: value("none"),
  asType: value("word"),
  minimum: value("word"),
  maximum: value("word"),
  exclusiveMinimum: value("word"),
  exclusiveMaximum: value("word"),
  multipleOf: value("word"),
  minLength: value("word"),
  maxLength: value("word"),
  pattern: value("line"),
  minItems: value("word"),
  maxItems: value("word"),
  uniqueItems: value("line", { optional }),
  format: value("word"),
  validate: { on: ["field", "type"], argument: "word", repeats, ofValue: true },

  atMostOne: rule,
  exactlyOne: rule,
  atLeastOne: rule,
  allOrNone: rule,
  requires: field("line", { repeats }),

  group: { on: ["field", "command", "type"], argument: "line" },
  groupOrder: { on: ["root", "command"], argument: "line" },
  hidden: { on: ["field", "command"], argument: "none" },
  deprecated: { on: ["field", "command", "root"], argument: "block", optional },
  showDefault: value("line"),
  example: { on: ["root", "command", "field"], argument: "block", repeats, optional },
  remarks: { on: ["root", "command", "field"], argument: "block", repeats, optional },
  param: { on: ["root", "command", "field"], argument: "block", repeats },
  property: { on: ["type"], argument: "block", repeats, lenient },
  usage: { on: ["root", "command"], argument: "paragraph", repeats, lenient },
  epilog: { on: ["root", "command"], argument: "block", repeats, lenient },

  subcommand: field("none"),
  handler: { on: ["command", "root"], argument: "word" },
  command: { on: ["command"], argument: "line", optional },
} satisfies Record<string, TagRule>;

export type TagName = keyof typeof TAGS;

export const SYNONYMS: ReadonlyMap<string, TagName> = new Map([["defaultValue", "default"]]);

/** Tags of TSDoc, JSDoc and JSON Schema tools. They end the text before them even in mid-line, and are never taken for typos. */
export const FOREIGN_TAGS: ReadonlySet<string> = new Set(
  (
    "abstract access alpha async author beta category class comment const constant copyright decorator description " +
    "enum event eventProperty examples experimental export exports extends file function hide id implements import " +
    "inheritDoc inheritdoc internal license link members module namespace nullable optional override package " +
    "packageDocumentation private privateRemarks prop property protected public readonly required return returns " +
    "satisfies sealed see since static summary template this throws title todo type typedef typeParam variation virtual yields"
  ).split(" "),
);

/** Those of our tags that API documentation has too. */
export const JSDOC_TAGS: ReadonlySet<TagName> = new Set([
  "alias",
  "default",
  "deprecated",
  "example",
  "group",
  "hidden",
  "ignore",
  "name",
  "param",
  "property",
  "remarks",
  "requires",
  "version",
]);

export function tagNamed(word: string): TagName | undefined {
  return Object.hasOwn(TAGS, word) ? (word as TagName) : SYNONYMS.get(word);
}

export function ruleOf(name: TagName): TagRule {
  return TAGS[name];
}
