// Writes the commands of a value, each with its own words.
import type { Command, Shape } from "../base/definition.ts";
import { propertyOf } from "../base/properties.ts";
import type { CommandLine } from "../base/writer.ts";
import { writeFields } from "./to-argv.ts";

/** Writes a command's own words, and then those of its subcommand. */
export function writeCommands(line: CommandLine, shape: Shape, value: unknown): string[] {
  const words = writeFields(line, shape, value);
  const { subcommands } = shape as Command;
  const { commands = {}, key, discriminant = "" } = subcommands ?? {};
  const chosen = key === undefined ? value : propertyOf(value, key);
  for (const [name, define] of Object.entries(chosen ? commands : {})) {
    let word = propertyOf(chosen, discriminant) === name && name;
    // @link Command.matches
    word = wordMatching(define(), name, chosen) ?? word;
    const next = { ...line, positionals: [], flags: [] };
    if (word) return [...words, word, ...writeCommands(next, define(), chosen)];
  }
  return words;
}

/** Asks a command's `matches`, if it has one. False means that the value is another command's. */
function wordMatching({ matches }: Command, name: string, value: unknown): string | false | undefined {
  const match = matches && (matches(value as never) ?? false);
  return match === true ? name : match;
}
