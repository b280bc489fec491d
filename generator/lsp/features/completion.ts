// Completion: after `@` the tags that may stand there, and after a tag what that tag takes.
import type { CompletionList } from "vscode-languageserver";
import { commentAtCursor } from "../../read/cursor/comment.ts";
import { declarationAtCursor } from "../../read/cursor/index.ts";
import { argumentItems, hasCandidates } from "./argument-completion.ts";
import type { DocumentContext } from "./context.ts";
import { argumentWordAt, memberDescribedAt, tagWordAt } from "./cursor.ts";
import { firstCliItems, tagItems } from "./tag-completion.ts";

/** Editors do not suggest within comments as one types, except after these characters. */
export const TRIGGER_CHARACTERS = ["@", " ", "."];

export async function complete(context: DocumentContext, offset: number): Promise<CompletionList> {
  const { workspace, file, content } = context;
  const none = { isIncomplete: false, items: [] };
  const comment = commentAtCursor(file, content.text, offset);
  if (!comment) return none;
  const tagWord = tagWordAt(comment, offset);
  const argument = tagWord ? undefined : argumentWordAt(comment, offset);
  if (!tagWord && !(argument && hasCandidates(argument))) return none;

  const declaration = () => declarationAtCursor(workspace.requestFor(file), file, comment);
  // The list is incomplete so that the editor asks again as the word grows into `@cli`.
  if (!(await workspace.isRead(file)))
    return tagWord ? { isIncomplete: true, items: firstCliItems(context, tagWord, declaration) } : none;
  const found = declaration();
  if (!found) return none;
  if (tagWord) return { isIncomplete: false, items: tagItems(context, comment, tagWord, found) };
  const member = memberDescribedAt(comment, argument!.tag.word.start);
  const owner = member ? found.member(member) : found;
  return { isIncomplete: false, items: owner ? argumentItems(context, argument!, owner) : [] };
}
