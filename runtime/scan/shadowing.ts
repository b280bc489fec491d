// A flag that both a command and its parent have is the parent's until the command's name has been typed.
import type { Parse, Scope } from "../base/state.ts";
import { enter, openSubcommand } from "./commands.ts";
import { scanFlags } from "./scan.ts";

/** Gives the parent its flags back. The built-in flags have no path, and stay replaced. */
export function yieldToParent(scope: Scope, parent: Scope): void {
  for (const [typed, option] of parent.flags) if (option.path) scope.flags.set(typed, option);
}

/** Enters the command whose name is the word at `at`, and scans the words from the current one up to that name. */
export function enterEarly(parse: Parse, name: string, at: number): true {
  const { words, scope: parent } = parse;
  const scope = openSubcommand(parent, name);
  const own = new Map(scope.flags);
  // @link Field.shadows
  yieldToParent(scope, parent);
  enter(scope, words[at]);
  parse.words = words.slice(0, at);
  parse.index--;
  scanFlags(parse);
  parse.words = words;
  parse.index = at + 1;
  for (const [typed, option] of own) scope.flags.set(typed, option);
  return true;
}
