import { ARGV, DEFAULTS } from "../base/state.ts";
import type { Slot } from "../base/state.ts";
import { readShape } from "./fields.ts";

/** The value of the command at this depth, which is the whole value of the one above it. */
export function commandAt<Value>(slot: Slot, depth: number): Value {
  const { parse } = slot;
  const level = parse.levels[depth];
  if (level) {
    const owner = { ...slot, chosenAs: level.namedBy };
    return (level.value = readShape(level.table, parse.inputs, owner)) as Value;
  }
  if (!parse.level.table.shape.subcommands!.dispensable) parse.faults++;
  return {} as Value;
}

/** The same for a command that a property holds. */
export function subcommand<Value>(slot: Slot<Value>, depth: number): Value {
  const level = slot.parse.levels[depth];
  const layer = level?.namedBy ? ARGV : DEFAULTS;
  if (level) slot.input = { value: level.namedBy, form: "text", layer, name: "", route: [] };
  const value = commandAt<Value>(slot, depth);
  return level ? value : (undefined as Value);
}

/** Of the names that a variant or a command has, the one that chose it. */
export function chosenName<const Name>({ chosenAs }: Slot, ...names: readonly Name[]): Name {
  return names.find((name) => String(name) === chosenAs) ?? names[0]!;
}
