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

/** @cli random8 @envPrefix T @config */
export interface Case {
  snake_case?:
    | {
        kind: "one";
        größe: string;
        a?: "auto" | number;
        snake_case:
          | {
              x1: Filter<Size>;
            }
          | {
              x1: Filter<Size>;
            }[];
        maxHTTPSize?:
          | (
              | {
                  kind: "one";
                  größe?:
                    | {
                        kind: "one";
                        valueOf: Level;
                        snake_case?: bigint;
                      }
                    | {
                        kind: "two";
                        maxHTTPSizeToo: RegExp;
                        aToo: RegExp;
                        x1Too?: "red" | (string & {});
                        snake_caseToo?: boolean | "inline";
                      };
                  valueOf: Sum<Date>;
                  x1?: RegExp;
                  maxHTTPSize?: Filter<boolean>;
                }
              | {
                  kind: "two";
                  maxHTTPSizeToo:
                    | {
                        kind: "one" | "uno";
                        valueOf: Date;
                        maxHTTPSize: bigint;
                        größe?: unknown;
                      }
                    | {
                        kind?: "two";
                        valueOfToo: Date;
                      };
                }
            )
          | number[];
      }
    | {
        kind: "two";
        maxHTTPSizeToo: readonly [Date | number, boolean | "inline"];
        valueOfToo: Nest;
        größeToo?: Size;
      };
  a?: unknown;
}
