// Generated code names nested types through these, since the user need not export them.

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

/** The type of a function's parameter, when it is given. */
export type Parameter<F extends (...args: never) => unknown, Index extends number> = Exclude<
  Parameters<F>[Index],
  undefined
>;
