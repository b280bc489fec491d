// The rows for the flags that cli-gen adds.
import { printable } from "../../../runtime/index.ts";
import type { Cli, Config } from "../../model/model.ts";
import { builtInFlagsByRole } from "../../model/built-in-flags.ts";
import { allOptions, lineage, spellingsOf } from "../../model/plan.ts";
import type { BuiltInRole } from "../../model/built-in-flags.ts";
import type { CommandPlan } from "../../model/plan.ts";

interface BuiltInRow {
  readonly role: BuiltInRole;
  readonly value?: string;
  readonly summary: string;
  readonly notes?: readonly string[];
}

function configRow({ files = [], formats = [], search, merge, env }: Config): BuiltInRow {
  const names = [
    "JSON",
    ...formats.map((format) => (format === "js" ? "JavaScript" : format.toUpperCase())),
  ].join(", ");
  const where = (search ? ", here or in a parent folder" : "") + (merge ? ", merged" : "");
  const notes = [
    "repeatable",
    ...(files.length > 0 ? [printable(`default: ${files.join(", ")}${where}`)] : []),
    ...(env ? [`env: ${env}`] : []),
  ];
  return { role: "config", value: "file", summary: `Read options from a file (${names}).`, notes };
}

export function builtInRows(cli: Cli): BuiltInRow[] {
  return [
    configRow(cli.config ?? {}),
    { role: "noConfig", summary: "Skip the default config files." },
    { role: "printConfig", summary: "Print the options in effect, and where each came from." },
    {
      role: "completion",
      value: "shell",
      summary: "Print the completion script for bash, zsh, fish, nushell or powershell.",
    },
    { role: "mcp", summary: "Serve AI agents over the Model Context Protocol." },
    { role: "help", summary: "Print help." },
    { role: "version", summary: "Print the version." },
  ];
}

/**
 * The built-in rows, without the flags that a field has taken. A subcommand inherits the root's rows, so it repeats a
 * row only if one of its own fields takes a flag from it.
 */
export function builtInsOf(
  cli: Cli,
  plan: CommandPlan,
): (BuiltInRow & { readonly flags: readonly string[] })[] {
  const spellings = ({ options }: CommandPlan): string[] => allOptions(options).flatMap(spellingsOf);
  const [own, taken] = [new Set(spellings(plan)), new Set(lineage(plan).flatMap(spellings))];
  const all = builtInFlagsByRole(cli);
  // Beside `--no-settings`, `--no-config` works but is not listed.
  const flagsOf = { ...all, noConfig: all.noConfig.slice(0, 1) };
  return builtInRows(cli)
    .filter(({ role }) => !plan.parent || flagsOf[role].some((flag) => own.has(flag)))
    .map((row) => ({ ...row, flags: flagsOf[row.role].filter((flag) => !taken.has(flag)) }))
    .filter(({ flags }) => flags.length > 0);
}
