// Variants that each have a property of one name share its flag. The flag is scanned before the variant is known,
// so the scanner needs one description that holds for them all.
import { groupBy } from "../model/group-by.ts";
import { allOptions, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";

/** Sets `sharers` on each option of a command. Call it once all flags have their final names. */
export function findSharers(command: CommandPlan): void {
  const options = allOptions(command.options);
  const byPath = groupBy(options.map((option) => [option.path, option]));
  for (const option of options) {
    const shares = (other: Option): boolean =>
      other === option || spellingsOf(other).some((flag) => spellingsOf(option).includes(flag));
    option.sharers = byPath.get(option.path)!.filter(shares);
  }
}
