import { bare, propertyOf, settable } from "../core/index.ts";
import type { Field, Type } from "../core/index.ts";
import { guessText } from "./user-code.ts";
import type { Variants } from "./variants.ts";

export function entriesOf(value: unknown): [unknown, unknown][] {
  return value instanceof Map
    ? [...value]
    : Object.entries(value as object).filter(([, item]) => item !== undefined);
}

function isPlain(value: unknown): boolean {
  return value instanceof Map || Object.prototype.toString.call(value) === "[object Object]";
}

/** The type that a value has, once wrappers are taken off and a union's member is chosen. */
export function typeFor(declared: Type, value: unknown): Type {
  const type = bare(declared);
  if (type.kind !== "either") return type;
  const kinds =
    Array.isArray(value) || value instanceof Set
      ? /list|tuple/
      : isPlain(value)
        ? /object|variants|record/
        : /scalar/;
  return type.parts!.map(bare).find((member) => kinds.test(member.kind)) ?? type;
}

/** The variant that a value is, with the name that chooses it. */
export function variantOf(type: Type, value: unknown): [name: string, variant: Type | undefined] {
  const name = String(propertyOf(value, (type as Variants).tag));
  return [name, type.parts![type.choices!.indexOf(name)]];
}

/** Whether a value, or each item of it, came from a `@parse` function that has no `@serialize` to undo it. */
export function isOneWay(declared: Type): boolean {
  const type = bare(declared);
  return type.write === guessText || (type.kind === "list" && isOneWay(type.parts![0]!));
}

function scalarData(type: Type, value: unknown): unknown {
  // In a union, only an enum's own way of writing is needed: the rest goes by the value's class.
  const written = type.write
    ? type.write(value as never)
    : type.parts?.find((member) => member.choices && member.write)?.write!(value as never);
  if (written !== undefined) return written;
  if (value instanceof Date) return value.toISOString();
  if (Object.is(value, -0)) return "-0";
  return typeof value === "object" || typeof value === "bigint" ? String(value) : value;
}

/** The JSON that reads back as this value, with only the fields that `keep` passes. */
export function toData(
  declared: Type,
  value: unknown,
  keep: (field: Field) => boolean = () => true,
): unknown {
  if (value === null || value === undefined) return value;
  const type = typeFor(declared, value);
  const parts = type.parts ?? [];
  switch (type.kind) {
    case "list":
    case "tuple":
      return Array.from(value as Iterable<unknown>, (item, index) =>
        toData(parts[index] ?? parts[0]!, item, keep),
      );
    case "record":
      return Object.fromEntries(
        entriesOf(value).map(([key, item]) => [
          parts[1] ? toData(parts[1], key) : key,
          toData(parts[0]!, item, keep),
        ]),
      );
    case "variants": {
      const { tag } = type as Variants;
      const [, variant] = variantOf(type, value);
      return { [tag]: propertyOf(value, tag), ...(variant && (toData(variant, value, keep) as object)) };
    }
    case "object": {
      const fields = settable(type.shapes![0]!).filter(
        ([key, field]) => keep(field) && propertyOf(value, key) !== undefined,
      );
      return Object.fromEntries(
        fields.map(([key, field]) => [key, toData(field.type, propertyOf(value, key), keep)]),
      );
    }
    case "scalar":
      return scalarData(type, value);
    default:
      return value;
  }
}
