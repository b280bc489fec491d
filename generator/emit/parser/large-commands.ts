// In a command with very many options, a parse opens only the nested objects that the line names.
import { MAX_LISTED, squash } from "../../../runtime/index.ts";
import { allOptions, defaultCommandOf, lineage, optionsOf, spellingsOf } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";

function withDefaultCommands(command: CommandPlan | undefined): CommandPlan[] {
  return command ? [command, ...withDefaultCommands(defaultCommandOf(command))] : [];
}

/** Whether a command has too many options for one page of help, with those that it inherits or shows. */
export function isLarge(command: CommandPlan): boolean {
  const shown = [...lineage(command).slice(0, -1), ...withDefaultCommands(command)];
  return optionsOf(shown).length > MAX_LISTED;
}

/** Whether an option matters even if no flag names it. A secret does, since a misspelt flag may give it. */
function isAlwaysNeeded({ env, fromFile, positional, shared, secret, field }: Option): boolean {
  return !!(env ?? fromFile?.env ?? positional ?? shared) || secret || !!field.passthrough || !!field.unknown;
}

/** Whether only flags that have an object's name in them reach its fields. */
export function opensOnDemand({ flags: [flag], nested }: Option): boolean {
  if (flag === undefined) return false;
  const name = squash(flag.split(".").at(-1)!);
  const hasName = (spelling: string): boolean => squash(spelling).includes(name);
  const within = allOptions([...nested.values()].flat());
  return within.length > 0 && within.every((one) => !isAlwaysNeeded(one) && spellingsOf(one).every(hasName));
}
