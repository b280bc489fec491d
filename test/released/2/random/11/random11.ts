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

/** @cli random11 @envPrefix T @config */
export interface Case {
  a?:
    | {
        kind: "one" | "uno";
        snake_case?:
          | {
              kind: "one" | "uno";
              maxHTTPSize: {
                snake_caseBoth: Date | number;
              } & (
                | {
                    file: string;
                    maxHTTPSize: Level;
                    valueOf: "b" | "-a" | "" | "B";
                    size?: never;
                  }
                | {
                    size: number;
                    größeToo: Size;
                    file?: never;
                  }
              );
              a?: Nest;
            }
          | {
              kind?: "two";
              snake_caseToo?: Filter<"red" | (string & {})>;
            };
        maxHTTPSize: Map<string, boolean | "inline">;
      }
    | {
        kind?: "two";
        aToo: `${number}px`;
        größeToo?: ReadonlySet<boolean>;
        maxHTTPSizeToo: ReadonlySet<boolean>;
        snake_caseToo: Sum<unknown>;
      };
  snake_case?: Tree<`${number}px`>;
  maxHTTPSize?: Filter<number>;
  valueOf: Filter<Sum<"auto" | number>>;
}
