// A tag that cannot hold on its field, or in the field's place, is dropped with a warning. It is no
// error, since other tools have tags of these names, and one type may stand in several places.
import type { Field } from "../model/model.ts";
import type { OptionWarning } from "../model/plan.ts";
import {
  choicesOf,
  isList,
  isNegatable,
  isPlainObject,
  isRecord,
  isRepeated,
  isSimpleScalar,
  isSwitch,
  typesIn,
  unionMembersOf,
  withoutNull,
} from "../model/type-traits.ts";

/** Where a field stands. */
export interface Setting {
  /** Flags reach it. */
  readonly reached: boolean;
  /** It lies within one piece of JSON. */
  readonly opaque: boolean;
  /** It lies within a variant or a container, and not just within plain objects. */
  readonly enclosed: boolean;
  readonly positional: boolean;
}

type Reason = readonly [why: string, hint?: string] | false;

interface Fit {
  readonly property: keyof Field;
  readonly tag: string;
  readonly reason: (field: Field, setting: Setting) => Reason;
}

const unreached = (_: Field, { reached }: Setting): Reason => !reached && ["no flag reaches it"];
const withinJson = (_: Field, { opaque }: Setting): Reason => opaque && ["it lies within one piece of JSON"];
const recurs = ({ type }: Field): Reason =>
  withoutNull(type).recursion !== undefined && ["its type recurs, so it is given as JSON"];

function required(field: Field): Reason {
  if (field.optional) return ["the field is optional", "remove its ?"];
  // One with no location is the reader's own empty list.
  if (field.default?.location && !field.default.foreign) return ["the field has a default", "keep one"];
  return (
    isPlainObject(field) &&
    field.type.kind === "object" && ["it is an object", "put it on the object's fields"]
  );
}

function json({ type, flatten, prefix, passthrough }: Field): Reason {
  if (unionMembersOf(type).every(isSimpleScalar)) return ["it needs an object, a list, a tuple or a record"];
  if (flatten || prefix !== undefined)
    return [`@${flatten ? "flatten" : "prefix"} gives its fields flags`, "keep one"];
  if (passthrough) return ["@passthrough takes words as they are typed", "keep one"];
  return (
    unionMembersOf(type).some((member) => isList(member) && member.separator !== undefined) && [
      "@separator splits its words",
      "keep one",
    ]
  );
}

/** The choices that a flag can stand for. The bare flag and its negation give the booleans. */
export function flagChoicesOf({ type }: Field): string[] {
  const booleans = typesIn(type).flatMap((part) =>
    part.kind === "choice" ? part.values.filter((value) => typeof value === "boolean").map(String) : [],
  );
  return unionMembersOf(type)
    .filter((member) => !isRecord(member) && !(isList(member) && isRepeated(member.item)))
    .flatMap(choicesOf)
    .filter((choice, index, all) => !booleans.includes(choice) && all.indexOf(choice) === index);
}

function flagValues(field: Field, setting: Setting): Reason {
  if (flagChoicesOf(field).length === 0) return ['it needs choices, such as "upper" | "lower"'];
  return field.json ? ["@json takes one word of JSON", "keep one"] : unreached(field, setting);
}

function variadic(field: Field, setting: Setting): Reason {
  const { type } = field;
  if (!isRepeated(type)) return ["it needs a list"];
  if (unionMembersOf(type).some((member) => isList(member) && member.item.kind === "tuple"))
    return ["each of its tuples takes a fixed number of words"];
  if (isSwitch(type) && !field.takesValue)
    return ["its flag stands alone, as a boolean's does", "add @takesValue"];
  if (field.json) return ["@json takes one word", "keep one"];
  return field.passthrough ? ["@passthrough takes every word already"] : unreached(field, setting);
}

function allowDash(field: Field, setting: Setting): Reason {
  if (isSwitch(field.type))
    return ["its flag may stand alone, so the next flag would be taken for its value"];
  if (field.variadic) return ["@variadic stops at the next flag", "keep one"];
  if (field.passthrough) return ["@passthrough takes every word already"];
  if (field.positional || setting.positional)
    return [
      "it is for a flag's value",
      "a positional that starts with a dash goes after --, or into a list with @unknown",
    ];
  return unreached(field, setting);
}

function unknown({ type, json: isJson }: Field, { enclosed, opaque }: Setting): Reason {
  const present = withoutNull(type);
  if (present.kind !== "list" || present.item.kind !== "string") return ["it needs a string[]"];
  if (isJson || present.separator !== undefined)
    return [`@${isJson ? "json" : "separator"} would not keep the words as they are typed`, "keep one"];
  return (enclosed || opaque) && ["only a field of a command or of a plain object can keep unknown flags"];
}

/** In order: each is judged on the field without those that were dropped before it. */
const FITS: readonly Fit[] = [
  { property: "flatten", tag: "flatten", reason: recurs },
  { property: "prefix", tag: "prefix", reason: recurs },
  { property: "positional", tag: "positional", reason: withinJson },
  { property: "passthrough", tag: "passthrough", reason: withinJson },
  { property: "env", tag: "env", reason: withinJson },
  { property: "prompt", tag: "prompt", reason: withinJson },
  { property: "shorts", tag: "short", reason: unreached },
  { property: "aliases", tag: "alias", reason: unreached },
  { property: "json", tag: "json", reason: json },
  { property: "required", tag: "required", reason: required },
  { property: "flagValues", tag: "flagValues", reason: flagValues },
  { property: "variadic", tag: "variadic", reason: variadic },
  { property: "allowDash", tag: "allowDash", reason: allowDash },
  { property: "unknown", tag: "unknown", reason: unknown },
  {
    property: "negations",
    tag: "negation",
    reason: (field, setting) =>
      isNegatable(field.type)
        ? unreached(field, setting)
        : ["it needs a boolean, a nullable, a list or a record"],
  },
];

/** A field without the tags that do not fit it, and what to say of those. */
export function withoutMisfits(
  written: Field,
  setting: Setting,
): { field: Field; warnings: OptionWarning[] } {
  let field = written;
  const warnings: OptionWarning[] = [];
  for (const { property, tag, reason } of FITS) {
    const value = field[property];
    if (value === undefined || value === false || (Array.isArray(value) && value.length === 0)) continue;
    const [why, hint] = reason(field, setting) || [];
    if (why === undefined) continue;
    field = { ...field, [property]: undefined };
    warnings.push({ dropped: property, message: `@${tag} has no effect on '${field.key}': ${why}`, hint });
  }
  return { field, warnings };
}
