// Finds the mistakes in a declaration that only show once its flags, variables and defaults are worked out.
import type { Diagnostic } from "../model/diagnostic.ts";
import { allCommands, optionsOf } from "../model/plan.ts";
import type { Plan } from "../model/plan.ts";
import { checkLimitsCanHold } from "./impossible-constraints.ts";
import { flagClashes, variableClashes } from "./name-clashes.ts";
import type { Clash } from "./name-clashes.ts";
import { checkRecordedProblems } from "./option-problems.ts";
import { checkPositionals } from "./positional-order.ts";
import { checkGroupOrder, checkProgram } from "./program-settings.ts";
import { checkRules } from "./rule-fields.ts";
import { checkSources } from "./sources.ts";
import { checkTools } from "./tools.ts";
import { checkTraps } from "./traps.ts";
import { checkCommandNames, checkOptionNames, makesNoFlag } from "./valid-names.ts";

function nameClashes(plan: Plan): Clash[] {
  return [...flagClashes(plan.root, new Map()), ...variableClashes(plan)];
}

/** The options whose flag or variable is another's, or whose name makes no flag. */
export function clashesIn(plan: Plan): Omit<Clash, "diagnostic">[] {
  return [
    ...nameClashes(plan),
    ...optionsOf(allCommands(plan.root))
      .filter(makesNoFlag)
      .map((option) => ({ option })),
  ];
}

export function checkPlan(plan: Plan): Diagnostic[] {
  const options = optionsOf(allCommands(plan.root));
  return [
    ...checkProgram(plan),
    ...checkTools(plan),
    ...nameClashes(plan).flatMap(({ diagnostic, shadows }) => (shadows ? [] : diagnostic)),
    ...checkRecordedProblems(options),
    ...options.flatMap((option) => [...checkOptionNames(option), ...checkLimitsCanHold(option.field)]),
    ...allCommands(plan.root).flatMap((command) => [
      ...checkCommandNames(command),
      ...checkGroupOrder(plan, command),
      ...checkPositionals(command),
      ...checkRules(command),
      ...checkSources(plan, command),
      ...checkTraps(plan, command),
    ]),
  ];
}
