// What `--print-config` must know beyond the value, so that what it prints reads back as that value.
import { memoOf } from "../base/state.ts";
import type { Option, Parse, UserFunction } from "../base/state.ts";
import { hasSource } from "../read/invalid.ts";
import { isUnset } from "../rules/given.ts";
import { scalarData } from "./to-argv.ts";
import { dataOf } from "./writers.ts";

interface PrintLog {
  /** For each `@parse` function, the text that gave each of its results. */
  readonly texts: Map<UserFunction, Map<unknown, unknown>>;
  /** The options of each nested object's fields. */
  readonly fields: Map<unknown, readonly Option[]>;
  /** How many values were left out so far. */
  omissions: number;
  /** A path is relative, and would be read back from the folder that the output is saved in. */
  hasRelativePath?: boolean;
}

function emptyPrintLog(): PrintLog {
  return { texts: new Map(), fields: new Map(), omissions: 0 };
}

/** Programs that share a runtime may lack the flag. */
export function willPrint(parse: Parse): boolean {
  return !parse.dryRun && !!parse.builtIns["printConfig"]?.inputs[0];
}

export function noteGivenText(
  { parse, input }: Option,
  code: UserFunction,
  text: string,
  result: unknown,
): void {
  if (!willPrint(parse)) return;
  const { texts } = memoOf(parse, emptyPrintLog);
  // A number in a file stays a number, unless that would change it, as for `1.10`.
  const given = String(input!.value) === text ? input!.value : text;
  texts.set(code, (texts.get(code) ?? new Map<unknown, unknown>()).set(result, given));
}

/** The text that a `@parse` function made this value from. A default from the user's code has none. */
export function givenText(parse: Parse, code: UserFunction, value: unknown): unknown {
  const log = memoOf(parse, emptyPrintLog);
  const text = log.texts.get(code)?.get(value);
  if (text === undefined) log.omissions++;
  return text ?? "";
}

export function noteRelativePath(parse: Parse): void {
  if (willPrint(parse)) memoOf(parse, emptyPrintLog).hasRelativePath = true;
}

export function hasRelativePath(parse: Parse): boolean {
  return !!memoOf(parse, emptyPrintLog).hasRelativePath;
}

/** Call it once an object is read. Its fields are the last `count` of its option's parts. */
export function noteFields({ parse, contents }: Option, object: object, count: number): void {
  if (willPrint(parse))
    memoOf(parse, emptyPrintLog).fields.set(object, contents.slice(contents.length - count));
}

/** An option's value as data. Undefined for a default that cannot be printed whole, and so is left to apply again. */
export function printedData(option: Option): unknown {
  // @link Field.writer
  if (option.writer) return writtenData(option);
  return scalarData(option.value);
}

function writtenData(option: Option): unknown {
  const log = memoOf(option.parse, emptyPrintLog);
  const { omissions } = log;
  const data = dataOf(option.writer, option.value, option.parse);
  return hasSource(option) || log.omissions === omissions ? data : undefined;
}

/** The data of an object that is printed as JSON, such as a list's item, if it was read field by field. */
export function printedFields(parse: Parse, object: unknown): object | undefined {
  const log = memoOf(parse, emptyPrintLog);
  const entries = log.fields.get(object)?.flatMap((option) => {
    if (option.value === undefined || option.fixed || option.secret === true) return [];
    // @link Field.flagOnly
    if (option.flagOnly) return [];
    // @link Option.omitDefault
    if (option.omitDefault && !hasSource(option) && !isUnset(option)) {
      log.omissions++;
      return [];
    }
    const data = printedData(option);
    return data === undefined ? [] : [[option.key, data] as const];
  });
  return entries && Object.fromEntries(entries);
}
