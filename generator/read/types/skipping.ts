// Under `@skipUnsupported`, a union does without the members that have no command-line form.
import { Unsupported, checkpoint } from "../reader.ts";
import type { Reader } from "../reader.ts";
import type { Subject } from "./type.ts";

/** Lists a field as having lost these members of its union. */
export function leaveOut(reader: Reader, members: readonly Subject[], cause: Unsupported): void {
  reader.unsupported.push(`${members[0]!.path} (in part): ${cause.message}`);
}

/** Reads the parts of a union, of which one at least must be left unless `some` were read before. */
export function readEach<Part extends { readonly members: readonly Subject[] }, Result>(
  reader: Reader,
  parts: readonly Part[],
  read: (part: Part) => Result,
  some = false,
): Result[] {
  const refusals: Unsupported[] = [];
  const results = parts.flatMap((part) => {
    const forget = checkpoint(reader);
    try {
      return [read(part)];
    } catch (cause) {
      if (!(cause instanceof Unsupported) || !reader.skipUnsupported) throw cause;
      forget();
      refusals.push(cause);
      leaveOut(reader, part.members, cause);
      return [];
    }
  });
  if (results.length === 0 && !some) throw refusals[0]!;
  return results;
}
