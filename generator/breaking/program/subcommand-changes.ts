// What would break a script in the words that name a command's subcommands.
import { commandNamesOf, labelOf } from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";
import { unclassifiedBreaks } from "../classification.ts";
import type { Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import { defaultCommandsBelow, positionalsOf } from "../option-tree.ts";
import { takesWord } from "../types/sample-words.ts";

export function commandNamed({ commands }: CommandPlan, word: string | undefined): CommandPlan | undefined {
  return commands.find((command) => commandNamesOf(command).includes(word!));
}

/** A new command takes a word that a positional took, or that named a subcommand of the default command. */
function* newCommandBreaks(before: CommandPlan, after: CommandPlan): Generator<Break> {
  const { subcommands } = before.command;
  // In `tool <name> <command>`, the first word is the name even if a command is called that.
  const commandFollows = !!subcommands && !subcommands.optional && !subcommands.default;
  const defaults = defaultCommandsBelow(before);
  const exposed = [
    ...positionalsOf([before]).filter(
      ({ option, object }) => !(option.reservesWords && object.alwaysExists && commandFollows),
    ),
    ...positionalsOf(defaults),
  ].map(({ option }) => option);
  for (const word of after.commands.flatMap(commandNamesOf).filter((one) => !commandNamed(before, one))) {
    const positional = exposed.find(({ field: { type } }) =>
      takesWord(type.kind === "tuple" ? type.items[0]! : type, word),
    );
    const command = defaults.map((below) => commandNamed(below, word)).find(Boolean);
    if (positional) yield { kind: "command-takes-value", word, option: labelOf(positional) };
    else if (command) yield { kind: "command-hides-command", word, command: command.path.join(" ") };
  }
}

export function* subcommandBreaks({
  before: { command: before },
  after: { command: after },
}: Comparison): Generator<Break> {
  const [was, is] = [before.command.subcommands, after.command.subcommands];
  const find = (word: string | undefined): CommandPlan | undefined => commandNamed(after, word);
  if (is && !is.optional && !is.default && (!was || was.optional)) yield { kind: "command-required" };
  else if (was && (was.default ?? was.optional) && find(was.default) !== find(is?.default))
    yield { kind: "default-command-changed", name: is?.default, was: was.default };
  for (const command of before.commands) {
    const { name } = command.command;
    for (const word of commandNamesOf(command)) {
      const [owner, match] = [find(word), find(name)];
      if (!owner) yield { kind: "command-removed", word, isAlias: word !== name };
      else if (match && owner !== match)
        yield { kind: "command-reassigned", word, command: owner.command.name };
    }
  }
  const [positional] = positionalsOf([after]);
  if (!was && is?.default && positional && positionalsOf([before]).length > 0)
    yield {
      kind: "trailing-words-moved",
      to: `the command '${is.default}'`,
      from: labelOf(positional.option),
    };
  yield* newCommandBreaks(before, after);
  yield* unclassifiedBreaks("commandPlan", "the command", before, after);
  if (before.parent) yield* unclassifiedBreaks("command", "the command", before.command, after.command);
  if (was && is) yield* unclassifiedBreaks("subcommands", "its commands", was, is);
}
