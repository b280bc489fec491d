import type { Convert, Type } from "./definition.ts";

/** What a conversion returns for a value that it cannot take. */
export class Refusal {
  readonly reason: string;

  /** The reason is that something else was expected, unless `lead` is empty. */
  constructor(text: string, lead: string = "expected ") {
    this.reason = lead + text;
  }
}

/** A type that is one word, or one value in JSON. */
export interface Scalar<Out = unknown, In = never> extends Type<Out, In> {
  readonly convert: Convert;
}

export function scalar<Out, In = Out>(convert: Convert, traits?: Partial<Type>): Scalar<Out, In> {
  return { kind: "scalar", least: 1, most: 1, convert, ...traits } as Scalar<Out, In>;
}
