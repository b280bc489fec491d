import { addShortFlags, grantFlags, grantVariables, yieldNegations } from "./free-names.ts";
import { planOptions } from "./options.ts";
import type { Wishes } from "./options.ts";
import type { Cli, Command } from "../model/model.ts";
import { upperSnakeCase } from "../model/names.ts";
import { allCommands, builtInFlagsOf } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { mergeSharedFlags } from "./shared-flags.ts";

function planCommand(
  cli: Cli,
  command: Command,
  parent: CommandPlan | undefined,
  wishes: Wishes,
): CommandPlan {
  const path = parent ? [...parent.path, command.name] : [];
  const envPrefix =
    cli.envPrefix && [cli.envPrefix.replace(/_$/, ""), ...path.map(upperSnakeCase), ""].join("_");
  const commands: CommandPlan[] = [];
  const plan = { command, parent, path, options: planOptions(command.shape, envPrefix, wishes), commands };
  for (const below of command.subcommands?.commands ?? [])
    commands.push(planCommand(cli, below, plan, wishes));
  return plan;
}

/** Works out every flag, variable and default. The checks then judge the plan, and the emitter writes it. */
export function planCli(cli: Cli): Plan {
  const wishes: Wishes = { flags: new Map(), variables: new Map() };
  const root = planCommand(cli, cli, undefined, wishes);
  for (const command of allCommands(root)) yieldNegations(command, !!cli.unsupported);
  for (const command of allCommands(root)) grantFlags(cli, command, wishes.flags);
  grantVariables(cli, root, wishes.variables);
  if (cli.autoShort) addShortFlags(root, builtInFlagsOf(cli));
  for (const command of allCommands(root)) mergeSharedFlags(command);
  return { cli, root };
}
