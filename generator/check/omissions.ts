// Words the note that lists what `@skipUnsupported` left out.
import { note } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { groupBy } from "../model/group-by.ts";
import type { Cli } from "../model/model.ts";
import { wrapWords } from "../model/names.ts";
import type { Omission } from "../model/omission.ts";

const MAX_NAMES = 60;
const WIDTH = 98;

/** One name in the note. */
interface Entry extends Pick<Omission, "reason" | "heading"> {
  readonly name: string;
}

/** For example, `["remote add", "auth", "token"]`. */
function segmentsOf({ path: { commands, keys } }: Omission): string[] {
  return commands.length > 0 ? [commands.join(" "), ...keys] : [...keys];
}

function entryOf(omission: Omission): Entry {
  return { ...omission, name: segmentsOf(omission).join(".") + (omission.partial ? " (in part)" : "") };
}

/** Names the omissions down to this depth, and counts the deeper ones under their object, as in `server.tls (12)`. */
function entriesToDepth(omissions: readonly Omission[], depth: number): Entry[] {
  const counts = new Map<string, number>();
  const named: Entry[] = [];
  for (const omission of omissions) {
    const segments = segmentsOf(omission);
    const above = segments.slice(0, depth).join(".");
    if (segments.length <= depth) named.push(entryOf(omission));
    else counts.set(above, (counts.get(above) ?? 0) + 1);
  }
  const reason = "fields deeper within";
  return [
    ...named,
    ...[...counts].map(([above, count]) => ({ name: `${above} (${count})`, reason, heading: reason })),
  ];
}

/** One entry for each omitted field, or fewer if they are too many to name. */
function noteEntriesOf(all: readonly Omission[]): Entry[] {
  const byName = new Map<string, Omission>();
  for (const omission of all) {
    const { name } = entryOf(omission);
    if (!byName.has(name)) byName.set(name, omission);
  }
  const omissions = [...byName.values()];
  let depth = omissions.reduce((deepest, omission) => Math.max(deepest, segmentsOf(omission).length), 1);
  let entries = entriesToDepth(omissions, depth);
  while (entries.length > MAX_NAMES && depth > 1) entries = entriesToDepth(omissions, --depth);
  return entries;
}

function wrapped(names: readonly string[]): string[] {
  const words = names.map((name, index) => (index < names.length - 1 ? `${name},` : name));
  return wrapWords(words, WIDTH).map((line) => "  " + line);
}

/** The lines of the note. A field that is alone with its reason gets one line, and the others are listed by heading. */
export function describeOmissions(omissions: readonly Omission[]): string[] {
  const groups = groupBy(noteEntriesOf(omissions).map((entry) => [entry.heading, entry]));
  return [...groups].flatMap(([heading, entries]) =>
    entries.length === 1
      ? `${entries[0]!.name}: ${entries[0]!.reason}`
      : [`${heading}:`, ...wrapped(entries.map(({ name }) => name))],
  );
}

export function omissionNotes({ name, unsupported = [] }: Cli): Diagnostic[] {
  const message = [`@skipUnsupported left these out of '${name}':`, ...unsupported].join("\n  ");
  return unsupported.length > 0 ? [note("fields-skipped", undefined, message)] : [];
}
