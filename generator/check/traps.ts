// Declarations that are valid and keep their meaning, but that seldom do what their author expects.
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Location } from "../model/model.ts";
import { allOptions, builtInFlagsOf, labelOf, takesRestOfLine } from "../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../model/plan.ts";
import { isNumber, withoutNull } from "../model/types/type-traits.ts";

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

/** With `program` before the list, `tool ls -l` has no word in the list yet, so `-l` is the tool's own flag. */
function* checkWrappedLine(options: readonly Option[]): Generator<Diagnostic> {
  const positionals = options.filter(({ positional }) => positional);
  const index = positionals.findIndex(takesRestOfLine);
  const [before, list] = [positionals[index - 1], positionals[index]];
  // A number, as in `timeout 5 ls -l`, cannot be the program that the flags are meant for.
  if (!before || !list || isNumber(withoutNull(before.field.type))) return;
  yield warning(
    "positional-before-passthrough",
    before.field.location,
    `a flag right after ${labelOf(before)} is read as this program's own, since ${labelOf(list)} takes flags only after its first word`,
    `remove '${before.path}' and use the first item of '${list.path}', or make '${before.path}' a flag`,
    [list.field.location],
  );
}

/** `site --tags a build` gives the tags `a` and `build`, and runs no `build` command. */
function* checkVariadicFlags({ commands }: CommandPlan, options: readonly Option[]): Generator<Diagnostic> {
  const example = (commands.find(({ command }) => !command.hidden) ?? commands[0])?.command.name;
  if (example === undefined) return;
  for (const { takes, flags, positional, field } of options) {
    if (!takes.variadic || positional || flags.length === 0) continue;
    yield warning(
      "variadic-before-command",
      field.location,
      `${flags[0]} takes every word up to the next flag, so it would take a command's name after it, such as '${example}'`,
      "remove @variadic and repeat the flag, or move the field into the commands",
    );
  }
}

export function* checkTraps({ cli }: Plan, command: CommandPlan): Generator<Diagnostic> {
  const options = allOptions(command.options);
  yield* checkWrappedLine(options);
  yield* checkVariadicFlags(command, options);
  if (!command.parent)
    yield* checkNodeFlags(builtInFlagsOf(cli), cli.location, "choose another flag, such as --dotenv");
  for (const option of options.filter(({ positional }) => !positional)) {
    const { field, flags, choiceFlags } = option;
    const isNamed = field.name !== undefined || !!field.aliases?.length;
    const hint = isNamed ? "choose another flag, such as --dotenv" : "rename the flag, as with @name dotenv";
    yield* checkNodeFlags([...flags, ...choiceFlags.map(([flag]) => flag)], field.location, hint);
  }
}
