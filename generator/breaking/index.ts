// What would break a script that was written for an earlier version of a CLI.
import { builtInFlagsOf } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { claimBreaks, variableBreaks } from "./claims.ts";
import { commandNamed, subcommandBreaks } from "./commands.ts";
import type { Comparison } from "./comparison.ts";
import { optionsBreaks } from "./options.ts";
import { builtInBreaks, programBreaks } from "./program.ts";
import { defaultsBelow } from "./tree.ts";

/** Takes a line about a change that is no break by itself. */
type Note = (line: string) => void;

function cliBreaks(earlier: Plan, later: Plan, note: Note): string[] {
  const added = builtInFlagsOf(later.cli).filter((flag) => !builtInFlagsOf(earlier.cli).includes(flag));
  const commandBreaks = (before: CommandPlan, after: CommandPlan): string[] => {
    const title = [earlier.cli.name, ...before.path].join(" ");
    // The options of a program that gains commands may move into its default command.
    const heirs = before.commands.length === 0 ? defaultsBelow(after) : [];
    const comparison: Comparison = {
      before: { command: before, own: [before] },
      after: { command: after, own: [after, ...heirs] },
      config: !!earlier.cli.config && !!later.cli.config,
      later: new Map(),
      earlier: new Map(),
      reached: new Set(),
      note: (text) => note(`${title}: ${text}`),
    };
    const findings = new Set([
      ...(before.parent ? [] : programBreaks(earlier.cli, later.cli)),
      ...builtInBreaks(comparison, earlier.cli, later.cli),
      ...optionsBreaks(comparison),
      ...claimBreaks(comparison, before.parent ? [] : added),
      ...variableBreaks(comparison),
      ...subcommandBreaks(comparison),
    ]);
    const below = before.commands.flatMap((command) => {
      const match = commandNamed(after, command.command.name);
      return match ? commandBreaks(command, match) : [];
    });
    return [...[...findings].map((finding) => `${title}: ${finding}`), ...below];
  };
  return commandBreaks(earlier.root, later.root);
}

/** One line for each break. CLIs are matched by name, and by file where several share one. */
export function findBreaks(before: readonly Plan[], after: readonly Plan[], note: Note = () => {}): string[] {
  const fileOf = ({ cli }: Plan): string => cli.declaration.module;
  return before.flatMap((plan) => {
    const { name } = plan.cli;
    const named = after.filter(({ cli }) => cli.name === name);
    const moved = named.filter(
      (one) => !before.some((old) => old.cli.name === name && fileOf(old) === fileOf(one)),
    );
    const match = named.find((one) => fileOf(one) === fileOf(plan)) ?? moved[0];
    return match ? cliBreaks(plan, match, note) : `${name}: the CLI was removed`;
  });
}
