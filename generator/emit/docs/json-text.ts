/** JSON has no big integers, so each becomes its digits in quotes. */
export function jsonSafe(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

/** A file's text. Its first key stays on the first line, where it marks the file as generated. */
export function jsonText(content: { readonly $comment: string }): string {
  return JSON.stringify(content, jsonSafe, 2).replace(/^\{\s+/, "{ ") + "\n";
}

/** Leaves an empty list's key out of the JSON. */
export function unlessEmpty<Item>(items: readonly Item[] | undefined): readonly Item[] | undefined {
  return items?.length ? items : undefined;
}
