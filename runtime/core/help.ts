import type { Page, Row } from "./definition.ts";
import { unstyled } from "./style.ts";
import type { Screen } from "./style.ts";
import { ASCII, wrap } from "./wrap.ts";

function paintTerm(term: string, { paint }: Screen): string {
  return term.replace(/([<[]\S*)|[^ ,<[]+/g, (word, value) => paint(value ? "placeholder" : "flag", word));
}

export function renderUsage({ usage, script = ASCII }: Page, screen: Screen): string {
  return wrap(
    `${screen.paint("heading", "Usage:")} ${paintTerm(usage, screen)}`,
    screen.columns,
    script,
    7,
  ).join("\n");
}

/** `long` adds the details that `-h` leaves out. */
export function renderHelp(page: Page, screen: Screen, long: boolean): string {
  const { columns, paint } = screen;
  const { script = ASCII } = page;
  const sections = page.sections.filter((section) => long || !section.long);
  const wide = columns >= 60;
  const termOf = ([term]: Row): string =>
    (wide && term.startsWith("--") ? "      " : "  ") + paintTerm(term, screen);
  const indented = (text: string | false | undefined, by: number): string[] =>
    text ? wrap(text, columns - by, script).map((line) => " ".repeat(by) + line) : [];

  // One long term must not push every description to the right.
  let column = 6;
  for (const row of sections.flatMap((section) => section.rows ?? [])) {
    const width = script.width(termOf(row)) + 2;
    if (wide && width > column && width < columns * 0.46) column = width;
  }
  const renderRow = (row: Row): string[] => {
    const [, summary = "", notes = "", details] = row;
    const term = termOf(row);
    const body = indented(
      `${summary} ${paint("default", notes)}`.trim() + (long && details ? `\n\n${details}\n` : ""),
      column,
    );
    const head = wrap(term, columns, script, 2);
    if (wide && script.width(term) + 2 <= column && body[0])
      head[0] += body.shift()!.slice(script.width(term));
    return [...head, ...body];
  };
  const blocks = [
    indented(page.about, 0),
    indented(long && page.details, 0),
    [renderUsage(page, screen)],
    ...sections.map(({ title, about, rows = [] }) => [
      ...indented(paint("heading", title + ":"), 0),
      ...indented(about, about?.[0] === "\t" ? 0 : 2),
      ...rows.flatMap(renderRow),
    ]),
  ];
  const text = blocks.flatMap((lines) => lines.join("\n").trimEnd() || []).join("\n\n");
  return (screen.color ? text : unstyled(text)).replace(/^ +$/gm, "") + "\n";
}
