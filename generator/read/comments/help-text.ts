// Reads what a comment contributes to help.
import type { Command, Listing, Location, Prose } from "../../model/model.ts";
import type { TagName } from "../../model/tags/index.ts";
import type { Reader } from "../reader.ts";
import type { Doc } from "./comment.ts";
import { unquoted, withoutLinks } from "./syntax/inline.ts";
import { hasTag, takeSwitch, takeTag, takeTags, takeText } from "./take.ts";

/** Splits the description into the summary that `-h` shows and the details that only `--help` does. */
export function takeProse(reader: Reader, doc: Doc): Prose {
  const text = withoutLinks(doc.text);
  if (!/[\n`~]/.test(text) && !hasTag(doc, "remarks"))
    return { summary: text.trim() || undefined, details: undefined };
  // The summary ends with its paragraph, or where a list or a code block begins.
  const end = /\n\s*\n|\n(?=\s*(?:[-*+] |1[.)] |```|~~~))|^(?=```|~~~)|$/.exec(text)!.index;
  const remarks = takeTags(reader, doc, "remarks").map((tag) => withoutLinks(tag.text));
  const details = [text.slice(end).replace(/^\s*\n/, ""), ...remarks]
    .filter((part) => part.trim())
    .join("\n\n");
  return { summary: text.slice(0, end).trim() || undefined, details: details || undefined };
}

export function takeListing(reader: Reader, doc: Doc, location: Location | undefined): Listing {
  const deprecated = takeTag(reader, doc, "deprecated");
  const { summary, details } = takeProse(reader, doc);
  return {
    summary,
    details,
    group: takeText(reader, doc, "group"),
    hidden: takeSwitch(reader, doc, "hidden") || undefined,
    deprecated: deprecated && withoutLinks(deprecated.text).replace(/\s+/g, " "),
    location,
  };
}

/** What a command's comment puts at the top and the bottom of its help. */
export function takeUsageAndEpilog(reader: Reader, doc: Doc): Pick<Command, "usage" | "epilog"> {
  const texts = (name: TagName): string[] =>
    takeTags(reader, doc, name).map(({ text }) => withoutLinks(text));
  const lines = texts("usage")
    .flatMap((text) => text.split("\n"))
    .map((line) => unquoted(line.trim()));
  return {
    usage: lines.filter((line) => line && !/^(```|~~~)/.test(line)).join("\n") || undefined,
    epilog: texts("epilog").join("\n\n") || undefined,
  };
}
