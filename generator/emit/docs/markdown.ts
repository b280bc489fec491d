import { MARKDOWN_EXEMPTION } from "../../model/output.ts";
import { ownChapters } from "../help/manual.ts";
import type { ManualEntry, Manual } from "../help/manual.ts";
import type { ProseBlock, ProseSpan } from "../help/prose.ts";

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<>|~$]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&");
}

/** More backticks than stand together anywhere in the text. */
function fenceFor(text: string, least: number): string {
  return "`".repeat(Math.max(least - 1, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
}

function codeSpan(text: string): string {
  const pad = /^`|`$/.test(text) ? " " : "";
  return fenceFor(text, 1) + pad + text + pad + fenceFor(text, 1);
}

function spanText(span: ProseSpan): string {
  if ("text" in span) return span.kind === "code" ? codeSpan(span.text) : escapeMarkdown(span.text);
  const inner = span.spans.map(spanText).join("");
  if (span.kind === "link")
    return `[${inner}](${span.url.replace(/[\s()<>\\]/g, (char) => "%" + char.charCodeAt(0).toString(16).toUpperCase())})`;
  return span.kind === "bold" ? `**${inner}**` : `*${inner}*`;
}

function listItem(marker: string, text: string): string {
  return `${marker} ${text.replace(/\n(?=.)/g, "\n" + " ".repeat(marker.length + 1))}`;
}

function blockText(block: ProseBlock): string {
  switch (block.kind) {
    case "paragraph":
      // What would open a heading, a list or a rule.
      return block.spans
        .map(spanText)
        .join("")
        .replace(/^[#+=-]/, "\\$&")
        .replace(/^(\d+)([.)])/, "$1\\$2");
    case "code": {
      const fence = fenceFor(block.lines.join("\n"), 3);
      return [fence + (/^[\w-]+$/.exec(block.language ?? "")?.[0] ?? "text"), ...block.lines, fence].join(
        "\n",
      );
    }
    case "list":
      return block.items
        .map(({ marker, blocks }) => listItem(marker, blocks.map(blockText).join("\n\n")))
        .join("\n");
  }
}

function entryText({ term, summary, notes, details }: ManualEntry): string {
  const [first, ...rest] = summary;
  const opening = first?.kind === "paragraph" ? [first.spans.map(spanText).join("")] : [];
  const line = [...opening, ...(notes.length > 0 ? [`(${escapeMarkdown(notes.join("; "))})`] : [])].join(" ");
  const more = [...(opening.length > 0 ? rest : summary), ...details].map(blockText);
  return listItem("-", [codeSpan(term) + (line && `: ${line}`), ...more].join("\n\n"));
}

function manualText(manual: Manual, level: number): string[] {
  const { title, summary, details, usage, examples, epilog } = manual;
  const heading = (text: string, depth: number): string =>
    `${"#".repeat(depth)} ${escapeMarkdown(text).replace(/#$/, "\\#")}`;
  return [
    heading(title, level),
    ...[...summary, ...details, { kind: "code", lines: usage.split("\n") } as const].map(blockText),
    ...ownChapters(manual).flatMap((chapter) => [
      heading(chapter.title, level + 1),
      ...chapter.about.map(blockText),
      chapter.entries.map(entryText).join("\n"),
    ]),
    ...(examples.length > 0 ? [heading("Examples", level + 1), ...examples.map(blockText)] : []),
    ...epilog.map(blockText),
  ];
}

/** The root's manual comes first. */
export function markdownFile(manuals: readonly Manual[], notice: string): string {
  return (
    [
      `<!-- ${notice} -->\n${MARKDOWN_EXEMPTION}`,
      ...manuals.flatMap((manual, index) => manualText(manual, index === 0 ? 1 : 2)),
    ].join("\n\n") + "\n"
  );
}
