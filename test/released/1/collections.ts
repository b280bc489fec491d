/** @cli */
export interface Collections {
  nums?: readonly number[];
  /** @separator , */
  only?: Set<string>;
  point?: [x: number, y: number];
  range?: [number, number?];
  pairs?: [string, boolean][];
  matrix?: number[][];
  some?: [string, ...string[]];
  /** @default {"app": "web"} */
  label?: Record<string, string>;
  weight?: Map<string, number>;
  codes?: ReadonlyMap<number, "ok" | "bad">;
  feature?: Record<string, boolean>;
  header?: Record<string, string[]>;
  include?: string | string[];
  watch?: boolean | string[];
  /** @default [1] */
  ports?: number[] | null;
  /** @passthrough */
  rest: string[];
}
