// Something new is harmless only if it takes no word, variable or key that went to something else.
import { squash } from "../../runtime/index.ts";
import { groupBy } from "../model/group-by.ts";
import { labelOf } from "../model/plan.ts";
import { commandsIn, isScalar, keysOf } from "../model/surface.ts";
import type { Surface, SurfaceCommand, SurfaceField } from "../model/surface.ts";
import { commandNamed, defaultCommandsBelow, fieldsAround, fieldsOf, positionalsOf } from "./comparison.ts";
import type { Place } from "./comparison.ts";
import { without } from "./differences.ts";
import { flagsOf, meaningOf, variablesOf } from "./fields/names.ts";
import { takesWord } from "./types/scalars.ts";

/** The fields of a whole CLI by the variables that they read, and by their config keys in `squash`ed form. */
export interface NamesInUse {
  readonly variables: ReadonlyMap<string, readonly SurfaceField[]>;
  readonly keys: ReadonlyMap<string, readonly SurfaceField[]>;
}

export function namesInUse(program: Surface): NamesInUse {
  const commands = commandsIn(program);
  const variables = fieldsOf(commands).flatMap((field) =>
    variablesOf(field).map((name) => [name, field] as const),
  );
  const keys = program.config ? commands.flatMap(({ object }) => keysOf(object)) : [];
  return {
    variables: groupBy(variables),
    keys: groupBy(keys.map(([key, field]) => [squash(key), field])),
  };
}

function checkNewFlags(place: Place): void {
  const { comparison, command, parents, report } = place;
  const builtIn = Object.values(comparison.before.builtInFlags).flat();
  const around = fieldsAround(place);
  const own = new Set(fieldsOf([command.before]).flatMap((field) => [...flagsOf(field).keys()]));
  const owners = groupBy(
    around.flatMap((field) => [...flagsOf(field).keys()].map((flag) => [flag, field] as const)),
  );
  const collector = around.find(({ unknown }) => unknown);
  const number = around.find(({ positional, takes }) => positional ?? takes.most > 0);

  const check = (flag: string, field?: SurfaceField): string | undefined => {
    const shadowed = owners.get(flag)?.some((other) => comparison.successors.get(other) !== field);
    if (field && shadowed) return `${flag} is now a flag of both a command and its parent`;
    if (field && builtIn.includes(flag)) return `${flag} now stands for ${meaningOf(flag, field)}`;
    if (collector && collector !== comparison.predecessors.get(field!)?.[0])
      return `${flag} is no longer left to ${labelOf(collector)}`;
    return number && /^-\d$/.test(flag)
      ? `${flag} is now a flag, not a value of ${labelOf(number)}`
      : undefined;
  };
  for (const field of fieldsOf(place.heirs)) {
    const added = [...flagsOf(field).keys()].filter((flag) => !own.has(flag));
    const finding = added.map((flag) => check(flag, field)).find(Boolean);
    if (finding) report(finding);
  }
  if (parents.before.length > 0) return;
  for (const flag of without(Object.values(comparison.after.builtInFlags).flat(), builtIn)) {
    const finding = !own.has(flag) && check(flag);
    if (finding) report(finding);
  }
}

/** The words after `--`, and unknown flags, each go to one field. */
function checkNewCollectors(place: Place): void {
  const { comparison, command, report } = place;
  for (const field of fieldsOf(place.heirs).filter(({ passthrough, unknown }) => passthrough ?? unknown)) {
    const earlier = comparison.predecessors.get(field) ?? [];
    const here = fieldsOf([command.before]).filter((one) => earlier.includes(one));
    const around = fieldsAround(place).filter((one) => !earlier.includes(one) || one.positional);
    const collector = around.find(({ unknown }) => unknown);
    if (field.unknown && collector && !here.some(({ unknown }) => unknown))
      report(`unknown flags now go to ${labelOf(field)}, not to ${labelOf(collector)}`);
    if (!field.passthrough || field.positional || here.some((one) => one.passthrough && !one.positional))
      continue;
    const taker = around.find(({ positional, passthrough }) => positional ?? passthrough);
    const from = taker ? labelOf(taker) : command.before.commands.length > 0 && "the command's name";
    if (from) report(`the words after -- now go to ${labelOf(field)}, not to ${from}`);
  }
}

/** Every earlier positional keeps its place, and a new one comes where no word could stand. */
function checkNewPositionals(place: Place): void {
  const { comparison, command, report } = place;
  const olds = positionalsOf([command.before]);
  const news = positionalsOf(place.heirs);
  for (const [index, old] of olds.entries()) {
    const successor = comparison.successors.get(old);
    if (successor && news[index] === successor) continue;
    report(`${labelOf(old)} ${successor?.positional ? "moved" : "is no longer positional"}`);
  }
  const added = news[olds.length];
  if (!added) return;
  const other =
    olds.find(({ takes }) => takes.collects) ??
    positionalsOf(defaultCommandsBelow(command.before))[0] ??
    fieldsAround(place).find(({ unknown, passthrough }) => unknown || (passthrough && added.passthrough));
  if (other) report(`${labelOf(added)} now takes words of ${labelOf(other)}`);
  else if (command.before.commands.length > 0) report(`${labelOf(added)} may now take a command's name`);
}

function checkNewVariablesAndKeys(place: Place, inUse: NamesInUse): void {
  const { comparison, command, report } = place;
  const earlierOf = (field: SurfaceField): SurfaceField[] => comparison.predecessors.get(field) ?? [];
  const ownVariables = fieldsOf([command.before]);
  for (const field of fieldsOf(place.heirs).filter((one) => !one.fixed)) {
    for (const name of without(variablesOf(field), earlierOf(field).flatMap(variablesOf))) {
      const readers = inUse.variables.get(name) ?? [];
      // The fields of one name in several variants share a variable, which only the chosen one reads.
      const isShared = readers.some((one) => one.path !== field.path || !ownVariables.includes(one));
      if (isShared || name === comparison.before.config?.env)
        report(`the variable ${name} now gives ${labelOf(field)} too`);
    }
  }
  if (!comparison.before.config) return;
  const sections = [command.before, ...place.parents.before].flatMap(({ commands }) => commands);
  const reserved = ["extends", ...sections.flatMap(({ name, aliases }) => [name, ...aliases])].map(squash);
  for (const [key, field] of place.heirs.flatMap(({ object }) => keysOf(object))) {
    const owners = inUse.keys.get(squash(key)) ?? [];
    if (owners.some((owner) => comparison.successors.get(owner) === field)) continue;
    // A command's section keeps its key, unless the field takes an object.
    const isReserved =
      reserved.includes(squash(key)) && (squash(key) === "extends" || !field.type.members.every(isScalar));
    if (owners.length > 0 || isReserved) report(`the config key '${field.key}' now gives ${labelOf(field)}`);
  }
}

/** The earlier field that could take a word where the name of one of the command's commands now stands. */
function takerOf(word: string, place: Place): SurfaceField | undefined {
  const { before } = place.command;
  // In `tool <name> <command>`, the first word is the name even if a command is called that.
  const positionals = positionalsOf([before]).filter(
    ({ reservesWords }) => !(reservesWords && before.commandRequired),
  );
  const lists = fieldsOf([before, ...place.parents.before, ...defaultCommandsBelow(before)]).filter(
    ({ takes }) => takes.variadic,
  );
  return [...positionals, ...positionalsOf(defaultCommandsBelow(before)), ...lists].find(({ type }) =>
    takesWord(type, word),
  );
}

function checkNewCommands(place: Place, inUse: NamesInUse): void {
  const { command, report } = place;
  const { before, after } = command;
  const namesIn = ({ commands }: SurfaceCommand): string[] =>
    commands.flatMap(({ name, aliases }) => [name, ...aliases]);
  for (const word of without(namesIn(after), namesIn(before))) {
    const taker = takerOf(word, place);
    const hidden = defaultCommandsBelow(before).find((below) => commandNamed(below, word));
    const keyOwner = inUse.keys
      .get(squash(word))
      ?.find(({ type }) => type.nullable || !type.members.every(isScalar));
    const isKey = !!keyOwner || (word === "extends" && !!place.comparison.before.config);
    if (taker) report(`'${word}' is now a command, not a value of ${labelOf(taker)}`);
    else if (hidden) report(`'${word}' is now another command than '${hidden.name} ${word}'`);
    else if (isKey) report(`the config key '${word}' is now a command's section`);
    else if (word === "help" && before.commands[0]) report("'help' no longer prints help");
  }
}

/** A default command gets the flags, and the words after `--`, that come with no command's name. */
function checkDefaultCommand({ comparison, command: { before, after }, report }: Place): void {
  if (before.commands.length === 0) return;
  const olds = fieldsOf([before, ...defaultCommandsBelow(before)]);
  const news = fieldsOf(defaultCommandsBelow(after));
  const takesWords = ({ positional, passthrough }: SurfaceField): boolean => !!(positional ?? passthrough);
  const taker = olds.some(takesWords) ? undefined : news.find(takesWords);
  if (taker) report(`the words after -- now go to ${labelOf(taker)}, not to the command's name`);
  for (const flag of before.defaultCommand ? [] : Object.values(comparison.before.builtInFlags).flat()) {
    const field = news.find((one) => flagsOf(one).has(flag));
    if (field) report(`${flag} now stands for ${meaningOf(flag, field)}`);
  }
}

export function checkAdditions(place: Place, inUse: NamesInUse): void {
  checkNewPositionals(place);
  checkNewFlags(place);
  checkNewCollectors(place);
  checkNewVariablesAndKeys(place, inUse);
  checkNewCommands(place, inUse);
  checkDefaultCommand(place);
}
