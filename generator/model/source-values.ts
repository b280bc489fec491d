// What the source shows of an expression's value, and questions about that.
import { isObject } from "../../runtime/index.ts";
import type { CodeRef, Data, Shape, ValueType } from "./model.ts";
import { isKind, ownShapes, partsOf, typesIn, unionMembersOf, variantNamesOf } from "./types/type-traits.ts";

/** The class that a value is an instance of. */
export interface ValueClass {
  readonly name: string;
  /** Absent if the parser cannot construct it. */
  readonly ref?: CodeRef | undefined;
  /** A copy of an instance with one field changed is what the constructor would have made. */
  readonly copyable: boolean;
}

export type SourceValue = (
  | { readonly kind: "literal"; readonly value: Data }
  | {
      /** An exported constant, or with `call` the result of an exported function. */
      readonly kind: "import";
      readonly code: CodeRef;
      readonly call: boolean;
      readonly holds?: SourceValue | undefined;
    }
  | {
      /** An object literal's properties, or with `class` the arguments of `new`, by the field that each is for. */
      readonly kind: "parts";
      readonly parts: Readonly<Record<string, SourceValue>>;
    }
  | {
      /** Only the user's code gives it. The source may still show what it holds, as for `new URL("https://a.test")`. */
      readonly kind: "opaque";
      readonly holds?: SourceValue | undefined;
    }
) & { readonly class?: ValueClass | undefined };

export const OPAQUE: SourceValue = { kind: "opaque" };

/** The value behind any constants. */
export function contentOf(value: SourceValue): SourceValue {
  return "holds" in value && value.holds ? contentOf(value.holds) : value;
}

/** An object's properties, or an instance's arguments. Undefined unless the source shows which there are. */
export function entriesOf(value: SourceValue): [key: string, part: SourceValue][] | undefined {
  const content = contentOf(value);
  if (content.kind === "parts") return Object.entries(content.parts);
  if (content.kind !== "literal" || !isObject(content.value)) return undefined;
  const properties = Object.entries(content.value as Record<string, Data>);
  return properties.map(([key, part]) => [key, { kind: "literal", value: part }]);
}

/** The value as data, if the source gives all of it away. */
export function knownData(value: SourceValue): Data | undefined {
  const content = contentOf(value);
  if (content.kind === "literal") return content.value;
  if (content.kind !== "parts" || content.class) return undefined;
  const entries = Object.entries(content.parts).map(([key, part]) => [key, knownData(part)] as const);
  return entries.some(([, data]) => data === undefined) ? undefined : (Object.fromEntries(entries) as Data);
}

/** One property of an object. Undefined if the source shows that it has none of that name. */
export function propertyIn(value: SourceValue, key: string): SourceValue | undefined {
  // A constructor may change its arguments, so they do not tell what an instance holds.
  const entries = value.class ? undefined : entriesOf(value);
  const holds = entries?.find(([name]) => name === key)?.[1];
  if (entries && !holds) return undefined;
  if (value.kind === "literal" || value.kind === "parts") return holds ?? OPAQUE;
  if (value.kind === "opaque" || value.call) return { kind: "opaque", holds, class: holds?.class };
  const code = { ...value.code, members: [...(value.code.members ?? []), key] };
  return { kind: "import", code, call: false, holds, class: holds?.class };
}

export function isInstanceOf({ class: own }: SourceValue, { instanceOf }: Shape): boolean {
  const nameOf = ({ module, name, members = [] }: CodeRef): string => [module, name, ...members].join("#");
  return !!own?.ref && !!instanceOf && nameOf(own.ref) === nameOf(instanceOf);
}

/** Whether this name chooses the variant. No name chooses the one whose discriminant is optional. */
export function isVariantNamed({ discriminant }: Shape, name: Data | undefined): boolean {
  if (!discriminant) return true;
  if (name === undefined) return !!discriminant.optional;
  return typeof name !== "object" && variantNamesOf(discriminant).includes(String(name));
}

/** Those of a type's objects that a value may be: one if the source shows which, and none for a value such as null. */
export function shapesOfValue(type: ValueType, value: SourceValue): readonly Shape[] {
  const shapes = unionMembersOf(type).flatMap(ownShapes);
  const ofClass = shapes.filter((shape) => isInstanceOf(value, shape));
  if (ofClass.length > 0) return ofClass;
  if (contentOf(value).kind === "literal" && !entriesOf(value)) return [];
  return shapes.filter((shape) => {
    const naming = shape.discriminant && propertyIn(value, shape.discriminant.key);
    const name = naming && knownData(naming);
    return (naming && name === undefined) || isVariantNamed(shape, name);
  });
}

/** The object that the parser makes a value as, if the source shows all of its parts or arguments. */
export function shapeMadeFrom(type: ValueType, value: SourceValue): Shape | undefined {
  const [shape, other] = shapesOfValue(type, value);
  // One shape serves every depth of a recursive type, so its fields cannot take their defaults from one value.
  const recurs = typesIn(type).some(({ recursion }) => recursion !== undefined);
  if (!shape || other || recurs || (value.class && !isInstanceOf(value, shape))) return undefined;
  const fits = ([key, part]: [string, SourceValue]): boolean => {
    const field = shape.fields.find((one) => one.key === key);
    return field ? canEvaluate(field.type, part) : key === shape.discriminant?.key;
  };
  return entriesOf(value)?.every(fits) ? shape : undefined;
}

/** Whether the parser can give a field of this type the value, with no help from the function or class that states it. */
export function canEvaluate(type: ValueType, value: SourceValue): boolean {
  switch (value.kind) {
    case "literal":
    case "import":
      return true;
    case "parts":
      return !!shapeMadeFrom(type, value);
    case "opaque": {
      // The text that stands for a URL or a date becomes one again only in a field of that type.
      const isAmbiguous = (part: ValueType): boolean =>
        isKind(part, "custom", "unknown") ||
        (part.kind === "union" && partsOf(part).some((member) => isKind(member, "url", "date", "set")));
      return !!value.holds && !typesIn(type).some(isAmbiguous) && canEvaluate(type, value.holds);
    }
  }
}
