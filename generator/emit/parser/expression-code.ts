// Prints expressions as TypeScript.
import type { Shape, VariantsType } from "../../model/model.ts";
import type { Reading, Expression } from "../../compile/expression.ts";
import { SCALARS } from "../../model/scalars.ts";
import type { Module } from "./module.ts";
import { dataLiteral, objectLiteral } from "./syntax.ts";
import { widestType } from "./type-names.ts";

/** The names of what one field's expressions refer to. Asking for a function's name declares it. */
export interface Names {
  readonly module: Module;
  typeOf(shape: Shape): string;
  shape(shape: Shape): string;
  variants(type: VariantsType): string;
  recursion(name: string, role: "read" | "write"): string;
  /** An expression for a list of choices, which a long one shares with its other uses. */
  choices(code: string): string;
}

/** These take their result's type from the slot, which the compiler only sees in a call. */
const GENERIC: ReadonlySet<string> = new Set(
  Object.values(SCALARS).flatMap(({ isGeneric, conversion }) => (isGeneric ? conversion : [])),
);

/** The call that reads the slot. */
export function readingCode(names: Names, read: Reading, slot: string): string {
  const expected = !read.partial && read.expects && widestType(read.expects, names.typeOf);
  const checked = read.partial
    ? `cli.partial(${slot})`
    : expected
      ? `${slot} satisfies cli.Slot<${expected}>`
      : slot;
  const types = read.shapes ? `<${read.shapes.map(names.typeOf).join(" | ")}>` : "";
  const parameter = /^(list|splitList|objectList|record|map|tuple)$/.test(read.name) ? "item" : "slot";
  const args = read.args.map((arg) => expressionCode(names, arg, parameter));
  if (/^(choice|literals|enumeration)$/.test(read.name)) args[0] = names.choices(args[0]!);
  return `cli.${read.name}${types}(${[checked, ...args].join(", ")})`;
}

export function expressionCode(names: Names, expression: Expression, parameter = "slot"): string {
  const code = (part: Expression): string => expressionCode(names, part, parameter);
  switch (expression.kind) {
    case "reading": {
      const isBare = expression.args.length === 0 && !expression.partial && !GENERIC.has(expression.name);
      return isBare
        ? `cli.${expression.name}`
        : `(${parameter}) => ${readingCode(names, expression, parameter)}`;
    }
    case "name":
      return `cli.${expression.name}`;
    case "call": {
      const args = expression.args.map(code);
      if (expression.name === "enumWriter") args[0] = names.choices(args[0]!);
      return `cli.${expression.name}(${args.join(", ")})`;
    }
    case "data":
      return dataLiteral(expression.value);
    case "array":
      return `[${expression.items.map(code).join(", ")}]`;
    case "settings":
      return objectLiteral(
        expression.entries.map(([key, value]) => [
          key,
          key === "choices" ? names.choices(code(value)) : code(value),
        ]),
      );
    case "code":
      return names.module.use(expression.ref);
    case "shape":
      return names.shape(expression.shape);
    case "variants":
      return `${names.variants(expression.type)}()`;
    case "recursion":
      return names.recursion(expression.name, expression.role);
  }
}
