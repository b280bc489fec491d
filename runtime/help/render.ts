import type { Page, Row } from "../base/definition.ts";
import { unstyled } from "./style.ts";
import type { Screen } from "./style.ts";
import { SIMPLE } from "./wrap.ts";

function paintTerm(term: string, { paint }: Screen): string {
  return term.replace(/([<[]\S*)|[^ ,<[]+/g, (word, value) => paint(value ? "placeholder" : "flag", word));
}

export function renderUsage({ usage, typeset = SIMPLE }: Page, screen: Screen): string {
  const heading = screen.paint("heading", "Usage:");
  const lines = usage
    .split("\n")
    .map((line, index) => `${index ? " ".repeat(6) : heading} ${paintTerm(line, screen)}`);
  return lines.flatMap((line) => typeset.wrap(line, screen.columns, 7)).join("\n");
}

/** `long` adds the details that `-h` leaves out. */
export function renderHelp(page: Page, screen: Screen, long: boolean): string {
  const { columns, paint } = screen;
  const { width, wrap } = page.typeset ?? SIMPLE;
  const wide = columns >= 60;
  const termOf = ([term]: Row): string =>
    (wide && term.startsWith("--") ? "      " : "  ") + paintTerm(term, screen);
  const indented = (text: string | false | undefined, by: number): string[] =>
    text
      ? text
          .split("\n")
          .flatMap((line) => wrap(line, columns - by, 0))
          .map((line) => line && " ".repeat(by) + line)
      : [];

  // One long term must not push every description to the right.
  const widths = page.sections.flatMap(({ rows = [] }) => rows.map((row) => width(termOf(row)) + 2));
  const column = Math.max(6, ...widths.filter((one) => wide && one < columns * 0.46));
  const renderRow = (row: Row): string[] => {
    const [, summary = "", notes = "", details] = row;
    const term = termOf(row);
    const body = indented(
      `${summary} ${paint("default", notes)}`.trim() + (long && details ? `\n\n${details}\n` : ""),
      column,
    );
    const beside = wide && width(term) + 2 <= column && body[0];
    return beside
      ? [term + beside.slice(width(term)), ...body.slice(1)]
      : [...wrap(term, columns, 4), ...body];
  };
  const blocks = [
    indented(page.about, 0),
    indented(long && page.details, 0),
    [renderUsage(page, screen)],
    ...page.sections.map(({ title, about, rows }) =>
      // A section with no rows, such as the examples, is a detail.
      rows || long
        ? [
            ...indented(paint("heading", title + ":"), 0),
            ...indented(about, rows ? 2 : 0),
            ...(rows ?? []).flatMap(renderRow),
          ]
        : [],
    ),
    indented(page.epilog, 0),
  ];
  const text = blocks.flatMap((lines) => lines.join("\n").trimEnd() || []).join("\n\n") + "\n";
  return screen.color ? text : unstyled(text);
}
