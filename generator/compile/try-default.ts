// Runs a type's expression on one value, to judge a default with the code that will read it.
import * as runtime from "../../runtime/index.ts";
import { SCALARS } from "../model/scalars.ts";
import { ownReadingOf, readingOf } from "./reading.ts";
import type { Expression, RuntimeName } from "./expression.ts";
import { merges } from "./traits.ts";
import { writerOf } from "./writing.ts";
import type { Data, Shape, ValueType } from "../model/model.ts";
import type { Option } from "../model/plan.ts";
import { variantNamesOf, typesIn } from "../model/type-traits.ts";

type Reader = runtime.Reader<never>;

/** The conversions that cannot run in the generator. That of `@parse` can, since it is given a stand-in to call. */
const TRUSTED: ReadonlySet<string> = new Set(
  Object.values(SCALARS).flatMap((row) =>
    row.defaults === "trust" && row !== SCALARS.custom ? row.conversion : [],
  ),
);

/** The checks that look at the disk, which may differ where the program runs. */
const FILE_CHECKS: readonly RuntimeName[] = ["existingFile", "existingDirectory", "fileOrDash"];

interface Scope {
  readonly nested: Option["nested"];
  readonly recursions: ReadonlyMap<string, Reader>;
}

/** Adds how to read each recursive type within a type, by its name. */
function addRecursions(type: ValueType, nested: Option["nested"], recursions: Map<string, Reader>): void {
  for (const part of typesIn(type)) {
    const read: Reader = (slot) => (evaluate(ownReadingOf(part), { nested, recursions }) as Reader)(slot);
    if (part.recursion !== undefined) recursions.set(part.recursion, read);
  }
  for (const option of [...nested.values()].flat())
    addRecursions(option.field.type, option.nested, recursions);
}

function shapeFor(shape: Shape, { nested, recursions }: Scope): () => runtime.Shape {
  const options = nested.get(shape)!;
  const read = (given: runtime.Given<Record<"any", never>>): object => {
    for (const option of options) {
      const { key, type } = option.field;
      const slot = given.get(key as "any");
      const reader = evaluate(readingOf(type), { nested: option.nested, recursions }) as Reader;
      const { defaultValue, inAlternative, presence } = option;
      if (defaultValue.kind === "data" && !inAlternative)
        (merges(type) ? runtime.overDefault : runtime.withDefault)(slot, defaultValue.data, reader);
      else if (presence === "required") runtime.required(slot, reader);
      else reader(slot);
    }
    return {};
  };
  return () => ({ fields: Object.fromEntries(options.map(({ field }) => [field.key, {}])), read });
}

/** The user's code is never run, and files are not looked for: those checks pass anything here. */
function evaluate(expression: Expression, scope: Scope): unknown {
  const all = (expressions: readonly Expression[]): unknown[] =>
    expressions.map((one) => evaluate(one, scope));
  const apply = (name: keyof typeof runtime, ...args: unknown[]) =>
    (runtime[name] as (...args: unknown[]) => unknown)(...args);
  switch (expression.kind) {
    case "data":
      return expression.value;
    case "name":
      return runtime[expression.name];
    case "array":
      return all(expression.items);
    case "settings":
      return Object.fromEntries(expression.entries.map(([key, value]) => [key, evaluate(value, scope)]));
    case "code":
      return () => null;
    case "shape":
      return shapeFor(expression.shape, scope);
    case "variants": {
      const shapes = expression.type.variants.map(
        ({ shape }) => [shape.tag, shapeFor(shape, scope)] as const,
      );
      const cases = shapes.flatMap(([tag, shape]) => variantNamesOf(tag).map((name) => [name, shape]));
      const unnamed = shapes.find(([tag]) => tag.optional)?.[0].value;
      return { tag: shapes[0]![0].key, cases, ...(unnamed !== undefined && { unnamed: String(unnamed) }) };
    }
    case "recursion":
      if (expression.role === "write") return runtime.anyJsonWriter;
      return scope.recursions.get(expression.name) ?? runtime.anyJson;
    case "call":
      return FILE_CHECKS.includes(expression.name)
        ? undefined
        : apply(expression.name, ...all(expression.args));
    case "reading":
      if (TRUSTED.has(expression.name)) return runtime.anyJson;
      if (expression.args.length === 0) return runtime[expression.name];
      return (slot: runtime.Slot) => apply(expression.name, slot, ...all(expression.args));
  }
}

export type Verdict = { readonly data: Data } | { readonly reason: string };

const NO_PROGRAM = (): runtime.Program => ({
  fields: {},
  builtIns: {},
  stages: [],
  read: () => ({}),
  help: () => ({ usage: "", sections: [] }),
});

/** Reads a default with the runtime, and returns the value as data, or the reason that it was refused. */
export function tryDefault(
  type: ValueType,
  nested: Option["nested"],
  value: Data,
  form: "text" | "data",
): Verdict {
  const scope = { nested, recursions: new Map<string, Reader>() };
  addRecursions(type, nested, scope.recursions);
  const parse = new runtime.Parse(runtime.rootTable(NO_PROGRAM), [], {});
  const slot = runtime.openSlot(parse, {}, "", [
    { value, form: form === "data" ? form : undefined, layer: runtime.DEFAULTS, name: "", route: [] },
  ]);
  const result = (evaluate(readingOf(type), scope) as Reader)(slot);
  const [first] = parse.errors;
  if (first?.code === "missing-required") return { reason: `it lacks ${first.field}` };
  if (first)
    return {
      reason: first.message.replace(/^invalid value .*?for (\S*) \(its default\): /, (_, path) =>
        path ? `${path}: ` : "",
      ),
    };
  return { data: runtime.dataOf(evaluate(writerOf(type), scope) as runtime.Writer, result) as Data };
}
