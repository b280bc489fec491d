// What would break a script that was written for an earlier version of a CLI.
import type { Cli } from "../model/model.ts";
import { configFlagsOf, helpFlagsOf } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { optionsBreaks } from "./options.ts";

function wordsFor({ command }: CommandPlan): string[] {
  return [command.name, ...(command.aliases ?? [])];
}

function* commandBreaks(
  name: string,
  before: CommandPlan,
  after: CommandPlan,
  config: boolean,
): Generator<string> {
  const title = [name, ...before.path].join(" ");
  const find = (word: string | undefined): CommandPlan | undefined =>
    after.commands.find((command) => wordsFor(command).includes(word!));
  const [was, is] = [before.command.subcommands, after.command.subcommands];
  const findings = [...optionsBreaks(before, after, config)];
  if (is && !is.optional && !is.default && (!was || was.optional)) findings.push("a command is now required");
  if (was && (was.default ?? was.optional) && find(was.default) !== find(is?.default))
    findings.push(`the default command changed from ${was.default ?? "none"} to ${is?.default ?? "none"}`);
  for (const command of before.commands) {
    for (const word of wordsFor(command).filter((one) => !find(one)))
      findings.push(`the ${word === command.command.name ? "command" : "alias"} '${word}' was removed`);
  }
  for (const finding of new Set(findings)) yield `${title}: ${finding}`;
  for (const command of before.commands) {
    const match = find(command.command.name);
    if (match) yield* commandBreaks(name, command, match, config);
  }
}

/** What a program answers to beside its fields' flags. */
function builtInsOf(cli: Cli): string[] {
  const { config, version, completion } = cli;
  return [
    ...helpFlagsOf(cli),
    ...configFlagsOf(cli),
    ...(version === undefined ? [] : ["--version", "-V"]),
    ...(completion ? ["--completion"] : []),
    ...(config?.env ? [`the variable ${config.env}`] : []),
    ...(config?.files ?? []).map((file) => `the default config file ${file}`),
    ...(config?.formats ?? []).map((format) => `the config format ${format}`),
  ];
}

/** One line for each break. CLIs are matched by name, and by file where several share one. */
export function findBreaks(before: readonly Plan[], after: readonly Plan[]): string[] {
  return before.flatMap(({ cli, root }) => {
    const named = after.filter((plan) => plan.cli.name === cli.name);
    const match = named.find((plan) => plan.cli.declaration.module === cli.declaration.module) ?? named[0];
    if (!match) return `${cli.name}: the CLI was removed`;
    const lost = builtInsOf(cli).filter((item) => !builtInsOf(match.cli).includes(item));
    return [
      ...lost.map((item) => `${cli.name}: ${item} was removed`),
      ...commandBreaks(cli.name, root, match.root, !!cli.config && !!match.cli.config),
    ];
  });
}
