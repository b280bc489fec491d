// Which flags cannot be given together, so that completion can leave them out.
import { allCommands, allOptions, allShapes, findRuleField } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { RULES } from "../../model/rules.ts";

function* conflictingPairs(command: CommandPlan): Generator<readonly [Option, Option]> {
  for (const [{ rules = [], alternatives = [] }, options] of allShapes(command)) {
    for (const { fields } of rules.filter(({ kind }) => RULES[kind].exclusive)) {
      const named = fields.flatMap((name) => findRuleField(command, options, name)?.option ?? []);
      for (const one of named) for (const other of named) if (one !== other) yield [one, other];
    }
    const exclusive = options.filter(({ inAlternative }) => inAlternative);
    const fitTogether = (...pair: Option[]): boolean =>
      alternatives.some(({ keys }) => pair.every(({ field }) => keys.includes(field.key)));
    for (const one of exclusive)
      for (const other of exclusive) if (!fitTogether(one, other)) yield [one, other];
  }
}

/** For each option, the main flags that giving it rules out. An object's fields count as the object. */
export function excludedFlagsOf(root: CommandPlan): Map<Option, string[]> {
  const excluded = new Map<Option, string[]>();
  for (const [one, other] of allCommands(root).flatMap((command) => [...conflictingPairs(command)])) {
    const flags = allOptions([other]).flatMap((option) => option.flags[0] ?? []);
    for (const option of allOptions([one]))
      excluded.set(option, [...new Set([...(excluded.get(option) ?? []), ...flags])]);
  }
  return excluded;
}
