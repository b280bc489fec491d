// The usage line.
import { printable } from "../../../runtime/index.ts";
import { allOptions, lineage } from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";
import { positionalTerm } from "./terms.ts";

/** More than this many required flags would bury the positionals. */
const MOST_REQUIRED = 4;

function positionalTerms({ options }: CommandPlan): string[] {
  return allOptions(options)
    .filter((option) => option.positional && !option.hidden)
    .map(positionalTerm);
}

function commandTerm({ command: { subcommands } }: CommandPlan): string[] {
  if (!subcommands) return [];
  return [subcommands.optional || subcommands.default ? "[command]" : "<command>"];
}

/** `required` has, for each command from the program down to this one, a term for each flag that must always be given. The user's own usage may have several lines. */
export function usageOf(plan: CommandPlan, required: readonly (readonly string[])[]): string {
  const { usage, name } = plan.command;
  if (usage) {
    const lines = usage.replace(/^usage:/i, "").split("\n");
    return lines.flatMap((line) => printable(line.replace(/\s+/g, " ").trim()) || []).join("\n");
  }
  const afterDashes = allOptions(plan.options).filter(
    ({ field, hidden, positional }) => field.passthrough && !positional && !hidden,
  );
  const own = required.at(-1)!;
  const hasRoom = required.flat().length <= MOST_REQUIRED;
  const words = [
    ...lineage(plan)
      .slice(0, -1)
      .flatMap((above, depth) => [
        above.command.name,
        ...(hasRoom ? required[depth]! : []),
        ...positionalTerms(above),
      ]),
    name,
    "[options]",
    ...(own.length <= MOST_REQUIRED ? own : []),
    ...positionalTerms(plan),
    ...commandTerm(plan),
    ...afterDashes.map(positionalTerm),
  ];
  return printable(words.join(" "));
}
