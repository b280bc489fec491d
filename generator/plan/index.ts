import type { Cli, Command } from "../model/model.ts";
import { upperSnakeCase } from "../model/names.ts";
import { builtInFlagsOf } from "../model/built-in-flags.ts";
import { allCommands } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { placeRules } from "./command-rules.ts";
import { assignPathNames } from "./from-file.ts";
import { planOptions } from "./options.ts";
import {
  addShortFlags,
  assignObjectVariables,
  dropClashingDiscriminants,
  dropClashingNegations,
} from "./preferred-names.ts";
import { checkSharedImplications, shareWithParents } from "./shared-fields.ts";
import { findSharers } from "./shared-flags.ts";
import { surfaceOf } from "./surface.ts";

function planCommand(cli: Cli, command: Command, parent: CommandPlan | undefined): CommandPlan {
  const path = parent ? [...parent.path, command.name] : [];
  const envPrefix =
    cli.envPrefix && [cli.envPrefix.replace(/_$/, ""), ...path.map(upperSnakeCase), ""].join("_");
  const commands: CommandPlan[] = [];
  const plan = { command, parent, path, options: planOptions(command.shape, envPrefix), commands, rules: [] };
  for (const below of command.subcommands?.commands ?? []) commands.push(planCommand(cli, below, plan));
  return plan;
}

/** Works out every flag, variable and default. The checks then judge the plan, and the emitter writes it. */
export function planCli(cli: Cli): Plan {
  const root = planCommand(cli, cli, undefined);
  dropClashingDiscriminants(cli, root);
  for (const command of allCommands(root)) dropClashingNegations(command, !!cli.unsupported);
  assignObjectVariables(cli, root);
  if (cli.autoShort) addShortFlags(root, builtInFlagsOf(cli));
  for (const command of allCommands(root)) findSharers(command);
  for (const command of allCommands(root)) shareWithParents(command);
  for (const command of allCommands(root)) checkSharedImplications(command);
  for (const command of allCommands(root)) placeRules(command);
  assignPathNames(cli, root);
  return { cli, root, surface: () => surfaceOf(cli, root) };
}
