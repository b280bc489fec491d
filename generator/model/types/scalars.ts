// Everything that the stages need to know about each scalar type. To add one that has no settings of its own, add
// its kind to `PlainType` and its row here. The stages read the row and need no case for it.
import type * as runtime from "../../../runtime/index.ts";
import type { PlainType, ScalarType, ValueType } from "../model.ts";

export type ScalarKind = ScalarType["kind"];

export interface Scalar {
  /** The runtime's function that converts a word to a value. Limits and choices are added around it. */
  readonly conversion: keyof typeof runtime;
  /** The conversion takes its result type from the field, since the runtime cannot name it, as with `URL`. */
  readonly isGeneric?: true;
  /** The runtime's function that makes its writer for `toArgv`. Without one, a value is written as its text. */
  readonly writer?: keyof typeof runtime;
  /** How the runtime recognises a value: its `typeof`, or for an object its `toString` tag in lower case. */
  readonly valueTag?: string;
  /** The widest TypeScript type of a value. Undefined if that depends on the declaration. */
  readonly typeScript?: string;
  /** Its JSON Schema, before limits and choices are added. */
  readonly schema: Readonly<Record<string, unknown>>;
  /** What help calls a value, as in `--port <integer>`. */
  readonly helpWord: string;
  /** What `--breaking` calls its values, as in "no longer takes integers". */
  readonly noun: string;
  /** A union tries a word on its members from the lowest rank up, so a type that takes fewer words ranks lower. */
  readonly rank: number;
  /** Any text may be a value, so `null` and `[1]` stay text. */
  readonly takesText: boolean;
  /** It may take a word such as `1` or `yes`, so a boolean in the same union takes only `true` and `false`. */
  readonly takesBooleanWords: boolean;
  /** A `@default` is written into the parser unconverted. A date without a zone, for one, depends on the machine. */
  readonly keepsDefaultAsWritten?: true;
  /** The global class by which the reader recognises it. Primitives and literals are recognised by their type flags. */
  readonly global?: {
    readonly name: string;
    /** `@format` is accepted and adds nothing, since schemas write `@format uri` beside a `URL`. */
    readonly acceptsFormat?: true;
  };
}

const INTEGER = {
  conversion: "integer",
  valueTag: "number",
  typeScript: "number",
  schema: { type: "integer" },
  helpWord: "integer",
  noun: "integers",
  rank: 40,
  takesText: false,
  takesBooleanWords: true,
} as const satisfies Scalar;

export const SCALARS: Readonly<Record<ScalarKind, Scalar>> = {
  choice: {
    conversion: "choice",
    schema: {},
    helpWord: "choice",
    noun: "a choice",
    rank: 10,
    takesText: false,
    takesBooleanWords: false,
  },
  enum: {
    conversion: "enumeration",
    writer: "enumWriter",
    schema: {},
    helpWord: "choice",
    noun: "an enum",
    rank: 20,
    takesText: false,
    takesBooleanWords: true,
  },
  boolean: {
    conversion: "boolean",
    valueTag: "boolean",
    typeScript: "boolean",
    schema: { type: "boolean" },
    helpWord: "boolean",
    noun: "a boolean",
    rank: 30,
    takesText: false,
    takesBooleanWords: false,
  },
  integer: INTEGER,
  count: {
    ...INTEGER,
    conversion: "count",
    schema: { type: "integer", minimum: 0 },
    noun: "a count",
    rank: 0,
    takesBooleanWords: false,
  },
  number: {
    ...INTEGER,
    conversion: "number",
    schema: { type: "number" },
    helpWord: "number",
    noun: "numbers",
    rank: 50,
  },
  bigint: {
    ...INTEGER,
    conversion: "bigint",
    valueTag: "bigint",
    typeScript: "bigint",
    noun: "big integers",
    rank: 60,
  },
  date: {
    conversion: "date",
    valueTag: "date",
    typeScript: "Date",
    schema: { type: "string", pattern: "^\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d.*)?$" },
    helpWord: "date",
    noun: "a date",
    rank: 70,
    takesText: false,
    takesBooleanWords: false,
    keepsDefaultAsWritten: true,
    global: { name: "Date", acceptsFormat: true },
  },
  url: {
    conversion: "url",
    isGeneric: true,
    valueTag: "url",
    typeScript: "{ href: string }",
    // It starts with a scheme, which the host in `localhost:3000` is not.
    schema: { type: "string", pattern: "^(tel:|sms:|[A-Za-z][A-Za-z\\d+.-]*:(?!\\d+([/?#]|$)))" },
    helpWord: "url",
    noun: "a url",
    rank: 80,
    takesText: false,
    takesBooleanWords: false,
    keepsDefaultAsWritten: true,
    global: { name: "URL", acceptsFormat: true },
  },
  custom: {
    conversion: "custom",
    writer: "customWriter",
    schema: { anyOf: [{ type: "string" }, { type: "number" }, { type: "boolean" }] },
    helpWord: "value",
    noun: "its own format",
    rank: 100,
    takesText: false,
    takesBooleanWords: true,
    keepsDefaultAsWritten: true,
  },
  regexp: {
    conversion: "regExp",
    valueTag: "regexp",
    typeScript: "RegExp",
    schema: { type: "string" },
    helpWord: "regexp",
    noun: "a regexp",
    rank: 110,
    takesText: true,
    takesBooleanWords: false,
    keepsDefaultAsWritten: true,
    global: { name: "RegExp" },
  },
  string: {
    conversion: "string",
    valueTag: "string",
    typeScript: "string",
    schema: { type: "string" },
    helpWord: "string",
    noun: "text",
    rank: 120,
    takesText: true,
    takesBooleanWords: true,
  },
  unknown: {
    conversion: "anyJson",
    isGeneric: true,
    writer: "anyJsonWriter",
    schema: {},
    helpWord: "json",
    noun: "any JSON",
    rank: 0,
    takesText: true,
    takesBooleanWords: false,
  },
};

/** A template literal type such as `${number}px` takes fewer words than a `@parse` function or a string. */
const TEMPLATE_RANK = 90;

/** The kinds that have settings of their own, such as limits, so that each stage needs a case for them. */
const KINDS_WITH_SETTINGS: Readonly<Record<Exclude<ScalarKind, PlainType["kind"]>, true>> = {
  string: true,
  number: true,
  integer: true,
  bigint: true,
  count: true,
  choice: true,
  enum: true,
  custom: true,
};

export function hasScalarRow(type: ValueType): type is ScalarType {
  return Object.hasOwn(SCALARS, type.kind);
}

/** A type's row, if it is a scalar. */
export function scalarOf(type: ValueType): Scalar | undefined {
  return hasScalarRow(type) ? SCALARS[type.kind] : undefined;
}

/** Whether its row says all there is to say of it. Test this before a switch, which then needs no case for it. */
export function isPlainScalar(type: ValueType): type is PlainType {
  return hasScalarRow(type) && !Object.hasOwn(KINDS_WITH_SETTINGS, type.kind);
}

/** The order in which a union tries a word on its members. Lists and objects come after all scalars. */
export function rankInUnion(type: ValueType): number {
  if (type.kind === "recursive") return 0;
  if (type.kind === "string" && type.template) return TEMPLATE_RANK;
  return scalarOf(type)?.rank ?? Number.MAX_SAFE_INTEGER;
}

/** The kind of each scalar that is a global class, by the class's name: `"URL"` gives `"url"`. */
export const GLOBAL_SCALARS: ReadonlyMap<string, PlainType["kind"]> = new Map(
  Object.entries(SCALARS).flatMap(([kind, { global }]) =>
    global ? [[global.name, kind as PlainType["kind"]] as const] : [],
  ),
);
