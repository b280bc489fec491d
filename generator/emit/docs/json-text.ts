import { dataJson } from "../../model/show-data.ts";

/** A file's text. Its first key stays on the first line, where it marks the file as generated. */
export function jsonText(content: { readonly $comment: string }): string {
  return dataJson(content, 2).replace(/^\{\s+/, "{ ") + "\n";
}

/** Leaves an empty list's key out of the JSON. */
export function unlessEmpty<Item>(items: readonly Item[] | undefined): readonly Item[] | undefined {
  return items?.length ? items : undefined;
}
