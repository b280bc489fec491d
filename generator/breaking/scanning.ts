// Which words a flag takes, and what becomes of the words that no flag takes.
import { allCommands, isWrapper } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isList, isObjectLike, isOpaque, isSwitch, withoutNull } from "../model/type-traits.ts";
import type { Comparison } from "./comparison.ts";
import { isText, typeChanges } from "./narrowing.ts";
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

function tupleLength({ field }: Option): number | undefined {
  const type = withoutNull(field.type);
  const item = isList(type) ? withoutNull(type.item) : type;
  return item.kind === "tuple" && !isOpaque(field) ? item.items.length : undefined;
}

/** A change that leaves nothing to compare in the types. */
export function arityChange({ field: was }: Option, { field: is }: Option): string | undefined {
  if (isSwitch(was.type) && !isSwitch(is.type)) return "now needs a value";
  return !isSwitch(was.type) && isSwitch(is.type) && !is.takesValue
    ? "no longer takes the next word"
    : undefined;
}

function* optionalWordChanges(comparison: Comparison, old: Member, match: Member): Generator<string> {
  const [was, is] = [old.option.field, match.option.field];
  if (!isSwitch(was.type) || !isSwitch(is.type)) return;
  if (was.takesValue && !is.takesValue) yield "no longer takes the next word";
  if (!is.takesValue) return;
  const { command } = comparison.before;
  const isNew = (word: string): boolean =>
    takesWord(is.type, word) && !(was.takesValue && takesWord(was.type, word));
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
  if (commandWords(command).some(isNew) || (hasPositionals(command) && (!was.takesValue || widened())))
    yield was.takesValue ? "now takes words that it left to others" : "now takes the next word";
}

/** Each finding completes a sentence that starts with the flag. */
export function* takingChanges(comparison: Comparison, old: Member, match: Member): Generator<string> {
  const [before, after] = [old.option, match.option];
  const [was, is] = [before.field, after.field];
  const { command } = comparison.before;
  if (before.flags.length === 0) return;
  if (!before.positional) yield* optionalWordChanges(comparison, old, match);
  if (was.variadic && !is.variadic) yield "no longer takes several words";
  if (is.variadic && !was.variadic && !before.positional && mayBeFollowed(command))
    yield "now takes every word up to the next flag";
  if (was.allowDash && !is.allowDash) yield "no longer takes a word that starts with a dash";
  const length = tupleLength(after) ?? 1;
  const isLast = (): boolean => command.commands.length === 0 && positionalsOf([command]).at(-1) === old;
  if (length > (tupleLength(before) ?? Infinity) && (before.positional ? !isLast() : mayBeFollowed(command)))
    yield `now takes up to ${length} words`;
  const type = withoutNull(was.type);
  if (is.json && !was.json && !isObjectLike(type)) yield "now takes only one word of JSON";
  if (was.json && !is.json && isList(type) && isText(type.item)) yield "no longer takes JSON";
  if (isWrapper(before) !== isWrapper(after) && before.positional && after.positional)
    yield `${isWrapper(after) ? "now takes" : "no longer takes"} the flags that follow it`;
  else if (was.passthrough && !is.passthrough) yield "no longer takes the words after --";
  if (was.unknown && !is.unknown) yield "no longer takes unknown flags";
}
