// What is being typed at the cursor within a doc comment.
import { TAGS } from "../../model/tags/index.ts";
import type { CommentAtCursor, TagAtCursor } from "../../read/cursor/comment.ts";
import type { TextSpan } from "../documents.ts";

/** The `@word` at the cursor, if a tag can stand there. */
export function tagWordAt(comment: CommentAtCursor, offset: number): TextSpan | undefined {
  const { fileText } = comment;
  const typed = /@[\w-]*$/.exec(fileText.slice(comment.start, offset))?.[0];
  if (typed === undefined) return undefined;
  const [start, end] = [offset - typed.length, offset + /^[\w-]*/.exec(fileText.slice(offset))![0].length];
  return comment.takesTagAt(start, end) ? { start, end } : undefined;
}

/** The tags that start on the cursor's line, before the cursor. */
export function tagsOnLine({ fileText, tags }: CommentAtCursor, offset: number): TagAtCursor[] {
  return tags.filter(({ word }) => word.end < offset && !/[\r\n]/.test(fileText.slice(word.end, offset)));
}

/** The tags after `@param file - …` on its line are for that parameter. This gives its name, if the offset is there. */
export function memberDescribedAt(comment: CommentAtCursor, offset: number): string | undefined {
  return tagsOnLine(comment, offset).findLast(({ member }) => member !== undefined)?.member;
}

/** One word of a tag's argument, which may still be empty. */
export interface ArgumentWord {
  readonly tag: TagAtCursor;
  readonly span: TextSpan;
  /** It stands within `{@link …}`. */
  readonly isLinked: boolean;
  /** It stands within `[…]`. */
  readonly isListItem: boolean;
  /** The argument's words before this one. */
  readonly earlier: readonly string[];
}

/** The word at the cursor, if it is a name or a value that a tag takes. Prose after the argument is not. */
export function argumentWordAt(comment: CommentAtCursor, offset: number): ArgumentWord | undefined {
  const tag = tagsOnLine(comment, offset).at(-1);
  const argument = tag && TAGS[tag.name].argument;
  if (!argument) return undefined;
  const { fileText } = comment;
  const start = offset - /[^\s,{}[`"']*$/.exec(fileText.slice(tag.word.end, offset))![0].length;
  const end = offset + /^(?:(?!\*\/)[^\s,{}()\]`"'|])*/.exec(fileText.slice(offset))![0].length;
  const before = fileText.slice(tag.word.end, start);
  // The type in `@param {string} name` is the compiler's.
  const isMember = argument.kind === "member";
  if (isMember && /\{[^}]*$/.test(before)) return undefined;
  const earlier = before.replace(isMember ? /\{.*\}/g : /\{@link\w*/g, "").match(/[^\s,{}[`"']+/g) ?? [];
  const isListItem = argument.kind === "default" && /^\s*\[[^\]]*$/.test(before);
  const takesSeveral = isListItem || argument.isList;
  if (before === "" || fileText[start] === "@" || (earlier.length > 0 && !takesSeveral)) return undefined;
  return { tag, span: { start, end }, isLinked: /\{@link\w*\s+$/.test(before), isListItem, earlier };
}
