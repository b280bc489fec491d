// A help page as the code that returns it.
import * as runtime from "../../../runtime/index.ts";
import { INHERITED_TITLE } from "../help/page.ts";
import type { Module } from "./module.ts";
import { blockLiteral, objectLiteral, stringLiteral, templateText } from "./syntax.ts";

/** Each of the runtime's styles, by the escapes that open and close it. */
const STYLES = (["bold", "italic", "code", "link"] as const).map((name) => {
  const [open = "", close = ""] = runtime[name](" ").split(" ");
  return { name, open, close };
});

/** Styled text as an expression that calls the styles by name, so that no escape stands in the code. */
function textCode(module: Module, text: string): string {
  const pieces = text.split(new RegExp(`(${STYLES[0]!.open[0]}\\[\\d+m)`));
  const expression = (): string => {
    const parts: { text?: string; code?: string }[] = [];
    for (
      let piece = pieces.shift();
      piece !== undefined && !STYLES.some(({ close }) => close === piece);
      piece = pieces.shift()
    ) {
      const style = STYLES.find(({ open }) => open === piece);
      if (piece) parts.push(style ? { code: module.call(style.name, expression()) } : { text: piece });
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

function sectionCode(module: Module, { title, about, rows }: runtime.Section): string {
  const rowCode = (row: runtime.Row): string =>
    `[${row.map((cell) => textCode(module, cell ?? "")).join(", ")}]`;
  return objectLiteral(
    module.members("Section", [
      ["title", stringLiteral(title)],
      ["about", about && textCode(module, about)],
      ["rows", rows && `[${rows.map(rowCode).join(", ")}]`],
    ]),
  );
}

/** Returns a function that writes a page. The options that several pages inherit are written once. */
export function pageWriter(module: Module, pages: readonly runtime.Page[]): (page: runtime.Page) => string {
  const inherited = pages.flatMap(({ sections }) =>
    sections.filter(({ title }) => title === INHERITED_TITLE).map((section) => sectionCode(module, section)),
  );
  const seen = new Set<string>();
  const repeated = new Set(inherited.filter((code) => seen.size === seen.add(code).size));
  const names = new Map<string, string>();
  const sharedCode = (section: runtime.Section): string => {
    const code = sectionCode(module, section);
    if (!repeated.has(code)) return code;
    if (!names.has(code)) {
      names.set(code, module.declare("globalOptions"));
      module.functions.push(
        `function ${names.get(code)}(): ${module.runtime("Section")} {\nreturn ${code};\n}`,
      );
    }
    return `${names.get(code)}()`;
  };
  return ({ about, details, usage, sections, epilog, shorten, typeset }) =>
    blockLiteral(
      module.members("Page", [
        ["about", about && textCode(module, about)],
        ["details", details && textCode(module, details)],
        ["usage", stringLiteral(usage)],
        ["sections", `[${sections.map(sharedCode).join(", ")}]`],
        ["epilog", epilog && textCode(module, epilog)],
        ["shorten", shorten && module.runtime("withoutDetails")],
        ["typeset", typeset && module.runtime("rich")],
      ]),
    );
}
