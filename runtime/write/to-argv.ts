import type { Program, Writer } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { propertyOf } from "../base/state.ts";
import type { Caller, Layout, Line, Slot, Table } from "../base/state.ts";
import { mainFlag } from "../base/wording.ts";
import { openSlot, readFields } from "../read/fields.ts";
import { openParse, readValue, scan } from "../run/parse.ts";
import { rootTable } from "../scan/table.ts";

function scalarData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(scalarData);
  if (value instanceof Date) return value.toISOString();
  if (Object.is(value, -0)) return "-0";
  return (value && typeof value === "object") || typeof value === "bigint" ? String(value) : value;
}

/** For a scalar, or a list with a word for each item. */
export const plainWriter: Writer = {
  data: scalarData,
  uses: (value) => [scalarData(value)].flat().map((item) => [String(item)]),
};

function writeField(line: Line, blank: Slot, value: never): void {
  const { field, input } = blank;
  const { writer = plainWriter, sets = {}, trails } = field;
  if (value !== null && writer.write?.(line, blank, value)) return;
  const flag = mainFlag(field) ?? "";
  const data = value === null ? null : writer.data(value);
  const uses = value === null ? [["null"]] : writer.uses(value);
  const usual = input?.form !== "final" && fingerprint((input ?? blank).value) === fingerprint(data);
  const fixed = Object.keys(sets).find((name) =>
    uses[0] ? sets[name] === data && data !== 0 : Array.isArray(sets[name]),
  );
  const placed = line.byPosition && (field.positional || trails);
  if (placed && data !== null && (uses[0] || usual))
    (trails ? line.rest : line.positionals).push(...uses.flat());
  else if (usual && !line.explicit) return;
  else if (data === true && field.bare && !field.takes) line.flags.push(flag);
  else if (fixed) line.flags.push(fixed);
  else if (!uses[0] && !usual) line.flags.push(`${flag}=${JSON.stringify(data)}`);
  else for (const [first, ...rest] of uses) line.flags.push(`${flag}=${first}`, ...rest);
}

/** Reading the fields with nothing given tells their defaults. */
export function writeFields(line: Line, layout: Layout, value: unknown): string[] {
  const parse = line.open([]);
  readFields(layout, [], openSlot(parse, {}, ""));
  const blanks = new Map(parse.slots.map((slot) => [slot.field, slot] as const).reverse());
  for (const [key, field] of layout.entries) {
    const given = propertyOf(value, key);
    if (given !== undefined && !field.fixed) writeField(line, blanks.get(field)!, given as never);
  }
  return [...line.positionals, ...line.flags];
}

export interface Writing {
  /** A variable or a config file would override a default that is left unwritten. */
  readonly layered?: boolean;
  readonly write?: (line: Line, table: Table, value: unknown) => string[];
  /** Stands between each trial parse and the user's functions. */
  readonly call?: Caller;
}

/** Every line is parsed back, so that a value with no spelling is an error and never the wrong words. */
export function toArgv(define: () => Program, value: object, writing: Writing = {}): string[] {
  const { layered = false, write = writeFields, call } = writing;
  const table = rootTable(define);
  const open = (words: readonly string[]) => ({
    ...openParse(table, words, { columns: 80, color: false }),
    call,
  });
  const hints = new Set<string>();
  let reason: string | undefined;
  for (const explicit of [layered, !layered]) {
    for (const byPosition of [true, false]) {
      const rest: string[] = [];
      const words = write(
        { explicit, byPosition, positionals: [], flags: [], rest, hints, open },
        table,
        value,
      );
      if (rest.length > 0) words.push("--", ...rest);
      const parse = scan(open(words));
      const isBuiltIn = parse.inputs.some((_, index) => index < table.first);
      const result = readValue(parse);
      const read = result.kind === "ok" && !isBuiltIn ? (result.value as object) : undefined;
      if (fingerprint(read) === fingerprint(value)) return words;
      const differs = (key: string) =>
        fingerprint(propertyOf(read, key)) !== fingerprint(propertyOf(value, key));
      const key = Object.keys({ ...read, ...value }).find(differs);
      if (!byPosition) reason ??= parse.errors[0]?.message ?? `no words give its '${key}'`;
    }
  }
  throw new RangeError(`This value cannot be written as a command line: ${[reason, ...hints].join("; ")}`);
}
