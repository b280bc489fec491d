// Under `@skipUnsupported`, a union loses the members that have no command-line form.
import { markUsed } from "../../comments/take.ts";
import { attempt, keep, omit } from "../../findings.ts";
import type { Findings } from "../../findings.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported } from "../../unsupported.ts";
import type { TypeUse } from "../type.ts";

/** Records that these members of a field's union are left out, because of a failed attempt to read them. */
export function skipMembers(
  reader: Reader,
  members: readonly TypeUse[],
  failure: Unsupported,
  attempted?: Findings,
): void {
  omit(reader, members[0]!.path, failure, { partial: true });
  // The note on what was skipped explains why these tags have no effect.
  markUsed(reader, attempted?.usedTags ?? []);
}

/**
 * Reads each group of a union's members, and under `@skipUnsupported` leaves out the groups that fail. If all of
 * them fail, the union fails too, unless `hasOthers` says that it has other members.
 */
export function readSupported<Group extends { readonly members: readonly TypeUse[] }, Result>(
  reader: Reader,
  groups: readonly Group[],
  read: (reader: Reader, group: Group) => Result,
  hasOthers = false,
): Result[] {
  const failures: Unsupported[] = [];
  const results = groups.flatMap((group) => {
    const result = attempt(reader, (reader) => read(reader, group));
    if (!result.failure || !reader.settings.skipUnsupported) return [keep(reader, result)];
    failures.push(result.failure);
    skipMembers(reader, group.members, result.failure, result.findings);
    return [];
  });
  if (results.length === 0 && !hasOthers) throw failures[0]!;
  return results;
}
