// Works out each field's flags, variable and default from its place among the objects around it.
import { isObject } from "../../runtime/index.ts";
import type { Data, Default, Field, Shape, ValueType } from "../model/model.ts";
import { isOneLetter, kebabCase, upperSnakeCase } from "../model/names.ts";
import type { DefaultValue, Option } from "../model/plan.ts";
import { judgeFit } from "../model/tags/fit.ts";
import { flagChoicesOf } from "../model/tags/requirements.ts";
import {
  isList,
  isGivenAsJson,
  isObjectLike,
  isPlainObject,
  isRecord,
  ownShapes,
  partsOf,
} from "../model/types/type-traits.ts";
import { discriminantDefault, partsInVariant, settleDefault, splitDefault } from "./default-values.ts";
import { planImplications } from "./implications.ts";
import { mergedFlagOf } from "./shared-flags.ts";
import { wordsTakenBy } from "./words-taken.ts";

/** The variable that an object wants for its JSON. It is assigned once all options are planned, if no other has it. */
export type ObjectVariables = Map<Option, string>;

/** What the flags of an object's fields start with. */
interface FlagPrefix {
  /** Such as `--db.pool.`, or with dashes from a `@prefix` down, `--db-pool-`. */
  readonly text: string;
  readonly separator: "." | "-";
  /** The end of `text` that no object's own flag has, such as `replica-` from `@prefix replica`. */
  readonly inKey: string;
}

/** What the fields of an object inherit from it and from the objects around it. */
interface OptionScope {
  readonly path: string;
  /** Undefined if only JSON reaches them. */
  readonly flagPrefix: FlagPrefix | undefined;
  /** What their variables start with, or undefined if only `@env` gives them one. */
  readonly envPrefix: string | undefined;
  readonly positional: boolean;
  readonly secret: boolean;
  readonly hidden: boolean;
  readonly noNegate: boolean;
  readonly fixed: boolean;
  readonly withinJson: boolean;
  readonly withinContainer: boolean;
  /** A computed default or an initializer above may give any of them. */
  readonly underComputedDefault: boolean;
  /** Set if that replaces their own defaults. It holds those of the new values that the source shows. */
  readonly replacedDefaults: Readonly<Record<string, Data>> | undefined;
  readonly defaults: ReadonlyMap<string, Default>;
  readonly objectVariables: ObjectVariables;
}

function flagNameOf(field: Field): string {
  return field.name ?? kebabCase(field.key);
}

function flagsFor(field: Field, flagPrefix: FlagPrefix | undefined): string[] {
  const hasNoOwnFlag = isPlainObject(field) && (field.flatten || field.prefix !== undefined);
  if (!flagPrefix || hasNoOwnFlag) return [];
  const aliases = field.aliases ?? [];
  const main = (field.shortOnly ? "-" : flagPrefix.text) + flagNameOf(field);
  const shorts = [...(field.shorts ?? []), ...aliases.filter(isOneLetter)].map((letter) => "-" + letter);
  return [
    main,
    ...shorts.filter((flag) => flag !== main),
    ...aliases.filter((alias) => !isOneLetter(alias)).map((alias) => "--" + alias),
  ];
}

function choiceFlagsFor(field: Field, flagPrefix: FlagPrefix | undefined): Option["choiceFlags"] {
  if (!flagPrefix || !field.flagValues) return [];
  return flagChoicesOf(field).map((choice) => [
    flagPrefix.text + (/^[a-z\d][a-z\d.+]*$/.test(choice) ? choice : kebabCase(choice)),
    choice,
  ]);
}

function prefixWithin(field: Field, flagPrefix: FlagPrefix): FlagPrefix {
  const { text, separator, inKey } = flagPrefix;
  const { prefix } = field;
  if (prefix !== undefined) return { text: `${text}${prefix}-`, separator: "-", inKey: `${inKey}${prefix}-` };
  return field.flatten ? flagPrefix : { text: text + flagNameOf(field) + separator, separator, inKey: "" };
}

/** For a record's entries. A key may contain dashes, so it always has dots around it, even under `@prefix`. */
function prefixWithKey({ text }: FlagPrefix): FlagPrefix {
  return { text: `${text.replace(/(?<!-)-$/, ".")}<key>.`, separator: ".", inKey: "" };
}

function scopeWithinJson(scope: OptionScope): OptionScope {
  return { ...scope, flagPrefix: undefined, envPrefix: undefined, positional: false, withinJson: true };
}

/**
 * Flags reach the objects in a list or a record, but not through a second container or a union
 * within it. In a union of a list and an object or a record, the dotted flags go to the object or record.
 */
function scopeWithin(type: ValueType, part: ValueType, scope: OptionScope): OptionScope {
  if (type.kind === "nullable") return scope;
  const isListBesideObject =
    isList(part) && partsOf(type).some((other) => isObjectLike(other) || isRecord(other));
  if (type.kind === "union" && !isListBesideObject) return scope;
  const reached = isObjectLike(part) && (isList(type) || isRecord(type)) ? scope.flagPrefix : undefined;
  const flagPrefix = reached && isRecord(type) ? prefixWithKey(reached) : reached;
  return {
    ...scope,
    flagPrefix,
    envPrefix: undefined,
    positional: false,
    underComputedDefault: false,
    replacedDefaults: undefined,
  };
}

function planNested(
  type: ValueType,
  outer: OptionScope,
  given: Default | undefined,
  into: Map<Shape, Option[]>,
): void {
  // One shape serves every depth of a recursive type, so it inherits no default from the outermost field.
  const recurs = type.recursion !== undefined;
  const scope = recurs
    ? { ...scopeWithinJson(outer), underComputedDefault: false, replacedDefaults: undefined }
    : outer;
  if (type.kind === "variants" && type.flag)
    into.set(
      type.flag,
      planShape(type.flag, {
        ...scope,
        defaults: discriminantDefault(recurs ? undefined : given, type.flag),
      }),
    );
  for (const shape of ownShapes(type))
    into.set(
      shape,
      planShape(shape, {
        ...scope,
        defaults: splitDefault(recurs ? undefined : given, shape),
        replacedDefaults: scope.replacedDefaults && partsInVariant(scope.replacedDefaults, shape),
      }),
    );
  for (const part of partsOf(type))
    planNested(part, scopeWithin(type, part, scope), type.kind === "nullable" ? given : undefined, into);
}

/** The `replacedDefaults` for the fields within a field that has this default. */
function defaultsReplacedBy(given: Default | undefined): OptionScope["replacedDefaults"] {
  if (given?.kind !== "prose" && isObject(given?.knownValue)) return given.knownValue as Record<string, Data>;
  if (given?.kind === "initializer") return given.hasClassDefaults ? undefined : (given.literalParts ?? {});
  // A constant that is written as a literal is split among the fields, like any literal.
  return given?.kind === "code" && given.value === undefined ? {} : undefined;
}

function planField(written: Field, scope: OptionScope, inAlternative: boolean): Option {
  const fixed = scope.fixed || !!written.fixed;
  const flagPrefix = fixed ? undefined : scope.flagPrefix;
  const { field, misfits } = judgeFit(written, {
    hasFlag: !!flagPrefix,
    withinJson: scope.withinJson,
    withinContainer: scope.withinContainer,
    withinPositional: scope.positional,
  });
  const path = scope.path ? `${scope.path}.${field.key}` : field.key;
  const flags = flagsFor(field, flagPrefix);
  const inherited = scope.defaults.get(field.key);
  const given = inherited ?? (field.required ? undefined : field.default);
  const plainObject = isPlainObject(field);
  const positional = !fixed && (scope.positional || !!field.positional);
  const traits = {
    secret: scope.secret || !!field.secret,
    hidden: scope.hidden || !!field.hidden || fixed,
    noNegate: scope.noNegate || !!field.noNegate,
    fixed,
  };

  const replaced = inherited ? undefined : scope.replacedDefaults;
  const replacement = replaced && Object.hasOwn(replaced, field.key) ? replaced[field.key] : undefined;
  const replacedWithin = replaced
    ? isObject(replacement)
      ? (replacement as Record<string, Data>)
      : {}
    : defaultsReplacedBy(given);

  const nested = new Map<Shape, Option[]>();
  const inner: OptionScope = {
    ...scope,
    ...traits,
    path,
    flagPrefix: flagPrefix && prefixWithin(field, flagPrefix),
    positional: positional && plainObject,
    withinContainer: scope.withinContainer || !plainObject,
    underComputedDefault:
      scope.underComputedDefault || given?.kind === "code" || given?.kind === "initializer",
    replacedDefaults:
      replacedWithin && (isObjectLike(field.type) && !isGivenAsJson(field) ? replacedWithin : {}),
  };
  planNested(field.type, field.json ? scopeWithinJson(inner) : inner, given, nested);

  const variable =
    flagPrefix && (scope.envPrefix ?? "") + upperSnakeCase(flagPrefix.text + flagNameOf(field));
  const named = flags.length > 0 && (field.env === "" || (scope.envPrefix !== undefined && !plainObject));
  const takes = wordsTakenBy(field);
  const settle = (written: Default | undefined): ReturnType<typeof settleDefault> =>
    settleDefault({ field, takes, nested }, written);
  const { defaultValue, problem } = settle(given);
  let knownDefault: DefaultValue | undefined = defaultValue;
  if (replaced)
    knownDefault =
      replacement === undefined ? undefined : settle({ kind: "literal", value: replacement }).defaultValue;
  // The defaults of its fields say more than `new Db()` would.
  else if (plainObject && given?.kind === "initializer" && given.hasClassDefaults)
    knownDefault = { ...defaultValue, shown: "" };
  const lacksDefault = !field.optional && !field.signal && defaultValue.kind === "none";
  const needed = inAlternative ? "requiredInAlternative" : "required";
  const option: Option = {
    field,
    path,
    flags,
    flagKey: flags.length > 0 ? flagPrefix!.inKey + flagNameOf(field) : undefined,
    choiceFlags: choiceFlagsFor(field, flagPrefix),
    takes,
    merged: mergedFlagOf([]),
    positional: positional && !plainObject ? (field.placeholder ?? flagNameOf(field)) : undefined,
    reservesWords: positional && !plainObject && lacksDefault && !inAlternative,
    env: field.env || (named ? variable : undefined),
    ...traits,
    defaultValue,
    knownDefault,
    underComputedDefault: scope.underComputedDefault && !inherited,
    presence: lacksDefault && !scope.underComputedDefault ? needed : "optional",
    inAlternative,
    implications: [],
    problems: problem ? [problem] : [],
    misfits: misfits.filter(({ severity }) => !fixed || severity === "error"),
    nested,
  };
  if (option.secret && field.notSecret) {
    const message = `'${path}' has @secret false, but a @secret on its type or around it covers it`;
    const hint = "remove one of the two, or put @secret on each field that needs it";
    option.problems.push({
      severity: "error",
      code: "conflicting-tags",
      message,
      hint,
      location: field.location,
    });
  }
  const wantsVariable = field.env === "" || (scope.envPrefix !== undefined && flags.length > 0);
  if (variable && wantsVariable && !option.env) scope.objectVariables.set(option, variable);
  return option;
}

function planShape({ fields, alternatives = [] }: Shape, scope: OptionScope): Option[] {
  const inAlternative = new Set(alternatives.flatMap(({ keys }) => keys));
  const options = fields.map((field) => planField(field, scope, inAlternative.has(field.key)));
  planImplications(options);
  return options;
}

/** The options of a command's own shape. */
export function planOptions(
  shape: Shape,
  envPrefix: string | undefined,
  objectVariables: ObjectVariables,
): Option[] {
  return planShape(shape, {
    path: "",
    flagPrefix: { text: "--", separator: ".", inKey: "" },
    envPrefix,
    positional: false,
    secret: false,
    hidden: false,
    noNegate: false,
    fixed: false,
    withinJson: false,
    withinContainer: false,
    underComputedDefault: false,
    replacedDefaults: undefined,
    defaults: new Map(),
    objectVariables,
  });
}
