import type { Describe, Problem } from "../base/problems.ts";
import type { Option } from "../base/state.ts";
import { isUncheckable } from "../read/defaults.ts";
import type { Convert } from "../read/fields.ts";
import { describeExpected, reject } from "../read/invalid.ts";
import { tryConvert } from "../read/trial.ts";
import type { Trial } from "../read/trial.ts";
import { isUnsafe, spelledNumber } from "./numbers.ts";
import type { ResultOf } from "./tuples.ts";

export interface MixedForm {
  /** The words that the members list, to suggest. */
  readonly offers?: readonly string[];
  /** The indexes of the members that accept any text. */
  readonly texts?: readonly number[];
}

/** What the members of a union expected, as in "a number, or true or false". */
function expectedOf(problems: readonly Problem[]): string {
  return problems
    .map((problem) => problem.expected ?? `a valid value (${problem.reason!(problem)})`)
    .join(", or ");
}

/** Whether a word such as `007` or `1.10` became a number that prints in another way. */
function isRespelt(word: unknown, value: unknown): boolean {
  return /number|bigint/.test(typeof value) && String(value) !== word && !isNaN(spelledNumber(String(word)));
}

function firstToConvert(option: Option, members: readonly Convert<never>[]): Trial | undefined {
  const trials = members.map((member) => tryConvert(option, option.inputs, member));
  return trials.find(({ problems }) => problems.length === 0);
}

/** A union of scalars. The first member that can convert the value wins. */
export function mixed<const Members extends readonly Convert<never>[]>(
  option: Option,
  members: Members,
  { offers = [], texts = [] }: MixedForm = {},
): ResultOf<Members[number]> | undefined {
  const { input, inputs } = option;
  if (!input) return undefined;
  // @link finalInput
  if (isUncheckable(input)) return input.value as never;
  const textMembers = texts.map((index) => members[index]!);
  // JSON tells "1" from 1, so a string in it stays a string if a member allows that.
  const preferred = input.form && typeof input.value === "string" ? textMembers : [];
  const problems: Problem[] = [];
  for (const convert of new Set([...preferred, ...members])) {
    const trial = tryConvert(option, inputs, convert);
    problems.push(...trial.problems);
    if (trial.problems.length > 0) continue;
    const text = !input.form && isRespelt(input.value, trial.value) && firstToConvert(option, textMembers);
    if (text) return text.value as never;
    // A `bigint` member keeps the digits that a number would lose.
    const others = isUnsafe(trial.value)
      ? members.map((other) => tryConvert(option, inputs, other).value)
      : [];
    return (others.find((exact) => typeof exact === "bigint") ?? trial.value) as never;
  }
  // Where any text would do, so would this value in quotes.
  const isQuotable = texts.length > 0 && !/string|object/.test(typeof input.value);
  const hints = isQuotable ? [...offers, String(input.value)] : offers;
  const reason: Describe = (problem) =>
    describeExpected({ ...problem, expected: expectedOf(problem.causes!) });
  return reject(option, reason, { causes: problems, offers: hints });
}
