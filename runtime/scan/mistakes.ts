// Mistakes that the scanner finds. Each suppresses the errors that would only follow from it.
import type { ErrorCode } from "../base/api.ts";
import { report, suppress } from "../base/problems.ts";
import type { Describe, Problem } from "../base/problems.ts";
import type { Flag, Parse, Scope } from "../base/state.ts";
import { MAX_SUGGESTIONS, closest, didYouMean } from "../base/suggest.ts";
import { quote, shellWord } from "../base/wording.ts";
import { inChosenVariant } from "./chosen-variants.ts";
import { respeltWithKeys } from "./flag-finders.ts";
import { flagInClosedObject } from "./named-objects.ts";
import { nextPositional } from "./positionals.ts";
import { splitAttached } from "./scan.ts";
import { findFlag } from "./scope.ts";

/** Advice to write a value in its flag's own word, as in `--note=-x`. */
function attach(flag: string, value: unknown): string {
  return `write ${flag}=${shellWord(String(value))}`;
}

/** Reports a flag without its value, or a flag such as `--no-color` with one. */
export function reportMissingValue(flag: Flag): void {
  const { parse, typed } = flag;
  suppress(flag);
  if (flag.gives !== undefined) return report(flag, "invalid-value", () => `${typed} takes no value`);
  // @link Shape.chosenBy
  flag = inChosenVariant(flag);
  // A next word that is no known flag, such as `-hello`, was meant as the value.
  const value = parse.words[parse.index] ?? "--";
  const isLong = value === "--" || findFlag(parse.scope, splitAttached(value)[0]);
  const isFlag = isLong || parse.scope.flags.get(value.slice(0, 2))?.path;
  if (!isFlag) parse.index++;
  const choices = flag.choices ? `: ${flag.choices.map(quote).join(", ")}` : "";
  const describe: Describe = ({ value }) => {
    const tip = `; ${attach(typed, value)} for one that starts with a dash`;
    return `${typed} needs a value${isFlag ? choices : tip}`;
  };
  report(flag, "missing-value", describe, { value });
}

/** The flag that a word most likely misspells. Negations and built-in flags lose a tie. */
export function likelyFlag(scope: Scope, typed: string): Flag | undefined {
  const { flags } = scope;
  const rank = (name: string) => {
    const { path, sets = {} } = flags.get(name)!;
    return path ? +(name in sets) : 2;
  };
  let names = [...flags.keys()].sort((a, b) => rank(a) - rank(b));
  // @link Field.hidden
  names = names.filter((name) => !flags.get(name)!.hidden);
  // One letter is no misspelling of another.
  if (typed[1] !== "-") names = names.filter((name) => name[1] === "-");
  // `--force` is close to `--no-force`, and means the opposite.
  if (typed.startsWith("--no-")) names = names.filter((name) => name.startsWith("--no"));
  let meant = closest(typed, names);
  // @link nestedFlag
  meant = respeltWithKeys(scope, typed, names) ?? meant;
  // `--host` is most likely meant for `--db.host`.
  // @link Field.shapes
  meant ??= names.find((name) => name.endsWith("." + typed.slice(2)));
  // @link Field.onDemand
  if (!meant) return flagInClosedObject(scope, "." + typed.slice(2));
  return findFlag(scope, meant ?? "");
}

/** `name` is the unknown flag: the word up to any `=`, or one letter of a cluster. `spelt` is a flag that lacks only a dash. */
export function reportUnknownFlag(parse: Parse, name: string, spelt?: Flag): void {
  const { scope, index, afterUnknown, problems } = parse;
  // For `-verbose`, the whole word is the mistake, not its first unknown letter.
  const [typed, attached] = splitAttached(parse.words[index - 1]!);
  let meant = spelt;
  if (problems.length < MAX_SUGGESTIONS) meant ??= likelyFlag(scope, typed);
  if (meant) suppress(meant);
  if (attached === undefined) afterUnknown.add(index);
  // @link Field.arity
  for (let more = 1; attached === undefined && more < (meant?.arity ?? 1); more++)
    afterUnknown.add(index + more);
  let tip = didYouMean(meant?.typed);
  // @link Field.positional
  if (mayBeArgument(scope, typed)) tip ||= "; put -- before an argument that starts with a dash";
  const value = meant ? typed : name;
  report(parse.root, "unknown-option", describeWord, { value, tip });
}

/** Whether a word with a dash may be meant for a positional, which `--` would give it to. */
function mayBeArgument(scope: Scope, typed: string): boolean {
  // @link Command.passthroughFlag
  if (scope.passthroughFlag) return false;
  const positional = nextPositional(scope);
  return !!positional && (positional.required || typed[1] !== "-");
}

/** Words a problem whose code is its message, as in "unknown command 'x'". */
function describeWord({ code, value, tip = "" }: Problem): string {
  return `${code.replace("-", " ")} ${quote(value)}${tip}`;
}

/** Reports the word at `index`, which no positional takes. With a `tip`, it should have named a command. */
export function reportExtraWord(parse: Parse, index: number, tip?: string): void {
  const code = tip === undefined ? "unexpected-argument" : "unknown-command";
  // @link Field.attached
  if (parse.afterBare.get(index)?.attached) return reportDetachedValue(parse, index, code);
  // @link Field.anyText or Field.attached
  if (isOwnValue(parse, index)) return reportDetachedValue(parse, index, code);
  report(parse.root, code, describeWord, { value: parse.words[index], tip });
}

/** Whether the word at `index` is a value of the bare flag before it, as in `--force false` and `--color never`. */
export function isOwnValue({ afterBare, words }: Parse, index: number): boolean {
  const flag = afterBare.get(index);
  // A built-in flag has no path.
  if (!flag?.path) return false;
  // @link Field.counts
  if (flag.counts) return false;
  const word = words[index]!.toLowerCase();
  // @link Field.attached
  if (flag.attached?.some((value) => value.toLowerCase() === word)) return true;
  return word === "true" || word === "false";
}

/** Reports a word that needs `=` to be the value of the bare flag before it. */
function reportDetachedValue(parse: Parse, index: number, code: ErrorCode, otherwise = ""): void {
  const flag = parse.afterBare.get(index)!;
  const describe: Describe = (problem) =>
    `${describeWord(problem)}; ${attach(flag.typed, problem.value)} to give it to ${flag.typed}${otherwise}`;
  report({ ...flag, path: "" }, code, describe, { value: parse.words[index] });
}

/** Reports a flag's value that a positional would take for text. */
export function reportMistakenOperand(scope: Scope, index: number): void {
  let otherwise = ", or put -- before it to keep it an argument";
  // @link Command.passthroughFlag
  if (scope.passthroughFlag) otherwise = "";
  reportDetachedValue(scope.parse, index, "unexpected-argument", otherwise);
}
