// What reading a value can report: that it is invalid, missing or deprecated.
import { isSuppressed, report } from "../base/problems.ts";
import type { Describe, Problem } from "../base/problems.ts";
import type { Option, Parse } from "../base/state.ts";
import { closest, didYouMean } from "../base/suggest.ts";
import { labelOf, originOf, pathOf, printable, quote } from "../base/wording.ts";
import { isToolArgument } from "../mcp/arguments.ts";
import { jsonErrorTip } from "../types/json-syntax.ts";
import { isUncheckable } from "./defaults.ts";

function describeInvalid(problem: Problem): string {
  const { value, option, reason } = problem;
  const { typed, name } = option.input ?? {};
  let subject = labelOf(option);
  if (typed && typed !== name) subject = `${typed} (${subject})`;
  // @link Input.layer or Input.place
  const origin = option.input && originOf(option.input);
  // @link Input.layer or Input.place
  if (origin) subject = labelOf(option) + origin;
  const shown = value === undefined ? "" : `${quote(value)} `;
  return `invalid value ${shown}for ${subject}: ${reason!(problem)}`;
}

/** Reports an option's strongest input as invalid. */
export function reject(option: Option, reason: Describe, facts?: Partial<Problem>): undefined {
  return report(option, "invalid-value", describeInvalid, { value: option.input?.value, reason, ...facts });
}

/** Reports a value that is invalid as a whole, such as a list that is too short. */
export function rejectWhole(option: Option, reason: Describe, facts?: Partial<Problem>): undefined {
  const input = option.input && { ...option.input, value: undefined, typed: "" };
  return reject({ ...option, input }, reason, facts);
}

/** Words "expected ...", with the closest valid word as a suggestion. */
export function describeExpected(problem: Problem): string {
  const { expected, value = "", offers = [] } = problem;
  const near = closest(quote(value).slice(1, -1), offers);
  // @link Input.form
  if (needsQuotes(problem)) return `expected ${expected}; quote the value to keep it as written`;
  // @link asData or orJson
  if (!near) return `expected ${expected}${jsonErrorTip(problem.option.input!)}`;
  return `expected ${expected}${didYouMean(near)}`;
}

/** Reports a value that is not what was expected, such as "a number". `offers` are valid words. */
export function refuse(option: Option, expected: string, offers?: readonly string[]): undefined {
  // @link finalInput
  if (isUncheckable(option.input!)) return option.input!.value as undefined;
  const { value } = option.input!;
  const facts = { value, expected, offers, reason: describeExpected };
  return report(option, "invalid-value", describeInvalid, facts);
}

/** A number in a file is not taken for text, because `1.10` has already lost its zero. */
function needsQuotes({ option, expected, offers }: Problem): boolean {
  const { form, value } = option.input!;
  const isScalar = form === "data" && /number|bigint|boolean/.test(typeof value);
  return isScalar && (expected === "text" || !!offers?.includes(String(value)));
}

function describeMissing({ option }: Problem): string {
  // @link Parse.mcp
  if (isToolArgument(option)) return `missing required argument ${labelOf(option)}`;
  let text = `missing required option ${labelOf(option)}`;
  // @link Field.positional
  if (option.positional) text = `missing required argument ${labelOf(option)}`;
  if (option.choices) text += ` <${option.choices.join("|")}>`;
  // @link Option.item
  if (option.item) text += describeItem(option);
  // @link Field.env
  if (option.env) text += ` (or set ${option.env})`;
  // @link Field.shapes
  if (!option.name) text += innerFlagTip(option);
  // @link Field.fromFile
  if (option.fromFile) text += `; ${option.fromFile.flags} reads it from a file`;
  return text;
}

/** An object under `@prefix` or `@flatten` has no flag of its own to ask for. */
function innerFlagTip({ parse, path }: Option): string {
  const inner = [...parse.scope.flags.values()].find((one) => one.path.startsWith(path + ".") && !one.hidden);
  return inner ? `; give one of its flags, such as ${inner.name}` : "";
}

/** Says which item of a collection lacks a field, and the file or variable that gave the item. */
function describeItem(option: Option): string {
  const { input } = option.item!;
  const source = input?.layer?.from !== "default" && (input?.layer || input?.form) && input.name;
  return (option.name ? ` for ${pathOf(option)}` : "") + (source ? ` in ${source}` : "");
}

/** Reports a required option, unless it was given and is reported as invalid already. */
export function missing(option: Option): never {
  if (!option.input && !isSuppressed(option)) report(option, "missing-required", describeMissing);
  // @link Parse.failures
  option.parse.failures++;
  // The value is never returned to the user once there is a problem.
  return undefined as never;
}

export function warnDeprecated(parse: Parse, subject: string, advice: string): void {
  const warning = printable(`${subject} is deprecated. ${advice}`.trim());
  if (!parse.warnings.includes(warning)) parse.warnings.push(warning);
}

/** Whether a flag, variable, file or answer has set the option, and not only its default. */
export function hasSource({ input }: Option): boolean {
  return !!input && input.layer?.from !== "default";
}

/** For `@deprecated`: warns if any source sets the option. */
export function deprecated<Declared>(option: Option<Declared>, advice: string): Option<Declared> {
  option.omitDefault = true;
  if (hasSource(option)) warnDeprecated(option.parse, labelOf(option), advice);
  return option;
}
