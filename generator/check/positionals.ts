import { error, position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allOptions, lineage } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isRepeated, withoutNull } from "../model/type-traits.ts";

function named({ path, field }: Option): string {
  return `'${path}'${position(field.location)}`;
}

/** A word's position says nothing of which variant or list item it is for. */
function* checkPlacement(options: readonly Option[]): Generator<Diagnostic> {
  for (const option of options) {
    const nested = [...option.nested.values()].flat();
    if (withoutNull(option.field.type).kind === "object") {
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

export function* checkPositionals(command: CommandPlan): Generator<Diagnostic> {
  yield* checkPlacement(command.options);
  const options = allOptions(command.options);
  let list: Option | undefined;
  let optional: Option | undefined;
  for (const option of options.filter(({ positional }) => positional)) {
    const { path, field } = option;
    const { location } = field;
    if (isRepeated(field.type)) {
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
    } else if (!option.required) {
      if (list)
        yield error(
          location,
          `the optional positional '${path}' follows the list ${named(list)}, which would take its word`,
          "make it required, or a flag",
        );
      optional = option;
      continue;
    }
    if (optional && option.required) {
      yield error(
        location,
        `the required positional '${path}' follows the optional one ${named(optional)}`,
        "put the required one first",
      );
    }
  }
  const passthroughs = lineage(command).flatMap((one) =>
    allOptions(one.options).filter(({ field }) => field.passthrough),
  );
  for (const option of passthroughs.slice(1).filter((one) => options.includes(one))) {
    yield error(
      option.field.location,
      `both ${named(passthroughs[0]!)} and '${option.path}' take the words after --`,
      "keep one @passthrough",
    );
  }
}
