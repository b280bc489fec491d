// Reads `@complete`, which names the function that offers a field's values.
import type { Completer } from "../../model/model.ts";
import type { Doc } from "../comments/comment.ts";
import { takeTag } from "../comments/take.ts";
import type { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { codeIn, moduleExportIn } from "./lookup.ts";
import { fitsSignature, reportSignature, takesValues } from "./signatures.ts";

export function takeCompleter(reader: Reader, doc: Doc, type: ts.Type): Completer | undefined {
  const tag = takeTag(reader, doc, "complete");
  const code = tag && codeIn(reader, tag);
  if (!code) return undefined;
  if (!fitsSignature(reader, code, "complete", type)) return reportSignature(reader, tag, code, type);
  // A method that was taken from its object would lose `this`.
  const lazy = !!moduleExportIn(code.name) && !code.ref.members?.length;
  return {
    ...code.ref,
    ...(lazy && { lazy, async: true }),
    takesValues: code.type.getCallSignatures().some((one) => takesValues(reader, one)),
  };
}
