// Go to definition, from a name in a tag's argument.
import type { Location } from "vscode-languageserver";
import { commentAtCursor } from "../../read/cursor/comment.ts";
import { declarationAtCursor } from "../../read/cursor/index.ts";
import { FileText } from "../documents.ts";
import type { DocumentContext } from "./context.ts";
import { argumentWordAt } from "./cursor.ts";

export async function definition(context: DocumentContext, offset: number): Promise<Location | null> {
  const { workspace, names, file, content } = context;
  const comment = commentAtCursor(file, content.text, offset);
  const word = comment && argumentWordAt(comment, offset);
  if (!word || !(await workspace.isRead(file))) return null;
  const { start, end } = word.span;
  const written = content.text.slice(start, end);
  // In `db.host`, the cursor on `db` leads to `db`. The dots in a path such as `./run.js#main` part no names.
  const dot = /[/#]/.test(written) ? -1 : written.indexOf(".", offset - start);
  const name = dot < 0 ? written : written.slice(0, dot);
  const declaration = declarationAtCursor(workspace.requestFor(file), file, comment);
  const found = declaration?.definitionOf(word.tag.name, name);
  if (!found) return null;
  const text = found.file === file ? comment.fileText : workspace.disk.readText(found.file);
  return text === undefined
    ? null
    : { uri: names.uriOf(found.file), range: new FileText(text).rangeOf(found) };
}
