// The command that runs when the user names none, as in `vite --port 80` for `vite serve --port 80`.
import { last } from "../base/state.ts";
import type { Parse, Scope } from "../base/state.ts";
import { commandNamed, enter, openSubcommand } from "./commands.ts";
import { flagsIn } from "./foreign-words.ts";
import { likelyFlag } from "./mistakes.ts";
import { nextPositional } from "./positionals.ts";
import { scanFlags, splitAttached } from "./scan.ts";
import { openParse } from "./scope.ts";
import { enterEarly, yieldToParent } from "./shadowing.ts";

/** A command's default command, that one's default command, and so on. */
export function defaultScopes(scope: Scope): Scope[] {
  const name = scope.subcommands?.defaultCommand;
  if (name === undefined) return [];
  scope.defaultScope ??= openSubcommand(scope, name);
  // @link Field.shadows
  yieldToParent(scope.defaultScope, scope);
  return [scope.defaultScope, ...defaultScopes(scope.defaultScope)];
}

/** Enters the default command, which then scans the current word. */
export function giveToDefaultCommand(parse: Parse): true {
  parse.index--;
  return enter(defaultScopes(parse.scope)[0]!);
}

/** Whether a default command would take a word after `--` as a value. */
export function defaultCommandHasOperands(parent: Scope): boolean {
  return defaultScopes(parent).some((scope) => {
    // @link Command.passthroughFlag
    if (scope.passthroughFlag) return true;
    return !!nextPositional(scope);
  });
}

/** Whether a default command has a positional or a subcommand for this word. */
export function defaultCommandTakes(parent: Scope, word: string): boolean {
  const takes = (scope: Scope) => scope.positionals[0] ?? commandNamed(scope, word);
  return !parent.parse.sawHelpCommand && defaultScopes(parent).some(takes);
}

/** Whether a word names a command of a default command, or one that may still take a default command's place. */
export function endsDefaultFlags(scope: Scope, word: string | undefined): boolean {
  const { scopes } = scope.parse;
  const undecided = scope.operands.length > 0 ? [] : scopes.filter((_, depth) => !scopes[depth + 1]?.namedBy);
  return [...undecided, ...defaultScopes(scope)].some((one) => commandNamed(one, word));
}

/** In `--port 80 preview`, the default command's first operand names another command, so that one gets the flags. */
function enterLaterCommand(parse: Parse): boolean {
  const { words, index, scope, scopes } = parse;
  if (nextPositional(scope)) return false;
  const trial = openParse(parse.program, words, parse.settings);
  for (const [depth, name] of last(defaultScopes(scope)).names.entries())
    enter(openSubcommand(trial.scope, name), scopes[depth + 1] && name);
  // @link Field.shadows
  yieldToParent(trial.scope, trial.scopes[scopes.length - 1]!);
  const { operands } = trial.scope;
  trial.index = index - 1;
  scanFlags(trial);
  const [at = -1] = operands;
  const name = commandNamed(scope, words[at]);
  return !!name && enterEarly(parse, name, at);
}

/** Enters the default command at one of its flags, even a misspelt one. */
export function defaultCommandFlag(parse: Parse, word: string): boolean {
  const { scope } = parse;
  if (word[0] !== "-") return false;
  const defaults = defaultScopes(scope);
  const deepest = last(defaults);
  const here = flagsIn(scope, word);
  const there = flagsIn(deepest, word);
  if (there.includes(undefined)) {
    if (deepest.unknownFlag) return !scope.unknownFlag && giveToDefaultCommand(parse);
    there.push(likelyFlag(deepest, splitAttached(word)[0]));
  }
  const own = defaults.flatMap(({ options }) => options.map(({ inputs }) => inputs));
  // The parent's own flags stay the parent's, but a built-in flag does not.
  const isDefaults = there.some((flag, at) => flag && own.includes(flag.inputs) && !here[at]?.path);
  return isDefaults && (enterLaterCommand(parse) || giveToDefaultCommand(parse));
}
