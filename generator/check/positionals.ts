import { error, position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allOptions, allShapes, takesRestOfLine, lineage } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isPlainObject } from "../model/type-traits.ts";

function named({ path, field }: Option): string {
  return `'${path}'${position(field.location)}`;
}

/** A word's position says nothing of which variant or list item it is for. */
function* checkPlacement(options: readonly Option[]): Generator<Diagnostic> {
  for (const option of options) {
    const nested = [...option.nested.values()].flat();
    if (isPlainObject(option.field)) {
      yield* checkPlacement(nested);
      continue;
    }
    for (const { positional, field, path } of allOptions(nested)) {
      if (!positional && !field.passthrough) continue;
      yield error(
        field.location,
        `'${path}' cannot be given by position, since it lies within ${named(option)}`,
        "only the fields of a command or of a plain object can",
      );
    }
  }
}

/** Nor does it say which alternative it is for. */
function* checkAlternatives(command: CommandPlan): Generator<Diagnostic> {
  for (const [{ alternatives = [] }, options] of allShapes(command)) {
    const [first, ...others] = options.filter((option) => option.inAlternative && option.positional);
    for (const { path, field } of others) {
      if (alternatives.every(({ keys }) => !keys.includes(field.key) || keys.includes(first!.field.key)))
        continue;
      yield error(
        field.location,
        `the positional '${path}' may stand without ${named(first!)}, which would take its word`,
        "make one a flag",
      );
    }
  }
}

/** Only one field on a command line can take the words after `--`, and only one the unknown flags. */
function* checkTakers(command: CommandPlan): Generator<Diagnostic> {
  const options = allOptions(command.options);
  const visible = lineage(command).flatMap((one) => allOptions(one.options));
  for (const [tag, words] of [
    ["passthrough", "the words after --"],
    ["unknown", "the unknown flags"],
  ] as const) {
    const [first, ...others] = visible.filter(({ field }) => field[tag]);
    for (const { field, path } of others.filter((one) => options.includes(one)))
      yield error(field.location, `both ${named(first!)} and '${path}' take ${words}`, `keep one @${tag}`);
  }
}

function* checkOrder(command: CommandPlan): Generator<Diagnostic> {
  const options = allOptions(command.options);
  let list: Option | undefined;
  let optional: Option | undefined;
  for (const option of options.filter(({ positional }) => positional)) {
    const { path, field } = option;
    const { location } = field;
    const required = option.presence === "required";
    if (list && (takesRestOfLine(list) || list.field.unknown)) {
      yield error(
        location,
        `the positional '${path}' follows ${named(list)}, which takes ${takesRestOfLine(list) ? "every word from its first on" : "unknown flags and their values too"}`,
        "put it first, or make it a flag",
      );
      continue;
    }
    if (option.takes.collects) {
      if (list)
        yield error(
          location,
          `'${path}' is a second list among the positionals, after ${named(list)}`,
          "nothing says where one ends: make one a flag",
        );
      if (command.commands.length > 0)
        yield error(
          location,
          `the list '${path}' would take the command's name as a value`,
          "make it a flag, or move it into the commands",
        );
      list = option;
    } else if (!required) {
      if (list)
        yield error(
          location,
          `the optional positional '${path}' follows the list ${named(list)}, which would take its word`,
          "make it required, or a flag",
        );
      optional = option;
      continue;
    }
    if (optional && required) {
      yield error(
        location,
        `the required positional '${path}' follows the optional one ${named(optional)}`,
        "put the required one first",
      );
    }
  }
}

export function checkPositionals(command: CommandPlan): Diagnostic[] {
  return [
    ...checkPlacement(command.options),
    ...checkAlternatives(command),
    ...checkOrder(command),
    ...checkTakers(command),
  ];
}
