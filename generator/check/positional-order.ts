// Checks that each word without a flag can only belong to one positional.
import { error, position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allOptions, allShapes, lineage, nestedOptions, optionsOf, takesRestOfLine } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isPlainObject } from "../model/types/type-traits.ts";

function withPosition({ path, field }: Option): string {
  return `'${path}'${position(field.location)}`;
}

/** A field of a variant or of a list's item cannot be positional, since a position does not say which one is meant. */
function* checkNestedPositionals(options: readonly Option[]): Generator<Diagnostic> {
  for (const option of options) {
    const nested = nestedOptions(option);
    if (isPlainObject(option.field)) {
      yield* checkNestedPositionals(nested);
      continue;
    }
    for (const { positional, field, path } of allOptions(nested)) {
      if (!positional && !field.passthrough) continue;
      yield error(
        "nested-positional",
        field.location,
        `'${path}' cannot be given by position, since it lies within ${withPosition(option)}`,
        "only the fields of a command or of a plain object can",
        [option.field.location],
      );
    }
  }
}

/** In `{ a } | { b }` with both positional, the first word always goes to `a`, so `b` could never be given. */
function* checkAlternatives(command: CommandPlan): Generator<Diagnostic> {
  for (const [{ alternatives = [] }, options] of allShapes(command)) {
    const [first, ...others] = options.filter((option) => option.inAlternative && option.positional);
    for (const { path, field } of others) {
      if (alternatives.every(({ keys }) => !keys.includes(field.key) || keys.includes(first!.field.key)))
        continue;
      yield error(
        "ambiguous-positional",
        field.location,
        `the positional '${path}' may stand without ${withPosition(first!)}, which would take its word`,
        "make one a flag",
        [first!.field.location],
      );
    }
  }
}

/** Only one field on a command line can take the words after `--`, and only one the unknown flags. */
function* checkCatchAlls(command: CommandPlan): Generator<Diagnostic> {
  const options = allOptions(command.options);
  const visible = optionsOf(lineage(command));
  for (const [tag, words] of [
    ["passthrough", "the words after --"],
    ["unknown", "the unknown flags"],
  ] as const) {
    const [first, ...others] = visible.filter(({ field }) => field[tag]);
    for (const { field, path } of others.filter((one) => options.includes(one)))
      yield error(
        "duplicate-catch-all",
        field.location,
        `both ${withPosition(first!)} and '${path}' take ${words}`,
        `keep one @${tag}`,
        [first!.field.location],
      );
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
        "positional-order",
        location,
        `the positional '${path}' follows ${withPosition(list)}, which takes ${takesRestOfLine(list) ? "every word from its first on" : "unknown flags and their values too"}`,
        "put it first, or make it a flag",
        [list.field.location],
      );
      continue;
    }
    if (option.takes.collects) {
      if (list)
        yield error(
          "ambiguous-positional",
          location,
          `'${path}' is a second list among the positionals, after ${withPosition(list)}`,
          "nothing says where one ends: make one a flag",
          [list.field.location],
        );
      if (command.commands.length > 0)
        yield error(
          "ambiguous-positional",
          location,
          `the list '${path}' would take the command's name as a value`,
          "make it a flag, or move it into the commands",
        );
      list = option;
    } else if (!required) {
      if (list)
        yield error(
          "positional-order",
          location,
          `the optional positional '${path}' follows the list ${withPosition(list)}, which would take its word`,
          field.optional || !field.default
            ? "make it required, or a flag"
            : "remove its default, or make it a flag",
          [list.field.location],
        );
      optional = option;
      continue;
    }
    if (optional && required) {
      yield error(
        "positional-order",
        location,
        `the required positional '${path}' follows the optional one ${withPosition(optional)}`,
        "put the required one first",
        [optional.field.location],
      );
    }
  }
}

export function checkPositionals(command: CommandPlan): Diagnostic[] {
  return [
    ...checkNestedPositionals(command.options),
    ...checkAlternatives(command),
    ...checkOrder(command),
    ...checkCatchAlls(command),
  ];
}
