interface A {
  l?: B;
  r?: B;
}
interface B {
  at?: Date;
  a?: A;
  on: boolean;
  /** @default 4 */
  size: number;
}
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Sum = { op: "leaf"; leaf: number } | { op: "add"; left: Sum; right: Sum | null };
interface Tree {
  key?: number;
  next?: Tree;
  byName?: Record<string, Tree>;
}

/**
 * @cli mutual
 * @envPrefix T @config @completion
 */
export interface Tool {
  a: A;
  json?: Json;
  sum?: Sum;
  open?: Tree;
  /** @secret */
  hidden?: Tree;
}
