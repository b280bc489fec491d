// A manual as the runtime's help page, both as data and as the code for that data.
import * as runtime from "../../runtime/core/index.ts";
import type { Manual } from "./manual.ts";
import { plainText } from "./prose.ts";
import type { Block, Span } from "./prose.ts";
import { blockLiteral, stringLiteral, templateText } from "./syntax.ts";

function styledSpan(span: Span): string {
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

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case "paragraph":
      return [block.spans.map(styledSpan).join("")];
    case "code":
      return block.lines.map((line) => line && "\t" + line);
    case "list":
      return block.items.flatMap(({ marker, blocks }) => {
        const [first = "", ...rest] = blocks.flatMap(linesOf);
        const indent = " ".repeat(marker.length + 1);
        return [
          `${marker} ${first.trimStart()}`,
          ...rest.map((line) => line && line.replace(/^\t?/, (tab) => tab + indent)),
        ];
      });
  }
}

/** Text as the runtime lays it out: a line for each paragraph, and a tab before each line of code. */
export function styledText(blocks: readonly Block[]): string {
  const isOneLiner = (block: Block | undefined): boolean =>
    block?.kind === "code" && block.lines.length === 1;
  return blocks
    .map(
      (block, index) =>
        (index === 0 ? "" : isOneLiner(block) && isOneLiner(blocks[index - 1]) ? "\n" : "\n\n") +
        linesOf(block).join("\n"),
    )
    .join("");
}

/** Whether a page has anything but ASCII, or a line of a list or of code. */
function needsRichTypesetting({ about, details, usage, sections }: runtime.Page): boolean {
  const texts = [
    about,
    details,
    usage,
    ...sections.flatMap(({ title, about: intro, rows = [] }) => [title, intro, ...rows.flat()]),
  ];
  return /[^ -~\n]|^( |- |\d+\. )/m.test(runtime.unstyled(texts.join("\n")));
}

export function pageFrom(manual: Manual): runtime.Page {
  const sections = manual.chapters.map(({ title, about, entries }): runtime.Section => {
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
  });
  const examples =
    manual.examples.length > 0 ? [{ title: "Examples", about: styledText(manual.examples) }] : [];
  const page = {
    about: styledText(manual.summary),
    details: styledText(manual.details),
    usage: manual.usage,
    sections: [...sections, ...examples],
  };
  return needsRichTypesetting(page) ? { ...page, typeset: runtime.rich } : page;
}

/** Each of the runtime's styles, by the escapes that open and close it. */
const STYLES = (["bold", "italic", "code", "link"] as const).map((name) => {
  const [open = "", close = ""] = runtime[name](" ").split(" ");
  return { name, open, close };
});

/** Styled text as an expression that calls the styles by name, so that no escape stands in the code. */
function textCode(text: string): string {
  const pieces = text.split(new RegExp(`(${STYLES[0]!.open[0]}\\[\\d+m)`));
  const expression = (): string => {
    const parts: { text?: string; code?: string }[] = [];
    for (
      let piece = pieces.shift();
      piece !== undefined && !STYLES.some(({ close }) => close === piece);
      piece = pieces.shift()
    ) {
      const style = STYLES.find(({ open }) => open === piece);
      if (piece) parts.push(style ? { code: `cli.${style.name}(${expression()})` } : { text: piece });
    }
    if (parts.length < 2) return parts[0]?.code ?? stringLiteral(parts[0]?.text ?? "");
    return (
      "`" +
      parts.map(({ text: plain, code }) => (code ? "${" + code + "}" : templateText(plain!))).join("") +
      "`"
    );
  };
  return expression();
}

export function pageCode({ about, details, usage, sections, typeset }: runtime.Page): string {
  const sectionCode = ({ title, about: intro, rows }: runtime.Section): string =>
    blockLiteral([
      ["title", stringLiteral(title)],
      ["about", intro && textCode(intro)],
      [
        "rows",
        rows &&
          `[${rows.map((row) => `[${row.map((cell) => textCode(cell ?? "")).join(", ")}]`).join(", ")}]`,
      ],
    ]);
  return blockLiteral([
    ["about", about && textCode(about)],
    ["details", details && textCode(details)],
    ["usage", stringLiteral(usage)],
    ["sections", `[${sections.map(sectionCode).join(", ")}]`],
    ["typeset", typeset && "cli.rich"],
  ]);
}
