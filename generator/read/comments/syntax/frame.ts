// Takes the text out of a doc comment.

export interface CommentBody {
  /** The comment without its delimiters and the `*` that starts each line. Every line ends in `\n`. */
  readonly text: string;
  /** The offset in the comment as written of the character at an index of the text. */
  readonly offsetOf: (index: number) => number;
}

/** What the text leaves out: the opening, each line's margin, the `\n` of `\r\n`, and the backslash in `*\/`. */
const FRAME =
  /^\/\*\*+ *|(?<=\r)\n(?:[ \t]*(?:\*(?!\*\S) ?)?)|(?<=[\r\n])[ \t]*(?:\*(?!\*\S) ?)?|(?<=\*)\\(?=\/)/g;

export function bodyOf(comment: string): CommentBody {
  const open = comment.endsWith("*/") ? comment.slice(0, -2) : comment;
  const offsetOf = (index: number): number => {
    let offset = index;
    for (const gap of open.matchAll(FRAME)) {
      if (gap.index > offset) break;
      offset += gap[0].length;
    }
    return offset;
  };
  return { text: open.replace(FRAME, "").replaceAll("\r", "\n"), offsetOf };
}
