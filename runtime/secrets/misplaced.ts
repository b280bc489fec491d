// Finds the words that may be a secret which missed its field, as in `--tokn hunter2`.
import { MAX_PROBLEMS } from "../base/problems.ts";
import type { Flag, Option, Parse, Scope } from "../base/state.ts";
import { likelyFlag } from "../scan/mistakes.ts";
import { looksLikeFlag, splitAttached } from "../scan/scan.ts";
import { findFlag } from "../scan/scope.ts";

function isSecret(option: Option | undefined): boolean {
  return !!option?.secret;
}

/** The flag that a word misspells. For `--lable.env`, that is the record `--label`. */
function intendedFlag(scope: Scope, typed: string): Flag | undefined {
  const flag = likelyFlag(scope, typed);
  // @link Field.entry
  if (!flag) {
    const record = likelyFlag(scope, typed.replace(/\.[^.]*$/, ""));
    return record?.entry && record;
  }
  return flag;
}

/** Whether a word is a record's flag and then a key, as in `--label.env`. */
function hasKeyAfter(flag: Option, typed: string): boolean {
  // @link Field.entry
  if (flag.entry) return typed[flag.name.length] === ".";
  return flag.name === typed;
}

/** Whether a word is a flag with its value run into it, as in `--token:abc`, and not a longer name. */
function runsIntoValue(flag: Option, typed: string): boolean {
  const rest = flag.name && typed.startsWith(flag.name) ? typed.slice(flag.name.length) : "";
  return !!rest && (hasKeyAfter(flag, typed) || !/^([.-][a-z]+)+$/.test(rest));
}

/** Whether a word that nothing takes may be a required secret that lacks its flag. */
function isSecretMissing(parse: Parse, secrets: readonly Option[]): boolean {
  // `--print-config` reports no missing field.
  const printsConfig = !!parse.builtIns["printConfig"]?.inputs[0];
  const isMissing = ({ path }: Option): boolean =>
    printsConfig ||
    parse.problems.some(({ code, option }) => code === "missing-required" && option.path === path);
  return parse.scope.positionals.length === 0 && secrets.some(isMissing);
}

/**
 * Each word that may hold a secret, with the start of it that is safe to show.
 * `given` has the values that secret fields did get.
 */
export function misplacedSecrets(parse: Parse, given: ReadonlySet<unknown>): Map<string, string> {
  const { words, scopes, scope, afterUnknown, stopReporting } = parse;
  const secrets = [...scope.flags.values()].filter(isSecret);
  const operands = new Set(scopes.flatMap((one) => one.operands));
  const hasSecretPositional = scopes.some(({ positionals }) => positionals.some(isSecret));
  const anyOperandMayBeSecret = hasSecretPositional || isSecretMissing(parse, secrets);
  const found = new Map<string, string>();
  /** The latest flag, or the one that it misspells, and the index of its value. */
  let [flag, valueAt]: [Option | undefined, number] = [undefined, -1];
  let isAfterFlag = false;
  let guesses = 0;
  const guess = (typed: string) => (guesses++ < MAX_PROBLEMS ? intendedFlag(scope, typed) : undefined);
  words.forEach((word, index) => {
    const [head, attached] = splitAttached(word);
    const beforeValue = attached === undefined ? undefined : head + "=";
    let safe: string | undefined;
    if (looksLikeFlag(word)) {
      const known = findFlag(scope, head);
      const meant = known ?? guess(head);
      const joined = secrets.find((secret) => runsIntoValue(secret, head));
      if (!meant && (hasSecretPositional || (index === valueAt && isSecret(flag)))) safe = "";
      else if (joined && (!meant || hasKeyAfter(joined, head))) safe = joined.name;
      else if (!known) safe = beforeValue;
      // After a secret that starts with a dash, the next words may be more of it.
      if (safe !== "") flag = meant ?? scope.flags.get(word.slice(0, 2)) ?? joined;
      isAfterFlag = true;
      valueAt = attached === undefined ? index + 1 : -1;
    } else if (operands.has(index) || stopReporting) {
      // After an unknown command, an unknown flag may be a secret of any command.
      const followsSecret = flag ? isSecret(flag) : afterUnknown.has(index) || (stopReporting && isAfterFlag);
      if (anyOperandMayBeSecret || followsSecret || given.has(word)) safe = "";
      // A flag and its value that were quoted as one word.
      else if (/^-\S+ /.test(word)) safe = word.slice(0, word.indexOf(" ") + 1).replace(/=.*/, "=");
      else if (beforeValue && (stopReporting || isSecret(guess(head)))) safe = beforeValue;
    }
    if (!word || safe === undefined || found.size >= MAX_PROBLEMS) return;
    found.set(word, safe);
    if (head.length > safe.length) found.set(head, safe);
  });
  return found;
}
