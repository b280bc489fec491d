// What would break a script in what a program has beside its fields: built-in flags, config files and exit codes.
import type { Cli, Config } from "../model/model.ts";
import { builtInFlagsByRole, labelOf, lineage, spellingsOf } from "../model/plan.ts";
import type { Comparison } from "./comparison.ts";
import { defaultsBelow, membersOf } from "./tree.ts";

function* configBreaks(before: Config, after: Config): Generator<string> {
  const [was, is] = [before.files ?? [], after.files ?? []];
  if (before.env && before.env !== after.env) yield `the variable ${before.env} was removed`;
  for (const file of was.filter((one) => !is.includes(one)))
    yield `the default config file ${file} was removed`;
  const [earlier, later] = [was.filter((file) => is.includes(file)), is.filter((file) => was.includes(file))];
  const at = earlier.findIndex((file, index) => file !== later[index]);
  if (at >= 0) yield `the default config file ${later[at]} now comes before ${earlier[at]}`;
  for (const format of before.formats ?? [])
    if (!after.formats?.includes(format)) yield `the config format ${format} was removed`;
  if (before.search && !after.search) yield "config files are no longer looked for in parent folders";
}

export function* programBreaks(before: Cli, after: Cli): Generator<string> {
  if (before.config) yield* configBreaks(before.config, after.config ?? {});
  const [was, is] = [before, after].map(({ usageExitCode = 2 }) => usageExitCode);
  if (was !== is) yield `the exit code for bad usage changed from ${was} to ${is}`;
}

function rolesByFlag(cli: Cli): Map<string, string> {
  return new Map(
    Object.entries(builtInFlagsByRole(cli)).flatMap(([role, flags]) =>
      flags.map((flag) => [flag, role] as const),
    ),
  );
}

/** The built-in flags that are gone, or that a field of this command has taken. */
export function* builtInBreaks({ before, after }: Comparison, earlier: Cli, later: Cli): Generator<string> {
  const olds = membersOf([...lineage(before.command), ...defaultsBelow(before.command)]);
  const taken = new Set(olds.flatMap(({ option }) => spellingsOf(option)));
  const [news, roles] = [membersOf(after.own), rolesByFlag(later)];
  for (const [flag, role] of rolesByFlag(earlier)) {
    if (taken.has(flag)) continue;
    const taker = news.find(({ option }) => spellingsOf(option).includes(flag));
    if (taker)
      yield `${flag} now stands for ${taker.option.flags[0] === flag ? `the field '${taker.option.path}'` : labelOf(taker.option)}`;
    else if (!before.command.parent && roles.get(flag) !== role)
      yield `${flag} ${roles.has(flag) ? "now stands for another built-in flag" : "was removed"}`;
  }
}
