/**
 * @cli variants
 * @envPrefix T @config @completion
 */
export interface Tool {
  at: { kind: "north" | "south"; host: string } | { kind?: "memory"; size?: number };
  in?: false | number[] | { kind: "a"; x: string } | { kind: "a"; y: number } | { kind: "b" };
  from: ({ file: string } | { port: number; safe: boolean })[];
  /** @default {"kind":"adam","beta":0.5} */
  step: { kind: "adam"; beta: number } | { kind: "sgd"; beta?: number; rate?: number };
}
