// Takes the text out of a doc comment.

export interface CommentBody {
  /** The comment without its delimiters and the `*` that starts each line. Every line ends in `\n`. */
  readonly text: string;
  /** The offset in the comment as written of the character at an index of the text. */
  readonly offsetOf: (index: number) => number;
}

/** The opening, a line's end with the margin after it, and the escape in `*\/`. The text keeps only the groups. */
const FRAME = /^\/\*\*+ *|([\r\n])(?:(?<=\r)\n)?[ \t]*(?:\*(?!\*\S) ?)?|(\*)\\(?=\/)/g;

export function bodyOf(comment: string): CommentBody {
  const open = comment.endsWith("*/") ? comment.slice(0, -2) : comment;
  const offsetOf = (index: number): number => {
    let offset = index;
    for (const { 0: match, 1: lineEnd, 2: star, index: start } of open.matchAll(FRAME)) {
      const kept = (lineEnd ?? star ?? "").length;
      if (start + kept > offset) break;
      offset += match.length - kept;
    }
    return offset;
  };
  return { text: open.replace(FRAME, "$1$2").replaceAll("\r", "\n"), offsetOf };
}
