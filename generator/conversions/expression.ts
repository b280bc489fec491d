import type * as runtime from "../../runtime/index.ts";
import type { CodeRef, Data, Shape, ValueType, VariantsType } from "../model/model.ts";

export type RuntimeName = keyof typeof runtime;

/**
 * Calls into the runtime, as data. The emitter prints an expression and `try-default.ts` runs it, so a
 * default is judged by the very code that will read it.
 */
export type Expression =
  | Reading
  | { readonly kind: "name"; readonly name: RuntimeName }
  | { readonly kind: "call"; readonly name: RuntimeName; readonly args: readonly Expression[] }
  | { readonly kind: "data"; readonly value: Data }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  | { readonly kind: "settings"; readonly entries: readonly (readonly [string, Expression])[] }
  | { readonly kind: "field"; readonly entries: readonly (readonly [keyof runtime.Field, Expression])[] }
  | { readonly kind: "choices"; readonly values: Data }
  | { readonly kind: "code"; readonly ref: CodeRef }
  | { readonly kind: "shape"; readonly shape: Shape }
  | { readonly kind: "variants"; readonly type: VariantsType }
  | { readonly kind: "recursion"; readonly name: string; readonly role: "read" | "write" };

/** A conversion: a function of an option, which calls the runtime's `name` with that option and then `args`. */
export interface Reading {
  readonly kind: "reading";
  readonly name: RuntimeName;
  readonly args: readonly Expression[];
  /** The shapes whose types it returns. */
  readonly shapes?: readonly Shape[];
  /** The call cannot check the option's declared type, so that is checked against this one. */
  readonly expects?: ValueType;
  /** The declared type has members that are left out, so nothing may be checked against it. */
  readonly partial?: boolean;
  /** The conversions among its arguments are for the items of a collection. */
  readonly hasItems?: boolean;
}

export const named = (name: RuntimeName): Expression => ({ kind: "name", name });
export const call = (name: RuntimeName, ...args: Expression[]): Expression => ({ kind: "call", name, args });
export const reading = (name: RuntimeName, ...args: Expression[]): Reading => ({
  kind: "reading",
  name,
  args,
});
export const data = (value: Data): Expression => ({ kind: "data", value });
/** A list of choices, which the parser declares once if it is long. */
export const choices = (values: Data): Expression => ({ kind: "choices", values });
export const code = (ref: CodeRef): Expression => ({ kind: "code", ref });
/** A `@parse` function, or the one that a schema stands for. */
export const parser = (ref: CodeRef): Expression =>
  ref.schema ? call("schemaParser", code(ref)) : code(ref);
export const array = (items: readonly Expression[]): Expression => ({ kind: "array", items });

export type Entries = Record<string, Expression | false | undefined>;

export function settings(values: Entries): Extract<Expression, { kind: "settings" }> {
  const entries: [string, Expression][] = [];
  for (const key in values) if (values[key]) entries.push([key, values[key]]);
  return { kind: "settings", entries };
}

export type FieldSettings = { readonly [Key in keyof runtime.Field]?: Expression | false | undefined };

/** An entry in a parser's table of fields. It takes several parts, since V8 is slow to add properties after a spread. */
export function fieldSettings(...parts: readonly FieldSettings[]): Expression {
  const entries = new Map(parts.flatMap((part) => settings(part).entries));
  return { kind: "field", entries: [...entries] as [keyof runtime.Field, Expression][] };
}

/** The settings as a last argument, or no argument if none is made. */
export function anySettings(values: Entries): Expression[] {
  const expression = settings(values);
  return expression.entries.length > 0 ? [expression] : [];
}

/** A setting that is left out when it is false, empty or not there. */
export function ifSet(value: Data | undefined): Expression | undefined {
  const isEmpty = value === undefined || value === false || (Array.isArray(value) && value.length === 0);
  return isEmpty ? undefined : data(value);
}
