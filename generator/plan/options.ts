// Works out each field's flags, variable and default from its place among the objects around it.
import { splitDefault, settleDefault } from "./defaults.ts";
import { flagChoicesOf, judgeFit } from "../model/tags/fit.ts";
import type { Default, Field, Shape, ValueType } from "../model/model.ts";
import { isOneLetter, kebabCase, upperSnakeCase } from "../model/names.ts";
import type { Option } from "../model/plan.ts";
import { isList, isObjectLike, isPlainObject, isRecord, ownShapes, partsOf } from "../model/type-traits.ts";
import { mergedFlagOf } from "./shared-flags.ts";
import { wordsTakenBy } from "./words-taken.ts";

/** The names that options get only if no other option has them, which is known once all are planned. */
export interface Wishes {
  /** A flag to list in place of the main one. */
  readonly flags: Map<Option, string>;
  readonly variables: Map<Option, string>;
}

/** What the flags of an object's fields start with. */
interface Stem {
  readonly dotted: string;
  /** The same, but with dashes from a `@prefix` down. */
  readonly joined: string;
  readonly joint: "." | "-";
}

/** What an object hands down to its fields. */
interface Scope {
  readonly path: string;
  /** Undefined if only JSON reaches them. */
  readonly stem: Stem | undefined;
  /** What their variables start with, or undefined if they get none unasked. */
  readonly envPrefix: string | undefined;
  readonly positional: boolean;
  readonly secret: boolean;
  readonly hidden: boolean;
  readonly noNegate: boolean;
  readonly fixed: boolean;
  readonly opaque: boolean;
  readonly enclosed: boolean;
  /** A computed default or an initializer above may give any of them. */
  readonly underComputedDefault: boolean;
  readonly defaults: ReadonlyMap<string, Default>;
  readonly wishes: Wishes;
}

function nameOf(field: Field): string {
  return field.name ?? kebabCase(field.key);
}

function flagsFor(field: Field, stem: Stem | undefined): string[] {
  const dissolved = isPlainObject(field) && (field.flatten || field.prefix !== undefined);
  if (!stem || dissolved) return [];
  const aliases = field.aliases ?? [];
  return [
    stem.dotted + nameOf(field),
    ...[...(field.shorts ?? []), ...aliases.filter(isOneLetter)].map((letter) => "-" + letter),
    ...aliases.filter((alias) => !isOneLetter(alias)).map((alias) => "--" + alias),
  ];
}

function choiceFlagsFor(field: Field, stem: Stem | undefined): Option["choiceFlags"] {
  if (!stem || !field.flagValues) return [];
  return flagChoicesOf(field).map((choice) => [
    stem.joined + (/^[a-z\d][a-z\d.+]*$/.test(choice) ? choice : kebabCase(choice)),
    choice,
  ]);
}

function stemWithin(field: Field, stem: Stem): Stem {
  const { dotted, joined, joint } = stem;
  const { prefix } = field;
  if (prefix !== undefined)
    return { dotted: `${dotted}${prefix}-`, joined: `${joined}${prefix}-`, joint: "-" };
  if (field.flatten) return stem;
  return { dotted: `${dotted}${nameOf(field)}.`, joined: joined + nameOf(field) + joint, joint };
}

/** A key may hold dashes, so only dots can set it apart. */
function stemWithKey({ dotted, joined }: Stem): Stem {
  return { dotted: `${dotted}<key>.`, joined: `${joined.replace(/(?<!-)-$/, ".")}<key>.`, joint: "." };
}

function asJson(scope: Scope): Scope {
  return { ...scope, stem: undefined, envPrefix: undefined, positional: false, opaque: true };
}

/**
 * Flags reach the objects in a list or a record, but not through a second container or a union
 * within it. Where a union has a list beside an object or a record, they are the latter's.
 */
function scopeWithin(type: ValueType, part: ValueType, scope: Scope): Scope {
  if (type.kind === "nullable") return scope;
  const yields = isList(part) && partsOf(type).some((other) => isObjectLike(other) || isRecord(other));
  if (type.kind === "union" && !yields) return scope;
  const reached = isObjectLike(part) && (isList(type) || isRecord(type)) ? scope.stem : undefined;
  const stem = reached && isRecord(type) ? stemWithKey(reached) : reached;
  return { ...scope, stem, envPrefix: undefined, positional: false, underComputedDefault: false };
}

function planNested(
  type: ValueType,
  outer: Scope,
  given: Default | undefined,
  into: Map<Shape, Option[]>,
): void {
  // One shape serves every depth of a recursive type, so it takes nothing from the place of the first.
  const recurs = type.recursion !== undefined;
  const scope = recurs ? { ...asJson(outer), underComputedDefault: false } : outer;
  for (const shape of ownShapes(type))
    into.set(
      shape,
      planShape(shape, { ...scope, defaults: splitDefault(recurs ? undefined : given, shape) }),
    );
  for (const part of partsOf(type))
    planNested(part, scopeWithin(type, part, scope), type.kind === "nullable" ? given : undefined, into);
}

function planField(written: Field, scope: Scope, inAlternative: boolean): Option {
  const fixed = scope.fixed || !!written.fixed;
  const stem = fixed ? undefined : scope.stem;
  const { field, misfits } = judgeFit(written, {
    hasFlag: !!stem,
    withinJson: scope.opaque,
    withinContainer: scope.enclosed,
    withinPositional: scope.positional,
  });
  const path = scope.path ? `${scope.path}.${field.key}` : field.key;
  const flags = flagsFor(field, stem);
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

  const nested = new Map<Shape, Option[]>();
  const inner: Scope = {
    ...scope,
    ...traits,
    path,
    stem: stem && stemWithin(field, stem),
    positional: positional && plainObject,
    enclosed: scope.enclosed || !plainObject,
    underComputedDefault:
      scope.underComputedDefault || given?.kind === "code" || given?.kind === "initializer",
  };
  planNested(field.type, field.json ? asJson(inner) : inner, given, nested);

  const variable = stem && (scope.envPrefix ?? "") + upperSnakeCase(stem.dotted + nameOf(field));
  const named = flags.length > 0 && (field.env === "" || (scope.envPrefix !== undefined && !plainObject));
  const { defaultValue, defaultFault } = settleDefault(field, given, nested);
  const lacksDefault = !field.optional && defaultValue.kind === "none";
  const needed = inAlternative ? "requiredInAlternative" : "required";
  const option: Option = {
    field,
    path,
    flags,
    unlisted: [],
    choiceFlags: choiceFlagsFor(field, stem),
    takes: wordsTakenBy(field),
    merged: mergedFlagOf([]),
    positional: positional && !plainObject ? (field.placeholder ?? nameOf(field)) : undefined,
    reservesWords: positional && !plainObject && lacksDefault && !inAlternative,
    env: field.env || (named ? variable : undefined),
    ...traits,
    defaultValue,
    defaultFault,
    underComputedDefault: scope.underComputedDefault && !inherited,
    presence: lacksDefault && !scope.underComputedDefault ? needed : "optional",
    inAlternative,
    warnings: [],
    misfits: misfits.filter(({ severity }) => !fixed || severity === "error"),
    nested,
  };
  const wished = field.shortOnly ? "-" + nameOf(field) : stem && stem.joined + nameOf(field);
  if (wished && flags.length > 0 && wished !== flags[0]) scope.wishes.flags.set(option, wished);
  const wantsVariable = field.env === "" || (scope.envPrefix !== undefined && flags.length > 0);
  if (variable && wantsVariable && !option.env) scope.wishes.variables.set(option, variable);
  return option;
}

function planShape({ fields, alternatives = [] }: Shape, scope: Scope): Option[] {
  const inAlternative = new Set(alternatives.flatMap(({ keys }) => keys));
  return fields.map((field) => planField(field, scope, inAlternative.has(field.key)));
}

/** The options of a command's own shape. */
export function planOptions(shape: Shape, envPrefix: string | undefined, wishes: Wishes): Option[] {
  return planShape(shape, {
    path: "",
    stem: { dotted: "--", joined: "--", joint: "." },
    envPrefix,
    positional: false,
    secret: false,
    hidden: false,
    noNegate: false,
    fixed: false,
    opaque: false,
    enclosed: false,
    underComputedDefault: false,
    defaults: new Map(),
    wishes,
  });
}
