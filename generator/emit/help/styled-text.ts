// Prose as the runtime lays it out: a line for each paragraph, and a tab before each line of code.
import * as runtime from "../../../runtime/index.ts";
import { parseProse, plainText } from "./prose.ts";
import type { ProseBlock, ProseSpan } from "./prose.ts";

/** A style has the name of the runtime's function that applies it. */
export type StyledText = readonly (
  string | { readonly style: "bold" | "italic" | "code" | "link"; readonly text: StyledText }
)[];

interface Line {
  readonly isCode: boolean;
  /** Empty for a blank line. */
  readonly text: StyledText;
}

function styledSpan(span: ProseSpan): StyledText {
  switch (span.kind) {
    case "text":
      return [span.text];
    case "code": {
      const code = { style: span.kind, text: [span.text] };
      // Without colour, bare punctuation would not look like code.
      return /[\p{L}\p{N}]/u.test(span.text) ? [code] : ["'", code, "'"];
    }
    case "bold":
    case "italic":
      return [{ style: span.kind, text: span.spans.flatMap(styledSpan) }];
    case "link": {
      const link = { style: span.kind, text: [span.url] };
      const isOwnLabel = span.url.endsWith(plainText(span.spans));
      return isOwnLabel ? [link] : [...span.spans.flatMap(styledSpan), " (", link, ")"];
    }
  }
}

function linesOf(block: ProseBlock): Line[] {
  switch (block.kind) {
    case "paragraph":
      return [{ isCode: false, text: block.spans.flatMap(styledSpan) }];
    case "code":
      return block.lines.map((line) => ({ isCode: line !== "", text: line ? [line] : [] }));
    case "list":
      return block.items.flatMap(({ marker, blocks }) => {
        const [first, ...rest] = blocks.flatMap(linesOf);
        const indent = " ".repeat(marker.length + 1);
        return [
          { isCode: false, text: [`${marker} `, ...(first?.text ?? [])] },
          ...rest.map((line) => (line.text.length > 0 ? { ...line, text: [indent, ...line.text] } : line)),
        ];
      });
  }
}

function isOneLiner(block: ProseBlock | undefined): boolean {
  return block?.kind === "code" && block.lines.length === 1;
}

export function styledText(blocks: readonly ProseBlock[]): StyledText {
  const parts = blocks.flatMap((block, index) => {
    const gap = isOneLiner(block) && isOneLiner(blocks[index - 1]) ? "\n" : "\n\n";
    const lines = linesOf(block).flatMap(({ isCode, text }, at) => [
      at > 0 ? "\n" : "",
      isCode ? "\t" : "",
      ...text,
    ]);
    return [index > 0 ? gap : "", ...lines];
  });
  return parts.filter((part) => part !== "");
}

/** With a terminal's escapes for the styles. */
export function escapedText(text: StyledText): string {
  return text
    .map((part) => (typeof part === "string" ? part : runtime[part.style](escapedText(part.text))))
    .join("");
}

export function unstyledText(text: StyledText): string {
  return text.map((part) => (typeof part === "string" ? part : unstyledText(part.text))).join("");
}

/** A comment's Markdown as one line of plain text, for a prompt, a warning or a shell's list. */
export function plainLine(markdown: string): string {
  return unstyledText(styledText(parseProse(markdown))).replace(/\s+/g, " ");
}
