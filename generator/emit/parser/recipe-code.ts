// Prints recipes as TypeScript.
import type { Shape, VariantsType } from "../../model/model.ts";
import type { Reading, Recipe } from "../../recipe/recipe.ts";
import type { Module } from "./module.ts";
import { dataLiteral, objectLiteral } from "./syntax.ts";
import { widestType } from "./type-names.ts";

/** The names of what one field's recipes refer to. Asking for a function's name declares it. */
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
const GENERIC = /^(url|anyJson)$/;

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
  const args = read.args.map((arg) => recipeCode(names, arg, parameter));
  if (/^(choice|literals|enumeration)$/.test(read.name)) args[0] = names.choices(args[0]!);
  return `cli.${read.name}${types}(${[checked, ...args].join(", ")})`;
}

export function recipeCode(names: Names, recipe: Recipe, parameter = "slot"): string {
  const code = (part: Recipe): string => recipeCode(names, part, parameter);
  switch (recipe.kind) {
    case "reading": {
      const isBare = recipe.args.length === 0 && !recipe.partial && !GENERIC.test(recipe.name);
      return isBare ? `cli.${recipe.name}` : `(${parameter}) => ${readingCode(names, recipe, parameter)}`;
    }
    case "name":
      return `cli.${recipe.name}`;
    case "call": {
      const args = recipe.args.map(code);
      if (recipe.name === "enumWriter") args[0] = names.choices(args[0]!);
      return `cli.${recipe.name}(${args.join(", ")})`;
    }
    case "data":
      return dataLiteral(recipe.value);
    case "array":
      return `[${recipe.items.map(code).join(", ")}]`;
    case "settings":
      return objectLiteral(
        recipe.entries.map(([key, value]) => [
          key,
          key === "choices" ? names.choices(code(value)) : code(value),
        ]),
      );
    case "code":
      return names.module.use(recipe.ref);
    case "shape":
      return names.shape(recipe.shape);
    case "variants":
      return `${names.variants(recipe.type)}()`;
    case "recursion":
      return names.recursion(recipe.name, recipe.role);
  }
}
