// Turns each "did you mean" into an edit.
import { CodeActionKind } from "vscode-languageserver";
import type { CodeAction, Range } from "vscode-languageserver";
import type { DocumentContext } from "./context.ts";
import { toProtocol } from "./diagnostics.ts";

/** The fixes for the diagnostics on the lines of `range`. */
export async function quickFixes(context: DocumentContext, range: Range): Promise<CodeAction[]> {
  const { workspace, names, file, content } = context;
  // An editor asks at every move of the cursor, in any file, which must not cause other CLIs to be read.
  if (workspace.latestAnalysesOf(file).length === 0) return [];
  await workspace.analysesOf(file);
  return (workspace.diagnostics().get(file) ?? []).flatMap((found) => {
    const { suggestion } = found;
    const { start, end } = content.rangeOf(content.spanOf(found));
    if (!suggestion?.range || start.line > range.end.line || end.line < range.start.line) return [];
    const edit = {
      range: content.rangeOf(content.spanOf(suggestion.range)),
      newText: suggestion.replacement,
    };
    return {
      title: `Change ${suggestion.written} to ${suggestion.replacement}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: toProtocol(workspace, names, [found]),
      edit: { changes: { [names.uriOf(file)]: [edit] } },
    };
  });
}
