// Calls the user's `@parse` and `@validate` functions.
import { isDebugging } from "../base/host.ts";
import { noteParsedFrom } from "../base/private-state.ts";
import type { Problem } from "../base/problems.ts";
import type { Option, Parse, Role, UserFunction } from "../base/state.ts";
import { messageOf, printable } from "../base/wording.ts";
import { FEWER_DIGITS, isLarge, toNumber } from "../types/numbers.ts";
import { noteGivenText } from "../write/printing.ts";
import type { Convert } from "./fields.ts";
import { refuse, reject, rejectWhole } from "./invalid.ts";
import { asWritten } from "./verbatim.ts";

export function callUser(option: Option, role: Role, code: UserFunction, argument: unknown): unknown {
  if (option.parse.completing && role === "parse") throw new Error();
  if (option.parse.dryRun) return role === "parse" ? argument : undefined;
  const { call } = option.parse;
  return call ? call(option, role, code, argument) : code(argument as never);
}

/** The facts of an error that the user's function threw. */
export function thrownBy(error: unknown): Partial<Problem> {
  return { userMessage: messageOf(error), stack: (error as Partial<Error> | null | undefined)?.stack };
}

export function describeUserMessage({ userMessage }: Problem): string {
  return userMessage?.trim() || "it is not valid";
}

/** With `DEBUG=1`, the frames of each error that one of the user's functions threw. */
export function stacksOf({ problems, settings }: Parse): string {
  // A stack starts with the error's message, which may hold a secret.
  const frames = isDebugging(settings)
    ? problems.flatMap(({ stack }) => String(stack).match(/^ {4}at .*/gm) ?? [])
    : [];
  return frames.map((frame) => printable(frame) + "\n").join("");
}

/** Runs a `@validate` function, which refuses a value by throwing, or by returning a message or false. */
export function refusalBy(
  validate: UserFunction,
  option: Option,
  value: unknown,
): Partial<Problem> | undefined {
  try {
    const result = callUser(option, "validate", validate, value);
    if (result === false) return {};
    return typeof result === "string" && result ? { userMessage: result } : undefined;
  } catch (error) {
    return thrownBy(error);
  }
}

/** For `@validate` on a field. With `whole`, the value is a collection, so no one word is at fault. */
export function validated<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
  validate: UserFunction,
  whole = false,
): Out | undefined {
  const { failures } = option.parse;
  const value = convert(option);
  if (!option.input || option.parse.failures > failures) return value;
  const isOriginal = option.input.form === "final" && option.contents.object !== value;
  const checked = isOriginal ? option.input.value : value;
  const refusal = refusalBy(validate, option, checked);
  return refusal
    ? (whole ? rejectWhole : reject)({ ...option, value: checked }, describeUserMessage, refusal)
    : value;
}

/** What was expected, if a `@parse` function's result shows that it could not read the text. */
function expectedInPlaceOf(parsed: unknown, parse: UserFunction, text: string): string | undefined {
  if (parsed instanceof Date && Number.isNaN(parsed.getTime())) return "a date";
  // These take blank text for 0, and round digits.
  const isGlobal = [Number, parseFloat, parseInt].includes(parse as never);
  if (Number.isNaN(parsed) || (isGlobal && !text.trim())) return "a number";
  return isGlobal && isLarge(text) && isNaN(toNumber(text)) ? FEWER_DIGITS : undefined;
}

/** For `@parse`, whose function throws to refuse the text. With `textOnly`, a number is refused. */
export function custom<Out>(
  option: Option,
  parse: (text: string) => Out,
  textOnly = false,
): Awaited<Out> | undefined {
  const { input } = option;
  if (!input) return undefined;
  const { value } = input;
  if (input.form === "final") return value as Awaited<Out>;
  if (typeof value === "object" || (textOnly && typeof value !== "string")) return refuse(option, "text");
  const text = typeof value === "string" ? value : asWritten(option, input);
  // `1e3` and `0x10` may mean the number or the text, and the two differ.
  if (text !== String(value) && !/^(-?[\d.]+|true|false)$/i.test(text)) return refuse(option, "text");
  try {
    const parsed = callUser(option, "parse", parse, text);
    // @link printConfig
    noteGivenText(option, parse, text, parsed);
    const expected = expectedInPlaceOf(parsed, parse, text);
    return expected ? refuse(option, expected) : (parsed as Awaited<Out>);
  } catch (error) {
    return reject(option, describeUserMessage, thrownBy(error));
  }
}

/** For `@parse` on a type such as a class with `#private` fields, whose values `@uniqueItems` tells apart by their text. */
export function customWithPrivateState<Out>(
  option: Option,
  parse: (text: string) => Out,
): Awaited<Out> | undefined {
  const value = custom(option, parse);
  // @link sized
  if (value) noteParsedFrom(option.input!.form === "final" ? undefined : String(option.input!.value), value);
  return value;
}
