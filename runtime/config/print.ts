import { bare, last, printable, settable } from "../core/index.ts";
import type { LayeredSession, Place, Shape } from "../core/index.ts";
import { DEFAULTS, currentInputs, isOneWay, joinPath, toData, variantOf } from "../extended/index.ts";
import type { Variants } from "../extended/index.ts";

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

function sourceOf({ input }: Place): string {
  const { layer, name } = input!;
  return layer.from === "argv"
    ? name || "command line"
    : layer.from === "env"
      ? `$${name}`
      : name || layer.from;
}

/** A value that went through a function with no `@serialize` is only known to read back as the text that it was. */
function dataOf({ field: { type }, value, input, inputs }: Place): unknown {
  if (!isOneWay(type) || value === null) return toData(type, value, (field) => field.secret !== true);
  if (input!.form === "final") return undefined;
  return bare(type).kind === "list" ? currentInputs(inputs!).flatMap((one) => one.value) : input!.value;
}

function printShape(shape: Shape, path: string, places: ReadonlyMap<string, Place>): Printed[] {
  return settable(shape).flatMap(([key, field]): Printed[] => {
    const place = places.get(joinPath(path, key));
    if (!place?.input) return [];
    const type = bare(field.type);
    if (field.secret === true) return [{ key, comment: `secret, from ${sourceOf(place)}` }];
    if (type.kind === "object" && place.value !== null)
      return [{ key, children: printShape(type.shapes![0]!, place.path, places) }];
    const chooser = type.kind === "variants" && places.get(joinPath(place.path, (type as Variants).tag));
    if (chooser) {
      const { tag } = type as Variants;
      const chosen = variantOf(type, { [tag]: chooser.value })[1]!.shapes![0]!;
      return [
        {
          key,
          children: [
            { key: tag, json: jsonText(chooser.value), comment: sourceOf(chooser) },
            ...printShape(chosen, place.path, places),
          ],
        },
      ];
    }
    const data = place.value === undefined ? undefined : dataOf(place);
    if (data === undefined) return [];
    // Written out, a default would count as given: for a rule between fields, and for a warning.
    const inert = place.input.layer === DEFAULTS && (shape.checks || field.deprecated !== undefined);
    return [
      inert
        ? { key, comment: `${jsonText(data)} by default` }
        : { key, json: jsonText(data), comment: sourceOf(place) },
    ];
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

/** The values in effect as a config file, with each command's in its section. */
export function printConfig({ levels, places }: LayeredSession): string {
  const byPath = new Map(places.map((place) => [place.path, place]));
  const entries = levels.reduceRight<Printed[]>((below, { table }, depth) => {
    const section = below.length > 0 ? [{ key: last(levels[depth + 1]!.table.names), children: below }] : [];
    return [...printShape(table.shape, table.path, byPath), ...section];
  }, []);
  return ["{", ...linesOf(entries, "  "), "}\n"].join("\n");
}
