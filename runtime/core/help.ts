import type { Command, Page, Row, Section } from "./definition.ts";
import { last } from "./session.ts";
import { unstyled } from "./style.ts";
import type { Screen } from "./style.ts";
import { displayWidth, wrap } from "./wrap.ts";

/** The flags in a row's term. */
export function flagsOf([term]: Row): string[] {
  return term.match(/(?<=^|, )-[^ ,[]+/g) ?? [];
}

/** The page of the last of these commands, followed by the flags of its parents. */
export function pageOf(commands: readonly Pick<Command, "help">[]): Page {
  const page = last(commands).help();
  const rowsOf = ({ sections }: Page) => sections.flatMap((section) => section.rows ?? []);
  const listed = new Set(rowsOf(page).flatMap(flagsOf));
  const inherited = commands.slice(0, -1).reverse();
  const rows = inherited
    .flatMap((command) => rowsOf(command.help()))
    .filter((row) => row[0][0] === "-" && !listed.has(last(flagsOf(row))));
  const { sections } = page;
  const cut = sections.map((section) => !!section.rows).lastIndexOf(true) + 1;
  const global: Section[] = rows.length > 0 ? [{ title: "Global options", rows }] : [];
  return { ...page, sections: [...sections.slice(0, cut), ...global, ...sections.slice(cut)] };
}

function paintTerm(term: string, { paint }: Screen): string {
  return term.replace(/([<[]\S*)|[^ ,<[]+/g, (word, value) => paint(value ? "placeholder" : "flag", word));
}

export function renderUsage(page: Page, screen: Screen): string {
  return wrap(
    `${screen.paint("heading", "Usage:")} ${paintTerm(page.usage, screen)}`,
    screen.columns,
    "       ",
  ).join("\n");
}

/** `long` adds the details that `-h` leaves out. */
export function renderHelp(page: Page, screen: Screen, long: boolean): string {
  const { columns, paint } = screen;
  const sections = page.sections.filter((section) => long || !section.long);
  const narrow = columns < 60;
  const lead = ([term]: Row): string => (term.startsWith("--") && !narrow ? "      " : "  ");
  const termWidth = (row: Row): number => displayWidth(lead(row) + row[0]) + 2;
  // One long term must not push every description to the right.
  const widths = sections.flatMap((section) => section.rows?.map(termWidth) ?? []);
  const column = widths.reduce(
    (most, width) => (narrow || width > columns * 0.45 ? most : Math.max(most, width)),
    6,
  );
  const indented = (text: string, by: number): string[] =>
    wrap(text, columns - by).map((line) => " ".repeat(by) + line);

  const renderRow = (row: Row): string[] => {
    const [term, summary = "", notes = "", details] = row;
    const more = long && details ? `\n\n${details}\n` : "";
    const text = `${summary} ${paint("default", notes)}`.trim() + more;
    const body = text ? indented(text, column) : [];
    const head = wrap(lead(row) + paintTerm(term, screen), columns, "  ");
    if (!narrow && termWidth(row) <= column && body[0]) head[0] += body.shift()!.slice(termWidth(row) - 2);
    return [...head, ...body];
  };
  const blocks = [
    ...[page.about, long && page.details].map((text) => text && indented(text, 0).join("\n")),
    renderUsage(page, screen),
    ...sections.map(({ title, about, rows = [] }) => {
      const heading = wrap(paint("heading", title + ":"), columns);
      return [
        ...heading,
        ...(about ? indented(about, about[0] === "\t" ? 0 : 2) : []),
        ...rows.flatMap(renderRow),
      ].join("\n");
    }),
  ];
  const text = blocks.flatMap((block) => (block ? block.trimEnd() : [])).join("\n\n");
  return (screen.color ? text : unstyled(text)).replace(/^ +$/gm, "") + "\n";
}
