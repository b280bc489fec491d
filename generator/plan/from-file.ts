// Gives each `@fromFile` field the flag and the variable that name its file, unless another option has them.
import { error } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import { builtInFlagsOf } from "../model/built-in-flags.ts";
import { allCommands, commandsAround, optionsOf, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";

/** The names that an option's file gets, or why it gets none. */
function pathNamesOf(
  cli: Cli,
  root: CommandPlan,
  command: CommandPlan,
  option: Option,
): NonNullable<Option["fromFile"]> | Diagnostic {
  const { key, location } = option.field;
  const refusal = (reason: string, hint: string): Diagnostic =>
    error("unused-tag", location, `@fromFile has no effect on '${key}': ${reason}`, hint);
  const flag = option.flags[0]!.replace(/^-+/, "--") + "-file";
  const env = option.env && `${option.env}_FILE`;
  const owner = optionsOf(commandsAround(command)).find((other) => spellingsOf(other).includes(flag));
  if (owner || builtInFlagsOf(cli).includes(flag))
    return refusal(
      `${flag} belongs to ${owner ? `'${owner.path}'` : "the program"}`,
      "rename one with @name",
    );
  if (env && (env === cli.config?.env || optionsOf(allCommands(root)).some((other) => other.env === env)))
    return refusal(`the variable ${env} is taken`, "name another after @env");
  // The flag is scanned before the variant is known, so every variant must take it as a path.
  if (option.sharers.some(({ field }) => !field.fromFile))
    return refusal(`another variant has ${option.flags[0]} without the tag`, "put @fromFile on both");
  return { flag, env };
}

/** Call it once all flags have their final names, and their `sharers`. */
export function assignPathNames(cli: Cli, root: CommandPlan): void {
  // All are worked out before any is assigned, since variants and commands may share these names as they share the field's own.
  const wanted = allCommands(root).flatMap((command) =>
    optionsOf([command])
      .filter(({ field, flags }) => field.fromFile && flags.length > 0)
      .map((option) => [option, pathNamesOf(cli, root, command, option)] as const),
  );
  for (const [option, names] of wanted) {
    if ("flag" in names) option.fromFile = names;
    else option.problems.push(names);
  }
}
