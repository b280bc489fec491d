// `({ file } | { url }) & ({ out } | { pipe })` reaches the model as four alternatives. This finds the two
// independent choices again, so that help and messages can describe each on its own.
import type { Alternative } from "./model.ts";

/** The distinct alternatives that remain when only these keys are looked at. */
function restrictedTo(keys: readonly string[], alternatives: readonly Alternative[]): Alternative[] {
  const restricted = alternatives.map((one) => ({
    keys: keys.filter((key) => one.keys.includes(key)),
    optional: keys.filter((key) => one.optional.includes(key)),
  }));
  return [...new Map(restricted.map((one) => [JSON.stringify(one), one])).values()];
}

/** Splits alternatives into sets from each of which one is chosen. Most unions are a single set. */
export function alternativeSets(alternatives: readonly Alternative[]): (readonly Alternative[])[] {
  if (alternatives.length < 4) return alternatives.length > 0 ? [alternatives] : [];
  const keys = [...new Set(alternatives.flatMap((one) => one.keys))];
  const count = (some: readonly string[]): number => restrictedTo(some, alternatives).length;
  const counts = new Map(keys.map((key) => [key, count([key])]));
  const areRelated = (a: string, b: string): boolean => count([a, b]) < counts.get(a)! * counts.get(b)!;
  let groups: string[][] = [];
  for (const key of keys) {
    const related = groups.filter((group) => group.some((other) => areRelated(key, other)));
    groups = [...groups.filter((group) => !related.includes(group)), [...related.flat(), key]];
  }
  const sets = groups
    .toSorted((a, b) => keys.findIndex((key) => a.includes(key)) - keys.findIndex((key) => b.includes(key)))
    .map((group) =>
      restrictedTo(
        keys.filter((key) => group.includes(key)),
        alternatives,
      ),
    );
  const combinations = sets.reduce((product, set) => product * set.length, 1);
  return sets.length > 1 && combinations === count(keys) ? sets : [alternatives];
}
