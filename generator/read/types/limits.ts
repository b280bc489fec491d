// The limits on how deep and how large a type may be.
import type { Location } from "../../model/model.ts";
import type { ts } from "../compiler.cts";
import { locationOf } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { LimitExceeded, Unsupported } from "../unsupported.ts";
import type { TypeUse } from "./type.ts";

const MAX_DEPTH = 32;
const MAX_FIELDS = 10_000;
/** This also counts the fields that were read and then left out. */
const MAX_VISITED_FIELDS = MAX_FIELDS * 10;

/** Where a type is written, or else where the nearest field around it is. */
export function locationOfType(reader: Reader, node: ts.Node | undefined): Location | undefined {
  const nearest = node ?? reader.enclosingFields.find(Boolean);
  return nearest && locationOf(reader, nearest);
}

/** The reader for the parts of an object or a container. */
export function enterType(reader: Reader, type: ts.Type, location: Location | undefined): Reader {
  if (reader.enclosingTypes.length > MAX_DEPTH)
    throw new LimitExceeded(
      location,
      `this type is nested more than ${MAX_DEPTH} levels deep, or grows each time that it recurs`,
    );
  return { ...reader, enclosingTypes: [...reader.enclosingTypes, type] };
}

/** `problem` continues the sentence, as in "holds nothing but itself". */
export function recursiveType(
  { checker }: Reader,
  type: ts.Type,
  problem?: string,
  hint?: string,
): Unsupported {
  const reason = `the type ${checker.typeToString(type)} is recursive`;
  return new Unsupported("recursive-type", problem ? `${reason}, and ${problem}` : reason, hint);
}

/** The reader for the inside of a command. Unlike a field, a command cannot be given as JSON, so it cannot contain itself. */
export function enterCommand(reader: Reader, type: ts.Type, location: Location | undefined): Reader {
  if (reader.enclosingTypes.includes(type)) throw recursiveType(reader, type);
  return enterType(reader, type, location);
}

/** Counts one more field, and says whether the CLI is still within the limits. */
function hasRoomForField({ earlierFields, findings, work }: Reader): boolean {
  return earlierFields + ++findings.fieldCount <= MAX_FIELDS && ++work.visitedFields <= MAX_VISITED_FIELDS;
}

export function countField(reader: Reader, location: Location | undefined): void {
  if (!hasRoomForField(reader)) throw new LimitExceeded(location, "this CLI has more than 10,000 flags");
}

/**
 * Counts the item of a nested container, such as the numbers in `[number, number][]`, since nesting multiplies
 * these as it does fields. The items of a field's own container count with that field.
 */
export function countNestedItem(reader: Reader, { containerDepth = 0 }: TypeUse): void {
  if (containerDepth < 2 || hasRoomForField(reader)) return;
  throw new LimitExceeded(
    locationOfType(reader, undefined),
    "this CLI has more than 10,000 flags and values within its tuples, lists and records",
  );
}
