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

/** @cli random6  */
export interface Case {
  a: boolean;
  maxHTTPSize: (boolean | "inline") | null;
  größe?:
    | {
        kind: "one" | "uno";
        a?: Map<string, boolean>;
        valueOf: Tree<Brand>;
      }
    | {
        kind?: "two";
        aToo?: {
          snake_case?: Sum<Date | number>;
          größe?: Ping<"b" | "-a" | "" | "B">;
          maxHTTPSize: string | string[];
        };
        valueOfToo:
          | {
              kind: "one" | "uno";
              x1: number | number[];
              valueOf: readonly ["auto" | number, boolean | "inline"];
              a?: Filter<boolean>;
            }
          | {
              kind?: "two";
              valueOfToo: string | string[];
            };
        x1Too: RegExp;
      };
}
