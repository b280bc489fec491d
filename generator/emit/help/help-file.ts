import { allCommands } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";
import { pageText } from "./page.ts";
import type { HelpPage } from "./page.ts";

/** Every command's `--help`. */
export function helpFile(
  { cli, root }: Plan,
  pages: ReadonlyMap<CommandPlan, HelpPage>,
  notice: string,
): string {
  const screens = allCommands(root).map(
    (command) => `$ ${[cli.name, ...command.path].join(" ")} --help\n${pageText(pages.get(command)!)}`,
  );
  return [`# ${notice}\n`, ...screens].join("\n");
}
