// Writes the values that are more than a plain word or a list of them.
import type { Shape, Writer } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { propertyOf, valueIn } from "../base/state.ts";
import type { Caller, UserCode } from "../base/state.ts";
import { mainFlag } from "../base/wording.ts";
import { settable } from "../objects/keys.ts";
import type { Variants } from "../objects/variants.ts";
import { looksLikeFlag } from "../scan/scan.ts";
import { layoutOf } from "../scan/table.ts";
import type { Members } from "../types/choices.ts";
import { jsonOf } from "../types/json.ts";
import { plainWriter, writeFields } from "./to-argv.ts";

export function dataOf(writer: Writer | undefined, value: unknown, hide?: boolean): unknown {
  return value === null || value === undefined ? value : (writer ?? plainWriter).data(value as never, hide);
}

function wordOf(writer: Writer, value: unknown): string {
  const data = dataOf(writer, value);
  const isPlain = typeof data === "string" && !(writer.quotes && jsonOf(data) !== undefined);
  return isPlain ? data : String(JSON.stringify(data));
}

/** A value that is one word, which is JSON unless its data is text. */
function wordWriter(data: Writer["data"], quotes = false): Writer {
  const writer: Writer = { data, quotes, uses: (value) => [[wordOf(writer, value)]] };
  return writer;
}

export function anyJsonWriter(): Writer {
  return wordWriter((value) => value, true);
}

/** For `@json`, where a word must be JSON even for text. */
export function jsonWriter(inner: Writer): Writer {
  return { data: inner.data, uses: (value) => [[JSON.stringify(inner.data(value))]] };
}

/** For a type that holds itself. */
export function lazyWriter(make: () => Writer): Writer {
  return wordWriter((value, hide) => make().data(value, hide));
}

/** In a union, any other value is written plainly. */
export function enumWriter(members: Members): Writer {
  return wordWriter((value) => members.find((member) => member[1] === value)?.[0] ?? plainWriter.data(value));
}

export function customWriter(serialize: (value: never) => string): Writer {
  return wordWriter((value) => serialize(value));
}

/** For a union, in which these values, and all of these types, are no result of the `@parse` function. */
export function besideCustom(
  custom: Writer,
  rest: Writer,
  values: readonly unknown[],
  types: readonly string[],
): Writer {
  return wordWriter((value) => {
    const type = Object.prototype.toString.call(value).slice(8, -1).toLowerCase();
    return (values.includes(value) || types.includes(type) ? rest : custom).data(value);
  });
}

/** Without `@serialize`, a value's own text is tried. It is right for some, and `toArgv` finds out which. */
export function oneWayWriter(inner: Writer): Writer {
  return {
    ...inner,
    oneWay: true,
    write(line, blank, value) {
      if (!line.explicit && fingerprint(valueIn(blank)) === fingerprint(value)) return true;
      line.hints.add(`${mainFlag(blank.field)} has @parse but no @serialize`);
      return false;
    },
  };
}

/** For each async `@parse` function, what each text was made from. */
const serialized: Map<UserCode, Map<unknown, unknown>> = /* @__PURE__ */ new Map();

/** Notes what each text was made from, since `toArgv` cannot wait for an async `@parse` to say. */
export function remembering(serialize: (value: never) => string, parse: UserCode): (value: never) => string {
  return (value) => {
    const text = serialize(value);
    if (serialized.size === 0) void Promise.resolve().then(() => serialized.clear());
    serialized.set(parse, (serialized.get(parse) ?? new Map<unknown, unknown>()).set(text, value));
    return text;
  };
}

const asyncMethods: WeakSet<UserCode> = /* @__PURE__ */ new WeakSet();

/** Marks the call of an async method as one that `toArgv` must not make. */
export function asyncMethod(call: () => unknown): () => unknown {
  asyncMethods.add(call);
  return call;
}

/** Calls none of these async functions. A parser among them is taken to undo its `@serialize`. */
export function withoutWaiting(...skipped: readonly UserCode[]): Caller {
  return (_slot, role, code, argument) => {
    if (!skipped.includes(code) && !asyncMethods.has(code)) return code(argument as never);
    if (role !== "parse") return undefined;
    const values = serialized.get(code);
    if (!values?.has(argument)) throw new Error("its async @parse function cannot be waited for");
    return values.get(argument);
  };
}

/** Writes every field of an object, since what its async default would give them is not known. */
export function explicitWriter(inner: Writer): Writer {
  return {
    ...inner,
    write: (line, blank, value) => !!inner.write?.({ ...line, explicit: true }, blank, value),
  };
}

/** With `fewest` items or more, each has a use of the flag. Otherwise the list is JSON, which nothing can misread. */
export function listWriter(item: Writer, fewest: number = Infinity): Writer {
  const whole = wordWriter((value: Iterable<unknown>, hide) =>
    Array.from(value, (one) => dataOf(item, one, hide)),
  );
  const uses = (value: never): string[][] => {
    const items = [...(value as Iterable<unknown>)];
    return items.length > 0 && items.length < fewest
      ? whole.uses(value)
      : items.map((one) => [wordOf(item, one)]);
  };
  return { ...whole, uses };
}

export function tuplesWriter(tuple: Writer): Writer {
  return {
    ...listWriter(tuple),
    uses: (value: Iterable<never>) => [...value].flatMap((one) => tuple.uses(one)),
  };
}

/** With `spread`, each element is a word if none could read as something else. */
export function tupleWriter(items: readonly Writer[], spread = false): Writer {
  const whole = wordWriter((value: unknown[], hide) =>
    value.map((one, index) => dataOf(items[index], one, hide)),
  );
  const uses = (value: never): string[][] => {
    const words = (value as unknown[]).map((one, index) => wordOf(items[index] ?? plainWriter, one));
    const isSafe =
      words.length === items.length && !words.some(looksLikeFlag) && !/^(\s*\[|null$|none$)/i.test(words[0]!);
    return spread && isSafe ? [words] : whole.uses(value);
  };
  return { ...whole, uses };
}

function entriesOf(value: object): [unknown, unknown][] {
  return value instanceof Map ? [...value] : Object.entries(value).filter(([, item]) => item !== undefined);
}

/** With `spread`, each entry is `key=value` if every key allows that. */
export function recordWriter(item: Writer, spread = false, key: Writer = plainWriter): Writer {
  const whole = wordWriter((value, hide) =>
    Object.fromEntries(entriesOf(value).map(([name, one]) => [wordOf(key, name), dataOf(item, one, hide)])),
  );
  const uses = (value: never): string[][] => {
    const entries = entriesOf(value).map(([name, one]) => [wordOf(key, name), wordOf(item, one)]);
    const isSafe = entries.every(([name]) => /^[^\s={][^=]*$/.test(name!));
    return spread && isSafe ? entries.map((entry) => [entry.join("=")]) : whole.uses(value);
  };
  return { ...whole, uses };
}

function fieldsData(define: () => Shape, value: unknown, hide: boolean | undefined): object {
  const fields = settable(layoutOf(define)).filter(
    ([key, { secret }]) => !(hide && secret === true) && propertyOf(value, key) !== undefined,
  );
  return Object.fromEntries(
    fields.map(([key, { writer }]) => [key, dataOf(writer, propertyOf(value, key), hide)]),
  );
}

/** Writes each field by its own flag, and `{}` if that leaves no sign of an object that may be absent. */
function shapeWriter(shapeOf: (value: unknown) => (() => Shape) | undefined, tag?: string): Writer {
  const nameOf = (value: unknown) => (tag === undefined ? undefined : propertyOf(value, tag));
  const data = (value: unknown, hide?: boolean): object => {
    const define = shapeOf(value);
    return {
      ...(nameOf(value) !== undefined && { [tag!]: nameOf(value) }),
      ...(define && fieldsData(define, value, hide)),
    };
  };
  const write: Writer["write"] = (line, { field, input }, value) => {
    const flag = mainFlag(field);
    const define = shapeOf(value);
    const before = line.flags.length + line.positionals.length;
    if (nameOf(value) !== undefined) line.flags.push(`${flag}=${String(nameOf(value))}`);
    if (define) writeFields(line, layoutOf(define), value);
    const implied = input?.form === "data" && fingerprint(input.value) === fingerprint({});
    if (flag && !implied && line.flags.length + line.positionals.length === before)
      line.flags.push(`${flag}={}`);
    return true;
  };
  return { ...wordWriter(data), write, shapeOf, ...(tag !== undefined && { tag }) };
}

export function objectWriter(define: () => Shape): Writer {
  return shapeWriter(() => define);
}

export function variantsWriter({ tag, cases, unnamed }: Variants): Writer {
  return shapeWriter(
    (value) => cases.find(([name]) => name === String(propertyOf(value, tag) ?? unnamed))?.[1],
    tag,
  );
}

/** For an object whose fields have no flags, or whose variant's name would read as something else. */
export function wholeWriter({ data, uses }: Writer): Writer {
  return { data, uses };
}

export function eitherWriter(members: {
  readonly single?: Writer;
  readonly many?: Writer;
  readonly keyed?: Writer;
  /** `single` has a `@parse` function, whose result may be an object too. */
  readonly parsed?: boolean;
}): Writer {
  const fitsKeyed = (value: object): boolean =>
    !members.parsed || entriesOf(dataOf(members.keyed, value) as object).length >= entriesOf(value).length;
  const memberFor = (value: unknown): Writer => {
    const isObject = value instanceof Map || Object.prototype.toString.call(value) === "[object Object]";
    const isKeyed = isObject && members.keyed && fitsKeyed(value as object);
    const container =
      Array.isArray(value) || value instanceof Set ? members.many : isKeyed ? members.keyed : undefined;
    return container ?? members.single ?? plainWriter;
  };
  return {
    data: (value, hide) => memberFor(value).data(value, hide),
    uses: (value) => memberFor(value).uses(value),
    write: (line, blank, value) => !!memberFor(value).write?.(line, blank, value),
  };
}

/** Stands in for a missing `@serialize`. */
export function guessText(value: unknown): string {
  return String(value);
}
