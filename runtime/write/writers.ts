// Writes the values that are more than a plain word or a list of them.
import type { Shape, Variants } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { incomparableParts } from "../base/private-state.ts";
import { classOf, propertyOf } from "../base/properties.ts";
import type { Parse, UserFunction } from "../base/state.ts";
import type { Writer } from "../base/writer.ts";
import { settable } from "../objects/keys.ts";

import { looksLikeFlag } from "../scan/scan.ts";
import { shapeFrom } from "../scan/scope.ts";
import type { Members } from "../types/choices.ts";
import { jsonOf } from "../types/json.ts";
import type { Quantity } from "../types/units.ts";
import { givenText, printedFields } from "./printing.ts";
import { plainWriter, writeFields } from "./to-argv.ts";

export function dataOf(writer: Writer | undefined, value: unknown, printing?: Parse): unknown {
  return value === null || value === undefined
    ? value
    : (writer ?? plainWriter).data(value as never, printing);
}

function wordOf(writer: Writer, value: unknown): string {
  const data = dataOf(writer, value);
  const isPlain = typeof data === "string" && !(writer.quotes && jsonOf(data) !== undefined);
  return isPlain ? data : String(JSON.stringify(data));
}

/** A value that is one word, which is JSON unless its data is text. */
function wordWriter(data: Writer["data"], quotes = false): Writer {
  const writer: Writer = { data, quotes, occurrences: (value) => [[wordOf(writer, value)]] };
  return writer;
}

export function anyJsonWriter(): Writer {
  return wordWriter((value) => value, true);
}

/** For `@json`, where a word must be JSON even for text. */
export function jsonWriter(inner: Writer): Writer {
  return { data: inner.data, occurrences: (value) => [[JSON.stringify(inner.data(value))]] };
}

/** For a recursive type, whose writer cannot be built ahead. */
export function lazyWriter(make: () => Writer): Writer {
  return wordWriter((value, printing) => make().data(value, printing));
}

/** Writes an enum's member by its name. In a union, any other value is written plainly. */
export function enumWriter(members: Members): Writer {
  return wordWriter((value) => members.find((member) => member[1] === value)?.[0] ?? plainWriter.data(value));
}

/** Writes a number with its unit. In a union, any other value is written plainly. */
export function quantityWriter({ write }: Quantity): Writer {
  return wordWriter((value: number) =>
    Number.isFinite(value) ? write(value) : plainWriter.data(value as never),
  );
}

export function customWriter(serialize: (value: never) => string): Writer {
  return wordWriter((value) => serialize(value));
}

/** For a union with a `@parse` member. `values` and `types` belong to the other members. */
export function customUnionWriter(
  custom: Writer,
  rest: Writer,
  values: readonly unknown[],
  types: readonly string[],
): Writer {
  return wordWriter((value, printing) => {
    const type = classOf(value).toLowerCase();
    return (values.includes(value) || types.includes(type) ? rest : custom).data(value, printing);
  });
}

/** For a field with `@parse` and no `@serialize`, which can always be left at its default. */
export function oneWayWriter(inner: Writer, hasPrivateState = false): Writer {
  return {
    ...inner,
    write(line, option, value) {
      const partsOf = (one: unknown) => (hasPrivateState ? incomparableParts(one) : []);
      const [parts, defaultParts] = [partsOf(value), partsOf(option.value)];
      // A value with such parts cannot be written, so it is left out even where defaults are wanted.
      const mayLeaveOut = parts[0]
        ? parts.every((part, at) => part === defaultParts[at])
        : !line.withDefaults;
      const isDefault = mayLeaveOut && fingerprint(option.value) === fingerprint(value);
      if (isDefault) return true;
      line.hints.add(`${option.name} has @parse but no @serialize`);
      return false;
    },
  };
}

/** With at least `fewest` items, the flag is repeated for each. A shorter list is JSON, which cannot be misread. */
export function listWriter(item: Writer, fewest: number = Infinity): Writer {
  const whole = wordWriter((value: Iterable<unknown>, printing) =>
    Array.from(value, (one) => dataOf(item, one, printing)),
  );
  const occurrences = (value: never): string[][] => {
    const items = [...(value as Iterable<unknown>)];
    return items.length > 0 && items.length < fewest
      ? whole.occurrences(value)
      : items.map((one) => [wordOf(item, one)]);
  };
  return { ...whole, occurrences };
}

export function tuplesWriter(tuple: Writer): Writer {
  return {
    ...listWriter(tuple),
    occurrences: (value: Iterable<never>) => [...value].flatMap((one) => tuple.occurrences(one)),
  };
}

/** With `spread`, each element is a word if none could read as something else. */
export function tupleWriter(items: readonly Writer[], spread = false): Writer {
  const whole = wordWriter((value: unknown[], printing) =>
    value.map((one, index) => dataOf(items[index], one, printing)),
  );
  const occurrences = (value: never): string[][] => {
    const words = (value as unknown[]).map((one, index) => wordOf(items[index] ?? plainWriter, one));
    const isSafe =
      words.length === items.length && !words.some(looksLikeFlag) && !/^(\s*\[|null$|none$)/i.test(words[0]!);
    return spread && isSafe ? [words] : whole.occurrences(value);
  };
  return { ...whole, occurrences };
}

function entriesOf(value: object): [unknown, unknown][] {
  return value instanceof Map ? [...value] : Object.entries(value).filter(([, item]) => item !== undefined);
}

/** With `spread`, each entry is `key=value` if every key allows that. */
export function recordWriter(item: Writer, spread = false, key: Writer = plainWriter): Writer {
  const whole = wordWriter((value, printing) =>
    Object.fromEntries(
      entriesOf(value).map(([name, one]) => [wordOf(key, name), dataOf(item, one, printing)]),
    ),
  );
  const occurrences = (value: never): string[][] => {
    const entries = entriesOf(value).map(([name, one]) => [wordOf(key, name), wordOf(item, one)]);
    const isSafe = entries.every(([name]) => /^[^\s={][^=]*$/.test(name!));
    return spread && isSafe ? entries.map((entry) => [entry.join("=")]) : whole.occurrences(value);
  };
  return { ...whole, occurrences };
}

function fieldsData(define: () => Shape, value: unknown, printing: Parse | undefined): object {
  // @link printConfig
  if (printing) {
    const printed = printedFields(printing, value);
    if (printed) return printed;
  }
  const fields = settable(shapeFrom(define)).filter(
    ([key, { secret }]) => !(printing && secret === true) && propertyOf(value, key) !== undefined,
  );
  return Object.fromEntries(
    fields.map(([key, { writer }]) => [key, dataOf(writer, propertyOf(value, key), printing)]),
  );
}

/** Writes each field by its own flag, and `{}` if that leaves no sign of an object that may be absent. */
function shapeWriter(shapeOf: (value: unknown) => (() => Shape) | undefined, discriminant?: string): Writer {
  const nameOf = (value: unknown) =>
    discriminant === undefined ? undefined : propertyOf(value, discriminant);
  const data = (value: unknown, printing?: Parse): object => {
    const define = shapeOf(value);
    return {
      ...(nameOf(value) !== undefined && { [discriminant!]: nameOf(value) }),
      ...(define && fieldsData(define, value, printing)),
    };
  };
  const write: Writer["write"] = (line, { name: flag, input }, value) => {
    const define = shapeOf(value);
    const before = line.flags.length + line.positionals.length;
    if (nameOf(value) !== undefined) line.flags.push(`${flag}=${String(nameOf(value))}`);
    if (define) writeFields(line, shapeFrom(define), value);
    const implied = input?.form === "data" && fingerprint(input.value) === fingerprint({});
    if (flag && !implied && line.flags.length + line.positionals.length === before)
      line.flags.push(`${flag}={}`);
    return true;
  };
  return { ...wordWriter(data), write, shapeOf, ...(discriminant !== undefined && { discriminant }) };
}

export function objectWriter(define: () => Shape): Writer {
  return shapeWriter(() => define);
}

export function variantsWriter({ discriminant, cases, unnamed }: Variants): Writer {
  return shapeWriter(
    (value) => cases.find(([name]) => name === String(propertyOf(value, discriminant) ?? unnamed))?.[1],
    discriminant,
  );
}

/** For an object whose fields have no flags, or whose variant's name would read as something else. */
export function wholeWriter({ data, occurrences }: Writer): Writer {
  return { data, occurrences };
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
    const isObject = value instanceof Map || classOf(value) === "Object";
    const isKeyed = isObject && members.keyed && fitsKeyed(value as object);
    const container =
      Array.isArray(value) || value instanceof Set ? members.many : isKeyed ? members.keyed : undefined;
    return container ?? members.single ?? plainWriter;
  };
  return {
    data: (value, printing) => memberFor(value).data(value, printing),
    occurrences: (value) => memberFor(value).occurrences(value),
    write: (line, option, value) => !!memberFor(value).write?.(line, option, value),
  };
}

/**
 * For `@parse` without `@serialize`. `--print-config` prints the text that was given.
 * `toArgv` tries `String(value)`, and checks whether that parses back.
 */
export function ownTextWriter(parse: UserFunction, hasPrivateState = false): Writer {
  return wordWriter((value, printing) => {
    if (printing) return givenText(printing, parse, value);
    const part = hasPrivateState && incomparableParts(value)[0];
    if (!part) return String(value);
    const reason = `${typeof part === "function" ? "a function in it" : part.constructor.name} has private state, so its @parse needs a @serialize`;
    throw new RangeError(`This value cannot be written as a command line: ${reason}`);
  });
}
