// Reads the arguments once, from left to right. It gives each word to an option, and converts none.
import type { Flag, Input, Option, Parse, Scope } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { checkClusters, commandWord, enter, reportMissingCommand, withOwner } from "./commands.ts";
import { defaultScopes } from "./default-command.ts";
import { reportMissingValue, reportUnknownFlag } from "./mistakes.ts";
import { bindPositionals } from "./positionals.ts";
import { findFlag } from "./scope.ts";

/** A lone dash and a negative number are values, not flags. */
export function looksLikeFlag(word: string): boolean {
  return word[0] === "-" && !/^-(\.?\d|$)/.test(word);
}

/** Whether a word such as `- item` is text: it has a space before any `=`, and starts with no known flag. */
function isPhrase(scope: Scope, word: string): boolean {
  const head = word.slice(0, word.indexOf(" "));
  const flag = word[1] === "-" ? head : word.slice(0, 2);
  return !head.includes("=") && !findFlag(scope, flag);
}

/** Whether a word is meant as a flag, known or not. */
export function isFlagWord(scope: Scope, word: string): boolean {
  return looksLikeFlag(word) && !(word.includes(" ") && isPhrase(scope, word));
}

/** Splits `--name=a=b` into `--name` and `a=b`. */
export function splitAttached(word: string): [string, string?] {
  const at = word.indexOf("=");
  return at < 0 ? [word] : [word.slice(0, at), word.slice(at + 1)];
}

/** Takes the next word, unless it looks like a flag. */
export function nextWord(parse: Parse): string | undefined {
  const isValue = !isFlagWord(parse.scope, parse.words[parse.index] ?? "--");
  return isValue ? parse.words[parse.index++] : undefined;
}

/** Adds an input from the command line, by a flag or by position. */
export function give(target: Option & Partial<Flag>, value: unknown): void {
  const { typed = "", name, inputs } = target;
  const input: Input = { value, typed, name: typed && name };
  // @link Flag.index
  input.index = target.index;
  // @link Option.route
  input.route = target.route;
  inputs.push(input);
}

function valueFor(flag: Flag, attached?: string): unknown {
  const { parse, gives, bare } = flag;
  if (gives !== undefined) return attached === undefined ? gives : undefined;
  // @link Field.takes
  if (flag.takes) return flag.takes(flag, attached);
  return attached ?? (bare || nextWord(parse));
}

function scanFlag(flag: Flag, attached?: string): void {
  const value = valueFor(flag, attached);
  // @link Field.anyText or Field.attached
  if (value === true) flag.parse.afterBare.set(flag.parse.index, flag);
  return value === undefined ? reportMissingValue(flag) : give(flag, value);
}

/** Whether a short flag takes the letters after it as its value, as in `-ofile`. */
export function takesRest(flag: Flag, rest: string): boolean {
  // @link Field.accepts
  if (flag.gives === undefined && flag.accepts?.(rest, flag)) return true;
  return rest[0] === "=" || (flag.gives === undefined && !flag.bare);
}

/** The long flag that a word spells with one dash, as `-dry-run` and `-dryrun` spell `--dry-run`. */
export function longFlagSpeltBy(scope: Scope, word: string): Flag | undefined {
  const long = "-" + splitAttached(word)[0];
  const spells = (name: string) => name[2] === long[2] && squash(name) === squash(long);
  // `-n=1` and `-n-` are `-n` with a value, even beside `--n`.
  if (/^--.-?$/.test(long)) return undefined;
  return findFlag(scope, [...scope.flags.keys()].find(spells) ?? long);
}

/** Scans `-abc`. The first flag that takes a value takes the rest of the word. */
function scanCluster(parse: Parse, word: string): void {
  // `-dry-run` may be valid as `-d ry-run`, but it is hardly meant so.
  const meant = longFlagSpeltBy(parse.scope, word);
  if (meant) return reportUnknownFlag(parse, word, meant);
  // @link Command.subcommands
  if (parse.scope.subcommands) (parse.clusters ??= []).push(parse.index - 1);
  for (let at = 1; at < word.length; at++) {
    const flag = findFlag(parse.scope, "-" + word[at]);
    if (!flag) return reportUnknownFlag(parse, "-" + word[at]);
    const rest = word.slice(at + 1);
    if (rest && takesRest(flag, rest)) return scanFlag(flag, rest.replace(/^=/, ""));
    scanFlag(flag);
  }
}

/** Scans the words up to `--`. */
export function scanFlags(parse: Parse): void {
  while (parse.index < parse.words.length) {
    const word = parse.words[parse.index++]!;
    const { scope } = parse;
    // @link Command.wordHandlers
    if (scope.wordHandlers?.some((handle) => handle(parse, word))) continue;
    // @link Command.subcommands
    if (scope.subcommands && commandWord(parse, word)) continue;
    if (word === "--") return;
    const isLong = word.startsWith("--");
    const [typed, attached] = isLong ? splitAttached(word) : [word];
    // A flag may be a digit, as in `-4`, so flags are looked up first.
    const flag = findFlag(scope, typed);
    if (flag) scanFlag(flag, attached);
    else if (!isFlagWord(scope, word)) scope.operands.push(parse.index - 1);
    else if (isLong) reportUnknownFlag(parse, typed);
    else scanCluster(parse, word);
  }
}

/** Scans all the words. Those after `--` are never flags. */
export function scan(parse: Parse): Parse {
  scanFlags(parse);
  // @link Subcommands.defaultCommand
  for (const scope of defaultScopes(parse.scope)) enter(scope);
  const { scope, words } = parse;
  // @link Command.subcommands
  if (parse.problems[0]) parse.problems = parse.problems.map(withOwner);
  else if (parse.clusters) checkClusters(parse);
  // @link Command.subcommands
  if (scope.subcommands) reportMissingCommand(parse);
  // @link Command.passthroughFlag
  while (scope.passthroughFlag && parse.index < words.length)
    give(findFlag(scope, scope.passthroughFlag)!, words[parse.index++]);
  while (parse.index < words.length) scope.operands.push(parse.index++);
  parse.scopes.forEach(bindPositionals);
  return parse;
}
