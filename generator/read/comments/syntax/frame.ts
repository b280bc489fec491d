// Takes the text out of a doc comment.

export interface CommentBody {
  /** The comment without its delimiters and the `*` that starts each line. Every line ends in `\n`. */
  readonly text: string;
  /** The offset in the comment as written of the character at an index of the text. */
  readonly offsetOf: (index: number) => number;
}

/** The opening, a line's end with the margin after it, and the escape in `*\/`. The text keeps only the groups. */
const FRAME = /^\/\*\*+ *|([\r\n])(?:(?<=\r)\n)?[ \t]*(?:\*(?!\*\S) ?)?|(\*)\\(?=\/)/g;

/** From this index of the text on, the comment as written is `shift` characters ahead. */
interface Gap {
  readonly from: number;
  readonly shift: number;
}

function gapsIn(comment: string): Gap[] {
  let shift = 0;
  return [...comment.matchAll(FRAME)].map(({ 0: match, 1: lineEnd, 2: star, index }) => {
    shift += match.length - (lineEnd ?? star ?? "").length;
    return { from: index + match.length - shift, shift };
  });
}

export function bodyOf(comment: string): CommentBody {
  const open = comment.endsWith("*/") ? comment.slice(0, -2) : comment;
  // Most comments have no tag, so nothing asks for an offset.
  let gaps: Gap[] | undefined;
  return {
    text: open.replace(FRAME, "$1$2").replaceAll("\r", "\n"),
    offsetOf: (index) => index + ((gaps ??= gapsIn(open)).findLast(({ from }) => from <= index)?.shift ?? 0),
  };
}
