// What would break a script in the options of one command.
import { squash } from "../../runtime/index.ts";
import { showData } from "../model/show-data.ts";
import type { Rule, Shape } from "../model/model.ts";
import { allOptions, allShapes, labelOf, lineage, negationOf, optionAt } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isRepeated, isSwitch } from "../model/type-traits.ts";
import { narrowings } from "./narrowing.ts";

/** An option, and the variants that it lies within. */
interface Placed {
  readonly option: Option;
  readonly variants: string;
  readonly parent: Placed | undefined;
  /** The options of its object. */
  readonly siblings: readonly Option[];
}

function variantsWithin(variants: string, { tag }: Shape): string {
  return tag ? `${variants}/${tag.value}` : variants;
}

function placedIn(options: readonly Option[], variants: string, parent?: Placed): Placed[] {
  return options.flatMap((option) => {
    const placed = { option, variants, parent, siblings: options };
    return [
      placed,
      ...[...option.nested].flatMap(([shape, nested]) =>
        placedIn(nested, variantsWithin(variants, shape), placed),
      ),
    ];
  });
}

function visibleIn(plan: CommandPlan): Placed[] {
  return lineage(plan)
    .reverse()
    .flatMap(({ options }) => placedIn(options, ""));
}

function spellingsOf(option: Option): string[] {
  return [...option.flags, ...option.flags.flatMap((flag) => negationOf(option, flag) ?? [])];
}

function bySpelling(all: readonly Placed[]): Map<string, Placed[]> {
  const holders = new Map<string, Placed[]>();
  for (const placed of all)
    for (const flag of spellingsOf(placed.option)) holders.set(flag, [...(holders.get(flag) ?? []), placed]);
  return holders;
}

function defaultOf({ fallback: { data, code } }: Option): string | undefined {
  if (code) return `what ${code.ref.name} gives`;
  return data === undefined ? undefined : showData(data) || "empty";
}

function* optionBreaks(before: Option, after: Option, config: boolean): Generator<string> {
  const label = labelOf(before);
  const [was, is] = [before.field, after.field];
  if (isSwitch(was.type) && !isSwitch(is.type)) yield `${label} now needs a value`;
  else if (!isSwitch(was.type) && isSwitch(is.type) && !is.takesValue)
    yield `${label} no longer takes the next word`;
  else for (const finding of narrowings(was.type, is.type)) yield `${label} ${finding}`;
  if (isSwitch(was.type) && isSwitch(is.type) && !!was.takesValue !== !!is.takesValue)
    yield `${label} ${is.takesValue ? "now takes" : "no longer takes"} the next word`;
  if (after.required && !before.required) yield `${label} is now required`;
  else if (!before.required && defaultOf(before) !== defaultOf(after)) {
    // An absent boolean, list or object meant the same to a script as a false or an empty one.
    const [from, to] = [defaultOf(before), defaultOf(after)].map((text) =>
      text === "false" || text === "empty" ? undefined : text,
    );
    if (from !== to)
      yield `the default of ${label} changed from ${defaultOf(before) ?? "none"} to ${defaultOf(after) ?? "none"}`;
  }
  if (before.env && before.env !== after.env) yield `the variable ${before.env} was removed`;
  if (was.passthrough && !is.passthrough) yield `${label} no longer takes the words after --`;
  const keys = [is.key, after.flags[0]?.split(".").at(-1) ?? ""].map(squash);
  if (config && !keys.includes(squash(was.key))) yield `the config key '${before.path}' was removed`;
}

/** A rule with its fields as options. */
function rulesOf(plan: CommandPlan): { kind: Rule["kind"]; named: Option[] }[] {
  return allShapes(plan).flatMap(([{ rules = [] }, options]) =>
    rules.map(({ kind, fields }) => ({ kind, named: fields.map((name) => optionAt(options, name)!) })),
  );
}

/** New rules that a line with only the earlier flags could break. */
function* ruleBreaks(
  before: CommandPlan,
  after: CommandPlan,
  earlierOf: ReadonlyMap<Option, Option>,
): Generator<string> {
  const earlier = rulesOf(before);
  for (const { kind, named } of rulesOf(after)) {
    const old = named.flatMap((option) => earlierOf.get(option) ?? []);
    const sameAs = (...kinds: Rule["kind"][]): boolean =>
      earlier.some(
        (rule) =>
          kinds.includes(rule.kind) &&
          rule.named.length === old.length &&
          old.every((option) => rule.named.includes(option)),
      );
    const holds = {
      atMostOne: old.length < 2 || sameAs("atMostOne", "exactlyOne"),
      atLeastOne: sameAs("atLeastOne", "exactlyOne") || old.some((option) => option.required),
      exactlyOne: sameAs("exactlyOne") || (old.length === 1 && old[0]!.required),
      allOrNone: old.length === 0 || (old.length === named.length && sameAs("allOrNone")),
      requires: !earlierOf.has(named[0]!) || (old.length === named.length && sameAs("requires", "allOrNone")),
    }[kind];
    if (!holds) yield `there is a new rule: @${kind} ${named.map(labelOf).join(" ")}`;
  }
}

/** Fields that only JSON reaches go by their keys. Adds the ones that remain to `earlierOf`. */
function* keyBreaks(
  old: readonly Placed[],
  current: readonly Placed[],
  earlierOf: Map<Option, Option>,
): Generator<string> {
  for (const { option, variants, parent } of old) {
    if (!parent || option.fixed || allOptions([option]).some(({ flags }) => flags.length > 0)) continue;
    const within = current.filter((one) => one.parent && earlierOf.get(one.parent.option) === parent.option);
    const same = within
      .filter((one) => one.variants === variants && one.option.field.key === option.field.key)
      .map((one) => one.option);
    const match = same.find((one) => !earlierOf.has(one)) ?? same[0];
    if (!match) {
      if (within.length > 0) yield `the key '${option.path}' was removed`;
      continue;
    }
    if (!earlierOf.has(match)) earlierOf.set(match, option);
    yield* optionBreaks(option, match, false);
  }
}

/** Required fields that no earlier line gave, in an object that such a line can bring about. */
function* requirementBreaks(
  before: CommandPlan,
  after: CommandPlan,
  old: readonly Placed[],
  earlierOf: ReadonlyMap<Option, Option>,
): Generator<string> {
  const inherited = new Set(visibleIn(before).flatMap(({ option }) => option.flags));
  const oldVariants = new Set(
    old.flatMap(({ option, variants }) =>
      [...option.nested.keys()].map((shape) => variantsWithin(variants, shape)),
    ),
  );
  const isReached = ({ parent, variants, siblings }: Placed): boolean => {
    if (!parent) return true;
    const { field, fallback, nested } = parent.option;
    const earlier = earlierOf.get(parent.option);
    // An object that joins a union is new, though its flag is not.
    const existed =
      !!earlier &&
      (variants !== parent.variants ||
        earlier.nested.size >= nested.size ||
        siblings.some((one) => earlierOf.has(one)));
    const always = field.type.kind === "object" && fallback.data !== undefined;
    return (always || existed) && (!variants || oldVariants.has(variants)) && isReached(parent);
  };
  const wasGiven = ({ option: { flags, path }, variants }: Placed): boolean =>
    flags[0]
      ? inherited.has(flags[0])
      : old.some((one) => one.option.path === path && one.variants === variants);
  for (const placed of placedIn(after.options, "")) {
    const { option } = placed;
    if (option.required && !earlierOf.has(option) && !wasGiven(placed) && isReached(placed))
      yield `${labelOf(option)} is new and required`;
  }
}

export function* optionsBreaks(before: CommandPlan, after: CommandPlan, config: boolean): Generator<string> {
  const [old, current] = [placedIn(before.options, ""), visibleIn(after)];
  const positionals = [before, after].map(({ options }) =>
    allOptions(options).filter(({ positional }) => positional),
  ) as [Option[], Option[]];
  const holders = bySpelling(current);
  const earlierOf = new Map<Option, Option>();
  for (const { option, variants } of old.filter((one) => one.option.flags.length > 0)) {
    const holder = (flag: string): Option | undefined =>
      holders.get(flag)?.find((one) => one.variants === variants || !one.variants)?.option;
    const index = positionals[0].indexOf(option);
    // A positional that is only renamed still takes the same word, though its flag is gone.
    const match = holder(option.flags[0]!) ?? positionals[1][index] ?? option.flags.map(holder).find(Boolean);
    const lost = spellingsOf(option).filter(
      (flag) =>
        !holder(flag) &&
        (holder("-" + flag.slice(4)) || !flag.startsWith("--no-") || option.flags.includes(flag)),
    );
    for (const flag of lost) yield `${flag} was removed`;
    for (const flag of option.flags.filter((one) => (holder(one) ?? match) !== match))
      yield `${flag} now stands for ${labelOf(holder(flag)!)}`;
    if (!match && option.env && !current.some((one) => one.option.env === option.env))
      yield `the variable ${option.env} was removed`;
    if (index >= 0 && positionals[1][index] !== match)
      yield `${labelOf(option)} ${match?.positional ? "moved" : "is no longer positional"}`;
    if (!match) continue;
    earlierOf.set(match, option);
    yield* optionBreaks(option, match, config);
  }
  const list = positionals[0].find(({ field }) => isRepeated(field.type));
  if (list && positionals[1].length > positionals[0].length)
    yield `${labelOf(list)} now shares its words with another positional`;
  yield* keyBreaks(old, current, earlierOf);
  yield* requirementBreaks(before, after, old, earlierOf);
  yield* ruleBreaks(before, after, earlierOf);
}
