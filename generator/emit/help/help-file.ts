import { allCommands } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";
import { pageText } from "./page.ts";
import type { HelpPage } from "./page.ts";

/** Every command's `--help`. An option is listed only where it is declared, so that changing it changes one line. */
export function helpFile(
  { cli, root }: Plan,
  pages: ReadonlyMap<CommandPlan, HelpPage>,
  notice: string,
): string {
  const screens = allCommands(root).map((command) => {
    const page = pages.get(command)!;
    const sections = page.sections.filter(({ isInherited }) => !isInherited);
    return `$ ${[cli.name, ...command.path].join(" ")} --help\n${pageText({ ...page, sections })}`;
  });
  return [`# ${notice}\n`, ...screens].join("\n");
}
