// Leads the scan from a command into one of its subcommands.
import type { Command } from "../base/definition.ts";
import { isSuppressed, report, suppress } from "../base/problems.ts";
import type { Problem } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import { last } from "../base/state.ts";
import type { Parse, Scope } from "../base/state.ts";
import { MAX_SUGGESTIONS, closest, didYouMean } from "../base/suggest.ts";
import { quote } from "../base/wording.ts";
import { warnDeprecated } from "../read/invalid.ts";
import {
  defaultCommandHasOperands,
  defaultCommandTakes,
  endsDefaultFlags,
  giveToDefaultCommand,
} from "./default-command.ts";
import { likelyFlag, reportExtraWord, reportUnknownFlag } from "./mistakes.ts";
import { nextPositional, wordsNeeded } from "./positionals.ts";
import { isFlagWord, longFlagSpeltBy } from "./scan.ts";
import { findFlag, openScope } from "./scope.ts";

export function commandNames({ subcommands }: Command): string[] {
  return Object.keys(subcommands?.commands ?? {});
}

/** The name of the subcommand that a word stands for, if there is one. */
export function commandNamed(parent: Command, word = ""): string | undefined {
  // @link Subcommands.aliases
  word = (propertyOf(parent.subcommands?.aliases, word) as string | undefined) ?? word;
  return commandNames(parent).includes(word) ? word : undefined;
}

export function openSubcommand(parent: Scope, name: string): Scope {
  const { commands, path } = parent.subcommands!;
  const { parse, flags, names } = parent;
  const position = { parse, flags, path, names: [...names, name] };
  return openScope(position, commands[name]!());
}

/** Makes a subcommand the current one. `word` is what the user called it. */
export function enter(scope: Scope, word?: string): true {
  const { parse } = scope;
  scope.namedBy = word;
  parse.scopes.push((parse.scope = scope));
  // @link Command.deprecated
  if (scope.deprecated !== undefined) warnDeprecated(parse, quote(last(scope.names)), scope.deprecated);
  return true;
}

/** The commands that messages may name. */
export function listedCommands(scope: Scope): string[] {
  // @link Subcommands.hidden
  if (scope.subcommands?.hidden)
    return commandNames(scope).filter((name) => !scope.subcommands!.hidden!.includes(name));
  return commandNames(scope);
}

/** Suggests the command that a word misspells, or else lists them. */
function commandTip(scope: Scope, word = ""): string {
  const names = listedCommands(scope);
  const list = `; expected one of ${names.map(quote).join(", ")}`;
  return didYouMean(closest(word, names)) || (names[20] ? "" : list);
}

/** Whether a word that names no command is the value of one of the current command's positionals. */
function hasRoom({ scope }: Parse): boolean {
  return !!nextPositional(scope);
}

/** Whether a word is for a required positional, even though it could be a command or a flag's value. */
function isNeededOperand({ scope, words, index }: Parse, word: string): boolean {
  if (scope.operands.length >= wordsNeeded(scope.positionals)) return false;
  // A positional may be spelt like a command, if a command still follows.
  return !commandNamed(scope, word) || words.slice(index).some((later) => commandNamed(scope, later));
}

/** Whether the word after `--` would be a value of this command or of its default command. */
function takesValuesAfterDashes(parse: Parse): boolean {
  // @link Command.passthroughFlag
  if (parse.scope.passthroughFlag) return true;
  // @link Subcommands.defaultCommand
  if (defaultCommandHasOperands(parse.scope)) return true;
  return hasRoom(parse);
}

/** Takes a word that names a command, or that should. Leaves flags and positionals. */
export function commandWord(parse: Parse, word: string): boolean {
  const { words, index, scope } = parse;
  // @link Subcommands.afterPositionals or Subcommands.defaultCommand or Command.passthroughFlag
  if (word === "--" && takesValuesAfterDashes(parse)) return false;
  // A command may follow `--`, as pnpm passes it.
  if (word === "--") return index === 1 || !!commandNamed(scope, words[index]);
  if (scope.flags.has(word) || isFlagWord(scope, word)) return false;
  if (parse.stopReporting) return true;
  // @link Subcommands.afterPositionals
  if (isNeededOperand(parse, word))
    return word === "help" && scope.operands.length === 0 && (parse.sawHelpCommand = true);
  const name = commandNamed(scope, word);
  if (name) return enter(openSubcommand(scope, name), word);
  if (word === "help") return (parse.sawHelpCommand = true);
  const isFlagValue = parse.afterUnknown.has(index - 1);
  // @link Subcommands.defaultCommand
  if (defaultCommandTakes(scope, word)) {
    const isSkipped = isFlagValue && words.slice(index).some((later) => commandNamed(scope, later));
    return isSkipped || (!hasRoom(parse) && giveToDefaultCommand(parse));
  }
  if (isFlagValue) return true;
  // @link Subcommands.afterPositionals
  if (hasRoom(parse)) return false;
  // `help nosuch` is a mistake to report, whereas `--help` wins over any.
  parse.sawHelpCommand = false;
  reportExtraWord(parse, index - 1, commandTip(scope, word));
  return (parse.stopReporting = true);
}

/** Whether the next word names a command, which ends a flag that could take more words. */
export function isCommandNext({ scope, words, index }: Parse): boolean {
  const word = words[index];
  // @link Subcommands.defaultCommand
  if (endsDefaultFlags(scope, word)) return true;
  return !!scope.subcommands && (word === "help" || !!commandNamed(scope, word));
}

/** In `-dry-run wipe`, only the command shows that what was read as `-d ry-run` spells a long flag. */
export function checkClusters(parse: Parse): void {
  for (const at of parse.clusters!) {
    const word = parse.words[at]!;
    const meant = longFlagSpeltBy(parse.scope, word);
    if (meant) reportUnknownFlag({ ...parse, index: at + 1 }, word, meant);
  }
}

/**
 * The commands on the line and the nearest others, so that a mistake costs the same in any CLI.
 * `room` is how many options may be opened, and a command itself costs as much as ten.
 */
function nearbyScopes({ scopes }: Parse, room: number): Scope[] {
  const nearby = [...scopes].reverse();
  for (const parent of nearby) {
    for (const name of listedCommands(parent)) {
      room -= last(nearby).options.length + 10;
      if (room > 0) nearby.push(openSubcommand(parent, name));
    }
  }
  return [...scopes, ...nearby];
}

/** Whether the line could still lead to a command: it has named no other in the place of this one or of its parents. */
function isAhead({ parse, names }: Scope): boolean {
  return names.every((name, depth) => {
    const chosen = parse.scopes[depth + 1];
    return !chosen?.namedBy || last(chosen.names) === name;
  });
}

/** Once the flags have ended, explains an unknown flag that a command has: it stands too early, or after another command. */
export function withOwner(problem: Problem, index: number): Problem {
  if (problem.code !== "unknown-option" || index >= MAX_SUGGESTIONS) return problem;
  const { parse } = problem.option;
  const typed = String(problem.value);
  const near = likelyFlag(parse.scope, typed);
  // A word that is close to a flag at hand is most likely a slip, and worth a shorter search.
  const nearby = nearbyScopes(parse, near ? 160 : 800);
  const owners = nearby.filter((scope) => findFlag(scope, typed));
  const owner = owners.find(isAhead) ?? owners[0];
  const flag = owner ? findFlag(owner, typed) : near;
  if (!flag || (!owner && isSuppressed(flag))) return problem;
  suppress(flag);
  if (!owner) return { ...problem, tip: didYouMean(flag.typed) };
  const nameOf = ({ names }: Scope) => quote(names.join(" "));
  const advice = isAhead(owner) ? "so it must come after that command" : `not to ${nameOf(parse.scope)}`;
  const describe = () => `${flag.typed} belongs to ${nameOf(owner)}, ${advice}`;
  return { ...problem, describe };
}

/** The line has ended at a command that has subcommands. */
export function reportMissingCommand(parse: Parse): void {
  const { scope, root, words } = parse;
  // @link Subcommands.optional
  if (scope.subcommands!.optional) return;
  // @link printConfig
  if (parse.builtIns["printConfig"]?.inputs[0]) return;
  const { path } = scope.subcommands!;
  const describe = () => "missing command" + commandTip(scope);
  report({ ...root, path }, "missing-command", describe);
  // With no words but commands, the user only wants to see which come next.
  parse.stopReporting ||= words.length === scope.names.length;
}
