// Hands out the flags and variables that an option gets only while no other has them.
import type { Wishes } from "./options.ts";
import type { Cli } from "../model/model.ts";
import { allCommands, allOptions, builtInFlagsOf, commandsAround, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { takesBoolean } from "../model/type-traits.ts";

/** The options that can stand on one command line with a command's own. */
function optionsAround(plan: CommandPlan): Option[] {
  return commandsAround(plan).flatMap(({ options }) => allOptions(options));
}

/**
 * A field such as `noLib` takes its flag from the negation of `lib`. Between two booleans of the
 * user's own that is more likely a mistake, so there the clash is left for the checks.
 */
export function yieldNegations(plan: CommandPlan, lenient: boolean): void {
  const taken = new Set(optionsAround(plan).flatMap((option) => option.flags));
  for (const option of allOptions(plan.options)) {
    const clashes = option.flags.some((flag) => taken.has("--no" + flag.slice(1)));
    if (clashes && (lenient || !takesBoolean(option.field.type, false))) option.noNegate = true;
  }
}

/** Lists `-t` in place of `--t`, and `--east-loft-bales` in place of `--east-loft.bales`. */
export function grantFlags(cli: Cli, plan: CommandPlan, wishes: Wishes["flags"]): void {
  const own = allOptions(plan.options);
  if (!own.some((option) => wishes.has(option))) return;
  const owners = new Map(
    optionsAround(plan).flatMap((option) => spellingsOf(option).map((flag) => [flag, option] as const)),
  );
  const siblings = new Set(own);
  const builtIn = builtInFlagsOf(cli).filter((flag) => flag[1] === "-");
  for (const option of own) {
    const wished = wishes.get(option);
    if (!wished) continue;
    const claims = wished[1] === "-" ? [wished, "--no" + wished.slice(1)] : [wished];
    // Variants share the flag of a property that each of them has.
    const rival = claims
      .map((flag) => owners.get(flag))
      .find((owner) => owner && !(owner.path === option.path && siblings.has(owner)));
    if (rival || builtIn.includes(wished)) {
      option.warnings.push({
        message: `'${option.path}' is ${option.flags[0]}, since ${wished} belongs to ${rival ? `'${rival.path}'` : "the program"}`,
        hint: "rename one with @name",
      });
      continue;
    }
    const [replaced, ...others] = option.flags.splice(0);
    option.flags.push(wished, ...others.filter((flag) => flag !== wished));
    option.unlisted.push(replaced!);
    for (const flag of claims) owners.set(flag, option);
  }
}

/** Gives an object a variable for its JSON, beside those of its fields. */
export function grantVariables(cli: Cli, root: CommandPlan, wishes: Wishes["variables"]): void {
  if (wishes.size === 0) return;
  const options = allCommands(root).flatMap((command) =>
    allOptions(command.options).map((option) => ({
      option,
      place: [...command.path, option.path].join(" "),
    })),
  );
  const owners = new Map(options.map(({ option, place }) => [option.env, place]));
  for (const { option, place } of options) {
    const wished = wishes.get(option);
    if (!wished) continue;
    if (wished !== cli.config?.env && (owners.get(wished) ?? place) === place) {
      option.env = wished;
      owners.set(wished, place);
    } else if (option.field.env === "") {
      option.warnings.push({
        message: `@env has no effect on '${option.field.key}': ${wished} is taken`,
        hint: "name another after @env",
      });
    }
  }
}

/** Gives each flag its first letter, in written order, while no flag above or below has that letter. */
export function addShortFlags(plan: CommandPlan, above: readonly string[]): void {
  const below = allCommands(plan).flatMap((command) => allOptions(command.options));
  const taken = new Set([...above, ...below.flatMap(spellingsOf)]);
  const options = allOptions(plan.options);
  for (const { flags, unlisted, positional, hidden, field } of options) {
    const [, letter] = /^--(\p{L})[^.]*$/u.exec(unlisted[0] ?? flags[0] ?? "") ?? [];
    const typedOtherwise = positional || field.passthrough || field.unknown || field.flagValues;
    if (
      !letter ||
      typedOtherwise ||
      hidden ||
      flags.some((flag) => flag[1] !== "-") ||
      taken.has("-" + letter)
    )
      continue;
    taken.add("-" + letter);
    flags.push("-" + letter);
  }
  const inherited = [...above, ...options.flatMap(spellingsOf).filter((flag) => flag[1] !== "-")];
  for (const command of plan.commands) addShortFlags(command, inherited);
}
