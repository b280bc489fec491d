// Assigns the flags and variables that an option gets only if no other option has them.
import { error } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import { builtInFlagsOf } from "../model/built-in-flags.ts";
import {
  allCommands,
  allOptions,
  commandsAround,
  discriminantFlagsOf,
  optionsOf,
  spellingsOf,
} from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { takesBoolean } from "../model/types/type-traits.ts";

/**
 * With the fields `lib` and `noLib`, `--no-lib` goes to `noLib`, and `lib` loses its negation. If `lib` is a
 * boolean that is more likely a mistake, so the clash is left for the checks to report, unless `skipsUnsupported` is set.
 */
export function dropClashingNegations(plan: CommandPlan, skipsUnsupported: boolean): void {
  const taken = new Set<string>();
  for (const { flags } of optionsOf(commandsAround(plan)))
    for (const flag of flags) if (flag.startsWith("--no")) taken.add(flag);
  if (taken.size === 0) return;
  for (const option of allOptions(plan.options)) {
    const clashes = option.flags.some((flag) => taken.has("--no" + flag.slice(1)));
    if (
      clashes &&
      (skipsUnsupported || option.field.choosesMember || !takesBoolean(option.field.type, false))
    )
      option.noNegate = true;
  }
}

/**
 * A boolean discriminant can also be given by its union's flag, as in `--tls true`. So it gives up a flag or a variable
 * of its own that anything else has, as when two unions with `enabled` are flattened.
 */
export function dropClashingDiscriminants(cli: Cli, root: CommandPlan): void {
  const everywhere = optionsOf(allCommands(root));
  for (const command of allCommands(root)) {
    const discriminants = allOptions(command.options).flatMap(discriminantFlagsOf);
    for (const option of discriminants) {
      // Variants share the flag of a property that each of them has.
      const isOther = (other: Option): boolean =>
        !(other.path === option.path && discriminants.includes(other));
      const around = optionsOf(commandsAround(command)).filter(isOther);
      const taken = new Set([...builtInFlagsOf(cli), ...around.flatMap(spellingsOf)]);
      if (spellingsOf(option).some((flag) => taken.has(flag))) option.flags.length = 0;
      const variables = everywhere.filter(isOther).map((other) => other.env ?? other.preferredEnv);
      if (!option.field.env && [cli.config?.env, ...variables].includes(option.env)) option.env = undefined;
    }
  }
}

/** Gives an object a variable for its JSON, beside those of its fields. */
export function assignObjectVariables(cli: Cli, root: CommandPlan): void {
  const options = allCommands(root).flatMap((command) =>
    allOptions(command.options).map((option) => ({
      option,
      place: [...command.path, option.path].join(" "),
    })),
  );
  const owners = new Map(options.map(({ option, place }) => [option.env, place]));
  for (const { option, place } of options) {
    const wanted = option.preferredEnv;
    if (!wanted) continue;
    if (wanted !== cli.config?.env && (owners.get(wanted) ?? place) === place) {
      option.env = wanted;
      owners.set(wanted, place);
    } else if (option.field.env === "") {
      const message = `@env would give '${option.field.key}' the variable ${wanted}, which is taken`;
      option.problems.push(
        error("duplicate-env-name", option.field.location, message, "name another after @env"),
      );
    }
  }
}

/** Gives each flag its first letter, in written order, while no flag above or below has that letter. */
export function addShortFlags(plan: CommandPlan, above: readonly string[]): void {
  const below = optionsOf(allCommands(plan));
  const taken = new Set([...above, ...below.flatMap(spellingsOf)]);
  const options = allOptions(plan.options);
  const discriminants = options.flatMap(discriminantFlagsOf);
  for (const { flags, positional, hidden, field } of options.filter((one) => !discriminants.includes(one))) {
    const [, letter] = /^--(\p{L})[^.]*$/u.exec(flags[0] ?? "") ?? [];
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
