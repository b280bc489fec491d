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

/** @cli random3  */
export interface Case {
  maxHTTPSize?:
    | {
        snake_case: ReadonlySet<Size>;
        x1?: "b" | "-a" | "" | "B";
        a:
          | {
              größe: Brand[];
              x1?: boolean | "inline";
              snake_case?: {
                snake_case: URL;
              } | null;
              valueOf: URL | null;
            }
          | {
              größe: Record<Size, Date>;
              x1: "red" | (string & {});
              snake_case?: Map<string, boolean | "inline">;
              valueOf: string | string[];
            }[];
      }
    | {
        x1: Map<string, "b" | "-a" | "" | "B">;
      }[];
  valueOf: Record<string, "auto" | number>;
}
