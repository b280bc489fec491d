// A manual as a help page, from which both the help file and the parser's code are written.
import * as runtime from "../../../runtime/index.ts";
import { fold, isTooLong } from "./folding.ts";
import { chapterWithout, ownChapters } from "./manual.ts";
import type { Chapter, Manual, ManualEntry } from "./manual.ts";
import { escapedText, styledText, unstyledText } from "./styled-text.ts";
import type { StyledText } from "./styled-text.ts";

/** The cells of the runtime's `Row`, without the empty ones at its end. */
export type HelpRow = readonly StyledText[];

export interface HelpSection {
  readonly title: string;
  readonly about: StyledText;
  readonly rows?: readonly HelpRow[];
  /** It lists the options of the commands above. */
  readonly isInherited?: boolean;
  /** The nested object whose flags it lists, if the page leaves those out. */
  readonly object?: string;
}

export interface HelpPage {
  readonly about: StyledText;
  readonly details: StyledText;
  readonly usage: string;
  readonly sections: readonly HelpSection[];
  /** What `--help <object>` can show. */
  readonly objects: readonly HelpSection[];
  readonly epilog: StyledText;
}

/** Whether a page has anything but ASCII, or a line of a list or of code. */
export function needsRichTypesetting({
  about,
  details,
  usage,
  sections,
  objects,
  epilog,
}: HelpPage): boolean {
  const inSections = [...sections, ...objects].flatMap(({ title, about: intro, rows = [] }) => [
    [title],
    intro,
    ...rows.flat(),
  ]);
  const texts = [about, details, [usage], epilog, ...inSections];
  return /[^ -~\n]|^( |- |\d+\. )/m.test(texts.map(unstyledText).join("\n"));
}

/** Whether `--help` shows more than `-h`. */
export function hasDetails({ details, sections, objects }: HelpPage): boolean {
  return (
    details.length > 0 || [...sections, ...objects].some(({ rows }) => !rows || rows.some((row) => row[3]))
  );
}

function rowOf({ term, summary, notes, details }: ManualEntry): HelpRow {
  const noted = notes.map((note) => `[${note}]`).join(" ");
  const cells = [[term], styledText(summary), noted ? [noted] : [], styledText(details)];
  return cells.slice(0, cells.findLastIndex((cell) => cell.length > 0) + 1);
}

function sectionOf({ title, about, entries }: Chapter): HelpSection {
  return { title, about: styledText(about), rows: entries.map(rowOf) };
}

/** The flags of the commands above, nearest first, apart from those that a nearer one has taken. */
function inheritedEntries([own, ...above]: readonly Manual[]): ManualEntry[] {
  const entriesOf = (manual: Manual, taken: ReadonlySet<string>): ManualEntry[] =>
    ownChapters(manual).flatMap((chapter) => chapterWithout(chapter, taken).entries);
  const listed = new Set(entriesOf(own!, new Set()).flatMap(({ flags }) => flags));
  const shadowed = new Set(own!.shadowing);
  return above.flatMap((manual) => {
    const entries = entriesOf(manual, shadowed).filter(({ flags }) =>
      flags.some((flag) => !listed.has(flag)),
    );
    for (const flag of manual.shadowing) shadowed.add(flag);
    for (const flag of entries.flatMap(({ flags }) => flags)) listed.add(flag);
    return entries;
  });
}

function entriesIn(chapters: readonly Chapter[]): ManualEntry[] {
  return chapters.flatMap(({ entries }) => entries);
}

/** Whether the page of the last of these commands has its objects' sections. */
function isFolded(manuals: readonly Manual[]): boolean {
  return isTooLong([...entriesIn(manuals.at(-1)!.chapters), ...inheritedEntries(manuals.toReversed())]);
}

/** The sections of each object in these chapters. */
function objectSections(chapters: readonly Chapter[], helpFlag: string): HelpSection[] {
  return [...fold(chapters, helpFlag)].flatMap(([object, own]) =>
    object ? own.map((chapter) => ({ ...sectionOf(chapter), object })) : [],
  );
}

/** A command's page, from the manuals of the commands that lead to it. */
export function pageFrom(manuals: readonly Manual[]): HelpPage {
  const manual = manuals.at(-1)!;
  const own = manual.chapters;
  const inherited = { title: "Global options", about: [], entries: inheritedEntries(manuals.toReversed()) };
  const helpFlag =
    isTooLong(entriesIn([...own, inherited])) && manuals.findLast((one) => one.helpFlag)?.helpFlag;
  const onPage = (chapters: readonly Chapter[]) => (helpFlag ? fold(chapters, helpFlag).get("")! : chapters);
  const rows = entriesIn(onPage([inherited])).map(rowOf);
  // A command above whose own page is folded has its objects' sections already.
  const above = manuals.slice(0, -1).filter((_, depth) => helpFlag && !isFolded(manuals.slice(0, depth + 1)));
  return {
    about: styledText(manual.summary),
    details: styledText(manual.details),
    // Further lines stand below the first, which follows "Usage: ".
    usage: manual.usage.replaceAll("\n", "\n       "),
    sections: [
      ...onPage(own).map(sectionOf),
      ...(rows.length > 0 ? [{ title: inherited.title, about: [], rows, isInherited: true }] : []),
      ...(manual.examples.length > 0 ? [{ title: "Examples", about: styledText(manual.examples) }] : []),
    ],
    objects: helpFlag ? objectSections([...own, ...above.flatMap(ownChapters)], helpFlag) : [],
    epilog: styledText(manual.epilog),
  };
}

/** What `--help` prints at 80 columns with no colour, laid out by the runtime itself. */
export function pageText(page: HelpPage): string {
  const sections = page.sections.map(({ title, about, rows }) => ({
    title,
    about: escapedText(about),
    rows: rows?.map((row) => row.map(escapedText) as unknown as runtime.Row),
  }));
  const rendered: runtime.Page = {
    about: escapedText(page.about),
    details: escapedText(page.details),
    usage: page.usage,
    sections,
    epilog: escapedText(page.epilog),
    typeset: needsRichTypesetting(page) ? runtime.rich : undefined,
  };
  const screen = runtime.screenOf({ columns: 80, color: false, env: {} }, "stdout");
  return runtime.renderHelp(rendered, screen);
}
