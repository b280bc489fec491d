// What a command has beside its fields, and what the program has beside its commands.
import type { Config } from "../model/model.ts";
import type { Surface, SurfaceCommand } from "../model/surface.ts";
import { commandNamed, defaultCommandsBelow } from "./comparison.ts";
import { comparedElsewhere, differences, without } from "./differences.ts";
import type { Pair, Rules } from "./differences.ts";

/** Changes in a list of files that are read if they exist, strongest first. */
function fileChanges(noun: string, was: readonly string[] = [], is: readonly string[] = []): string[] {
  const earlier = was.filter((file) => is.includes(file));
  const later = is.filter((file) => was.includes(file));
  const at = earlier.findIndex((file, index) => file !== later[index]);
  return [
    ...without(was, is).map((file) => `the ${noun} ${file} is no longer read`),
    ...without(is, was).map((file) => `the ${noun} ${file} is now read, if it exists`),
    ...(at < 0 ? [] : [`the ${noun} ${later[at]} now comes before ${earlier[at]}`]),
  ];
}

const CONFIG_RULES: Rules<Config, undefined> = {
  ...comparedElsewhere("flags"),
  files: (was, is) => fileChanges("default config file", was, is),
  formats: (was, is) => without(was, is).map((format) => `the config format ${format} was removed`),
  env: (was, is) => (was ? `the variable ${was} was removed` : `the variable ${is} now names a config file`),
  search: (was) => `config files are ${was ? "no longer" : "now"} looked for in parent folders`,
  merge: (was) => `${was ? "only the first" : "every"} default config file that is found is now read`,
};

function builtInChanges(was: Surface["builtInFlags"], is: Surface["builtInFlags"]): string[] {
  const all = Object.values(is).flat();
  const lost = (Object.keys(was) as (keyof typeof was)[]).flatMap((role) => without(was[role], is[role]));
  return lost.map(
    (flag) => `${flag} ${all.includes(flag) ? "now stands for another built-in flag" : "was removed"}`,
  );
}

/** A command has only some of the program's members. */
const COMMAND_RULES: Rules<Surface, Pair<SurfaceCommand>> = {
  ...comparedElsewhere("name", "aliases", "object", "commands"),
  commandRequired: (_, is, { before }) =>
    is && before.defaultCommand === undefined && "a command is now required",
  defaultCommand(was, is, { before, after }) {
    // A first default command may replace an error, or take over the fields of a program that had no commands.
    const isFirst = was === undefined && (before.commandRequired || before.commands.length === 0);
    if (isFirst && !before.commandRequired && defaultCommandsBelow(after).at(-1)?.commandRequired)
      return "a command is now required";
    const isRenamed = was !== undefined && is !== undefined && commandNamed(after, was)?.name === is;
    return !isFirst && !isRenamed && `the default command changed from ${was ?? "none"} to ${is ?? "none"}`;
  },
  builtInFlags: builtInChanges,
  config: (before = {}, after = {}) => differences({ before, after }, CONFIG_RULES, undefined, "@config"),
  envFiles: (was, is) => fileChanges("env file", was, is),
  usageExitCode: (was, is) => `the exit code for bad usage changed from ${was} to ${is}`,
};

function* nameChanges({ before, after }: Pair<SurfaceCommand>): Generator<string> {
  const heirs = new Set<SurfaceCommand>();
  for (const { name, aliases } of before.commands) {
    const heir = commandNamed(after, name);
    if (heir && heirs.has(heir)) yield `'${name}' now runs the same command as another did`;
    if (heir) heirs.add(heir);
    for (const word of [name, ...aliases]) {
      const owner = commandNamed(after, word);
      if (!owner) yield `the ${word === name ? "command" : "alias"} '${word}' was removed`;
      else if (heir && owner !== heir) yield `'${word}' now stands for the command '${owner.name}'`;
    }
  }
}

export function commandChanges(command: Pair<SurfaceCommand>, label: string): string[] {
  return [...differences(command as Pair<Surface>, COMMAND_RULES, command, label), ...nameChanges(command)];
}
