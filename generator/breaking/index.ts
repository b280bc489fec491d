// Compares two versions of a CLI, and finds what would break a script that was written for the earlier one.
import { builtInFlagsOf } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import type { Comparison } from "./comparison.ts";
import type { Finding } from "./findings.ts";
import { defaultCommandsBelow } from "./option-tree.ts";
import { optionsBreaks } from "./options/option-changes.ts";
import { newFlagBreaks, shadowingBreaks, variableBreaks } from "./program/new-names.ts";
import { builtInBreaks, programBreaks } from "./program/program-changes.ts";
import { commandNamed, subcommandBreaks } from "./program/subcommand-changes.ts";

export { describeFinding } from "./findings.ts";
export type { Finding } from "./findings.ts";

export interface ComparisonResult {
  readonly breaks: Finding[];
  /** Changes that are not counted as breaks, but that the user should look at. */
  readonly notes: Finding[];
}

function withoutRepeats<Change>(changes: readonly Change[]): Change[] {
  return [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
}

function compareClis(earlier: Plan, later: Plan, into: ComparisonResult): void {
  const added = builtInFlagsOf(later.cli).filter((flag) => !builtInFlagsOf(earlier.cli).includes(flag));
  const compareCommands = (before: CommandPlan, after: CommandPlan): void => {
    // The options of a program that gains commands may move into its default command.
    const newDefaults = before.commands.length === 0 ? defaultCommandsBelow(after) : [];
    const comparison: Comparison = {
      before: { command: before, own: [before] },
      after: { command: after, own: [after, ...newDefaults] },
      config: !!earlier.cli.config && !!later.cli.config,
      successors: new Map(),
      predecessors: new Map(),
      reachable: new Set(),
      notes: [],
    };
    // `optionsBreaks` pairs the options, which the rules after it rely on.
    const breaks = [
      ...(before.parent ? [] : programBreaks(earlier, later, comparison.notes)),
      ...builtInBreaks(comparison, earlier.cli, later.cli),
      ...optionsBreaks(comparison),
      ...newFlagBreaks(comparison, before.parent ? [] : added),
      ...shadowingBreaks(comparison),
      ...variableBreaks(comparison),
      ...subcommandBreaks(comparison),
    ];
    const command = [earlier.cli.name, ...before.path];
    into.breaks.push(...withoutRepeats(breaks).map((change) => ({ command, change })));
    into.notes.push(...withoutRepeats(comparison.notes).map((change) => ({ command, change })));
    for (const below of before.commands) {
      const match = commandNamed(after, below.command.name);
      if (match) compareCommands(below, match);
    }
  };
  compareCommands(earlier.root, later.root);
}

/** CLIs are matched by name, and by file where several have the same name. */
export function findBreaks(before: readonly Plan[], after: readonly Plan[]): ComparisonResult {
  const findings: ComparisonResult = { breaks: [], notes: [] };
  const fileOf = ({ cli }: Plan): string => cli.declaration.module;
  for (const plan of before) {
    const { name } = plan.cli;
    const named = after.filter(({ cli }) => cli.name === name);
    const moved = named.filter(
      (one) => !before.some((old) => old.cli.name === name && fileOf(old) === fileOf(one)),
    );
    const match = named.find((one) => fileOf(one) === fileOf(plan)) ?? moved[0];
    if (match) compareClis(plan, match, findings);
    else findings.breaks.push({ command: [name], change: { kind: "cli-removed" } });
  }
  return findings;
}
