// Changes to a type that cost nothing when a value is read.
import type { Type } from "./definition.ts";
import type { Scalar } from "./scalars.ts";

/** Lets a boolean take the next word. */
export function takesValue<Out, In>(type: Type<Out, In>): Type<Out, In> {
  return { ...type, most: 1 };
}

/** Stands for an enum, a brand or a template, which narrow a plain type at compile time only. */
export function narrowed<In>(type: Scalar<unknown, In>): Scalar<never, In>;
export function narrowed<In>(type: Type<unknown, In>): Type<never, In>;
export function narrowed(type: Type): Type {
  return type;
}

/** Stands for a union that has members with no command-line form. */
export function partial<Out>(type: Type<Out>): Type<Out, unknown> {
  return type as Type<Out, unknown>;
}
