import { commandSlot } from "./commands.ts";
import { entriesOf, propertyOf, toData, typeFor, variantOf } from "./data.ts";
import { isRequired, settable } from "./definition.ts";
import type { Definition, Field, Shape, Type } from "./definition.ts";
import { jsonOf } from "./json.ts";
import { bare } from "./lists.ts";
import { begin, conclude } from "./parse.ts";
import { looksLikeFlag } from "./scan.ts";
import { tableOf } from "./table.ts";
import type { Table } from "./table.ts";
import { fingerprint } from "./wrappers.ts";

/** One way of writing a value. */
interface Manner {
  /** Writes values that equal their default too. */
  readonly explicit: boolean;
  /** Writes positionals by position, not by their flags. */
  readonly positional: boolean;
}

interface Draft extends Manner {
  readonly positionals: string[];
  readonly flags: string[];
  readonly passthrough: string[];
}

function wordFor(declared: Type, value: unknown): string {
  const data = toData(declared, value);
  const plain = typeof data === "string" && !(bare(declared).kind === "json" && jsonOf(data) !== undefined);
  return plain ? data : String(JSON.stringify(data));
}

/** The words that follow each use of a value's flag. */
function usesOf(declared: Type, value: unknown): string[][] {
  const type = typeFor(declared, value);
  const [item, key] = type.parts ?? [];
  const whole = (): string[][] => [[wordFor(declared, value)]];
  if (value === null) return whole();
  if (type.kind === "tuple" && type === bare(declared)) {
    const words = (value as unknown[]).map((one, index) => wordFor(type.parts![index] ?? item!, one));
    const plain = words.length === type.most && !words.some(looksLikeFlag) && !declared.whole!(words[0]!);
    const exact = type.parts!.every((part) => part.kind === "scalar" && !part.parts);
    return plain && exact ? [words] : whole();
  }
  if (type.kind === "list") {
    const items = [...(value as Iterable<unknown>)];
    const simple =
      item!.text ||
      (item!.kind === "scalar" && (type === bare(declared) || items.length > 1 || declared.text));
    if (items.length > 0 && item!.kind === "tuple") return items.flatMap((one) => usesOf(item!, one));
    return simple ? items.map((one) => [wordFor(item!, one)]) : items.length > 0 ? whole() : [];
  }
  if (type.kind === "record") {
    const entries = entriesOf(value).map(
      ([name, one]) => [key ? wordFor(key, name) : String(name), one] as const,
    );
    const simple =
      item!.kind === "scalar" && !item!.parts && entries.every(([name]) => /^[^\s={][^=]*$/.test(name));
    if (type === bare(declared))
      return simple ? entries.map(([name, one]) => [`${name}=${wordFor(item!, one)}`]) : whole();
  }
  return whole();
}

function writeField(draft: Draft, field: Field, value: unknown): void {
  if (value === undefined) return;
  const { flags, type: declared } = field;
  const flag = flags?.[0];
  const type = typeFor(declared, value);
  const negation = flag && !field.noNegate && "--no" + flag.slice(1);
  if (value !== null && (type.kind === "object" || type.kind === "variants")) {
    const before = draft.flags.length + draft.positionals.length;
    const [name, variant] = type.kind === "variants" ? variantOf(type, value) : [undefined, type];
    if (name !== undefined) draft.flags.push(`${flag}=${name}`);
    if (variant) writeShape(draft, variant.shapes![0]!, value);
    const implied = fingerprint(field.default) === fingerprint({});
    if (flag && !implied && draft.flags.length + draft.positionals.length === before)
      draft.flags.push(`${flag}={}`);
    return;
  }
  const usual =
    field.default !== undefined && fingerprint(field.default) === fingerprint(toData(declared, value));
  if (usual && !draft.explicit && !(field.positional && draft.positional)) return;
  const uses = usesOf(declared, value);
  if (field.passthrough && uses.length > 0) uses.forEach((words) => draft.passthrough.push(...words));
  else if (field.positional && draft.positional && value !== null && (uses.length > 0 || usual))
    uses.forEach((words) => draft.positionals.push(...words));
  else if (value === true && !declared.most) draft.flags.push(flag!);
  else if (
    negation &&
    type.kind !== "count" &&
    (uses.length === 0 ? Array.isArray(declared.negated) : value === declared.negated)
  )
    draft.flags.push(negation);
  else if (uses.length === 0 && !usual) draft.flags.push(`${flag}=${wordFor(declared, value)}`);
  else if (type.kind === "record" && declared.text) {
    for (const [key, item] of entriesOf(value))
      draft.flags.push(`${flag}.${String(key)}=${wordFor(type.parts![0]!, item)}`);
  } else for (const [first, ...rest] of uses) draft.flags.push(`${flag}=${first}`, ...rest);
}

function writeShape(draft: Draft, shape: Shape, value: unknown): void {
  for (const [key, field] of settable(shape)) writeField(draft, field, propertyOf(value, key));
}

/** A command's literal tag is all that its `build` gives when it is handed nothing. */
function isValueOf(table: Table, value: unknown): boolean {
  const tags = Object.entries(
    table.shape.build(
      () => undefined,
      () => undefined,
    ) as object,
  );
  return tags.every(([key, tag]) => tag === undefined || propertyOf(value, key) === tag);
}

function writeCommand(table: Table, value: unknown, manner: Manner, passthrough: string[]): string[] {
  const draft: Draft = { ...manner, positionals: [], flags: [], passthrough };
  writeShape(draft, table.shape, value);
  const words = [...draft.positionals, ...draft.flags];
  if (!table.router) return words;
  const slot = commandSlot(table);
  const field = table.fields[slot]!;
  const chosen = field.inline ? value : propertyOf(value, table.keys[slot]!);
  if (chosen === undefined && !isRequired(field)) return words;
  for (const [name, define] of Object.entries(table.router.commands)) {
    const below = tableOf(define, false);
    if (isValueOf(below, chosen))
      return [...words, name, ...writeCommand(below, chosen, manner, passthrough)];
  }
  return words;
}

/** The first path at which two values differ. */
function difference(a: unknown, b: unknown): string {
  const keys = typeof a === "object" && typeof b === "object" && a && b ? Object.keys({ ...a, ...b }) : [];
  const key = keys.find((name) => fingerprint(propertyOf(a, name)) !== fingerprint(propertyOf(b, name)));
  return key === undefined ? "" : `.${key}${difference(propertyOf(a, key), propertyOf(b, key))}`;
}

/** Every draft is parsed back, so that a value with no spelling is an error and never the wrong words. */
export function toArgv<Value>(define: Definition<Value>, value: Value): string[] {
  const table = tableOf(define, true);
  // A default that is left unwritten would lose to a variable or a config file.
  const layered = !!table.shape.features?.some((feature) => feature.supply);
  let reason = "";
  for (const explicit of [layered, !layered]) {
    for (const positional of [true, false]) {
      const passthrough: string[] = [];
      const written = writeCommand(table, value, { explicit, positional }, passthrough);
      const words = passthrough.length > 0 ? [...written, "--", ...passthrough] : written;
      const session = begin(define, words, { columns: 80, color: false });
      const result = conclude(session);
      if (result.kind === "ok" && !session.builtIns && fingerprint(result.value) === fingerprint(value))
        return words;
      if (positional) continue;
      reason ||=
        result.kind === "ok"
          ? `no words give its ${difference(value, result.value).slice(1)}`
          : (session.errors[0]?.message ?? "");
    }
  }
  throw new RangeError(`This value cannot be written as a command line: ${reason}`);
}
