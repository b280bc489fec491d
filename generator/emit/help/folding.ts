// A page with too many options shows each nested object as one row, and `--help server` lists that object's flags.
import { MAX_LISTED, printable } from "../../../runtime/index.ts";
import type { Option } from "../../model/plan.ts";
import { objectName } from "./manual.ts";
import type { Chapter, ManualEntry } from "./manual.ts";
import { parseProse } from "./prose.ts";

/** The chapters of each object by its name. The page's own are under the empty name. */
export type Folded = ReadonlyMap<string, readonly Chapter[]>;

export function isTooLong(entries: readonly ManualEntry[]): boolean {
  return entries.filter(({ option }) => option).length > MAX_LISTED;
}

/** The objects that an entry is folded into. A positional stays on the page, and so do the flags of a flattened object. */
function objectsAround({ within = [], option }: ManualEntry): readonly Option[] {
  return option?.positional ? [] : within.filter(({ field }) => !field.flatten);
}

/** The word after `--help`, which a shell must take as it is. */
function topicOf(object: Option | undefined): string {
  return object ? printable(objectName(object).replaceAll(".<key>", "")) : "";
}

/** The row for an object that has no flag of its own, as under `@prefix`. */
function prefixEntry(object: Option): ManualEntry {
  const summary = parseProse(object.field.summary);
  return { term: `--${topicOf(object)}-*`, flags: [], summary, details: [], notes: [] };
}

/** Each object with the number of rows within it, at any depth. */
function sizesOf(entries: readonly ManualEntry[]): Map<Option, number> {
  const sizes = new Map<Option, number>();
  for (const object of entries.flatMap(objectsAround)) sizes.set(object, (sizes.get(object) ?? 0) + 1);
  return sizes;
}

/** `helpFlag` is the flag that prints help. */
export function fold(chapters: readonly Chapter[], helpFlag: string): Folded {
  const entries = chapters.flatMap((chapter) => chapter.entries);
  const sizes = sizesOf(entries);
  const hasRow = new Set(entries.map(({ option }) => option));
  const folded = new Map<string, Chapter[]>([["", []]]);

  const add = (outer: Option | undefined, chapter: Chapter, entry: ManualEntry): void => {
    const topic = topicOf(outer);
    if (!folded.has(topic)) folded.set(topic, []);
    const own = folded.get(topic)!;
    if (!own.some(({ title }) => title === chapter.title)) own.push({ ...chapter, entries: [] });
    own.find(({ title }) => title === chapter.title)!.entries.push(entry);
  };
  const addObject = (
    outer: Option | undefined,
    chapter: Chapter,
    entry: ManualEntry,
    object: Option,
  ): void => {
    const size = sizes.get(object)!;
    const note = `${size} ${size === 1 ? "option" : "options"}: ${helpFlag} ${topicOf(object)}`;
    const heading = outer ? printable(`Options for ${objectName(outer)}`) : "Nested options";
    const title = object.field.group === undefined ? heading : chapter.title;
    add(outer, { ...chapter, title, about: [] }, { ...entry, notes: [...entry.notes, note] });
  };

  for (const chapter of chapters) {
    for (const entry of chapter.entries) {
      const around = objectsAround(entry);
      for (const [depth, object] of around.entries()) {
        if (!hasRow.has(object)) addObject(around[depth - 1], chapter, prefixEntry(object), object);
        hasRow.add(object);
      }
      if (entry.option && sizes.has(entry.option)) addObject(around.at(-1), chapter, entry, entry.option);
      else add(around.at(-1), chapter, entry);
    }
  }
  return folded;
}
