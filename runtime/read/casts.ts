// Types that tie a parser to the user's declaration. The functions here only cast.
import type { Option } from "../base/state.ts";

/** `T`, where the compiler may not infer it. */
type Known<T> = [T][T extends unknown ? 0 : never];

/** An option of `never` has no declared type, as for a tuple's element. */
type Declaring<T> = [T] extends [never] ? Unchecked : T | undefined;

/** For an enum, a brand or a template, which narrow a plain type at compile time only. */
export function narrowed<Declared>(
  option: Option<Declared>,
  convert: (option: Option<Known<Declared>>) => unknown,
): Declaring<Declared> {
  return convert(option) as Declaring<Declared>;
}

/** For a type that has members with no command-line form. */
export function partial(option: Option): Option<never> {
  return option as Option<never>;
}

/** For a property that may be undefined. */
export function optional<Declared = never>(
  option: Option<Declared>,
): Option<Exclude<Declared, undefined | void>> {
  return option as Option<never>;
}

type Sequence = readonly unknown[] | ReadonlySet<unknown>;
type Atom =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | { href: string; searchParams: object };
type Callable = ((...args: never) => unknown) | (abstract new (...args: never) => unknown);

/** The type of a list's or a set's items, or of a map's or a record's values. */
export type Item<T> = NonNullable<
  T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : T extends readonly (infer Value)[] | ReadonlySet<infer Value>
      ? Value
      : T[keyof T]
>;

/** The list among a union's members. */
export type ListIn<T> = Extract<T, Sequence>;

/** The object among a union's members. */
export type ObjectIn<T> = Exclude<T, Atom | Sequence | Callable>;

/** Stands for a type that the compiler cannot check a parser against. */
export type Unchecked = any;

/** The member of a union whose discriminant may be this name, among others. */
export type Variant<T, Key extends string, Name> = T extends { readonly [K in Key]?: infer Names }
  ? Name extends Names | `${Names & string}`
    ? T
    : never
  : never;

export type KeyOfAny<T> = T extends unknown ? keyof T : never;
type ValueAt<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;

/** One object with the properties of all of a union's members. */
export type Merged<T> = 0 extends 1 & T ? T : { [K in KeyOfAny<T>]: ValueAt<T, K> };

/** The type of a function's parameter, when it is given. */
export type Parameter<F extends (...args: never) => unknown, Index extends number> = Exclude<
  Parameters<F>[Index],
  undefined
>;

/** `Found`, which compiles only while it has no member beyond `Known`. */
export type Only<Known, Found extends Known> = Found;

/** Counts a rest parameter as one. */
type Arity<P, Seen extends unknown[] = []> = P extends readonly [unknown, ...infer Rest]
  ? Arity<Rest, [...Seen, unknown]>
  : (P extends readonly [] ? Seen : [...Seen, unknown])["length"];

/** What `F` returns, which compiles only while it has this many parameters. */
export type Calling<F extends (...args: never) => unknown, Count extends Arity<Required<Parameters<F>>>> =
  ReturnType<F> | (Count & never);

/** `T`, which compiles only while the types in `_Checks` do. */
export type Checked<T, _Checks> = T;

/** A table of handlers, which compiles only while no command is `Unknown` to it. */
export type Covering<Unknown extends never> = object | Unknown;
