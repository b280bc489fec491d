// What the stages need to know about each `@format` of a number.
import { BYTES, DURATION } from "../../../runtime/index.ts";
import type { Quantity } from "../../../runtime/index.ts";
import type { NumberType, UnitFormat, ValueType } from "../model.ts";
import { isNumber, typesIn } from "./type-traits.ts";

interface Unit {
  readonly quantity: Quantity;
  /** The name under which the runtime exports `quantity`. */
  readonly name: "DURATION" | "BYTES";
  /** What help calls a value, as in `--limit <size>`. */
  readonly helpWord: string;
  /** The texts that a config file may have, for the JSON Schema. */
  readonly pattern: string;
}

const DECIMAL = "(\\d+|\\d*\\.\\d+)";

export const UNITS: Readonly<Record<UnitFormat, Unit>> = {
  duration: {
    quantity: DURATION,
    name: "DURATION",
    helpWord: "duration",
    pattern: `^(0|(${DECIMAL}(d|h|m|s|ms) ?)+)$`,
  },
  bytes: {
    quantity: BYTES,
    name: "BYTES",
    helpWord: "size",
    pattern: `^${DECIMAL}( ?([kKmMgGtTpP][iI]?)?[bB])?$`,
  },
};

export function unitOf(type: ValueType): Unit | undefined {
  return isNumber(type) && type.format ? UNITS[type.format] : undefined;
}

export function hasUnits(type: ValueType): boolean {
  return typesIn(type).some(unitOf);
}

/** A value or a limit of this type as a user would type it, such as `30s` for 30000. */
export function numberText(type: NumberType, value: number | bigint): string {
  return unitOf(type)?.quantity.write(Number(value)) ?? String(value);
}
