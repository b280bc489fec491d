export enum Level {
  Low,
  VeryHigh = 5,
}
enum Size {
  Small = "s",
  Large = "null",
}
type Brand = number & { readonly brand: "b" };

export interface Tree<T> {
  leaf: T;
  kids: Tree<T>[];
  next?: Tree<T>;
}
export type Sum<T> = { op: "leaf"; leaf: T } | { op: "add"; left: Sum<T>; right: Sum<T> | null };
export type Filter<T> = { leaf: T } | { not: Filter<T> };
export interface Ping<T> {
  leaf: T;
  pong?: Pong<T>;
  spare?: Pong<T>;
}
export interface Pong<T> {
  byName: Record<string, Ping<T>>;
}
export type Nest = number | Nest[] | { [key: string]: Nest };
export type Used = Size | Brand;

/** @cli random7 @envPrefix T @config */
export interface Case {
  valueOf: `${number}px`;
  größe?: ReadonlySet<Date>;
  maxHTTPSize:
    | (
        | {
            kind: "one";
            maxHTTPSize?: Tree<unknown>;
            a: string | string[];
          }
        | {
            kind: "two";
            snake_caseToo?: ReadonlySet<"b" | "-a" | "" | "B">;
            aToo?: Map<string, ("auto" | number)[]>;
            größeToo?: readonly [bigint, Level];
            maxHTTPSizeToo?: Ping<"b" | "-a" | "" | "B">;
          }
      )
    | number;
  snake_case: Ping<Record<Size, 1 | -2 | "x">>;
}
