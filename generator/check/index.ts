import type { Diagnostic } from "../model/diagnostic.ts";
import { allCommands, allOptions, allShapes } from "../model/plan.ts";
import type { Plan } from "../model/plan.ts";
import { checkCommands, checkProgram } from "./commands.ts";
import { checkConstraints } from "./constraints.ts";
import { checkField, checkRules } from "./fields.ts";
import { checkFlags, checkVariables } from "./flags.ts";
import { checkPositionals } from "./positionals.ts";

/** Every mistake in a definition that shows in its plan. */
export function checkPlan(plan: Plan): Diagnostic[] {
  return [
    ...checkProgram(plan),
    ...checkFlags(plan.root, new Map()),
    ...checkVariables(plan),
    ...allCommands(plan.root).flatMap((command) => [
      ...checkCommands(command),
      ...checkPositionals(command),
      ...allShapes(command).flatMap(([shape, options]) => [...checkRules(shape, options)]),
      ...allOptions(command.options).flatMap((option) => [
        ...checkField(option),
        ...checkConstraints(option.field),
      ]),
    ]),
  ];
}
