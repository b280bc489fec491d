// Changes in which words a flag takes. Each member of `WordsTaken` has a rule here, which runs when that member
// differs and names the cases that are harmless.
import { isDeepStrictEqual } from "node:util";
import { takesText } from "../../compile/traits.ts";
import {
  allCommands,
  commandNamesOf,
  negationsOf,
  takesOptionalWord,
  takesRestOfLine,
} from "../../model/plan.ts";
import type { CommandPlan, Option, WordsTaken } from "../../model/plan.ts";
import { isList, isObjectLike, withoutNull } from "../../model/types/type-traits.ts";
import type { Comparison } from "../comparison.ts";
import type { ValueChange } from "../findings.ts";
import { enclosingObjects, positionalsOf } from "../option-tree.ts";
import type { OptionNode } from "../option-tree.ts";
import { takesWord } from "../types/sample-words.ts";
import { typeChanges } from "../types/type-changes.ts";

interface OptionPair {
  readonly comparison: Comparison;
  readonly old: OptionNode;
  readonly match: OptionNode;
  readonly was: WordsTaken;
  readonly is: WordsTaken;
  /** The earlier version of the command. */
  readonly command: CommandPlan;
}

type WordsRule = (pair: OptionPair) => ValueChange | "harmless";

function commandWords(command: CommandPlan): string[] {
  return allCommands(command).slice(1).flatMap(commandNamesOf);
}

function hasPositionals(command: CommandPlan): boolean {
  return positionalsOf(allCommands(command)).length > 0;
}

/** Whether a positional or a command's name could follow one of the command's flags. */
function mayBeFollowed(command: CommandPlan): boolean {
  return command.commands.length > 0 || hasPositionals(command);
}

/** A flag that starts or stops needing a word. That breaks every use of it, so its types are not compared. */
export function arityChange({ takes: was }: Option, { takes: is }: Option): ValueChange | undefined {
  if (was.standsAlone && !is.standsAlone) return { kind: "value-required" };
  return !was.standsAlone && is.most === 0 ? { kind: "next-word-left" } : undefined;
}

/** Whether the later type takes a word that the earlier one refused: that is, whether the reverse edit narrows it. */
function takesMoreWords({ comparison, old, match }: OptionPair): boolean {
  const { before, after } = comparison;
  const reversed: Comparison = {
    ...comparison,
    before: after,
    after: before,
    reachable: new Set(),
    notes: [],
  };
  // Scanning runs no validators.
  return typeChanges(reversed, match, old, false).some(
    ({ kind }) => kind !== "validator-added" && kind !== "objects",
  );
}

/** A `@takesValue` flag takes the next word if its type accepts it, so even a wider type can take a positional's word. */
function optionalWordChange(pair: OptionPair): ValueChange | "harmless" {
  const { old, match, was, is, command } = pair;
  if (old.option.positional || !was.standsAlone || !takesOptionalWord(is)) return "harmless";
  const tookWord = takesOptionalWord(was);
  const isNewlyTaken = (word: string): boolean =>
    takesWord(match.option.field.type, word) && !(tookWord && takesWord(old.option.field.type, word));
  if (
    commandWords(command).some(isNewlyTaken) ||
    (hasPositionals(command) && (!tookWord || takesMoreWords(pair)))
  )
    return { kind: tookWord ? "other-words-taken" : "next-word-taken" };
  return "harmless";
}

function mostWordsChange({ old, was, is, command }: OptionPair): ValueChange | "harmless" {
  const { positional } = old.option;
  if (was.standsAlone)
    return is.standsAlone && is.most < was.most && !positional ? { kind: "next-word-left" } : "harmless";
  // A shorter tuple is a change of type, and so is a tuple in place of another type.
  if (!was.tuple || is.most < was.most) return "harmless";
  const isLast = command.commands.length === 0 && positionalsOf([command]).at(-1) === old;
  return (positional ? isLast : !mayBeFollowed(command))
    ? "harmless"
    : { kind: "longer-tuple", most: is.most };
}

function jsonChange({ old, is }: OptionPair): ValueChange | "harmless" {
  const type = withoutNull(old.option.field.type);
  // An object's own flag took JSON already.
  if (is.json) return isObjectLike(type) ? "harmless" : { kind: "only-json" };
  const takesJsonAsText = takesText(isList(type) ? type.item : type);
  return takesJsonAsText ? { kind: "type-refused", noun: "JSON" } : "harmless";
}

const NEGATED_TEXT = { false: "false", null: "null", zero: "0", empty: "empty" };

function negationChange({ old, match, was, is }: OptionPair): ValueChange | "harmless" {
  // A negation that is gone is reported as a removed flag.
  const isNegated = [old, match].every(({ option }) => negationsOf(option).length > 0);
  if (!isNegated || !was.negatedValue || !is.negatedValue) return "harmless";
  return {
    kind: "negation-changed",
    value: NEGATED_TEXT[is.negatedValue],
    was: NEGATED_TEXT[was.negatedValue],
  };
}

/** In a list of objects, a repeated flag starts the next item, unless it adds to a list, a record or a count. */
function itemStartChange({ old, match }: OptionPair): ValueChange | "harmless" {
  const isInItem = ({ object }: OptionNode): boolean => enclosingObjects(object).some(({ isItem }) => isItem);
  const starts = ({ option }: OptionNode): boolean =>
    !option.takes.collects && withoutNull(option.field.type).kind !== "count";
  if (!isInItem(old) || !isInItem(match) || starts(old) === starts(match)) return "harmless";
  return { kind: "item-start-changed", starts: starts(match) };
}

/** The rule for members that follow from the type alone, where `typeChanges` reports whatever is lost. */
const followsFromType: WordsRule = () => "harmless";

const WORDS_RULES: Readonly<Record<keyof WordsTaken, WordsRule>> = {
  least: followsFromType,
  tuple: followsFromType,
  nullWords: followsFromType,
  attachedOnly: followsFromType,
  repeatable: followsFromType,
  // `arityChange` reports the cases that break.
  standsAlone: followsFromType,
  most: mostWordsChange,
  json: jsonChange,
  negatedValue: negationChange,
  collects: itemStartChange,
  allowsDash: ({ is }) => (is.allowsDash ? "harmless" : { kind: "dash-refused" }),
  variadic({ old, is, command }) {
    if (!is.variadic) return { kind: "variadic-removed" };
    return !old.option.positional && mayBeFollowed(command) ? { kind: "variadic-added" } : "harmless";
  },
  entry({ was: { entry: was }, is: { entry: is }, command }) {
    if (!was || !is) return "harmless";
    if (was.standsAlone !== is.standsAlone)
      return { kind: was.standsAlone ? "value-required" : "next-word-left" };
    if (was.negatedValue && was.negatedValue !== is.negatedValue && is.negatedValue)
      return {
        kind: "negation-changed",
        value: NEGATED_TEXT[is.negatedValue],
        was: NEGATED_TEXT[was.negatedValue],
      };
    return is.most > was.most && mayBeFollowed(command)
      ? { kind: "longer-tuple", most: is.most }
      : "harmless";
  },
};

/** Changes in what an option takes of the words that no flag takes. */
function* catchAllChanges(before: Option, after: Option): Generator<ValueChange> {
  if (takesRestOfLine(before) !== takesRestOfLine(after) && before.positional && after.positional)
    yield { kind: "rest-of-line-changed", takes: takesRestOfLine(after) };
  else if (before.field.passthrough && !after.field.passthrough) yield { kind: "passthrough-removed" };
  if (before.field.unknown && !after.field.unknown) yield { kind: "unknown-removed" };
}

export function wordsTakenChanges(comparison: Comparison, old: OptionNode, match: OptionNode): ValueChange[] {
  if (old.option.flags.length === 0) return [];
  const [was, is] = [old.option.takes, match.option.takes];
  const pair = { comparison, old, match, was, is, command: comparison.before.command };
  const differing = (Object.keys(WORDS_RULES) as (keyof WordsTaken)[]).filter(
    (key) => !isDeepStrictEqual(was[key], is[key]),
  );
  const verdicts = [optionalWordChange(pair), ...differing.map((key) => WORDS_RULES[key](pair))];
  return [
    ...verdicts.filter((verdict) => verdict !== "harmless"),
    ...catchAllChanges(old.option, match.option),
  ];
}
