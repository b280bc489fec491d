import { renderHelp, screenOf } from "../../../runtime/index.ts";
import type { Page } from "../../../runtime/index.ts";
import { allCommands } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";

/** Every command's `--help` at 80 columns, laid out by the runtime itself. */
export function helpFile({ cli, root }: Plan, pages: ReadonlyMap<CommandPlan, Page>, notice: string): string {
  const screen = screenOf({ columns: 80, color: false, env: {} }, "stdout");
  const screens = allCommands(root).map((command) => {
    const page = pages.get(command)!;
    return `$ ${[cli.name, ...command.path].join(" ")} --help\n${renderHelp(page, screen)}`;
  });
  return [`# ${notice}\n`, ...screens].join("\n");
}
