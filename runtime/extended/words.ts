// Writes any value as words, for `toArgv`.
import {
  bare,
  fingerprint,
  jsonOf,
  looksLikeFlag,
  propertyOf,
  settable,
  toArgv,
  writeUses,
} from "../core/index.ts";
import type { Definition, Draft, Field, Shape, Table, Type } from "../core/index.ts";
import { commandSlot } from "./commands.ts";
import { entriesOf, isOneWay, toData, typeFor, variantOf } from "./data.ts";
import { openSession } from "./driver.ts";
import type { LayeredProgram } from "./driver.ts";
import { openPlace, readShape } from "./resolve.ts";
import { openTable } from "./tables.ts";

function wordFor(declared: Type, value: unknown): string {
  const data = toData(declared, value);
  const plain = typeof data === "string" && !(bare(declared).kind === "json" && jsonOf(data) !== undefined);
  return plain ? data : String(JSON.stringify(data));
}

function isOneType(type: Type): boolean {
  return type.kind === "scalar" && !type.parts;
}

function isPlainTuple(type: Type): boolean {
  return type.kind === "tuple" && type.parts!.every(isOneType);
}

/** The words that follow each use of a value's flag. JSON is used wherever plain words might read as something else. */
function usesOf(declared: Type, value: unknown): string[][] {
  const type = typeFor(declared, value);
  const inUnion = type !== bare(declared);
  const [item, key] = type.parts ?? [];
  if (value !== null && isPlainTuple(type) && !inUnion) {
    const words = (value as unknown[]).map((one, index) => wordFor(type.parts![index] ?? item!, one));
    if (words.length === type.most && !words.some(looksLikeFlag) && !/^(\s*\[|null$|none$)/i.test(words[0]!))
      return [words];
  } else if (value !== null && type.kind === "list") {
    const items = [...(value as Iterable<unknown>)];
    if (items.length === 0 || isPlainTuple(item!)) return items.flatMap((one) => usesOf(item!, one));
    const plain = item!.text || (isOneType(item!) && !type.separator && (!inUnion || items.length > 1));
    if (plain) return items.map((one) => [wordFor(item!, one)]);
  } else if (value !== null && type.kind === "record" && !inUnion && isOneType(item!)) {
    const entries = entriesOf(value).map(([name, one]) => [
      key ? wordFor(key, name) : String(name),
      wordFor(item!, one),
    ]);
    if (entries.every(([name]) => /^[^\s={][^=]*$/.test(name!)))
      return entries.map((entry) => [entry.join("=")]);
  }
  return [[wordFor(declared, value)]];
}

function defaultOf(field: Field): unknown {
  const table = openTable({
    options: { field },
    build: (get) => get("field"),
    help: () => ({ usage: "", sections: [] }),
  });
  return readShape(table, [], openPlace(openSession(table, [], {}), field, ""));
}

function writeField(draft: Draft, field: Field, value: unknown): void {
  if (value === undefined) return;
  if (isOneWay(field.type)) {
    if (!draft.explicit && fingerprint(defaultOf(field)) === fingerprint(value)) return;
    draft.hints.add(`${field.flags?.[0]} has @parse but no @serialize`);
  }
  const flag = field.flags?.[0];
  const type = typeFor(field.type, value);
  if (value !== null && (type.kind === "object" || type.kind === "variants")) {
    const before = draft.flags.length + draft.positionals.length;
    const [name, variant] = type.kind === "variants" ? variantOf(type, value) : [undefined, type];
    if (name !== undefined) draft.flags.push(`${flag}=${name}`);
    if (variant) writeShape(draft, variant.shapes![0]!, value);
    const implied = fingerprint(field.default) === fingerprint({});
    if (flag && !implied && draft.flags.length + draft.positionals.length === before)
      draft.flags.push(`${flag}={}`);
  } else if (flag) writeUses(draft, field, toData(field.type, value), usesOf(field.type, value));
}

function writeShape(draft: Draft, shape: Shape, value: unknown): void {
  for (const [key, field] of settable(shape)) writeField(draft, field, propertyOf(value, key));
}

/** A command's literal tag is all that its `build` gives when it is handed nothing. */
function isValueOf({ shape }: Table, value: unknown): boolean {
  const nothing = (): undefined => undefined;
  return Object.entries(shape.build(nothing, nothing) as object).every(
    ([key, tag]) => tag === undefined || propertyOf(value, key) === tag,
  );
}

function writeCommand(draft: Draft, table: Table, value: unknown): string[] {
  writeShape(draft, table.shape, value);
  const { router, fields, keys } = table;
  const slot = commandSlot(table);
  const chosen = router && (fields[slot]!.inline ? value : propertyOf(value, keys[slot]!));
  const name = chosen
    ? router!.names().find((one) => isValueOf(router!.table(table, one), chosen))
    : undefined;
  const below =
    name === undefined
      ? []
      : [name, ...writeCommand({ ...draft, positionals: [], flags: [] }, router!.table(table, name), chosen)];
  return [...draft.positionals, ...draft.flags, ...below];
}

/** `toArgv` for a parser with more than scalars and lists of them. */
export function toWords<Value>(define: Definition<Value>, value: Value): string[] {
  return toArgv(define, value, (draft, program) =>
    writeCommand(draft, (program as LayeredProgram).table, value),
  );
}
