import type { Printable } from "../../base/api.ts";
import { builtIn, last, partsWithin } from "../../base/state.ts";
import type { Option, Parse, Scope } from "../../base/state.ts";
import { printable } from "../../base/wording.ts";
import { listInputs } from "../../read/inputs.ts";
import { hasSource } from "../../read/invalid.ts";
import { dataOf } from "../../write/writers.ts";

/** A line of JSON, or with `children` an object. Without `json` or `children`, only its comment is printed. */
interface Printed {
  readonly key: string;
  readonly json?: string;
  readonly children?: readonly Printed[];
  readonly comment?: string;
}

function jsonText(data: unknown): string {
  return printable(
    JSON.stringify(data, (_key, value: unknown) => (typeof value === "bigint" ? String(value) : value)),
  );
}

function sourceName({ input }: Option): string {
  const from = input ? (input.layer?.from ?? "argv") : "default";
  // @link Input.origin
  if (from === "env" && input!.origin) return `$${input!.origin}`;
  if (from === "env") return `$${input!.name}`;
  return input?.name || (from === "argv" ? "command line" : from);
}

/** An option's value as data. With `@parse` and no `@serialize`, only the text that was given reads back. */
function printedData({ writer, many, input, inputs, value }: Option): unknown {
  if (!writer?.oneWay || value === null || !input) return dataOf(writer, value, true);
  if (input.form === "final") return undefined;
  return many ? listInputs(inputs).flatMap((one) => one.value) : input.value;
}

function printOption(option: Option): Printed[] {
  const { key, value, writer, contents } = option;
  if (value === undefined || option.fixed) return [];
  const comment = sourceName(option);
  // @link Field.secret
  if (option.secret === true) return [{ key, comment: `secret, from ${comment}` }];
  if (value !== null && writer?.shapeOf?.(value as never))
    return [{ key, children: contents.parts.flatMap(printOption) }];
  const data = printedData(option);
  if (data === undefined) return [];
  const json = jsonText(data);
  // @link Option.omitDefault
  if (option.omitDefault && !hasSource(option)) return [{ key, comment: `${json} by default` }];
  return [{ key, json, comment }];
}

function linesOf(entries: readonly Printed[], indent: string): string[] {
  const final = entries.map(({ json, children }) => !!(json ?? children)).lastIndexOf(true);
  return entries.flatMap(({ key, json, children, comment = "" }, index) => {
    const name = `${jsonText(key)}:`;
    const comma = index < final ? "," : "";
    if (children) return [`${indent}${name} {`, ...linesOf(children, indent + "  "), `${indent}}${comma}`];
    return json
      ? `${indent}${name} ${json}${comma} // ${printable(comment)}`
      : `${indent}// ${name} ${printable(comment)}`;
  });
}

/** A command's own options as they were read. */
function optionsRead({ root }: Parse, { path, options }: Scope): Option[] {
  const owner = [root, ...partsWithin(root)].find((option) => option.path === path);
  return options.length > 0 ? (owner?.contents.parts ?? []) : [];
}

/** For `--print-config`: the values as a config file. A missing value is no error here. */
export function printConfig(parse: Parse): Printable | undefined {
  if (!builtIn(parse, "printConfig").inputs[0]) return undefined;
  parse.problems = parse.problems.filter(
    ({ code }) => code !== "missing-required" && code !== "missing-command",
  );
  if (parse.problems.length > 0) return undefined;
  const entries = parse.scopes.reduceRight<Printed[]>((below, scope, depth) => {
    const section = below[0] ? [{ key: last(parse.scopes[depth + 1]!.names), children: below }] : [];
    return [...optionsRead(parse, scope).flatMap(printOption), ...section];
  }, []);
  return { kind: "output", text: ["{", ...linesOf(entries, "  "), "}\n"].join("\n") };
}
