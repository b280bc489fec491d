// A help page as the code that returns it.
import { hasDetails, needsRichTypesetting } from "../help/page.ts";
import type { HelpPage, HelpRow, HelpSection } from "../help/page.ts";
import type { StyledText } from "../help/styled-text.ts";
import type { Module } from "./module.ts";
import { blockLiteral, objectLiteral, optionalLiteral, stringLiteral, templateText } from "./syntax.ts";

/** An expression that calls the styles by name, so that no escape stands in the code. */
function textCode(module: Module, text: StyledText): string {
  const parts: ({ plain: string } | { code: string })[] = [];
  for (const part of text) {
    const previous = parts.at(-1);
    if (typeof part !== "string") parts.push({ code: module.call(part.style, textCode(module, part.text)) });
    else if (previous && "plain" in previous) previous.plain += part;
    else parts.push({ plain: part });
  }
  const [first = { plain: "" }, second] = parts;
  if (!second) return "code" in first ? first.code : stringLiteral(first.plain);
  const inTemplate = parts.map((part) =>
    "code" in part ? "${" + part.code + "}" : templateText(part.plain),
  );
  return "`" + inTemplate.join("") + "`";
}

function optionalText(module: Module, text: StyledText): string | false {
  return text.length > 0 && textCode(module, text);
}

function sectionCode(module: Module, { object, title, about, rows }: HelpSection): string {
  const rowCode = (row: HelpRow): string => `[${row.map((cell) => textCode(module, cell)).join(", ")}]`;
  return objectLiteral(
    module.members("Section", [
      ["object", optionalLiteral(object)],
      ["title", stringLiteral(title)],
      ["about", optionalText(module, about)],
      ["rows", rows && `[${rows.map(rowCode).join(", ")}]`],
    ]),
  );
}

/** Returns a function that writes a page. The options that several pages inherit are written once. */
export function pageWriter(module: Module, pages: readonly HelpPage[]): (page: HelpPage) => string {
  const inherited = pages.flatMap(({ sections }) =>
    sections.filter(({ isInherited }) => isInherited).map((section) => sectionCode(module, section)),
  );
  const seen = new Set<string>();
  const repeated = new Set(inherited.filter((code) => seen.size === seen.add(code).size));
  const names = new Map<string, string>();
  const sharedCode = (section: HelpSection): string => {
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
  // A function of its own, so that the usage line of an error does not compile it.
  const objectsCode = ({ objects }: HelpPage): string => {
    const name = module.declare("objectsHelp");
    const sections = objects.map((section) => sectionCode(module, section)).join(", ");
    module.functions.push(`function ${name}(): ${module.runtime("Section")}[] {\nreturn [${sections}];\n}`);
    return name;
  };
  return (page) =>
    blockLiteral(
      module.members("Page", [
        ["about", optionalText(module, page.about)],
        ["details", optionalText(module, page.details)],
        ["usage", stringLiteral(page.usage)],
        ["sections", `[${page.sections.map(sharedCode).join(", ")}]`],
        ["objects", page.objects.length > 0 && objectsCode(page)],
        ["epilog", optionalText(module, page.epilog)],
        ["shorten", hasDetails(page) && module.runtime("withoutDetails")],
        ["typeset", needsRichTypesetting(page) && module.runtime("rich")],
      ]),
    );
}
