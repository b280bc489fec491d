// Finds the words that may be a secret which missed its field, as in `--tokn hunter2`.
import { MAX_PROBLEMS } from "../base/problems.ts";
import type { Option, Parse, Scope } from "../base/state.ts";
import { likelyFlag } from "../scan/mistakes.ts";
import { looksLikeFlag, splitAttached } from "../scan/scan.ts";
import { findFlag } from "../scan/scope.ts";

/** The record that a word misspells: `--label` for `--lable.env`. */
function intendedRecord(scope: Scope, typed: string): Option | undefined {
  const record = likelyFlag(scope, typed.replace(/\.[^.]*$/, ""));
  return record?.entry && record;
}

/** Whether a word is a flag with its value run into it, as in `--token:abc`, and not a longer name. */
function runsIntoValue({ name }: Option, typed: string): boolean {
  const rest = name && typed.startsWith(name) && typed.slice(name.length);
  return !!rest && !/^([.-][a-z]+)+$/.test(rest);
}

/**
 * Each word that may hold a secret, with the start of it that is safe to show.
 * `given` has the values that secret fields did get.
 */
export function misplacedSecrets(parse: Parse, given: ReadonlySet<unknown>): Map<string, string> {
  const { scopes, scope, afterUnknown, stopReporting } = parse;
  const secrets = [...scope.flags.values()].filter(({ secret }) => secret);
  const operands = new Set(scopes.flatMap((one) => one.operands));
  const positionals = scopes.flatMap((one) => one.positionals);
  const isPositional = positionals.some(({ secret }) => secret);
  // A word that nothing takes may be a required secret that lacks its flag.
  let isMissing = parse.problems.some(({ code, option }) => code === "missing-required" && option.secret);
  // `--print-config` reports no missing field.
  // @link printConfig
  isMissing ||= !!secrets[0] && !!parse.builtIns["printConfig"]?.inputs[0];
  const inAnyOperand = isPositional || (isMissing && !scope.positionals[0]);
  let guesses = MAX_PROBLEMS;
  const guess = (typed: string): Option | undefined => {
    if (guesses-- <= 0) return undefined;
    let meant: Option | undefined = likelyFlag(scope, typed);
    // @link Field.entry
    meant ??= intendedRecord(scope, typed);
    return meant;
  };

  const found = new Map<string, string>();
  /** The latest flag, or the one that it misspells. */
  let flag: Option | undefined;
  /** The index of that flag's value: -1 if it was attached, and undefined before any flag. */
  let valueAt: number | undefined;
  parse.words.forEach((word, index) => {
    const [head, attached] = splitAttached(word);
    // A flag and its value may also have been quoted as one word.
    const beforeValue = /^(-[^\s=]+ |[^=]+=)/.exec(word)?.[0];
    let safe: string | undefined;
    if (looksLikeFlag(word)) {
      const known = findFlag(scope, head);
      const meant = known ?? guess(head);
      const joined = secrets.find((secret) => runsIntoValue(secret, head));
      const isValue = isPositional || (index === valueAt && flag?.secret);
      if (!meant) safe = isValue ? "" : joined?.name;
      // The key of a secret record, as in `--label.env`.
      // @link Field.entry
      if (safe !== "")
        safe = secrets.find(({ entry, name }) => entry && head.startsWith(name + "."))?.name ?? safe;
      if (!known) safe ??= beforeValue;
      // After a secret that starts with a dash, the next words may be more of it.
      if (safe !== "") flag = meant ?? scope.flags.get(word.slice(0, 2)) ?? joined;
      valueAt = attached === undefined ? index + 1 : -1;
    } else if (operands.has(index) || stopReporting) {
      // After an unknown command, an unknown flag may be a secret of any command.
      const followsUnknown = afterUnknown.has(index) || (stopReporting && valueAt);
      const followsSecret = flag ? flag.secret : followsUnknown;
      if (inAnyOperand || followsSecret || given.has(word)) safe = "";
      else if (beforeValue && (stopReporting || guess(head)?.secret)) safe = beforeValue;
    }
    if (!word || safe === undefined || found.size >= MAX_PROBLEMS) return;
    found.set(word, safe);
    if (head.length > safe.length) found.set(head, safe);
  });
  return found;
}
