import type { Page, Row } from "../base/definition.ts";
import { unstyled } from "./style.ts";
import type { Screen } from "./screen.ts";

/** Colours the flags and the placeholders in a term such as `-o, --out <file>`. */
function paintTerm(term: string, { paint }: Screen): string {
  return term.replace(/([<[]\S*)|[^\s,<[]+/g, (word, value) => paint(value ? "placeholder" : "flag", word));
}

/** Wraps text that will be indented by `indent`, and indents all but the first line of each paragraph by `hang`. */
function wrapText(screen: Screen, text: string, hang: number, indent = 0) {
  const lines = text ? text.split("\n") : [];
  return lines.flatMap((line) => screen.wrap(line, screen.columns - indent, hang));
}

export function renderUsage(page: Page, screen: Screen): string {
  // @link Page.typeset
  screen = { ...screen, ...page.typeset };
  const text = `${screen.paint("heading", "Usage:")} ${paintTerm(page.usage, screen)}`;
  return wrapText(screen, text, 7).join("\n");
}

/** The page without what only `--help` shows: the details, and sections with no rows, such as the examples. */
export function withoutDetails(page: Page): Page {
  const sections = page.sections.flatMap(({ rows, ...section }) =>
    rows
      ? { ...section, rows: rows.map(([term, summary = "", notes = ""]): Row => [term, summary, notes]) }
      : [],
  );
  return { ...page, details: "", sections };
}

export function renderHelp(page: Page, screen: Screen): string {
  // @link Page.typeset
  screen = { ...screen, ...page.typeset };
  const { columns, paint, width } = screen;
  const wide = columns >= 60;
  const termOf = ([term]: Row): string =>
    (wide && term.startsWith("--") ? "      " : "  ") + paintTerm(term, screen);
  const indented = (text = "", by = 0): string[] =>
    wrapText(screen, text, 0, by).map((line) => line && " ".repeat(by) + line);

  // One long term must not push every description to the right.
  const widths = page.sections
    .flatMap(({ rows = [] }) => rows.map((row) => width(termOf(row)) + 2))
    .filter((one) => wide && one < columns * 0.46);
  const column = Math.max(6, ...widths);
  const renderRow = (row: Row): string[] => {
    const [, summary = "", notes = ""] = row;
    const term = termOf(row);
    let text = `${summary} ${paint("default", notes)}`.trim();
    // @link Page.shorten
    if (row[3]) text = `${text}\n\n${row[3]}\n`.trimStart();
    const body = indented(text, column);
    if (!wide || !body[0] || width(term) + 2 > column) return [...wrapText(screen, term, 4), ...body];
    return [term + body[0].slice(width(term)), ...body.slice(1)];
  };

  const blocks = [indented(page.about), [renderUsage(page, screen)]];
  // @link Page.details
  blocks.splice(1, 0, indented(page.details));
  for (const section of page.sections) {
    const { title, rows = [] } = section;
    const lines = indented(paint("heading", title + ":"));
    // @link Section.about
    lines.push(...indented(section.about, section.rows ? 2 : 0));
    blocks.push(lines.concat(rows.flatMap(renderRow)));
  }
  // @link Page.epilog
  blocks.push(indented(page.epilog));
  const paragraphs = blocks.map((lines) => lines.join("\n").trimEnd());
  const text = paragraphs.filter(Boolean).join("\n\n");
  // @link bold or italic or code or link
  if (!screen.color) return unstyled(text) + "\n";
  return text + "\n";
}
