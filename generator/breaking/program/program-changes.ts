// What would break a script in what a program has beside its fields: built-in flags, config files and exit codes.
import type { Cli, Config } from "../../model/model.ts";
import { builtInFlagsByRole, labelOf, lineage, spellingsOf } from "../../model/plan.ts";
import type { Plan } from "../../model/plan.ts";
import { unclassifiedBreaks } from "../classification.ts";
import type { Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import { defaultCommandsBelow, optionNodesOf } from "../option-tree.ts";

/** The first two files that both lists have, and that have changed places. */
function reordering(
  was: readonly string[],
  is: readonly string[],
): { first: string; second: string } | undefined {
  const [earlier, later] = [was.filter((file) => is.includes(file)), is.filter((file) => was.includes(file))];
  const at = earlier.findIndex((file, index) => file !== later[index]);
  return at < 0 ? undefined : { first: later[at]!, second: earlier[at]! };
}

function* envFileBreaks(
  { envFiles: was = [] }: Cli,
  { envFiles: is = [] }: Cli,
  notes: Comparison["notes"],
): Generator<Break> {
  for (const file of was.filter((one) => !is.includes(one))) yield { kind: "env-file-removed", file };
  for (const file of is.filter((one) => !was.includes(one))) notes.push({ kind: "env-file-added", file });
  const moved = reordering(was, is);
  if (moved) yield { kind: "env-files-reordered", ...moved };
}

function* configBreaks(before: Config, after: Config): Generator<Break> {
  const [was, is] = [before.files ?? [], after.files ?? []];
  if (before.env && before.env !== after.env) yield { kind: "variable-removed", variable: before.env };
  for (const file of was.filter((one) => !is.includes(one))) yield { kind: "config-file-removed", file };
  const moved = reordering(was, is);
  if (moved) yield { kind: "config-files-reordered", ...moved };
  for (const format of before.formats ?? [])
    if (!after.formats?.includes(format)) yield { kind: "config-format-removed", format };
  if (!!before.search !== !!after.search && was.length > 0)
    yield { kind: "config-search-changed", searches: !!after.search };
  if (!!before.merge !== !!after.merge && (was.length > 1 || before.search))
    yield { kind: "config-merge-changed", merges: !!after.merge };
  yield* unclassifiedBreaks("config", "the config files", before, after);
}

export function* programBreaks(earlier: Plan, later: Plan, notes: Comparison["notes"]): Generator<Break> {
  const [before, after] = [earlier.cli, later.cli];
  if (before.config) yield* configBreaks(before.config, after.config ?? {});
  yield* envFileBreaks(before, after, notes);
  const [was, code] = [before.usageExitCode ?? 2, after.usageExitCode ?? 2];
  if (was !== code) yield { kind: "exit-code-changed", code, was };
  yield* unclassifiedBreaks("plan", "the program", earlier, later);
  yield* unclassifiedBreaks("cli", "the program", before, after);
}

function rolesByFlag(cli: Cli): Map<string, string> {
  return new Map(
    Object.entries(builtInFlagsByRole(cli)).flatMap(([role, flags]) =>
      flags.map((flag) => [flag, role] as const),
    ),
  );
}

/** The built-in flags that are gone, or that a field of this command has taken. */
export function* builtInBreaks({ before, after }: Comparison, earlier: Cli, later: Cli): Generator<Break> {
  const olds = optionNodesOf([...lineage(before.command), ...defaultCommandsBelow(before.command)]);
  const taken = new Set(olds.flatMap(({ option }) => spellingsOf(option)));
  const [news, roles] = [
    optionNodesOf([after.command, ...defaultCommandsBelow(after.command)]),
    rolesByFlag(later),
  ];
  for (const [flag, role] of rolesByFlag(earlier)) {
    if (taken.has(flag)) continue;
    const owner = news.find(({ option }) => spellingsOf(option).includes(flag))?.option;
    if (owner) {
      const meaning = owner.flags[0] === flag ? `the field '${owner.path}'` : labelOf(owner);
      yield { kind: "flag-reassigned", flag, meaning };
    } else if (!before.command.parent && roles.get(flag) !== role) {
      yield roles.has(flag)
        ? { kind: "flag-reassigned", flag, meaning: "another built-in flag" }
        : { kind: "flag-removed", flag };
    }
  }
}
