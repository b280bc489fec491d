// Shares an object's default out among its fields, so that a flag overrides only its own part.
import { isObject } from "../../runtime/index.ts";
import type {
  ComputedDefault,
  Data,
  Default,
  Discriminant,
  Literal,
  Shape,
  ValueType,
} from "../model/model.ts";
import {
  contentOf,
  entriesOf,
  isInstanceOf,
  isVariantNamed,
  knownData,
  propertyIn,
  shapeMadeFrom,
  shapesOfValue,
} from "../model/source-values.ts";
import type { SourceValue } from "../model/source-values.ts";
import { isObjectLike } from "../model/types/type-traits.ts";

/** What the fields of one object get from its default. */
export interface SharedDefault {
  /** These replace the fields' own defaults. */
  readonly parts: ReadonlyMap<string, Default>;
  /** The default, if the user's code gives it at run time and the parser then takes it apart. */
  readonly whole?: ComputedDefault | undefined;
}

/** A field's default, for the objects within its type. */
export interface FieldDefault {
  readonly type: ValueType;
  readonly given: Default | undefined;
  /** What the user's code gives the field at run time: its part of a default further out, or else `given`. */
  readonly whole: ComputedDefault | undefined;
}

export const NO_DEFAULT: SharedDefault = { parts: new Map() };

export function objectIn(given: Default | undefined): Readonly<Record<string, Data>> | undefined {
  return given?.kind === "literal" && isObject(given.value)
    ? (given.value as Record<string, Data>)
    : undefined;
}

/** The value as the parser evaluates it. It cannot import a constant that is not exported, and so takes what that holds. */
export function evaluatedValue({ value }: Pick<ComputedDefault, "value">): SourceValue {
  return value.kind === "opaque" && value.holds ? evaluatedValue({ value: value.holds }) : value;
}

/** The name that chooses a value's variant. A variant may have several, and a class holds its own. */
export function nameOfVariant({ key, value: first }: Discriminant, value: SourceValue): string {
  const naming = entriesOf(value)?.find(([name]) => name === key)?.[1];
  return String((naming && (knownData(naming) as Literal | undefined)) ?? first);
}

/** The default, if the user's code gives it to the parser at run time. */
export function runTimeDefault(given: Default | undefined): ComputedDefault | undefined {
  if (given?.kind !== "computed" || given.by === "function") return undefined;
  return given.by === "class" || evaluatedValue(given).kind === "import" ? given : undefined;
}

/** Splits a literal: `{ port: 1 }` gives `port` the default 1. */
function literalParts(given: Default | undefined, shape: Shape): Map<string, Default> {
  const parts = new Map<string, Default>();
  const object = objectIn(given);
  if (
    given?.kind !== "literal" ||
    !object ||
    !isVariantNamed(shape, shape.discriminant && object[shape.discriminant.key])
  )
    return parts;
  for (const field of shape.fields.filter(({ key }) => Object.hasOwn(object, key))) {
    const part = object[field.key]!;
    const own = field.type.kind === "object" && !field.type.nullable ? objectIn(field.default) : undefined;
    parts.set(field.key, {
      ...given,
      value: own && isObject(part) ? { ...own, ...part } : part,
      word: undefined,
    });
  }
  return parts;
}

function evaluatedParts(given: ComputedDefault): Map<string, Default> {
  const entries = entriesOf(given.value) ?? [];
  return new Map(
    entries.map(([key, value]) => [key, { ...given, by: "parser", value, text: "", described: false }]),
  );
}

/** The object whose constructor the parser can call with the arguments of a default instance. */
export function rebuiltShape(type: ValueType, value: SourceValue): Shape | undefined {
  return value.class && shapeMadeFrom(type, value);
}

export function sharedDefault({ type, given, whole }: FieldDefault, shape: Shape): SharedDefault {
  if (whole && rebuiltShape(type, whole.value) === shape) return { parts: evaluatedParts(whole) };
  const isEvaluated = given?.kind === "computed" && given.by === "parser" && !runTimeDefault(given);
  const isOwn = isEvaluated && shapesOfValue(type, given.value).includes(shape);
  return {
    parts: isOwn ? evaluatedParts(given) : isObjectLike(type) ? literalParts(given, shape) : new Map(),
    whole: whole && shapesOfValue(type, whole.value).includes(shape) ? whole : undefined,
  };
}

/** What a union's default gives the flag of its boolean discriminant, as `true` does `--tls.enabled`. */
export function discriminantDefault({ given, whole }: FieldDefault, flag: Shape): SharedDefault {
  if (given?.kind === "computed" && !whole) return { parts: evaluatedParts(given) };
  if (given?.kind !== "literal" || !/^(true|false)$/.test(String(given.value)))
    return { parts: literalParts(given, flag), whole };
  const value = String(given.value) === "true";
  return { parts: new Map([[flag.fields[0]!.key, { ...given, value, word: undefined }]]), whole };
}

/** A field's part of a run-time default. Undefined if that has none. */
export function partOfWhole({ whole }: SharedDefault, key: string): ComputedDefault | undefined {
  const value = whole && propertyIn(whole.value, key);
  return value && { ...whole, by: "class", value, text: "", described: false };
}

/** The name of a class in a run-time default whose instance a flag could neither copy nor construct again. */
export function uncopyableClassIn(type: ValueType, value: SourceValue): string | undefined {
  if (rebuiltShape(type, value)) return undefined;
  const isPlain = !value.class && entriesOf(contentOf(value)) !== undefined;
  for (const shape of shapesOfValue(type, value).filter(({ fields }) => fields.length > 0)) {
    if (value.class && !value.class.copyable && !isInstanceOf(value, shape)) return value.class.name;
    if (shape.holdsMore && !isPlain) return value.class?.name ?? shape.instanceOf!.name;
    for (const field of shape.fields) {
      const part = propertyIn(value, field.key);
      const name = part && uncopyableClassIn(field.type, part);
      if (name) return name;
    }
  }
  return undefined;
}
