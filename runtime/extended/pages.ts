import { last } from "../core/index.ts";
import type { Page, Row } from "../core/index.ts";

/** The flags in a row's term. */
export function flagsOf([term]: Row): string[] {
  return term.match(/(?<=^|, )-[^ ,[]+/g) ?? [];
}

export function rowsOf({ sections }: Page): Row[] {
  return sections.flatMap((section) => section.rows ?? []);
}

/** A command's page, with its parent's flags after its own. */
export function withParent(page: Page, parent: Page): Page {
  const listed = new Set(rowsOf(page).flatMap(flagsOf));
  const rows = rowsOf(parent).filter((row) => row[0][0] === "-" && !listed.has(last(flagsOf(row))));
  const { sections } = page;
  const cut = sections.map((section) => !!section.rows).lastIndexOf(true) + 1;
  const global = rows.length > 0 ? [{ title: "Global options", rows }] : [];
  return {
    ...page,
    typeset: page.typeset ?? parent.typeset,
    sections: [...sections.slice(0, cut), ...global, ...sections.slice(cut)],
  };
}
