import { Lexer } from "marked";
import type { Token, Tokens } from "marked";
import { printable } from "../../../runtime/index.ts";

export type ProseSpan =
  | { readonly kind: "text" | "code"; readonly text: string }
  | { readonly kind: "bold" | "italic"; readonly spans: readonly ProseSpan[] }
  | { readonly kind: "link"; readonly spans: readonly ProseSpan[]; readonly url: string };

export type ProseBlock =
  | { readonly kind: "paragraph"; readonly spans: readonly ProseSpan[] }
  | { readonly kind: "code"; readonly lines: readonly string[]; readonly language?: string | undefined }
  | {
      readonly kind: "list";
      readonly items: readonly { readonly marker: string; readonly blocks: readonly ProseBlock[] }[];
    };

function oneLine(text: string): string {
  return printable(text.replace(/[ \t]*\r?\n[ \t]*|\t/g, " "));
}

/** In help, stars and underscores are usually part of a glob or a name, as in `*.ts` and `__dirname__`. */
function isEmphasis(token: Tokens.Strong | Tokens.Em, before: string, after: string): boolean {
  return (
    !/^__\w+__$/.test(token.raw) &&
    !/^[./]|\/$/.test(token.text) &&
    !/[\p{L}\p{N}/]$/u.test(before) &&
    !/^([/]|\.?[\p{L}\p{N}])/u.test(after)
  );
}

function inlineSpans(tokens: readonly Token[]): ProseSpan[] {
  return (tokens as Tokens.Generic[]).flatMap((token, index): ProseSpan[] => {
    const text = (raw: string): ProseSpan[] => [{ kind: "text", text: oneLine(raw) }];
    const spans = inlineSpans(token.tokens ?? []);
    switch (token.type) {
      case "strong":
      case "em": {
        const edge = (neighbour: Token | undefined): string =>
          (neighbour?.raw ?? "").replace(/[^\0-\u2e7f]/g, " ");
        const meant = isEmphasis(token as Tokens.Em, edge(tokens[index - 1]), edge(tokens[index + 1]));
        return meant ? [{ kind: token.type === "strong" ? "bold" : "italic", spans }] : text(token.raw);
      }
      case "codespan":
        return [{ kind: "code", text: oneLine((token as Tokens.Codespan).text) }];
      case "link":
        return /^[[<]/.test(token.raw)
          ? [{ kind: "link", spans, url: oneLine((token as Tokens.Link).href) }]
          : text(token.raw);
      case "escape":
        // Any other backslash is a path's or a pattern's.
        return text(/[*_`]/.test(token.raw) ? token.raw.slice(1) : token.raw);
      case "br":
        return text(token.raw.startsWith("\\") ? "\\ " : " ");
      default:
        return text(token.raw);
    }
  });
}

function codeBlock(text: string, language?: string): ProseBlock {
  return {
    kind: "code",
    language,
    lines: text
      .trimEnd()
      .split(/\r?\n/)
      .map((line) => printable(line.replace(/\t/g, "  ").trimEnd())),
  };
}

function blocksOf(tokens: readonly Token[]): ProseBlock[] {
  return (tokens as Tokens.Generic[]).flatMap((token): ProseBlock[] => {
    switch (token.type) {
      case "space":
        return [];
      case "paragraph":
      case "text":
        return [{ kind: "paragraph", spans: inlineSpans(token.tokens ?? Lexer.lexInline(token.raw)) }];
      case "heading":
        // "# of retries" is no heading.
        return [
          {
            kind: "paragraph",
            spans: /^# [a-z]/.test(token.raw)
              ? inlineSpans(Lexer.lexInline(token.raw.trim()))
              : [{ kind: "bold", spans: inlineSpans(token.tokens!) }],
          },
        ];
      case "code":
        return [codeBlock((token as Tokens.Code).text, (token as Tokens.Code).lang)];
      case "table":
        return [codeBlock(token.raw)];
      case "list": {
        const { items, ordered, start } = token as Tokens.List;
        return [
          {
            kind: "list",
            items: items.map((item, index) => ({
              marker: ordered ? `${Number(start) + index}.` : "-",
              blocks: blocksOf(item.tokens),
            })),
          },
        ];
      }
      default:
        // What Markdown would take for HTML, a quotation or a rule is likelier `<file>` or `> 0`.
        return [{ kind: "paragraph", spans: inlineSpans(Lexer.lexInline(token.raw.trim())) }];
    }
  });
}

/** Parses a comment's Markdown. The text in the result is printable, and on one line outside code blocks. */
export function parseProse(markdown: string | undefined): ProseBlock[] {
  if (!markdown) return [];
  // Most help is one plain sentence, which is not worth a lexer.
  if (/^[a-z][a-z\d ,.'();:/-]*$/i.test(markdown))
    return [{ kind: "paragraph", spans: [{ kind: "text", text: markdown }] }];
  return blocksOf(new Lexer().lex(markdown));
}

/** An example is code, unless it has fences of its own. */
export function parseExample(text: string): ProseBlock[] {
  if (/^\s*(```|~~~)/m.test(text)) return parseProse(text);
  const indent = Math.min(...text.split("\n").flatMap((line) => (line.trim() ? line.search(/\S/) : [])));
  return [
    codeBlock(
      text.replace(new RegExp(`^[ \\t]{0,${indent}}`, "gm"), "").replace(/^`([^`\n]+)`$/, "$1"),
      "sh",
    ),
  ];
}

export function plainText(spans: readonly ProseSpan[]): string {
  return spans.map((span) => ("text" in span ? span.text : plainText(span.spans))).join("");
}
