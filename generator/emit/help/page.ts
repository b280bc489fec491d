// A manual as the runtime's help page.
import * as runtime from "../../../runtime/index.ts";
import { chapterWithout, ownChapters } from "./manual.ts";
import type { Chapter, Manual } from "./manual.ts";
import { plainText } from "./prose.ts";
import type { ProseBlock, ProseSpan } from "./prose.ts";

function styledSpan(span: ProseSpan): string {
  if (span.kind === "text") return span.text;
  // Without colour, bare punctuation would not look like code.
  if ("text" in span)
    return /[\p{L}\p{N}]/u.test(span.text) ? runtime.code(span.text) : `'${runtime.code(span.text)}'`;
  const inner = span.spans.map(styledSpan).join("");
  if (span.kind !== "link") return runtime[span.kind](inner);
  return span.url.endsWith(plainText(span.spans))
    ? runtime.link(span.url)
    : `${inner} (${runtime.link(span.url)})`;
}

function blockLines(block: ProseBlock): string[] {
  switch (block.kind) {
    case "paragraph":
      return [block.spans.map(styledSpan).join("")];
    case "code":
      return block.lines.map((line) => line && "\t" + line);
    case "list":
      return block.items.flatMap(({ marker, blocks }) => {
        const [first = "", ...rest] = blocks.flatMap(blockLines);
        const indent = " ".repeat(marker.length + 1);
        return [
          `${marker} ${first.trimStart()}`,
          ...rest.map((line) => line && line.replace(/^\t?/, (tab) => tab + indent)),
        ];
      });
  }
}

/** Text as the runtime lays it out: a line for each paragraph, and a tab before each line of code. */
export function styledText(blocks: readonly ProseBlock[]): string {
  const isOneLiner = (block: ProseBlock | undefined): boolean =>
    block?.kind === "code" && block.lines.length === 1;
  return blocks
    .map(
      (block, index) =>
        (index === 0 ? "" : isOneLiner(block) && isOneLiner(blocks[index - 1]) ? "\n" : "\n\n") +
        blockLines(block).join("\n"),
    )
    .join("");
}

/** Whether a page has anything but ASCII, or a line of a list or of code. */
function needsRichTypesetting({ about, details, usage, sections, epilog }: runtime.Page): boolean {
  const texts = [
    about,
    details,
    usage,
    epilog,
    ...sections.flatMap(({ title, about: intro, rows = [] }) => [title, intro, ...rows.flat()]),
  ];
  return /[^ -~\n]|^( |- |\d+\. )/m.test(runtime.unstyled(texts.join("\n")));
}

/** Whether `--help` shows more than `-h`. */
function hasDetails({ details, sections }: runtime.Page): boolean {
  return Boolean(details) || sections.some(({ rows }) => !rows || rows.some((row) => row[3]));
}

function sectionOf({ title, about, entries }: Chapter): runtime.Section {
  const rows = entries.map(({ term, summary, notes, details }) => {
    const cells = [
      term,
      styledText(summary),
      notes.map((note) => `[${note}]`).join(" "),
      styledText(details),
    ];
    return cells.slice(0, cells.findLastIndex(Boolean) + 1) as unknown as runtime.Row;
  });
  return { title, about: styledText(about), rows };
}

export const INHERITED_TITLE = "Global options";

/** The flags of the commands above, nearest first, apart from those that a nearer one has taken. */
function inheritedRows([own, ...above]: readonly Manual[]): runtime.Row[] {
  const rowsOf = (manual: Manual, taken: ReadonlySet<string>): runtime.Row[] =>
    ownChapters(manual).flatMap((chapter) => sectionOf(chapterWithout(chapter, taken)).rows!);
  const listed = new Set(rowsOf(own!, new Set()).flatMap(runtime.flagsOf));
  const shadowed = new Set(own!.shadowing);
  return above.flatMap((manual) => {
    const rows = rowsOf(manual, shadowed).filter(
      (row) => row[0][0] === "-" && !listed.has(runtime.flagsOf(row).at(-1)!),
    );
    for (const flag of manual.shadowing) shadowed.add(flag);
    for (const flag of rows.flatMap(runtime.flagsOf)) listed.add(flag);
    return rows;
  });
}

/** A command's page, from the manuals of the commands that lead to it. */
export function pageFrom(manuals: readonly Manual[]): runtime.Page {
  const manual = manuals.at(-1)!;
  const rows = inheritedRows(manuals.toReversed());
  const page = {
    about: styledText(manual.summary),
    details: styledText(manual.details),
    // Further lines stand below the first, which follows "Usage: ".
    usage: manual.usage.replaceAll("\n", "\n       "),
    sections: [
      ...manual.chapters.map(sectionOf),
      ...(rows.length > 0 ? [{ title: INHERITED_TITLE, rows }] : []),
      ...(manual.examples.length > 0 ? [{ title: "Examples", about: styledText(manual.examples) }] : []),
    ],
    epilog: styledText(manual.epilog),
  };
  return {
    ...page,
    shorten: hasDetails(page) ? runtime.withoutDetails : undefined,
    typeset: needsRichTypesetting(page) ? runtime.rich : undefined,
  };
}
