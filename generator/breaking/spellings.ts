// Follows each earlier flag and positional to the option that has it now.
import { labelOf, lineage, negationsOf, spellingsOf } from "../model/plan.ts";
import type { Option } from "../model/plan.ts";
import type { Comparison } from "./comparison.ts";
import { defaultsBelow, holdersAround, membersOf, positionalsOf } from "./tree.ts";
import type { Member } from "./tree.ts";

/** The member that has a flag, for a line on which an earlier member had it. */
type Lookup = (flag: string, old: Member) => Member | undefined;

function lookupIn(members: readonly Member[]): Lookup {
  const owners = new Map<string, Member[]>();
  for (const member of members)
    for (const flag of spellingsOf(member.option)) owners.set(flag, [...(owners.get(flag) ?? []), member]);
  const needsNoName = ({ holder }: Member): boolean =>
    holdersAround(holder).every(
      ({ shape, owner, implied }) => !owner || !shape.tag || shape.tag.optional || implied,
    );
  return (flag, { holder: { variants } }) =>
    owners.get(flag)?.find(({ holder }) => holder.variants === variants || !holder.variants) ??
    (variants ? undefined : owners.get(flag)?.find(needsNoName));
}

/** What a flag does for its option. */
function roleOf(option: Option, flag: string): string {
  if (option.flags.includes(flag) || option.unlisted.includes(flag)) return labelOf(option);
  const choice = option.choiceFlags.find(([one]) => one === flag)?.[1];
  return choice === undefined ? `the negation of ${labelOf(option)}` : `${labelOf(option)} ${choice}`;
}

function doesTheSame(flag: string, before: Option, after: Option): boolean {
  const [was, is] = [before, after].map((option) => roleOf(option, flag).replace(labelOf(option), ""));
  return was === is;
}

/** Help never shows the flag of a field that takes its words in another way, unless it has more than one. */
function hasListedFlag({ positional, field, flags }: Option): boolean {
  return !(positional || field.passthrough) || flags.length > 1;
}

function* flagBreaks(
  { note }: Comparison,
  old: Member,
  match: Member | undefined,
  find: Lookup,
): Generator<string> {
  const { option } = old;
  const negations = negationsOf(option).filter((flag) => !option.flags.includes(flag));
  const unlisted = option.unlisted.flatMap((flag) => [flag, "--no" + flag.slice(1)]);
  for (const flag of spellingsOf(option)) {
    const owner = find(flag, old);
    if (owner) {
      if (owner !== match || !doesTheSame(flag, option, owner.option))
        yield `${flag} now stands for ${roleOf(owner.option, flag)}`;
      continue;
    }
    // The negation of a removed flag goes without saying.
    const plain = "-" + flag.slice(4);
    if (negations.includes(flag) && spellingsOf(option).includes(plain) && !find(plain, old)) continue;
    if (unlisted.includes(flag) && !match) continue;
    if (hasListedFlag(option) || !match) yield `${flag} was removed`;
    else note(`${flag}, which help did not list, no longer gives ${labelOf(option)}`);
  }
}

/** Fills `later`, and finds the flags that are gone or mean something else, and the positionals that moved. */
export function* spellingBreaks(comparison: Comparison): Generator<string> {
  const { before, after, later } = comparison;
  const current = membersOf([...after.own, ...lineage(after.command).slice(0, -1)]);
  const find = lookupIn(current);
  const [olds, news] = [positionalsOf(before.own), positionalsOf(after.own)];
  const flagged = membersOf(before.own).filter(({ option }) => option.flags.length > 0);
  for (const old of flagged) {
    const { option } = old;
    const index = olds.indexOf(old);
    // A field that is only renamed still takes the same words.
    const match =
      find(option.flags[0]!, old) ??
      news[index] ??
      current.find(
        ({ option: { field } }) =>
          (field.passthrough && option.field.passthrough) || (field.unknown && option.field.unknown),
      ) ??
      spellingsOf(option)
        .map((flag) => find(flag, old))
        .find(Boolean);
    if (match) later.set(old, match);
    yield* flagBreaks(comparison, old, match, find);
    if (index >= 0 && news[index] !== match)
      yield `${labelOf(option)} ${match?.option.positional ? "moved" : "is no longer positional"}`;
    if (!match && option.env && !current.some((one) => one.option.env === option.env))
      yield `the variable ${option.env} was removed`;
  }
  if (news.length <= olds.length) return;
  const list = olds.find(({ option }) => option.takes.collects);
  if (list) yield `${labelOf(list.option)} now shares its words with another positional`;
  const [below] = positionalsOf(defaultsBelow(before.command));
  if (below) yield `${labelOf(news.at(-1)!.option)} now takes the word of ${labelOf(below.option)}`;
}
