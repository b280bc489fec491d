// Removes secrets from the problems before they are worded, so that no message ever holds one.
import type { Problem } from "../base/problems.ts";
import { partsWithin } from "../base/state.ts";
import type { Parse } from "../base/state.ts";
import { hasTraceOf, holdsUnreadableSecret, secretOptions, withoutSecrets } from "./mask.ts";
import { misplacedSecrets } from "./misplaced.ts";

export function hideSecrets(parse: Parse): Problem[] {
  const secrets = secretOptions(parse);
  const given = secrets.flatMap(({ inputs }) => inputs).map((one) => one.value);
  const misplaced = misplacedSecrets(parse, new Set(given));
  // In `-pSECRET`, the first letters may have been taken for flags and the rest for a value.
  const valuesIn = (word: string) => (/^-[^-]/.test(word) ? [0, 2, 3, 4] : [0]).map((at) => word.slice(at));
  const misplacedValues = new Set([...misplaced.keys()].flatMap(valuesIn));

  const hide = (problem: Problem): Problem => {
    const { code, option, value } = problem;
    if (code !== "invalid-value") {
      const safe = option.secret ? "" : misplaced.get(value as string);
      return safe === undefined ? problem : { ...problem, value: safe + "..." };
    }
    const words = option.inputs.flatMap((input) => input.value);
    const isMisplaced = words.some((word) => misplacedValues.has(word as string));
    if (option.secret || isMisplaced) problem = { ...problem, value: undefined };
    // @link Problem.item
    if (option.secret || isMisplaced) problem = { ...problem, item: undefined };
    // @link Problem.causes
    problem = { ...problem, causes: problem.causes?.map(hide) ?? [] };
    // @link Problem.userMessage
    if (problem.userMessage) {
      const own = [option, ...partsWithin(option)].filter(({ secret }) => secret === true || isMisplaced);
      // @link finalInput
      if (own.some(holdsUnreadableSecret)) return { ...problem, userMessage: "" };
      const starred = withoutSecrets(problem.userMessage, [...secrets, ...own]);
      // The function had these secrets in hand, and may have quoted a few letters, as `JSON.parse` does.
      problem = { ...problem, userMessage: hasTraceOf(starred, own) ? "" : starred };
    }
    return problem;
  };
  return parse.problems.map(hide);
}
