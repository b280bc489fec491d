// A help page as the code that returns it.
import * as runtime from "../../../runtime/index.ts";
import { blockLiteral, stringLiteral, templateText } from "./syntax.ts";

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
