// Works out each field's flags, variable and default from its place among the objects around it.
import { error } from "../model/diagnostic.ts";
import type { Field, Shape, ValueType } from "../model/model.ts";
import { isOneLetter, kebabCase, upperSnakeCase } from "../model/names.ts";
import type { Option } from "../model/plan.ts";
import { TOP_LEVEL, judgeFit } from "../model/tags/fit.ts";
import type { FieldPosition } from "../model/tags/index.ts";
import { flagChoicesOf } from "../model/tags/requirements.ts";
import {
  isList,
  isObjectLike,
  isPlainObject,
  isRecord,
  ownShapes,
  partsOf,
  typesIn,
} from "../model/types/type-traits.ts";
import { settleDefault, settleKnownPart } from "./default-values.ts";
import {
  NO_DEFAULT,
  discriminantDefault,
  partOfWhole,
  rebuiltShape,
  runTimeDefault,
  sharedDefault,
} from "./object-defaults.ts";
import type { FieldDefault, SharedDefault } from "./object-defaults.ts";
import { planImplications } from "./implications.ts";
import { wordsTakenBy } from "./words-taken.ts";

/** What the flags of an object's fields start with. */
interface FlagPrefix {
  /** Such as `--db.pool.`, or with dashes from a `@prefix` down, `--db-pool-`. */
  readonly text: string;
  readonly separator: "." | "-";
  /** The end of `text` that no object's own flag has, such as `replica-` from `@prefix replica`. */
  readonly inKey: string;
  /** Within a record's entry, the start of `text` that names the entry, such as `--hosts.<key>.`. */
  readonly entry?: string | undefined;
}

type InheritedTraits = Pick<Option, "secret" | "hidden" | "noNegate" | "flagOnly" | "fixed">;

/** What the fields of an object inherit from it and from the objects around it. */
interface OptionScope extends Omit<FieldPosition, "hasFlag">, InheritedTraits {
  readonly path: string;
  /** Undefined if only JSON reaches them. */
  readonly flagPrefix: FlagPrefix | undefined;
  /** What their variables start with, or undefined if only `@env` gives them one. */
  readonly envPrefix: string | undefined;
  readonly defaults: SharedDefault;
}

function flagNameOf(field: Field): string {
  return field.name ?? kebabCase(field.key);
}

/** A flag that a tag names. Within a record's entry it follows the key, so `--login` is `--hosts.<key>.login`. */
function placed(flag: string, flagPrefix: FlagPrefix | undefined): string {
  return flagPrefix?.entry ? flagPrefix.entry + flag.replace(/^--?/, "") : flag;
}

function flagsFor(field: Field, flagPrefix: FlagPrefix | undefined): string[] {
  const hasNoOwnFlag = isPlainObject(field) && (field.flatten || field.prefix !== undefined);
  if (!flagPrefix || hasNoOwnFlag) return [];
  const aliases = field.aliases ?? [];
  const main = (field.shortOnly ? "-" : flagPrefix.text) + flagNameOf(field);
  const shorts = [...(field.shorts ?? []), ...aliases.filter(isOneLetter)].map((letter) => "-" + letter);
  const longs = aliases.filter((alias) => !isOneLetter(alias)).map((alias) => "--" + alias);
  const others = [...shorts, ...longs].map((flag) => placed(flag, flagPrefix));
  return [main, ...others.filter((flag) => flag !== main)];
}

function choiceFlagsFor(field: Field, flagPrefix: FlagPrefix | undefined): Option["choiceFlags"] {
  if (!flagPrefix || !field.flagValues) return [];
  return flagChoicesOf(field).map((choice) => [
    flagPrefix.text + (/^[a-z\d][a-z\d.+]*$/.test(choice) ? choice : kebabCase(choice)),
    choice,
  ]);
}

function prefixWithin(field: Field, flagPrefix: FlagPrefix): FlagPrefix {
  const { text, separator, inKey, entry } = flagPrefix;
  const { prefix } = field;
  if (prefix !== undefined)
    return { text: `${text}${prefix}-`, separator: "-", inKey: `${inKey}${prefix}-`, entry };
  return field.flatten
    ? flagPrefix
    : { text: text + flagNameOf(field) + separator, separator, inKey: "", entry };
}

/** For a record's entries. A key may contain dashes, so it always has dots around it, even under `@prefix`. */
function prefixWithKey({ text }: FlagPrefix): FlagPrefix {
  const entry = `${text.replace(/(?<!-)-$/, ".")}<key>.`;
  return { text: entry, separator: ".", inKey: "", entry };
}

function scopeWithinJson(scope: OptionScope): OptionScope {
  return { ...scope, flagPrefix: undefined, envPrefix: undefined, withinPositional: false, withinJson: true };
}

/**
 * Flags reach the objects in a list or a record, but not through a second container or a union
 * within it. In a union of a list and an object or a record, the dotted flags go to the object or record.
 */
function scopeWithin(type: ValueType, part: ValueType, scope: OptionScope): OptionScope {
  const isListBesideObject =
    isList(part) && partsOf(type).some((other) => isObjectLike(other) || isRecord(other));
  if (type.kind === "union" && !isListBesideObject) return scope;
  const reached = isObjectLike(part) && (isList(type) || isRecord(type)) ? scope.flagPrefix : undefined;
  const flagPrefix = reached && isRecord(type) ? prefixWithKey(reached) : reached;
  return { ...scope, flagPrefix, withinItem: true, envPrefix: undefined, withinPositional: false };
}

/** `given` is undefined within a list or a record, whose items take nothing from its default. */
function planNested(
  type: ValueType,
  outer: OptionScope,
  given: FieldDefault | undefined,
  into: Map<Shape, Option[]>,
): void {
  // One shape serves every depth of a recursive type, so it inherits no default from the outermost field.
  const recurs = type.recursion !== undefined;
  const scope = recurs ? scopeWithinJson(outer) : outer;
  const shared = recurs ? undefined : given;
  const plan = (shape: Shape, defaults: SharedDefault = NO_DEFAULT): unknown =>
    into.set(shape, planShape(shape, { ...scope, defaults }));
  if (type.kind === "variants" && type.flag)
    plan(type.flag, shared && discriminantDefault(shared, type.flag));
  for (const shape of ownShapes(type)) plan(shape, shared && sharedDefault(shared, shape));
  for (const part of partsOf(type))
    planNested(part, scopeWithin(type, part, scope), type.kind === "union" ? shared : undefined, into);
}

function planField(written: Field, scope: OptionScope, inAlternative: boolean): Option {
  const fixed = scope.fixed || !!written.fixed;
  const flagPrefix = fixed ? undefined : scope.flagPrefix;
  const { field, misfits } = judgeFit(written, { ...scope, hasFlag: !!flagPrefix });
  const path = scope.path ? `${scope.path}.${field.key}` : field.key;
  const flags = flagsFor(field, flagPrefix);
  const inherited = scope.defaults.parts.get(field.key);
  const given = inherited ?? (field.required ? undefined : field.default);
  const plainObject = isPlainObject(field);
  const positional = !fixed && (scope.withinPositional || !!field.positional);
  const traits = {
    secret: scope.secret || !!field.secret,
    hidden: scope.hidden || !!field.hidden || fixed,
    noNegate: scope.noNegate || !!field.noNegate,
    flagOnly: scope.flagOnly || !!field.flagOnly || field.confirm !== undefined,
    fixed,
  };

  const part = partOfWhole(scope.defaults, field.key);
  const fieldDefault = { type: field.type, given, whole: part ?? runTimeDefault(given) };

  const nested = new Map<Shape, Option[]>();
  if (typesIn(field.type).some(isObjectLike)) {
    const inner: OptionScope = {
      ...scope,
      ...traits,
      path,
      flagPrefix: flagPrefix && prefixWithin(field, flagPrefix),
      withinPositional: positional && plainObject,
      withinContainer: scope.withinContainer || !plainObject,
    };
    planNested(field.type, field.json ? scopeWithinJson(inner) : inner, fieldDefault, nested);
  }

  const variable =
    flagPrefix && !traits.flagOnly && (field.env === "" || scope.envPrefix !== undefined)
      ? (scope.envPrefix ?? "") + upperSnakeCase(flagPrefix.text + flagNameOf(field))
      : undefined;
  const named = flags.length > 0 && (field.env === "" || (scope.envPrefix !== undefined && !plainObject));
  const env = field.env || (named ? variable : undefined);
  const wantsVariable = field.env === "" || (scope.envPrefix !== undefined && flags.length > 0);
  const takes = wordsTakenBy(field);
  const target = { field, takes, nested };
  const { defaultValue, problem } = settleDefault(target, given);
  const known = part ? settleKnownPart(target, part) : { defaultValue };
  const lacksDefault = !field.optional && !field.signal && defaultValue.kind === "none";
  const needed = inAlternative ? "requiredInAlternative" : "required";
  const option: Option = {
    field,
    path,
    flags,
    flagKey: flags.length > 0 ? flagPrefix!.inKey + flagNameOf(field) : undefined,
    namedNegations: field.negations?.map((flag) => placed(flag, flagPrefix)) ?? [],
    choiceFlags: choiceFlagsFor(field, flagPrefix),
    takes,
    sharers: [],
    positional: positional && !plainObject ? (field.placeholder ?? flagNameOf(field)) : undefined,
    reservesWords: positional && !plainObject && lacksDefault && !inAlternative,
    env,
    preferredEnv: wantsVariable && !env ? variable : undefined,
    defaultValue,
    knownDefault: known.defaultValue,
    rebuilt: fieldDefault.whole && rebuiltShape(field.type, fieldDefault.whole.value),
    presence: lacksDefault && !part ? needed : "optional",
    inAlternative,
    implications: [],
    problems: [problem, known.problem].filter((one) => one !== undefined),
    misfits: fixed ? [] : misfits,
    nested,
    ...traits,
  };
  if (option.secret && field.notSecret) {
    const message = `'${path}' has @secret false, but a @secret on its type or around it covers it`;
    const hint = "remove one of the two, or put @secret on each field that needs it";
    option.problems.push(error("conflicting-tags", field.location, message, hint));
  }
  if (field.shortOnly && flagPrefix?.entry) {
    const message = `'${field.key}': ${flags[0]} cannot say which entry of the record it is for`;
    option.problems.push(error("invalid-flag", field.location, message, "remove the dash after @name"));
  }
  return option;
}

function planShape({ fields, alternatives = [] }: Shape, scope: OptionScope): Option[] {
  const inAlternative = new Set(alternatives.flatMap(({ keys }) => keys));
  const options = fields.map((field) => planField(field, scope, inAlternative.has(field.key)));
  planImplications(options);
  return options;
}

/** The options of a command's own shape. */
export function planOptions(shape: Shape, envPrefix: string | undefined): Option[] {
  return planShape(shape, {
    ...TOP_LEVEL,
    path: "",
    flagPrefix: { text: "--", separator: ".", inKey: "" },
    envPrefix,
    secret: false,
    hidden: false,
    noNegate: false,
    flagOnly: false,
    fixed: false,
    defaults: NO_DEFAULT,
  });
}
