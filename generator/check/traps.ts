// Flags that Node reads too. The program gets its value all the same, so these are warnings.
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Location } from "../model/model.ts";
import { builtInFlagsOf } from "../model/built-in-flags.ts";
import { allOptions } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";

/** Node looks for these even after the script's name: `node tool.js --env-file x` stops if there is no file `x`. */
const NODE_FLAGS = new Map([
  ["--env-file", "it exits before the program starts if that file does not exist"],
  ["--env-file-if-exists", "it prints a message of its own if that file does not exist"],
]);

function* checkNodeFlags(
  flags: readonly string[],
  location: Location | undefined,
  hint: string,
): Generator<Diagnostic> {
  for (const flag of flags.filter((one) => NODE_FLAGS.has(one)))
    yield warning(
      "flag-taken-by-node",
      location,
      `Node reads ${flag} for itself: ${NODE_FLAGS.get(flag)}`,
      hint,
    );
}

export function* checkTraps({ cli }: Plan, command: CommandPlan): Generator<Diagnostic> {
  const options = allOptions(command.options);
  if (!command.parent)
    yield* checkNodeFlags(builtInFlagsOf(cli), cli.location, "choose another flag, such as --dotenv");
  for (const option of options.filter(({ positional }) => !positional)) {
    const { field, flags, choiceFlags } = option;
    const isNamed = field.name !== undefined || !!field.aliases?.length;
    const hint = isNamed ? "choose another flag, such as --dotenv" : "rename the flag, as with @name dotenv";
    yield* checkNodeFlags([...flags, ...choiceFlags.map(([flag]) => flag)], field.location, hint);
  }
}
