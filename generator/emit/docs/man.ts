import { wrapWords } from "../../model/names.ts";
import { ownChapters } from "../help/manual.ts";
import type { ManualEntry, Manual } from "../help/manual.ts";
import { plainText } from "../help/prose.ts";
import type { ProseBlock, ProseSpan } from "../help/prose.ts";

/** Characters that roff would act on, or print as their typographic variants, such as a curly quote. */
const ESCAPES: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "~": "\\(ti",
  "^": "\\(ha",
};

function escapeRoff(text: string): string {
  return text.replace(
    /[\\"'`~^-]|[^ -~]/gu,
    (char) => ESCAPES[char] ?? `\\[u${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]`,
  );
}

/** A line of text, which must not look like a request. */
function textLine(roff: string): string {
  return roff.replace(/^\./, "\\&.").trimEnd();
}

/** Running text, in lines as short as mandoc's lint asks for. */
function wrapRoff(roff: string): string[] {
  return wrapWords(roff.match(/[^ \n]+/g) ?? [], 75).map(textLine);
}

function spanRoff(span: ProseSpan, font: string): string {
  const inFont = (name: string, roff: string): string => `\\f${name}${roff}\\f${font}`;
  if ("text" in span)
    return span.kind === "code" ? inFont("B", escapeRoff(span.text)) : escapeRoff(span.text);
  const name = span.kind === "bold" ? "B" : span.kind === "italic" ? "I" : font;
  const inner = span.spans.map((one) => spanRoff(one, name)).join("");
  if (span.kind !== "link") return inFont(name, inner);
  return span.url.endsWith(plainText(span.spans))
    ? escapeRoff(span.url)
    : `${inner} <${escapeRoff(span.url)}>`;
}

/** `gap` starts a new paragraph at the current indent. */
function blocksRoff(blocks: readonly ProseBlock[], gap: string): string[] {
  const parts = blocks.map((block): string[] => {
    switch (block.kind) {
      case "paragraph":
        return wrapRoff(block.spans.map((span) => spanRoff(span, "R")).join(""));
      case "code":
        return [
          ".RS 4",
          ".nf",
          ...block.lines.map((line) => textLine(escapeRoff(line)) || "\\&"),
          ".fi",
          ".RE",
        ];
      case "list":
        return [
          ".RS",
          ...block.items.flatMap((item) => [
            `.IP ${item.marker === "-" ? "\\(bu 2" : `${item.marker} 4`}`,
            ...orBlank(blocksRoff(item.blocks, ".sp")),
          ]),
          ".RE",
        ];
    }
  });
  return parts
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 && lines[0] !== ".RS" ? [gap, ...lines] : lines));
}

function orBlank(lines: string[]): string[] {
  return lines.length > 0 ? lines : ["\\&"];
}

function termRoff(term: string): string {
  return term.replace(/<([^<>]*)>|[^ ,<[\]]+|[^]/gu, (word, value: string | undefined) => {
    if (value !== undefined) return `\\fI${escapeRoff(value)}\\fR`;
    return /^[-\p{L}\p{N}]/u.test(word) ? `\\fB${escapeRoff(word)}\\fR` : escapeRoff(word);
  });
}

function entryRoff({ term, summary, notes, details }: ManualEntry): string[] {
  const noted: ProseBlock[] =
    notes.length > 0
      ? [{ kind: "paragraph", spans: [{ kind: "text", text: notes.map((note) => `[${note}]`).join(" ") }] }]
      : [];
  const [first, ...rest] = summary;
  const opening =
    first?.kind === "paragraph" ? [...blocksRoff([first], ""), ...blocksRoff(noted, "")] : undefined;
  const more = blocksRoff(opening ? [...rest, ...details] : [...summary, ...noted, ...details], ".sp");
  return [
    ".TP",
    textLine(termRoff(term)),
    ...orBlank([
      ...(opening ?? []),
      ...(opening?.length && more.length > 0 && more[0] !== ".RS" ? [".sp"] : []),
      ...more,
    ]),
  ];
}

function heading(request: string, title: string): string {
  return `${request} "${escapeRoff(title)}"`;
}

function sections(manual: Manual, open: (title: string) => string[]): string[] {
  return [
    ...ownChapters(manual).flatMap(({ title, about, entries }) => [
      ...open(title),
      ...blocksRoff(about, ".PP"),
      ...entries.flatMap(entryRoff),
    ]),
    ...(manual.examples.length > 0 ? [...open("Examples"), ...blocksRoff(manual.examples, ".sp")] : []),
    ...(manual.epilog.length > 0 ? [...open("Notes"), ...blocksRoff(manual.epilog, ".PP")] : []),
  ];
}

function usageRoff(usage: string): string[] {
  return usage
    .split("\n")
    .flatMap((line, index) => [...(index > 0 ? [".br"] : []), ...wrapRoff(termRoff(line))]);
}

/** The root's manual comes first. `$Mdocdate$` keeps a date out of the file, which must not change from day to day. */
export function manFile([root, ...commands]: readonly Manual[], notice: string): string {
  const { title, summary, details, usage } = root!;
  const [first] = summary;
  const description = blocksRoff([...summary, ...details], ".PP");
  const lines = [
    `.\\" ${escapeRoff(notice).replaceAll("\\-", "-")}`,
    `.TH "${escapeRoff(title.toUpperCase())}" 1 "$Mdocdate$"`,
    // groff would print that keyword as it is, from one of these strings.
    ".ds an-extra1",
    ".ds an*extra1",
    ".SH NAME",
    ...wrapRoff(
      `${escapeRoff(title)} \\- ${escapeRoff(first?.kind === "paragraph" ? plainText(first.spans).replace(/\.$/, "") : `the ${title} command`)}`,
    ),
    ".SH SYNOPSIS",
    ...usageRoff(usage),
    ...(description.length > 0 ? [".SH DESCRIPTION", ...description] : []),
    ...sections(root!, (name) => [
      heading(
        ".SH",
        name.toUpperCase().replace(/ -.*/, (flag) => name.slice(-flag.length)),
      ),
    ]),
    ...commands.flatMap((manual) => {
      const about = blocksRoff([...manual.summary, ...manual.details], ".PP");
      return [
        heading(".SH", manual.title.toUpperCase()),
        ...usageRoff(manual.usage),
        ...(about.length > 0 && about[0] !== ".RS" ? [".PP", ...about] : about),
        ...sections(manual, (name) => [heading(".SS", name)]),
      ];
    }),
  ];
  return lines.join("\n") + "\n";
}
