// Exclusive flags: a union of objects with no discriminant, such as `{ file: string } | { url: URL }`.
// The fields that are given choose the member.
import type { ReadShape } from "../base/definition.ts";
import { isSuppressed } from "../base/problems.ts";
import type { Option } from "../base/state.ts";
import { readFields, setInputs } from "../read/fields.ts";
import { hasSource, missing } from "../read/invalid.ts";
import { dryRunOf, previewFields } from "../read/trial.ts";
import { isGiven, strength } from "./given.ts";
import { reportConflict, reportNoneGiven } from "./rules.ts";

/** One member of the union. */
export interface Alternative {
  readonly keys: readonly string[];
  /** The keys that must be given once this member is chosen. */
  readonly needs?: readonly string[];
  /** The keys that this member leaves out unless they are given. */
  readonly omits?: readonly string[];
  /** The booleans that are false in this member. They are not among its `keys`. */
  readonly falseKeys?: readonly string[];
  /** The same for those that it leaves out unless they are given. */
  readonly optionalFalseKeys?: readonly string[];
}

/**
 * The members that fit the options that are set. Those in `given` choose first,
 * strongest source first. A default or a `--no-x` chooses only among what is left.
 */
function fittingMembers(
  members: readonly Alternative[],
  set: readonly Option[],
  given: readonly Option[],
): readonly Alternative[] {
  const outranks = (a: Option, b: Option): number =>
    Number(given.includes(a)) - Number(given.includes(b)) ||
    strength(a.input!.layer) - strength(b.input!.layer);
  const ranked = [...set].sort((a, b) => outranks(b, a));
  const kept: Option[] = [];
  let left = members;
  for (const option of ranked) {
    const having = left.filter(({ keys }) => keys.includes(option.key));
    if (having.length > 0) {
      left = having;
      kept.push(option);
    } else if (given.includes(option) && !outranks(ranked[0]!, option)) {
      const isApart = (other: Option): boolean =>
        !members.some(({ keys }) => keys.includes(option.key) && keys.includes(other.key));
      reportConflict([...(kept.some(isApart) ? kept.filter(isApart) : kept), option]);
      return [];
    }
  }
  return left;
}

/** Reports what is missing from each set of keys on its own. `lacking` has the missing options of each member. */
function reportLacking(lacking: readonly Option[][], sets: readonly (readonly string[])[]): void {
  for (const set of sets) {
    const firsts = lacking.map((options) => options.find(({ key }) => set.includes(key)));
    if (firsts.includes(undefined)) continue;
    const choices = [...new Set(firsts as Option[])];
    if (choices.length > 1) reportNoneGiven([], choices);
    else missing(choices[0]!);
  }
}

/** `sets` has the keys of each independent choice, as in `({ file } | { url }) & ({ out } | { pipe })`. */
export function oneOf(members: readonly Alternative[], sets?: readonly (readonly string[])[]): ReadShape {
  const keys = new Set(members.flatMap((member) => member.keys));
  return (shape, all, owner) => {
    const optionFor = (key: string): Option => all.find((option) => option.key === key)!;
    const options = [...keys].map(optionFor);
    // Copies, since a problem refers to them after the absent options are emptied.
    const set = options.flatMap((option) => (option.input ? { ...option } : []));
    // Only the converted value tells whether a field is given: `--json=no` is not.
    const preview = set.length > 1 ? previewFields(shape, all, owner) : undefined;
    const given = set.filter((option) =>
      preview ? isGiven(preview.find(({ path }) => path === option.path)!) : hasSource(option),
    );
    const left = fittingMembers(members, set, given);
    const lacking = ({ needs = [] }: Alternative): Option[] =>
      needs.map(optionFor).filter((one) => !one.input);
    const chosen = left.find((member) => lacking(member).length === 0) ?? (left[1] ? undefined : left[0]);
    if (options.some(isSuppressed)) owner.parse.failures++;
    else if (chosen) lacking(chosen).forEach(missing);
    else if (left.length > 0) reportLacking(left.map(lacking), sets ?? [[...keys]]);

    const isAbsent = ({ key, input }: Option): boolean =>
      !chosen?.keys.includes(key) ||
      (!input && !!(chosen.omits?.includes(key) || chosen.needs?.includes(key)));
    const absent = options.filter(isAbsent);
    // The other members' fields are read in a dry run, and then left out.
    const parse = absent.length > 0 ? dryRunOf(owner.parse) : owner.parse;
    for (const option of absent) setInputs(Object.assign(option, { parse }), []);
    const entries = Object.entries(readFields(shape, all, owner));
    for (const option of absent) {
      setInputs(option, []);
      option.value = undefined;
      option.contents.length = 0;
    }
    const own = entries.filter(([key]) => !absent.some((option) => option.key === key));
    for (const key of chosen?.falseKeys ?? []) own.push([key, false]);
    return Object.fromEntries(own);
  };
}
