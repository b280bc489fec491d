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

/** @cli random4 @envPrefix T @config */
export interface Case {
  größe?: {
    größe: Record<string, "red" | (string & {})>;
  } | null;
  valueOf:
    | {
        file: string;
        x1?: 1 | -2 | "x";
        größe?: Record<string, RegExp>;
      }
    | {
        size: number;
        x1Too: "auto" | number;
      };
}
