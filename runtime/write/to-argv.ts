import type { Program, Writer } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { Parse, propertyOf, valueIn } from "../base/state.ts";
import type { Layout, Line, Slot, Table } from "../base/state.ts";
import { mainFlag } from "../base/wording.ts";
import { openSlot, readFields } from "../read/fields.ts";
import { readValue } from "../run/parse.ts";
import { scan } from "../scan/scan.ts";
import { rootTable } from "../scan/table.ts";

function scalarData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(scalarData);
  if (value instanceof Date) return value.toISOString();
  if (Object.is(value, -0)) return "-0";
  return (value && typeof value === "object") || typeof value === "bigint" ? String(value) : value;
}

/** The words after each use of a flag, for a scalar or a list with a word for each item. */
function plainUses(value: unknown): string[][] {
  return [scalarData(value)].flat().map((item) => [String(item)]);
}

export const plainWriter: Writer = { data: scalarData, uses: plainUses };

function writeField(line: Line, blank: Slot, value: never): void {
  if (blank.field.writer && value !== null) {
    const { write, data, uses } = blank.field.writer;
    if (write?.(line, blank, value)) return;
    return writeUses(line, blank, data(value), uses(value));
  }
  writeUses(line, blank, scalarData(value), plainUses(value));
}

function writeUses(line: Line, blank: Slot, data: unknown, uses: string[][]): void {
  const { field, input } = blank;
  const { sets = {} } = field;
  const flag = mainFlag(field)!;
  const isUsual =
    input?.form !== "final" && fingerprint(input ? input.value : valueIn(blank)) === fingerprint(data);
  const byPosition = line.byPosition && data !== null && (uses[0] || isUsual);
  const gives = (name: string) => (uses[0] ? sets[name] === data && data !== 0 : Array.isArray(sets[name]));
  const fixed = Object.keys(sets).find(gives);
  if (field.trails && byPosition) return void line.rest.push(...uses.flat());
  if (field.positional && byPosition) line.positionals.push(...uses.flat());
  else if (isUsual && !line.explicit) return;
  else if (data === true && field.bare && !field.takes) line.flags.push(flag);
  else if (fixed) line.flags.push(fixed);
  else if (!uses[0] && !isUsual) line.flags.push(`${flag}=${JSON.stringify(data)}`);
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

/** Writes a command and those below it. */
type WriteLine = (line: Line, table: Table, value: unknown) => string[];

/** Every line is parsed back, so that a value with no spelling is an error and never the wrong words. */
export function toArgv(define: () => Program, value: object, write: WriteLine = writeFields): string[] {
  const table = rootTable(define);
  const program = table.shape as Program;
  const open = (words: string[]): Parse => {
    const parse = new Parse(table, words, { columns: 80, color: false });
    if (program.unawaited) return Object.assign(parse, { call: program.unawaited });
    return parse;
  };
  const hints = new Set<string>();
  let reason: string | undefined;
  for (const explicit of [!!program.layered, !program.layered]) {
    for (const byPosition of [true, false]) {
      const lists = { positionals: [], flags: [], rest: [] };
      const words = write({ explicit, byPosition, hints, open, ...lists }, table, value);
      if (lists.rest.length > 0) words.push("--", ...lists.rest);
      const parse = scan(open(words));
      const isBuiltIn = parse.inputs.some((_, index) => index < table.first);
      const read = readValue(parse) || isBuiltIn ? undefined : parse.root.value;
      if (fingerprint(read) === fingerprint(value)) return words;
      const differs = (key: string) =>
        fingerprint(propertyOf(read, key)) !== fingerprint(propertyOf(value, key));
      const key = Object.keys({ ...(read as object), ...value }).find(differs);
      if (!byPosition) reason ??= parse.errors[0]?.message ?? `no words give its '${key}'`;
    }
  }
  const why = [reason, ...hints].join("; ");
  throw new RangeError(`This value cannot be written as a command line: ${why}`);
}
