// Runs a generated `read` function on the options of one object.
import type { Shape } from "../base/definition.ts";
import { isSuppressed } from "../base/problems.ts";
import { last } from "../base/state.ts";
import type { Input, Option } from "../base/state.ts";
import { dropIfDisplaced } from "../rules/displace.ts";
import { inheritSecrecy } from "../secrets/inherit.ts";
import type { Unchecked } from "./casts.ts";
import { keepDefaultAsIs } from "./defaults.ts";

/** Converts what was given. Returns undefined if nothing was, or after reporting a problem. */
export type Convert<Declared, Out = unknown> = (option: Option<Declared>) => Out | undefined;

/** What a conversion returns when it succeeds. */
export type Present<Out> = Exclude<Out, undefined>;

type Name<K> = string extends K ? never : K extends string ? `${K}` : never;

/** `T` without its index signatures, and with an enum's members as plain keys. */
type Named<T, Skipped = never> = { [K in keyof T as Exclude<Name<K>, Skipped>]: T[K] };

/** Every property of `T`, so that a parser which lacks one does not compile. */
export type Draft<T, Skipped = never, N = Named<T, Skipped>> = { [K in keyof Required<N>]: N[K] };

/** An option for each property of `T`. A type such as `any` cannot be checked. */
export type Given<T, N = Named<T>> = [keyof N] extends [never]
  ? Unchecked
  : { readonly [K in keyof Required<N>]: Option<N[K]> };

/** A copy of an option that is read from these inputs alone. */
export function withInputs(option: Option, inputs: Input[]): Option<never> {
  return { ...option, inputs, input: last(inputs) } as Option<never>;
}

/** Changes what an option is read from, and so its source. */
export function setInputs(option: Option, inputs: Input[]): void {
  option.inputs = inputs;
  option.input = last(inputs);
}

/** Calls the generated `read` function, and leaves out the fields with no value. */
export function readFields(shape: Shape, options: readonly Option[], owner: Option): object {
  const given = Object.create(null) as Record<string, Option>;
  for (const option of options) given[option.key] = option;
  const draft = shape.read(given as never, owner) as Record<string, unknown>;
  // @link finalInput
  for (const option of options) keepDefaultAsIs(option, draft);
  for (const option of options) option.value = draft[option.key];
  const entries = Object.entries(draft);
  // A property such as `name: string | undefined` must exist.
  // @link Field.keepsUndefined
  if (options.some((option) => option.keepsUndefined))
    return Object.fromEntries(
      entries.filter(([key, value]) => value !== undefined || given[key]?.keepsUndefined),
    );
  return Object.fromEntries(entries.filter((entry) => entry[1] !== undefined));
}

/** Reads one object, which is the value of `owner`. */
export function readShape(shape: Shape, declared: readonly Option[], owner: Option): object {
  const { parse } = owner;
  // @link Parse.skipsObjects
  if (parse.skipsObjects) return {};
  // Each reading gets its own copies, since an object may be read again.
  const options = declared.map((option): Option => {
    return { ...option, parse, input: last(option.inputs), contents: [] };
  });
  owner.contents.push(...options);
  // @link Parse.failures
  if (parse.suppressed.size > 0 && options.some((option) => !option.input && isSuppressed(option)))
    parse.failures++;
  // @link Option.item
  for (const option of options) option.item = owner.item;
  // @link Field.secret
  // @link readObject or Input.holdsSecret
  for (const option of options) inheritSecrecy(option, owner);
  // @link Option.displaced
  for (const option of options) dropIfDisplaced(option, owner.displaced);
  // @link Shape.wrapRead
  if (shape.wrapRead) return shape.wrapRead(shape, options, owner);
  return readFields(shape, options, owner);
}

/** Reads an object's fields alone, with no rules or class around them, and returns their options. */
export function readOptions({ fields, read }: Shape, options: readonly Option[], owner: Option): Option[] {
  const copy = { ...owner, contents: [] };
  readShape({ fields, read }, options, copy);
  return copy.contents;
}
