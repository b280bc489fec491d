import { closest } from "../../runtime/index.ts";
import { error, position, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli, Command } from "../model/model.ts";
import {
  allCommands,
  allOptions,
  builtInFlagsOf,
  completionFlagsOf,
  configFlagsOf,
  spellingsOf,
  versionFlagsOf,
} from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { NAME, VARIABLE, isFlag } from "./fields.ts";

/** A built-in flag gives way in silence, but not one that the user named. */
function* checkRenamedFlags(cli: Cli, own: ReadonlySet<string>): Generator<Diagnostic> {
  const builtIn = builtInFlagsOf(cli);
  const renamed = [
    ["versionFlags", cli.versionFlags ? versionFlagsOf(cli) : []],
    ["completion", cli.completionFlag ? completionFlagsOf(cli) : []],
  ] as const;
  for (const [tag, flags] of renamed) {
    for (const flag of new Set(flags)) {
      const uses = (all: readonly string[]): number => all.filter((one) => one === flag).length;
      if (uses(builtIn) > uses(flags))
        yield error(
          cli.location,
          `@${tag} names ${flag}, which is another built-in flag`,
          "rename one of the two",
        );
      else if (own.has(flag))
        yield warning(
          cli.location,
          `@${tag} names ${flag}, but a field has that flag and keeps it`,
          "rename one of the two",
        );
    }
  }
}

export function* checkProgram({ cli, root }: Plan): Generator<Diagnostic> {
  const { name, location, envPrefix, config } = cli;
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.-]*$/u.test(name)) {
    yield error(
      location,
      `'${name}' cannot name a program and its files`,
      "write a name of letters, digits and dashes after @cli",
    );
  }
  for (const flag of builtInFlagsOf(cli))
    if (!isFlag(flag)) yield error(location, `'${flag}' cannot be a flag`);
  for (const variable of [envPrefix, config?.env]) {
    if (variable !== undefined && !VARIABLE.test(variable)) {
      yield error(
        location,
        `'${variable}' cannot be an environment variable`,
        "use letters, digits and underscores",
      );
    }
  }
  const own = new Set(allOptions(root.options).flatMap(spellingsOf));
  yield* checkRenamedFlags(cli, own);
  if (config && configFlagsOf(cli).every((flag) => own.has(flag))) {
    yield warning(
      config.location,
      `a field has the flag ${configFlagsOf(cli)[0]}, so no flag names a config file`,
      "choose another with @configFlag",
    );
  }
}

export function* checkCommands({ command: { subcommands } }: CommandPlan): Generator<Diagnostic> {
  if (!subcommands) return;
  const owners = new Map<string, Command>();
  for (const command of subcommands.commands) {
    for (const word of new Set([command.name, ...(command.aliases ?? [])])) {
      if (!NAME.test(word))
        yield error(
          command.location,
          `'${word}' cannot name a command`,
          "use letters, digits and dashes, with @name if need be",
        );
      const first = owners.get(word);
      if (first)
        yield error(
          command.location,
          `'${word}' names both the command '${first.name}'${position(first.location)} and '${command.name}'`,
        );
      else owners.set(word, command);
    }
  }
  const names = subcommands.commands.map((command) => command.name);
  if (subcommands.default !== undefined && !names.includes(subcommands.default)) {
    const near = closest(subcommands.default, names);
    yield error(
      subcommands.location,
      `the default command '${subcommands.default}' does not exist`,
      near ? `did you mean '${near}'?` : `choose from ${names.join(", ")}`,
    );
  }
}

/** A command's order holds for the commands below it too. */
export function* checkGroupOrder({ cli }: Plan, plan: CommandPlan): Generator<Diagnostic> {
  const { groupOrder, location } = plan.command;
  if (!groupOrder) return;
  const groups = allCommands(plan).flatMap(({ command, options }) => [
    command.group,
    ...allOptions(options).flatMap(({ field, nested }) =>
      [field, ...nested.keys()].map(({ group }) => group),
    ),
  ]);
  const headings = ["Commands", "Arguments", "Options", cli.builtInGroup, ...groups].filter(
    (one) => one !== undefined,
  );
  for (const title of groupOrder) {
    // The headings of objects and variants are made of their flags.
    const isMade = /^(options for|with) /i.test(title);
    if (isMade || headings.some((heading) => heading.toLowerCase() === title.toLowerCase())) continue;
    const near = closest(title, headings);
    yield warning(
      location,
      `@groupOrder names '${title}', which is not a heading`,
      near ? `did you mean '${near}'?` : "put commas between the titles of @group",
    );
  }
}
