// Decides where each rule of a command is checked. A rule that names a parent's field is checked with that parent,
// since a command is read while its parent's value is still being put together.
import { findRuleField, lineage } from "../model/plan.ts";
import type { CommandPlan } from "../model/plan.ts";

/** The properties that lead from the value of `top` to the value of a command at or below it. */
function keysBetween(top: CommandPlan, below: CommandPlan): string[] {
  return lineage(below)
    .slice(top.path.length, -1)
    .flatMap(({ command }) => command.subcommands?.key ?? []);
}

/** Adds each of a command's rules to the `rules` of the highest command whose field it names. */
export function placeRules(command: CommandPlan): void {
  const chain = lineage(command).toReversed();
  for (const { kind, fields } of command.command.shape.rules ?? []) {
    // A name that is no field is left for the checks to report.
    const levels = fields.map((name) => findRuleField(command, command.options, name)?.commandsUp ?? 0);
    const top = chain[Math.max(0, ...levels)]!;
    const paths = fields.map((name, index) => [...keysBetween(top, chain[levels[index]!]!), name].join("."));
    top.rules.push({ kind, fields: paths, ...(top !== command && { onlyIn: command.path }) });
  }
}
