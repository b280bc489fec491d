// Checks the tags that set up the program as a whole, and the order of headings in help.
import { error, suggest, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import { builtInFlagsByRole, builtInFlagsOf, configFlagsOf } from "../model/built-in-flags.ts";
import { allCommands, allOptions, optionsOf, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { VARIABLE, isFlag } from "./valid-names.ts";

/** A field may take a built-in flag such as `-V` with no error, unless the user chose that flag with a tag. */
function* checkRenamedFlags(cli: Cli, own: ReadonlySet<string>): Generator<Diagnostic> {
  const builtIn = builtInFlagsOf(cli);
  const renamed = [
    ["versionFlags", cli.versionFlags ? builtInFlagsByRole(cli).version : []],
    ["completion", cli.completionFlag ? builtInFlagsByRole(cli).completion : []],
  ] as const;
  for (const [tag, flags] of renamed) {
    for (const flag of new Set(flags)) {
      const uses = (all: readonly string[]): number => all.filter((one) => one === flag).length;
      const isBuiltIn = uses(builtIn) > uses(flags);
      if (!isBuiltIn && !own.has(flag)) continue;
      const message = `@${tag} names ${flag}, ${isBuiltIn ? "which is another built-in flag" : "but a field has that flag"}`;
      yield error("built-in-flag-conflict", cli.location, message, "rename one of the two");
    }
  }
}

function* checkEnvFiles(cli: Cli, root: CommandPlan): Generator<Diagnostic> {
  const options = optionsOf(allCommands(root));
  if (cli.envFiles && !cli.config?.env && !options.some(({ env }) => env))
    yield error(
      "unused-tag",
      cli.location,
      "@envFile has no effect, since no field has a variable",
      "add @envPrefix, or put @env on a field",
    );
}

export function* checkProgram({ cli, root }: Plan): Generator<Diagnostic> {
  const { name, location, envPrefix, config } = cli;
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.-]*$/u.test(name)) {
    yield error(
      "invalid-cli-name",
      location,
      `'${name}' cannot name a program and its files`,
      "write a name of letters, digits and dashes after @cli",
    );
  }
  for (const flag of builtInFlagsOf(cli))
    if (!isFlag(flag)) yield error("invalid-flag", location, `'${flag}' cannot be a flag`);
  for (const variable of [envPrefix, config?.env]) {
    if (variable !== undefined && !VARIABLE.test(variable)) {
      yield error(
        "invalid-env-name",
        location,
        `'${variable}' cannot be an environment variable`,
        "use letters, digits and underscores",
      );
    }
  }
  const own = new Set(allOptions(root.options).flatMap(spellingsOf));
  yield* checkRenamedFlags(cli, own);
  yield* checkEnvFiles(cli, root);
  if (config && configFlagsOf(cli).every((flag) => own.has(flag))) {
    // Files that are found without the flag are still read, and no value changes.
    const isObeyed = !config.flags && (!!config.files?.length || !!config.env);
    yield (isObeyed ? warning : error)(
      "built-in-flag-conflict",
      config.location,
      `a field has the flag ${configFlagsOf(cli)[0]}, so no flag names a config file`,
      config.flags ? "name another flag after @configFlag" : "choose another with @configFlag",
    );
  }
}

/** A command's `@groupOrder` also applies to the commands below it, so it may name their headings. */
export function* checkGroupOrder({ cli }: Plan, plan: CommandPlan): Generator<Diagnostic> {
  const { groupOrder, groupOrderLocation: location } = plan.command;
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
    // Help also makes headings of its own, such as "Options for db" and "With --store disk".
    const isGenerated = /^(options for|with) /i.test(title);
    if (isGenerated || headings.some((heading) => heading.toLowerCase() === title.toLowerCase())) continue;
    const isRunTogether = headings.some((heading) => title.split(/\s+/).includes(heading));
    const hint = isRunTogether
      ? "put commas between the titles of @group"
      : `choose from ${[...new Set(headings)].join(", ")}`;
    yield warning(
      "unknown-group",
      location,
      `@groupOrder names '${title}', which is not a heading`,
      suggest(title, headings) ?? hint,
    );
  }
}
