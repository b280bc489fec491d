// The rows for the flags that cli-gen adds.
import { printable } from "../../../runtime/index.ts";
import type { Cli, Config } from "../../model/model.ts";
import {
  allOptions,
  completionFlagsOf,
  configFlagsOf,
  helpFlagsOf,
  lineage,
  spellingsOf,
  versionFlagsOf,
} from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";

export interface BuiltIn {
  readonly role: "config" | "printConfig" | "completion" | "help" | "version";
  /** Those that the user's own flags have not taken. */
  readonly flags: readonly string[];
  readonly value?: string;
  readonly summary: string;
  readonly notes?: readonly string[];
}

function configRows(cli: Cli, { files = [], formats = [], search, env }: Config): BuiltIn[] {
  const names = ["JSON", ...formats.map((format) => format.toUpperCase())].join(", ");
  const where = search ? ", here or in a parent folder" : "";
  const notes = [
    "repeatable",
    ...(files.length > 0 ? [printable(`default: ${files.join(", ")}${where}`)] : []),
    ...(env ? [`env: ${env}`] : []),
  ];
  return [
    {
      role: "config",
      flags: configFlagsOf(cli),
      value: "file",
      summary: `Read options from a file (${names}).`,
      notes,
    },
    {
      role: "printConfig",
      flags: ["--print-config"],
      summary: "Print the options in effect, and where each came from.",
    },
  ];
}

/** Below the root, only those that have lost a spelling to the command's own flags. */
export function builtInsOf(cli: Cli, plan: CommandPlan): BuiltIn[] {
  const spellings = ({ options }: CommandPlan): string[] => allOptions(options).flatMap(spellingsOf);
  const [own, taken] = [new Set(spellings(plan)), new Set(lineage(plan).flatMap(spellings))];
  const rows: BuiltIn[] = [
    ...(cli.config ? configRows(cli, cli.config) : []),
    {
      role: "completion",
      flags: completionFlagsOf(cli),
      value: "shell",
      summary: "Print the completion script for bash, zsh, fish or nushell.",
    },
    { role: "help", flags: helpFlagsOf(cli), summary: "Print help." },
    { role: "version", flags: versionFlagsOf(cli), summary: "Print the version." },
  ];
  return rows
    .filter(({ flags }) => !plan.parent || flags.some((flag) => own.has(flag)))
    .map((row) => ({ ...row, flags: row.flags.filter((flag) => !taken.has(flag)) }))
    .filter(({ flags }) => flags.length > 0);
}
