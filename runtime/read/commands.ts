import { DEFAULTS, wordInput } from "../base/state.ts";
import type { Slot } from "../base/state.ts";
import { narrow, readShape } from "./fields.ts";

/** The value of the command at this depth, or undefined if none is on the line. */
export function subcommand<Value>(slot: Slot<Value>, depth: number): Value {
  const { parse } = slot;
  const level = parse.levels[depth];
  if (!level) {
    if (!parse.level.table.shape.subcommands!.dispensable) parse.faults++;
    return undefined as Value;
  }
  slot.input = wordInput(level.namedBy);
  if (parse.levels[depth - 1]!.table.shape.subcommands!.usual && !level.namedBy)
    slot.input = { ...slot.input, layer: DEFAULTS };
  return (level.value = readShape(level.table, parse.inputs, slot)) as Value;
}

/** The same for a command that is the whole value of the one above it. */
export function commandAt<Value>(owner: Slot, depth: number): Value {
  return subcommand<Value>(narrow(owner, []), depth) ?? ({} as Value);
}

/** Of the names that a variant or a command has, the one that chose it. */
export function chosenName<const Name>({ chosenAs, input }: Slot, ...names: readonly Name[]): Name {
  return names.find((name) => String(name) === (chosenAs ?? input?.value)) ?? names[0]!;
}
