import type { Printable } from "../../base/api.ts";
import { builtIn, joinPath, last, valueIn } from "../../base/state.ts";
import type { Layout, Parse, Slot } from "../../base/state.ts";
import { printable } from "../../base/wording.ts";
import { settable } from "../../objects/keys.ts";
import { isGiven } from "../../read/faults.ts";
import { currentInputs } from "../../read/inputs.ts";
import { layoutOf } from "../../scan/table.ts";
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

function sourceName({ input }: Slot): string {
  const from = input ? (input.layer?.from ?? "argv") : "default";
  if (from === "env") return `$${input!.name}`;
  return input?.name || (from === "argv" ? "command line" : from);
}

/** A value that went through a function with no `@serialize` is only known to read back as the text that it was. */
function printedData({ field, input, inputs }: Slot, value: unknown): unknown {
  if (!field.writer?.oneWay || value === null || !input) return dataOf(field.writer, value, true);
  if (input.form === "final") return undefined;
  return field.many ? currentInputs(inputs).flatMap((one) => one.value) : input.value;
}

function printFields(layout: Layout, path: string, slots: ReadonlyMap<string, Slot>): Printed[] {
  return settable(layout).flatMap(([key, { secret, writer }]): Printed[] => {
    const slot = slots.get(joinPath(path, key));
    const value = slot && valueIn(slot);
    if (!slot || value === undefined) return [];
    const comment = sourceName(slot);
    if (secret === true) return [{ key, comment: `secret, from ${comment}` }];
    const shape = value !== null && writer?.shapeOf?.(value as never);
    if (shape) {
      const chooser = writer?.tag === undefined ? undefined : slots.get(joinPath(slot.path, writer.tag));
      const name = chooser
        ? [{ key: writer!.tag!, json: jsonText(chooser.value), comment: sourceName(chooser) }]
        : [];
      return [{ key, children: [...name, ...printFields(layoutOf(shape), slot.path, slots)] }];
    }
    const data = printedData(slot, value);
    if (data === undefined) return [];
    const json = jsonText(data);
    return [slot.touchy && !isGiven(slot) ? { key, comment: `${json} by default` } : { key, json, comment }];
  });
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

/** The values in effect as a config file. What is still missing does not stop it, since this is how one finds out what is there. */
export function printConfig(parse: Parse): Printable | undefined {
  if (builtIn(parse, "printConfig").length === 0) return undefined;
  parse.errors = parse.errors.filter(({ code }) => code !== "missing-required" && code !== "missing-command");
  if (parse.errors.length > 0) return undefined;
  const slots = new Map(parse.slots.map((slot) => [slot.path, slot]));
  const entries = parse.levels.reduceRight<Printed[]>((below, { table }, depth) => {
    const section = below[0] ? [{ key: last(parse.levels[depth + 1]!.table.names), children: below }] : [];
    return [...printFields(table, table.path, slots), ...section];
  }, []);
  return { kind: "output", text: ["{", ...linesOf(entries, "  "), "}\n"].join("\n") };
}
