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

/** @cli random5 @envPrefix T @config */
export interface Case {
  maxHTTPSize:
    | {
        kind: "one" | "uno";
        maxHTTPSize?: number;
      }
    | {
        kind?: "two";
        x1Too:
          | (
              | {
                  kind: "one";
                  maxHTTPSize: boolean | "inline";
                  snake_case?: {
                    a?: bigint;
                    x1: "auto" | number;
                    valueOf: number;
                  };
                  x1: Ping<number>;
                  größe?: bigint;
                }
              | {
                  kind: "two";
                  snake_caseToo:
                    | {
                        kind: "one";
                        x1: "auto" | number;
                      }
                    | {
                        kind: "two";
                        snake_caseToo: Date;
                        aToo?: RegExp;
                        größeToo: "auto" | number;
                        valueOfToo: RegExp;
                      };
                  größeToo?: unknown;
                  x1Too:
                    | {
                        kind: "one" | "uno";
                        größe: boolean;
                      }
                    | {
                        kind?: "two";
                        größeToo?: "auto" | number;
                      };
                }
            )
          | number[];
      };
}
