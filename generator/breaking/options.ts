// What would break a script in the options of one command.
import { squash } from "../../runtime/index.ts";
import { labelOf, lineage } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isPlainObject } from "../model/type-traits.ts";
import { newValidators } from "./comparison.ts";
import type { Comparison } from "./comparison.ts";
import { defaultBreaks } from "./defaults.ts";
import { typeChanges } from "./narrowing.ts";
import { ruleBreaks } from "./rules.ts";
import { arityChange, takingChanges } from "./scanning.ts";
import { spellingBreaks } from "./spellings.ts";
import { holdersAround, membersOf, treeOf } from "./tree.ts";
import type { Holder, Member } from "./tree.ts";

/** The last part of each flag is a key too, and those of a flattened object may stand beside it. */
function flagKeys({ members }: Holder): [string, Member][] {
  return members.flatMap((member): [string, Member][] => {
    const { field, flags, unlisted } = member.option;
    const flag = unlisted[0] ?? flags[0];
    if (flag) return [[flag.split(".").at(-1)!.replace(/^-+/, ""), member]];
    return isPlainObject(field) ? member.objects.flatMap(flagKeys) : [];
  });
}

/** The keys that an object takes in JSON or in a config file. */
function keysOf(holder: Holder): [string, Member][] {
  const own = holder.members.map((member): [string, Member] => [member.option.field.key, member]);
  return [...own, ...flagKeys(holder)].filter(([, { option }]) => !option.fixed);
}

/** Whether an object can be given as JSON, by itself or within another. */
function takesJson(holder: Holder): boolean {
  return holdersAround(holder).some(
    ({ owner }) => !!owner && (owner.option.flags.length > 0 || !!owner.option.env),
  );
}

function mustBeGiven({ presence }: Option): boolean {
  return presence === "required";
}

function* memberBreaks(comparison: Comparison, old: Member, match: Member): Generator<string> {
  const { earlier, reached, config } = comparison;
  if (earlier.get(match)?.has(old)) return;
  earlier.set(match, (earlier.get(match) ?? new Set<Member>()).add(old));
  for (const holder of holdersAround(match.holder)) reached.add(holder);
  const [before, after] = [old.option, match.option];
  const label = labelOf(before);
  const flagged = before.flags.length > 0 && after.flags.length > 0 && !before.positional;
  const arity = flagged ? arityChange(before, after) : undefined;
  const changes = arity ? [arity] : typeChanges(comparison, old, match, config || takesJson(old.holder));
  for (const change of changes) {
    if (typeof change === "string") yield `${label} ${change}`;
    else yield* objectBreaks(comparison, change[0], [change[1]]);
  }
  // A field that only JSON reaches may be the twin of one that has flags, as in `T | T[]`.
  const twins = before.flags.length > 0 === after.flags.length > 0;
  if (twins) for (const change of takingChanges(comparison, old, match)) yield `${label} ${change}`;
  if (twins && before.env && before.env !== after.env) yield `the variable ${before.env} was removed`;
  const wasGiven = mustBeGiven(before) && (old.holder.always || !match.holder.always);
  if (mustBeGiven(after) && !wasGiven) yield `${label} is now required`;
  else if (before.presence === "optional" && after.presence !== "requiredInAlternative")
    yield* defaultBreaks(comparison, old, match);
}

/** Compares the fields of two objects by their keys. A command's keys may be any of several commands'. */
function* objectBreaks(comparison: Comparison, before: Holder, after: readonly Holder[]): Generator<string> {
  const { config, later, reached } = comparison;
  reached.add(after[0]!);
  const isKeyed = config || takesJson(before);
  const keys = new Map(
    after
      .flatMap(keysOf)
      .map(([key, member]) => [squash(key), member] as const)
      .reverse(),
  );
  for (const [key, old] of keysOf(before)) {
    const { option } = old;
    const [byFlag, byKey] = [later.get(old), keys.get(squash(key))];
    const name = [before.owner?.option.path ?? [], key].flat().join(".");
    const what = `the ${config && !before.owner ? "config key" : "key"} '${name}'`;
    const isRenamed = !!byFlag && byKey?.holder === byFlag.holder && byKey !== byFlag;
    if (isRenamed && isKeyed) yield `${what} now stands for ${labelOf(byKey.option)}`;
    else if (byKey && (isKeyed || !byFlag)) yield* memberBreaks(comparison, old, byKey);
    // Where a flag went with its key, the flag has said so.
    else if (!byKey && isKeyed && (byFlag || option.flags.length === 0)) yield `${what} was removed`;
  }
  for (const { name } of newValidators(comparison, before.shape.validators, after[0]!.shape.validators))
    yield `${before.owner ? labelOf(before.owner.option) : "the whole value"} is checked by the new validator ${name}`;
}

/** Whether every line for a command had this flag, since each of its commands required it. */
function wasAlwaysGiven(command: CommandPlan, flag: string): boolean {
  const gives = ({ option, holder }: Member): boolean =>
    mustBeGiven(option) && holder.always && option.flags.includes(flag);
  if (membersOf([command]).some(gives)) return true;
  const {
    commands,
    command: { subcommands },
  } = command;
  return !!subcommands && !subcommands.optional && commands.every((below) => wasAlwaysGiven(below, flag));
}

/** Required fields that no earlier line gave, in an object that such a line can bring about. */
function* requirementBreaks({ before, earlier, reached }: Comparison): Generator<string> {
  const above = new Set(
    membersOf(lineage(before.command).slice(0, -1)).flatMap(({ option }) => option.flags),
  );
  for (const { members } of reached) {
    for (const member of members) {
      const { option, objects } = member;
      for (const holder of objects.filter(({ implied }) => implied)) reached.add(holder);
      if (!mustBeGiven(option) || earlier.has(member)) continue;
      const [flag] = option.flags;
      if (!flag || !(above.has(flag) || wasAlwaysGiven(before.command, flag)))
        yield `${labelOf(option)} is new and required`;
    }
  }
}

export function* optionsBreaks(comparison: Comparison): Generator<string> {
  const { before, after, later, reached } = comparison;
  yield* spellingBreaks(comparison);
  for (const command of after.own) reached.add(treeOf(command));
  for (const [old, match] of later) yield* memberBreaks(comparison, old, match);
  const sharing = [...after.own, ...lineage(after.command).slice(0, -1)];
  yield* objectBreaks(comparison, treeOf(before.command), sharing.map(treeOf));
  // A parent's fields are judged with the parent.
  for (const command of lineage(after.command).slice(0, -1)) {
    for (const holder of reached) if (holdersAround(holder).includes(treeOf(command))) reached.delete(holder);
  }
  yield* requirementBreaks(comparison);
  yield* ruleBreaks(comparison);
}
