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

/** @cli random9  */
export interface Case {
  x1?: boolean;
  maxHTTPSize?:
    | {
        kind: "one";
        valueOf:
          | {
              kind: "one" | "uno";
              a?: {
                valueOfBoth: Size;
                x1Both: string;
                snake_caseBoth: RegExp;
              } & (
                | {
                    file: string;
                    größe?: boolean;
                    snake_case: boolean;
                    valueOf: "b" | "-a" | "" | "B";
                    a?: Brand;
                    size?: never;
                  }
                | {
                    size: number;
                    aToo: URL;
                    maxHTTPSizeToo?: RegExp;
                    file?: never;
                  }
              );
            }
          | {
              kind?: "two";
              x1Too?: Ping<Level>;
            };
        snake_case: ("auto" | number)[];
        größe?: Sum<RegExp>;
      }
    | {
        kind: "two";
        größeToo?: Sum<"b" | "-a" | "" | "B">;
        maxHTTPSizeToo?: {
          snake_case?: Ping<"b" | "-a" | "" | "B">;
        } | null;
      };
}
