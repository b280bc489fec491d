// Follows each earlier flag and positional to the option that has it now.
import { isDeepStrictEqual } from "node:util";
import { labelOf, lineage, negationsOf, spellingsOf } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import type { Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import { defaultCommandsBelow, enclosingObjects, optionNodesOf, positionalsOf } from "../option-tree.ts";
import type { OptionNode } from "../option-tree.ts";

/** Finds the later option that a flag reaches, on a command line where it reached `old`. */
type FlagLookup = (flag: string, old: OptionNode) => OptionNode | undefined;

function lookupIn(children: readonly OptionNode[]): FlagLookup {
  const owners = new Map<string, OptionNode[]>();
  for (const node of children)
    for (const flag of spellingsOf(node.option)) owners.set(flag, [...(owners.get(flag) ?? []), node]);
  const needsNoName = ({ object }: OptionNode): boolean =>
    enclosingObjects(object).every(
      ({ shape, owner, existsByDefault }) => !owner || !shape.tag || shape.tag.optional || existsByDefault,
    );
  return (flag, { object: { variants } }) =>
    owners.get(flag)?.find(({ object }) => object.variants === variants || !object.variants) ??
    (variants ? undefined : owners.get(flag)?.find(needsNoName));
}

type FlagRole =
  { readonly kind: "value" | "negation" | "file" } | { readonly kind: "choice"; readonly choice: string };

/** What a flag does for its option. */
function roleOf(option: Option, flag: string): FlagRole {
  if (option.flags.includes(flag)) return { kind: "value" };
  if (option.fromFile?.flag === flag) return { kind: "file" };
  const choice = option.choiceFlags.find(([one]) => one === flag)?.[1];
  return choice === undefined ? { kind: "negation" } : { kind: "choice", choice };
}

function meaningOf(option: Option, flag: string): string {
  const role = roleOf(option, flag);
  if (role.kind === "choice") return `${labelOf(option)} ${role.choice}`;
  if (role.kind === "file") return `a file with the value of ${labelOf(option)}`;
  return role.kind === "value" ? labelOf(option) : `the negation of ${labelOf(option)}`;
}

/** Help leaves out the flag of a positional or of a `@passthrough` list, unless the user gave it more flags. */
function hasListedFlag({ positional, field, flags, choiceFlags }: Option): boolean {
  return (
    !(positional || field.passthrough) || flags.length + choiceFlags.length > 1 || !!field.negations?.length
  );
}

function* flagBreaks(
  { notes }: Comparison,
  old: OptionNode,
  match: OptionNode | undefined,
  find: FlagLookup,
): Generator<Break> {
  const { option } = old;
  const negations = negationsOf(option).filter((flag) => !option.flags.includes(flag));
  for (const flag of spellingsOf(option)) {
    const owner = find(flag, old);
    if (owner) {
      if (owner !== match || !isDeepStrictEqual(roleOf(option, flag), roleOf(owner.option, flag)))
        yield { kind: "flag-reassigned", flag, meaning: meaningOf(owner.option, flag) };
      continue;
    }
    // If `--x` is reported as removed, `--no-x` is not reported too.
    const plain = "-" + flag.slice(4);
    if (negations.includes(flag) && spellingsOf(option).includes(plain) && !find(plain, old)) continue;
    if (hasListedFlag(option) || !match || flag === option.fromFile?.flag)
      yield { kind: "flag-removed", flag };
    else notes.push({ kind: "unlisted-flag-removed", flag, option: labelOf(option) });
  }
}

/** Fills `successors`, and finds the flags that are gone or mean something else, and the positionals that moved. */
export function* spellingBreaks(comparison: Comparison): Generator<Break> {
  const { before, after, successors } = comparison;
  const current = optionNodesOf([...after.own, ...lineage(after.command).slice(0, -1)]);
  const find = lookupIn(current);
  const [olds, news] = [positionalsOf(before.own), positionalsOf(after.own)];
  const flagged = optionNodesOf(before.own).filter(({ option }) => option.flags.length > 0);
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
    if (match) successors.set(old, match);
    yield* flagBreaks(comparison, old, match, find);
    if (index >= 0 && news[index] !== match)
      yield {
        kind: match?.option.positional ? "positional-moved" : "positional-removed",
        option: labelOf(option),
      };
    if (!match && option.env && !current.some((one) => one.option.env === option.env))
      yield { kind: "variable-removed", variable: option.env };
  }
  if (news.length <= olds.length) return;
  const list = olds.find(({ option }) => option.takes.collects);
  if (list) yield { kind: "positional-shares-words", option: labelOf(list.option) };
  const [below] = positionalsOf(defaultCommandsBelow(before.command));
  if (below)
    yield {
      kind: "positional-takes-word",
      option: labelOf(news.at(-1)!.option),
      from: labelOf(below.option),
    };
}
