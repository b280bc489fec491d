// Mistakes in the input. Each is kept as a record, and worded only when it is shown.
import type { ErrorCode, ParseError } from "./api.ts";
import type { Option, Parse } from "./state.ts";
import { labelOf, printable, withoutPasswords } from "./wording.ts";

/** A mistake in the input, not yet worded. */
export interface Problem {
  readonly code: ErrorCode;
  /** The option at fault, or `Parse.root` if there is none. */
  readonly option: Option;
  readonly describe: Describe;
  /** The word or value at fault. A message gets the user's input only from here. */
  readonly value?: unknown;
  /** The item at fault, where the value is a collection. */
  readonly item?: unknown;
  /** Advice that ends the message, such as a suggestion. */
  readonly tip?: string | undefined;
  /** Words why the value is invalid. */
  readonly reason?: Describe;
  /** What a valid value would be, such as "a number". */
  readonly expected?: string;
  /** The valid words, of which the closest is suggested. */
  readonly offers?: readonly string[] | undefined;
  /** Why each member of a union refused the value. */
  readonly causes?: readonly Problem[];
  /** What the user's own function said about the value. */
  readonly userMessage?: string;
  /** The stack of what that function threw, which `DEBUG=1` shows. */
  readonly stack?: string | undefined;
}

/** Words a problem, from which any secret has been removed by then. */
export type Describe = (problem: Problem) => string;

/** Nobody reads more, and a huge file must not fill the memory with them. */
export const MAX_PROBLEMS = 1000;

export function report(
  option: Option,
  code: ErrorCode,
  describe: Describe,
  facts?: Partial<Problem>,
): undefined {
  const { problems, stopReporting } = option.parse;
  // @link Parse.failures
  option.parse.failures++;
  if (!stopReporting && problems.length < MAX_PROBLEMS) problems.push({ code, option, describe, ...facts });
  return undefined;
}

/** Keeps an option from being reported as missing, so one mistake gives one error. */
export function suppress(option: Option): void {
  option.parse.suppressed.add(labelOf(option));
}

export function isSuppressed(option: Option): boolean {
  return option.parse.suppressed.has(labelOf(option));
}

export function errorsOf(parse: Parse): ParseError[] {
  let { problems } = parse;
  // @link Program.hideSecrets
  problems = parse.program.hideSecrets?.(parse) ?? problems;
  let errors = problems.map((problem): ParseError => {
    const { code, option, describe } = problem;
    const message = printable(withoutPasswords(describe(problem)));
    return { code, message, ...(option.path && { field: option.path }) };
  });
  // Fields with one value find the same fault with it.
  // @link Field.shared
  errors = errors.filter((error, at) => errors.findIndex(({ message }) => message === error.message) === at);
  return errors;
}
