// The types of values, as plain data.
import type { CodeRef, Prose, Shape, Discriminant } from "../model.ts";

export type Literal = string | number | bigint | boolean;
export type Data = Literal | null | readonly Data[] | { readonly [key: string]: Data };

export const PATH_FORMATS = ["path", "file", "directory", "input"] as const;

export const FORMATS = [
  "uuid",
  "email",
  "uri",
  "url",
  "date",
  "date-time",
  "ipv4",
  "ipv6",
  "hostname",
  ...PATH_FORMATS,
] as const;
export type Format = (typeof FORMATS)[number];

/** The formats of a number, which is then written with a unit. */
export const UNIT_FORMATS = ["duration", "bytes"] as const;
export type UnitFormat = (typeof UNIT_FORMATS)[number];

export interface Range {
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  readonly multipleOf?: number | bigint;
}

export interface Size {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

interface Traits {
  /** Null is a value too. It belongs to this use of the type, so a union's members never have it. */
  readonly nullable?: boolean;
  /** The declared type is narrower than the plain one, as a brand or a string enum is. */
  readonly narrowed?: boolean;
  /** The declared type has members that the command line cannot give. */
  readonly partial?: boolean;
  /** Other objects or lists of its union were left out, so generated code cannot name its type and does not check it. */
  readonly unchecked?: boolean;
  readonly validators?: readonly CodeRef[];
  /** This type contains itself, and is given as JSON. Within it, a `RecursiveType` with this name refers back to it. */
  readonly recursion?: string;
}

/** The comment on a member of an enum or of a union of literals. */
export interface ChoiceDescription extends Prose {
  /** The choice as it is typed: a literal's text, or the name of a numeric enum's member. */
  readonly word: string;
}

export interface StringType extends Traits {
  readonly kind: "string";
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: Format;
  /** A template literal type: how to show it, and a pattern whose groups capture its numbers. */
  readonly template?: { readonly shown: string; readonly pattern: string };
  readonly suggestions?: readonly string[];
  readonly descriptions?: readonly ChoiceDescription[];
}

export interface NumberType extends Traits, Range {
  readonly kind: "number" | "integer" | "bigint" | "count";
  readonly format?: UnitFormat;
}

/** A scalar with no settings of its own. Its row in `scalars.ts` describes it fully. */
export interface PlainType extends Traits {
  readonly kind: "boolean" | "date" | "url" | "regexp" | "unknown";
}

export interface ChoiceType extends Traits {
  readonly kind: "choice";
  readonly values: readonly Literal[];
  readonly descriptions?: readonly ChoiceDescription[];
}

/** An enum with numbers in it. One of strings alone is a choice. */
export interface EnumType extends Traits {
  readonly kind: "enum";
  readonly members: readonly { readonly name: string; readonly value: string | number }[];
  readonly descriptions?: readonly ChoiceDescription[];
}

export interface CustomType extends Traits {
  readonly kind: "custom";
  readonly parse: CodeRef;
  readonly serialize?: CodeRef;
  /** The parsed value is itself a string. */
  readonly text?: boolean;
  /** Its properties do not tell one parsed value from another, as with `#private` fields. */
  readonly privateState?: boolean;
}

/** Any number of scalars in the order to try them, then at most one list and one object. */
export interface UnionType extends Traits {
  readonly kind: "union";
  readonly members: readonly ValueType[];
}

export interface ListType extends Traits, Size {
  readonly kind: "list" | "set";
  readonly item: ValueType;
  readonly separator?: string;
}

export interface TupleType extends Traits {
  readonly kind: "tuple";
  readonly items: readonly ValueType[];
  readonly labels?: readonly string[];
  /** How many items must be given, if not all. */
  readonly required?: number;
}

export interface RecordType extends Traits, Size {
  readonly kind: "record" | "map";
  readonly item: ValueType;
  /** Absent if any text is a key. */
  readonly key?: ValueType;
}

export interface ObjectType extends Traits {
  readonly kind: "object";
  readonly shape: Shape;
}

export interface VariantsType extends Traits {
  readonly kind: "variants";
  readonly variants: readonly Variant[];
  /** If the discriminant is a boolean: an object with that one field, which gives it a flag such as `--tls.enabled`. */
  readonly flag?: Shape;
}

export interface Variant extends Prose {
  readonly shape: Shape & { readonly discriminant: Discriminant };
}

/** The enclosing type whose `recursion` is this name. */
export interface RecursiveType extends Traits {
  readonly kind: "recursive";
  readonly name: string;
}

/** A type whose value is one word. */
export type ScalarType = StringType | NumberType | PlainType | ChoiceType | EnumType | CustomType;

export type ValueType =
  RecursiveType | ScalarType | UnionType | ListType | TupleType | RecordType | ObjectType | VariantsType;
