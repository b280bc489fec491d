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

/** @cli random10 @envPrefix T @config */
export interface Case {
  valueOf:
    | {
        kind: "one" | "uno";
        x1?:
          | (
              | {
                  kind: "one";
                  a?: Ping<"b" | "-a" | "" | "B">;
                  valueOf: Nest;
                  maxHTTPSize: Map<string, unknown>;
                  x1: {
                    maxHTTPSizeBoth?: boolean | "inline";
                    größeBoth: "b" | "-a" | "" | "B";
                  } & (
                    | {
                        file: string;
                        valueOf: unknown;
                        größe?: Brand;
                        a?: "auto" | number;
                      }
                    | {
                        size: number;
                        maxHTTPSizeToo: unknown;
                        x1Too: `${number}px`;
                      }
                  );
                }
              | {
                  kind: "two";
                  snake_caseToo: Level;
                  aToo?: Sum<URL>;
                  valueOfToo: Ping<URL>;
                  größeToo?: Record<string, Date>;
                }
            )
          | number[];
        valueOf: Sum<Tree<Size>>;
      }
    | {
        kind?: "two";
        valueOfToo: Ping<Brand>;
        aToo:
          | {
              kind: "one" | "uno";
              größe: Filter<Brand>;
            }
          | {
              kind?: "two";
              x1Too?:
                | (
                    | {
                        kind: "one";
                        x1: "auto" | number;
                        valueOf: "b" | "-a" | "" | "B";
                      }
                    | {
                        kind: "two";
                        x1Too: `${number}px`;
                      }
                  )
                | number;
            };
      };
  snake_case: Tree<Record<Size, Record<string, Date | number>>>;
}
