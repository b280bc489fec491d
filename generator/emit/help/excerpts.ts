// Parts of a CLI's help as plain text, for an editor to show.
import { allOptions, lineage } from "../../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../../model/plan.ts";
import { manualOf, ownChapters } from "./manual.ts";
import type { Manual } from "./manual.ts";
import { pageFrom, pageText } from "./page.ts";

function render(manuals: readonly Manual[]): string {
  return pageText(pageFrom(manuals));
}

/** What `--help` prints for a command. */
export function commandHelp({ cli }: Plan, command: CommandPlan): string {
  return render(lineage(command).map((one) => manualOf(cli, one)));
}

/** The command's usage line, and the rows of an option and of those within it. Undefined if help lists none of them. */
export function optionHelp({ cli }: Plan, command: CommandPlan, option: Option): string | undefined {
  const manual = manualOf(cli, command);
  const wanted = new Set<Option | undefined>(allOptions([option]));
  const chapters = ownChapters(manual)
    .map((chapter) => ({
      ...chapter,
      about: [],
      entries: chapter.entries.filter((one) => wanted.has(one.option)),
    }))
    .filter(({ entries }) => entries.length > 0);
  if (chapters.length === 0) return undefined;
  return render([{ ...manual, chapters, summary: [], details: [], examples: [], epilog: [] }]);
}
