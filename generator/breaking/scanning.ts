// Which words a flag takes, and what becomes of the words that no flag takes.
import { takesText } from "../compile/traits.ts";
import { allCommands, takesOptionalWord, takesRestOfLine } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isList, isObjectLike, withoutNull } from "../model/type-traits.ts";
import type { Comparison } from "./comparison.ts";
import { typeChanges } from "./narrowing.ts";
import { positionalsOf } from "./tree.ts";
import type { Holder, Member } from "./tree.ts";
import { takesWord } from "./words.ts";

function commandWords(command: CommandPlan): string[] {
  return allCommands(command)
    .slice(1)
    .flatMap(({ command: { name, aliases = [] } }) => [name, ...aliases]);
}

function hasPositionals(command: CommandPlan): boolean {
  return positionalsOf(allCommands(command)).length > 0;
}

/** Whether a word that is no flag could follow one of the command's flags. */
function mayBeFollowed(command: CommandPlan): boolean {
  return command.commands.length > 0 || hasPositionals(command);
}

/** A change that leaves nothing to compare in the types. */
export function arityChange({ takes: was }: Option, { takes: is }: Option): string | undefined {
  if (was.standsAlone && !is.standsAlone) return "now needs a value";
  return !was.standsAlone && is.most === 0 ? "no longer takes the next word" : undefined;
}

function* optionalWordChanges(comparison: Comparison, old: Member, match: Member): Generator<string> {
  const [was, is] = [old.option.field, match.option.field];
  if (!old.option.takes.standsAlone || !match.option.takes.standsAlone) return;
  const [tookWord, takesOne] = [old, match].map(({ option }) => takesOptionalWord(option.takes));
  if (tookWord && !takesOne) yield "no longer takes the next word";
  if (!takesOne) return;
  const { command } = comparison.before;
  const isNew = (word: string): boolean =>
    takesWord(is.type, word) && !(tookWord && takesWord(was.type, word));
  const reversed = {
    ...comparison,
    before: comparison.after,
    after: comparison.before,
    reached: new Set<Holder>(),
    note: () => {},
  };
  const widened = (): boolean =>
    typeChanges(reversed, match, old, false).some(
      (change) => typeof change === "string" && change.startsWith("no longer"),
    );
  if (commandWords(command).some(isNew) || (hasPositionals(command) && (!tookWord || widened())))
    yield tookWord ? "now takes words that it left to others" : "now takes the next word";
}

/** Each finding completes a sentence that starts with the flag. */
export function* takingChanges(comparison: Comparison, old: Member, match: Member): Generator<string> {
  const [before, after] = [old.option, match.option];
  const [was, is] = [before.field, after.field];
  const { command } = comparison.before;
  if (before.flags.length === 0) return;
  if (!before.positional) yield* optionalWordChanges(comparison, old, match);
  if (before.takes.variadic && !after.takes.variadic) yield "no longer takes several words";
  if (after.takes.variadic && !before.takes.variadic && !before.positional && mayBeFollowed(command))
    yield "now takes every word up to the next flag";
  if (before.takes.allowsDash && !after.takes.allowsDash)
    yield "no longer takes a word that starts with a dash";
  const length = after.takes.most;
  const isLast = (): boolean => command.commands.length === 0 && positionalsOf([command]).at(-1) === old;
  if (
    before.takes.tuple &&
    length > before.takes.most &&
    (before.positional ? !isLast() : mayBeFollowed(command))
  )
    yield `now takes up to ${length} words`;
  const type = withoutNull(was.type);
  if (after.takes.json && !before.takes.json && !isObjectLike(type)) yield "now takes only one word of JSON";
  if (before.takes.json && !after.takes.json && isList(type) && takesText(type.item))
    yield "no longer takes JSON";
  if (takesRestOfLine(before) !== takesRestOfLine(after) && before.positional && after.positional)
    yield `${takesRestOfLine(after) ? "now takes" : "no longer takes"} the flags that follow it`;
  else if (was.passthrough && !is.passthrough) yield "no longer takes the words after --";
  if (was.unknown && !is.unknown) yield "no longer takes unknown flags";
}
