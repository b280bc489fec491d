// The limits on how deep and how large a type may be.
import type { Location } from "../../model/model.ts";
import type { ts } from "../compiler.cts";
import { LimitExceeded, Unsupported, countField, locationOf } from "../reader.ts";
import type { Reader } from "../reader.ts";
import type { Subject } from "./type.ts";

const MOST_LEVELS = 32;

/** Where a type is written, or else the nearest field that has it. */
export function siteOf(reader: Reader, { node }: Pick<Subject, "node">): Location | undefined {
  const site = node ?? reader.context.find(Boolean);
  return site && locationOf(reader, site);
}

/** Runs `read` one level further in. */
export function within<Result>(
  { enclosing }: Reader,
  type: ts.Type,
  location: Location | undefined,
  read: () => Result,
): Result {
  if (enclosing.length > MOST_LEVELS)
    throw new LimitExceeded(
      location,
      `this type is nested more than ${MOST_LEVELS} levels deep, or grows each time that it recurs`,
    );
  enclosing.push(type);
  try {
    return read();
  } finally {
    enclosing.pop();
  }
}

export function recursionIn({ checker }: Reader, type: ts.Type): Unsupported {
  return new Unsupported(`the type ${checker.typeToString(type)} is recursive`);
}

/** The same for a command, which cannot hold itself since it has no JSON to fall back on. */
export function withinCommand<Result>(
  reader: Reader,
  type: ts.Type,
  location: Location | undefined,
  read: () => Result,
): Result {
  if (reader.enclosing.includes(type)) throw recursionIn(reader, type);
  return within(reader, type, location, read);
}

/**
 * Counts a part of a container that lies within another, since nesting multiplies these as it does
 * fields. The parts of a field's own container are written out, and count with that field.
 */
export function countPart(reader: Reader, subject: Subject): void {
  if ((subject.containers ?? 0) < 2) return;
  try {
    countField(reader, undefined);
  } catch {
    throw new LimitExceeded(
      siteOf(reader, { node: undefined }),
      "this CLI has more than 10,000 flags and values within its tuples, lists and records",
    );
  }
}
