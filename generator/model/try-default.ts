import * as runtime from "../../runtime/index.ts";
import type { Data, Shape, ValueType } from "./model.ts";
import type { Option } from "./plan.ts";
import { recipeFor } from "./recipe.ts";
import type { Recipe } from "./recipe.ts";

type Nested = Option["nested"];

function objectType(shape: Shape, nested: Nested): runtime.Type {
  const options = nested.get(shape)!;
  const fields = options.map(({ field, fallback, required, nested: within }): [string, runtime.Field] => [
    field.key,
    {
      type: typeOf(field.type, within),
      optional: !required,
      default: fallback.final ? undefined : fallback.data,
    },
  ]);
  return runtime.object<object>({ options: Object.fromEntries(fields), build: () => ({}) });
}

/** The user's code is never run, and files are not looked for: those checks pass anything here. */
function cook(recipe: Recipe, nested: Nested): unknown {
  switch (recipe.kind) {
    case "data":
      return recipe.value;
    case "array":
      return recipe.items.map((item) => cook(item, nested));
    case "settings":
      return Object.fromEntries(recipe.entries.map(([key, value]) => [key, cook(value, nested)]));
    case "code":
      return () => null;
    case "object":
      return objectType(recipe.shape, nested);
    case "call":
      if (recipe.name === "file" || recipe.name === "directory") return undefined;
      return (runtime[recipe.name] as (...args: unknown[]) => unknown)(
        ...recipe.args.map((arg) => cook(arg, nested)),
      );
  }
}

function typeOf(type: ValueType, nested: Nested): runtime.Type {
  return cook(recipeFor(type, []), nested) as runtime.Type;
}

export type Verdict = { readonly data: Data } | { readonly reason: string };

/** Reads a default with the runtime, and returns the value as data, or the reason that it was refused. */
export function tryDefault(type: ValueType, nested: Nested, value: Data, form: "text" | "data"): Verdict {
  const field = { type: typeOf(type, nested) };
  const table = runtime.openTable({
    options: {},
    build: () => ({}),
    help: () => ({ usage: "", sections: [] }),
  });
  const session = runtime.openSession(table, [], {});
  const result = runtime.readValue(
    field.type,
    [runtime.makeInput(value, form, runtime.DEFAULTS, "")],
    runtime.openPlace(session, field, ""),
  );
  const [first] = session.errors;
  if (first?.code === "missing-required") return { reason: `it lacks ${first.field}` };
  if (first)
    return {
      reason: first.message.replace(/^invalid value .*?for (\S*) \(its default\): /, (_, path) =>
        path ? `${path}: ` : "",
      ),
    };
  return { data: runtime.toData(field.type, result) as Data };
}
