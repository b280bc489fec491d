// Runs a type's expression on one value, to judge a default with the code that will read it.
import * as runtime from "../../runtime/index.ts";
import { ownReadingOf, readingOf } from "./reading.ts";
import type { Expression, RuntimeName } from "./expression.ts";
import { merges } from "./traits.ts";
import { writerOf } from "./writing.ts";
import type { Data, Shape, ValueType } from "../model/model.ts";
import type { Option } from "../model/plan.ts";
import { variantNamesOf, typesIn } from "../model/types/type-traits.ts";

type Convert = runtime.Convert<never>;

/** The checks that look at the disk, which may differ where the program runs. */
const FILE_CHECKS: readonly RuntimeName[] = ["existingFile", "existingDirectory", "fileOrDash"];

interface Surroundings {
  readonly nested: Option["nested"];
  readonly recursions: ReadonlyMap<string, Convert>;
}

/** Adds how to read each recursive type within a type, by its name. */
function addRecursions(type: ValueType, nested: Option["nested"], recursions: Map<string, Convert>): void {
  for (const part of typesIn(type)) {
    const read: Convert = (target) =>
      (evaluate(ownReadingOf(part), { nested, recursions }) as Convert)(target);
    if (part.recursion !== undefined) recursions.set(part.recursion, read);
  }
  for (const option of [...nested.values()].flat())
    addRecursions(option.field.type, option.nested, recursions);
}

function shapeFor(shape: Shape, { nested, recursions }: Surroundings): () => runtime.Shape {
  const options = nested.get(shape)!;
  const read = (given: Record<string, runtime.Option<never>>): object => {
    for (const option of options) {
      const { key, type } = option.field;
      const target = given[key]!;
      const convert = evaluate(readingOf(type), { nested: option.nested, recursions }) as Convert;
      const { defaultValue, inAlternative, presence } = option;
      if (defaultValue.kind === "data" && !inAlternative)
        (merges(type) ? runtime.mergeDefault : runtime.withDefault)(target, defaultValue.data, convert);
      else if (presence === "required") runtime.required(target, convert);
      else convert(target);
    }
    return {};
  };
  return () => ({ fields: Object.fromEntries(options.map(({ field }) => [field.key, {}])), read });
}

/** The user's code is never run, and files are not looked for: those checks pass anything here. */
function evaluate(expression: Expression, around: Surroundings): unknown {
  const all = (expressions: readonly Expression[]): unknown[] =>
    expressions.map((one) => evaluate(one, around));
  const apply = (name: keyof typeof runtime, ...args: unknown[]) =>
    (runtime[name] as (...args: unknown[]) => unknown)(...args);
  switch (expression.kind) {
    case "data":
      return expression.value;
    case "name":
      return runtime[expression.name];
    case "array":
      return all(expression.items);
    case "choices":
      return expression.values;
    case "settings":
    case "field":
      return Object.fromEntries(expression.entries.map(([key, value]) => [key, evaluate(value, around)]));
    case "code":
      return () => null;
    case "shape":
      return shapeFor(expression.shape, around);
    case "variants": {
      const shapes = expression.type.variants.map(
        ({ shape }) => [shape.discriminant, shapeFor(shape, around)] as const,
      );
      const cases = shapes.flatMap(([discriminant, shape]) =>
        variantNamesOf(discriminant).map((name) => [name, shape]),
      );
      const unnamed = shapes.find(([discriminant]) => discriminant.optional)?.[0].value;
      return {
        discriminant: shapes[0]![0].key,
        cases,
        ...(unnamed !== undefined && { unnamed: String(unnamed) }),
      };
    }
    case "recursion":
      if (expression.role === "write") return runtime.anyJsonWriter;
      return around.recursions.get(expression.name) ?? runtime.anyJson;
    case "call":
      if (expression.name === "schemaParser") return all(expression.args)[0];
      return FILE_CHECKS.includes(expression.name)
        ? undefined
        : apply(expression.name, ...all(expression.args));
    case "reading":
      if (expression.name === "conforming") return all(expression.args)[0];
      // The home folder is that of whoever runs the program.
      if (expression.name === "filePath") return all(expression.args)[0] ?? runtime.string;
      if (expression.args.length === 0) return runtime[expression.name];
      return (target: runtime.Option) => apply(expression.name, target, ...all(expression.args));
  }
}

export type Trial = { readonly data: Data } | { readonly reason: string };

const NO_PROGRAM: runtime.Program = {
  fields: {},
  builtIns: {},
  stages: [],
  read: () => ({}),
  help: () => ({ usage: "", sections: [] }),
};

/** Why a default is refused. The diagnostic names the default itself, so only a path within it is added. */
function reasonFor(problem: runtime.Problem): string {
  const { code, reason, describe } = problem;
  const field = problem.option.path;
  if (code === "missing-required") return `it lacks ${field}`;
  return runtime.printable(reason ? (field && `${field}: `) + reason(problem) : describe(problem));
}

/** A value from the user's code as a config file would have it, such as `["30s"]` for a list of durations. */
export function writtenData(type: ValueType, value: Data): Data {
  const around = { nested: new Map(), recursions: new Map<string, Convert>() };
  return runtime.dataOf(evaluate(writerOf(type), around) as runtime.Writer, value) as Data;
}

/** Reads a default with the runtime, and returns the value as data, or the reason that it was refused. */
export function tryDefault(
  type: ValueType,
  nested: Option["nested"],
  value: Data,
  form: "text" | "data",
): Trial {
  const around = { nested, recursions: new Map<string, Convert>() };
  addRecursions(type, nested, around.recursions);
  const parse = runtime.openParse(NO_PROGRAM, []);
  const input = { value, form: form === "data" ? form : undefined, layer: runtime.DEFAULTS, name: "" };
  const convert = evaluate(readingOf(type), around) as Convert;
  const result = convert(runtime.withInputs(parse.root, [input]));
  const [problem] = parse.problems;
  if (problem) return { reason: reasonFor(problem) };
  return { data: runtime.dataOf(evaluate(writerOf(type), around) as runtime.Writer, result) as Data };
}
