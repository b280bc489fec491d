import type { Diagnostic } from "../model/diagnostic.ts";
import { allCommands, allOptions, allShapes } from "../model/plan.ts";
import type { Plan } from "../model/plan.ts";
import { checkCommands, checkGroupOrder, checkProgram } from "./commands.ts";
import { checkConstraints } from "./constraints.ts";
import { checkField, checkRules, checkWarnings, makesNoFlag } from "./fields.ts";
import { flagClashes, variableClashes } from "./flags.ts";
import type { Clash } from "./flags.ts";
import { checkPackageDefaults } from "./package-defaults.ts";
import { checkPositionals } from "./positionals.ts";

function nameClashes(plan: Plan): Clash[] {
  return [...flagClashes(plan.root, new Map()), ...variableClashes(plan)];
}

/** The options whose flag or variable is another's, or whose name makes no flag. */
export function clashesIn(plan: Plan): Omit<Clash, "diagnostic">[] {
  const options = allCommands(plan.root).flatMap((command) => allOptions(command.options));
  return [...nameClashes(plan), ...options.filter(makesNoFlag).map((option) => ({ option }))];
}

/** Every mistake in a definition that shows in its plan. */
export function checkPlan(plan: Plan): Diagnostic[] {
  return [
    ...checkProgram(plan),
    ...nameClashes(plan).map(({ diagnostic }) => diagnostic),
    ...checkPackageDefaults(plan),
    ...checkWarnings(allCommands(plan.root).flatMap((command) => allOptions(command.options))),
    ...allCommands(plan.root).flatMap((command) => [
      ...checkCommands(command),
      ...checkGroupOrder(plan, command),
      ...checkPositionals(command),
      ...allShapes(command).flatMap(([shape, options]) => [...checkRules(shape, options)]),
      ...allOptions(command.options).flatMap((option) => [
        ...checkField(option),
        ...checkConstraints(option.field),
      ]),
    ]),
  ];
}
