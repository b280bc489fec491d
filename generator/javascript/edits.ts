// Edits a module's text in place, which keeps its comments and blank lines. The compiler's printer drops the blank lines.
import { ts } from "../read/compiler.cts";

/** Replaces the text from `start` to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text?: string;
}

export function replacing(node: ts.Node, text = ""): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function modifiersOf(node: ts.Node): readonly ts.Modifier[] {
  return (ts.canHaveModifiers(node) && ts.getModifiers(node)) || [];
}

export function parseModule(code: string): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return ts.createSourceFile("module.ts", code, options, true);
}

/** Applies the edits for each node. One within text that another replaces is dropped. */
export function edited(file: ts.SourceFile, editsFor: (node: ts.Node) => Iterable<Edit>): string {
  const edits: Edit[] = [];
  const visit = (node: ts.Node): void => {
    edits.push(...editsFor(node));
    ts.forEachChild(node, visit);
  };
  visit(file);
  let result = "";
  let position = 0;
  for (const { start, end, text = "" } of edits.sort((one, other) => one.start - other.start)) {
    if (start < position) continue;
    result += file.text.slice(position, start) + text;
    position = end;
  }
  return result + file.text.slice(position);
}
