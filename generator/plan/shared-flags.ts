// Variants that each have a property of one name share its flag. The flag is scanned before the variant is known,
// so the scanner needs one description that holds for them all.
import { allOptions, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, MergedFlag, Option } from "../model/plan.ts";

export function mergedFlagOf(sharers: readonly Option[]): MergedFlag {
  return {
    sharers,
    secret: sharers.some(({ secret }) => secret),
    hidden: sharers.every(({ hidden }) => hidden),
  };
}

/** Sets `merged` on each option of a command. Call it once all flags have their final names. */
export function mergeSharedFlags(command: CommandPlan): void {
  const byPath = new Map<string, Option[]>();
  for (const option of allOptions(command.options))
    byPath.set(option.path, [...(byPath.get(option.path) ?? []), option]);
  for (const options of byPath.values()) {
    for (const option of options) {
      const own = spellingsOf(option);
      const shares = (other: Option): boolean =>
        other === option || spellingsOf(other).some((flag) => own.includes(flag));
      option.merged = mergedFlagOf(options.filter(shares));
    }
  }
}
