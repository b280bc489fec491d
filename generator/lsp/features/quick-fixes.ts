// Turns each "did you mean" into an edit.
import { CodeActionKind } from "vscode-languageserver";
import type { CodeAction, Range } from "vscode-languageserver";
import type { TextSpan } from "../documents.ts";
import type { DocumentContext } from "./context.ts";
import { toProtocol } from "./diagnostics.ts";

/**
 * Finds a misspelt word in the doc comment that holds `offset`, from there on. A diagnostic that points at a
 * declaration and not at a tag is about the comment before that declaration.
 */
function findWritten(text: string, offset: number, written: string): TextSpan | undefined {
  const opening = text.lastIndexOf("/**", offset);
  const closing = text.indexOf("*/", opening);
  if (opening < 0 || closing < 0) return undefined;
  const isNamePart = (index: number): boolean => /[\p{ID_Continue}$@-]/u.test(text[index] ?? "");
  const matches: TextSpan[] = [];
  let start = text.indexOf(written, offset < closing ? offset : opening);
  for (; start >= 0 && start < closing; start = text.indexOf(written, start + 1)) {
    const end = start + written.length;
    if (!isNamePart(start - 1) && !isNamePart(end)) matches.push({ start, end });
  }
  // Tags follow the description, which may use the same word.
  return offset < closing ? matches[0] : matches.at(-1);
}

/** The fixes for the diagnostics on the lines of `range`. */
export async function quickFixes(context: DocumentContext, range: Range): Promise<CodeAction[]> {
  const { workspace, names, file, content } = context;
  // An editor asks at every move of the cursor, in any file, which must not cause other CLIs to be read.
  if (workspace.latestAnalysesOf(file).length === 0) return [];
  await workspace.analysesOf(file);
  return (workspace.diagnostics().get(file) ?? []).flatMap((found) => {
    const { suggestion } = found;
    const span = content.spanOf(found);
    const { start, end } = content.rangeOf(span);
    if (!suggestion || start.line > range.end.line || end.line < range.start.line) return [];
    const written = findWritten(content.text, span.start, suggestion.written);
    if (!written) return [];
    const edit = { range: content.rangeOf(written), newText: suggestion.replacement };
    return {
      title: `Change ${suggestion.written} to ${suggestion.replacement}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: toProtocol(workspace, names, [found]),
      edit: { changes: { [names.uriOf(file)]: [edit] } },
    };
  });
}
