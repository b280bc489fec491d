// What would break a script in the words that name a command's subcommands.
import { labelOf } from "../model/plan.ts";
import type { CommandPlan } from "../model/plan.ts";
import type { Comparison } from "./comparison.ts";
import { defaultsBelow, positionalsOf } from "./tree.ts";
import { takesWord } from "./words.ts";

function wordsFor({ command }: CommandPlan): string[] {
  return [command.name, ...(command.aliases ?? [])];
}

export function commandNamed({ commands }: CommandPlan, word: string | undefined): CommandPlan | undefined {
  return commands.find((command) => wordsFor(command).includes(word!));
}

/** A new command takes a word that a positional took, or that led to a command of the default one. */
function* shadowBreaks(before: CommandPlan, after: CommandPlan): Generator<string> {
  const { subcommands } = before.command;
  // A required positional keeps such a word as long as a command follows it.
  const commandFollows = !!subcommands && !subcommands.optional && !subcommands.default;
  const defaults = defaultsBelow(before);
  const exposed = [
    ...positionalsOf([before]).filter(
      ({ option, holder }) => !(option.reservesWords && holder.always && commandFollows),
    ),
    ...positionalsOf(defaults),
  ].map(({ option }) => option);
  for (const word of after.commands.flatMap(wordsFor).filter((one) => !commandNamed(before, one))) {
    const positional = exposed.find(({ field: { type } }) =>
      takesWord(type.kind === "tuple" ? type.items[0]! : type, word),
    );
    const command = defaults.map((usual) => commandNamed(usual, word)).find(Boolean);
    if (positional) yield `'${word}' is now a command, not a value of ${labelOf(positional)}`;
    else if (command) yield `'${word}' is now another command than '${command.path.join(" ")}'`;
  }
}

export function* subcommandBreaks({
  before: { command: before },
  after: { command: after },
}: Comparison): Generator<string> {
  const [was, is] = [before.command.subcommands, after.command.subcommands];
  const find = (word: string | undefined): CommandPlan | undefined => commandNamed(after, word);
  if (is && !is.optional && !is.default && (!was || was.optional)) yield "a command is now required";
  else if (was && (was.default ?? was.optional) && find(was.default) !== find(is?.default))
    yield `the default command changed from ${was.default ?? "none"} to ${is?.default ?? "none"}`;
  for (const command of before.commands) {
    const { name } = command.command;
    for (const word of wordsFor(command)) {
      const [owner, match] = [find(word), find(name)];
      if (!owner) yield `the ${word === name ? "command" : "alias"} '${word}' was removed`;
      else if (match && owner !== match) yield `'${word}' now stands for the command '${owner.command.name}'`;
    }
  }
  const [positional] = positionalsOf([after]);
  if (!was && is?.default && positional && positionalsOf([before]).length > 0)
    yield `the words after -- now go to the command '${is.default}', not to ${labelOf(positional.option)}`;
  yield* shadowBreaks(before, after);
}
