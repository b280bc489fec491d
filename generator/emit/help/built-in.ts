// The rows for the flags that cli-gen adds.
import { printable } from "../../../runtime/index.ts";
import type { Cli, Config } from "../../model/model.ts";
import { allOptions, builtInFlagsByRole, lineage, spellingsOf } from "../../model/plan.ts";
import type { BuiltInRole, CommandPlan } from "../../model/plan.ts";

interface Row {
  readonly role: BuiltInRole;
  readonly value?: string;
  readonly summary: string;
  readonly notes?: readonly string[];
}

function configRow({ files = [], formats = [], search, env }: Config): Row {
  const names = ["JSON", ...formats.map((format) => format.toUpperCase())].join(", ");
  const where = search ? ", here or in a parent folder" : "";
  const notes = [
    "repeatable",
    ...(files.length > 0 ? [printable(`default: ${files.join(", ")}${where}`)] : []),
    ...(env ? [`env: ${env}`] : []),
  ];
  return { role: "config", value: "file", summary: `Read options from a file (${names}).`, notes };
}

/** Each with the flags that the user's own have not taken. Below the root, only those that have lost one there. */
export function builtInsOf(cli: Cli, plan: CommandPlan): (Row & { readonly flags: readonly string[] })[] {
  const spellings = ({ options }: CommandPlan): string[] => allOptions(options).flatMap(spellingsOf);
  const [own, taken] = [new Set(spellings(plan)), new Set(lineage(plan).flatMap(spellings))];
  const flagsOf = builtInFlagsByRole(cli);
  const rows: Row[] = [
    configRow(cli.config ?? {}),
    { role: "printConfig", summary: "Print the options in effect, and where each came from." },
    {
      role: "completion",
      value: "shell",
      summary: "Print the completion script for bash, zsh, fish or nushell.",
    },
    { role: "help", summary: "Print help." },
    { role: "version", summary: "Print the version." },
  ];
  return rows
    .filter(({ role }) => !plan.parent || flagsOf[role].some((flag) => own.has(flag)))
    .map((row) => ({ ...row, flags: flagsOf[row.role].filter((flag) => !taken.has(flag)) }))
    .filter(({ flags }) => flags.length > 0);
}
