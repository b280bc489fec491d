// Prints expressions as TypeScript.
import type { Data, Shape, VariantsType } from "../../../model/model.ts";
import type { Reading, Expression } from "../../../conversions/expression.ts";
import { SCALARS } from "../../../model/types/scalars.ts";
import type { Module } from "../module.ts";
import { dataLiteral, objectLiteral, propertyAccess, stringLiteral } from "../syntax.ts";
import { widestType } from "../type-names.ts";

/** The names of what one field's expressions refer to. Asking for a function's name declares it. */
export interface Names {
  readonly module: Module;
  typeOf(shape: Shape): string;
  shape(shape: Shape): string;
  variants(type: VariantsType): string;
  recursion(name: string, role: "read" | "write"): string;
  /** The code for a list of choices. A long one is declared once, for all its uses. */
  choices(values: Data): string;
}

/** These take their result's type from the option, which the compiler only sees in a call. */
const GENERIC: ReadonlySet<string> = new Set(
  Object.values(SCALARS).flatMap(({ isGeneric, conversion }) => (isGeneric ? conversion : [])),
);

/** The call that converts `option`, which is the code for an option. */
export function readingCode(names: Names, read: Reading, option: string): string {
  const { module } = names;
  const expected = !read.partial && read.expects && widestType(read.expects, names.typeOf);
  const checked = read.partial
    ? module.call("partial", option)
    : expected
      ? `${option} satisfies ${module.generic("Option", expected)}`
      : option;
  const types = read.shapes ? `<${read.shapes.map(names.typeOf).join(" | ")}>` : "";
  const args = read.args.map((arg) => expressionCode(names, arg, read.hasItems ? "item" : "option"));
  return `${module.runtime(read.name)}${types}(${[checked, ...args].join(", ")})`;
}

/** `parameter` names the option in a conversion that is written as an arrow function. */
export function expressionCode(names: Names, expression: Expression, parameter = "option"): string {
  const { module } = names;
  const code = (part: Expression): string => expressionCode(names, part, parameter);
  switch (expression.kind) {
    case "reading": {
      const isBare = expression.args.length === 0 && !expression.partial && !GENERIC.has(expression.name);
      return isBare
        ? module.runtime(expression.name)
        : `(${parameter}) => ${readingCode(names, expression, parameter)}`;
    }
    case "name":
      return module.runtime(expression.name);
    case "call":
      return module.call(expression.name, ...expression.args.map(code));
    case "data":
      return dataLiteral(expression.value);
    case "choices":
      return names.choices(expression.values);
    case "array":
      return `[${expression.items.map(code).join(", ")}]`;
    case "settings":
      return objectLiteral(expression.entries.map(([key, value]) => [key, code(value)]));
    case "field": {
      const members = expression.entries.map(([key, value]) => [key, code(value)] as const);
      return objectLiteral(module.members("Field", members));
    }
    case "code": {
      const { ref } = expression;
      if (!ref.lazy) return module.use(ref);
      const loaded = `(await import(${stringLiteral(module.dynamicSpecifier(ref))}))`;
      return `async () => ${propertyAccess(loaded, ref.name)}`;
    }
    case "shape":
      return names.shape(expression.shape);
    case "variants":
      return `${names.variants(expression.type)}()`;
    case "recursion":
      return names.recursion(expression.name, expression.role);
  }
}
