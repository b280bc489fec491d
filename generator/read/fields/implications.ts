// Reads `@implies other` and `@implies other=value`.
import type { WrittenImplication } from "../../model/model.ts";
import type { Doc } from "../comments/comment.ts";
import { linkTargets, unquoted } from "../comments/syntax/inline.ts";
import { takeTags } from "../comments/take.ts";
import type { Reader } from "../reader.ts";

/** A name, then perhaps `=` and a value. The value has spaces or commas only within quotes or brackets. */
const ENTRY = /([^\s,=]+)(?:\s*=\s*((?:"(?:\\.|[^"\\])*"|'[^']*'|\[[^\]]*\]|\{[^}]*\}|[^\s,])*))?/g;

export function takeImplications(reader: Reader, doc: Doc): WrittenImplication[] | undefined {
  const implications = takeTags(reader, doc, "implies").flatMap(({ text, location, foreign }) =>
    [...linkTargets(text).matchAll(ENTRY)].map(([, name, value]) => ({
      field: unquoted(name!),
      value,
      location,
      foreign,
    })),
  );
  return implications.length > 0 ? implications : undefined;
}
