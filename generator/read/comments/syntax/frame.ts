// Takes the text out of a doc comment.

export interface CommentBody {
  /** The comment without its delimiters and the `*` that starts each line. Every line ends in `\n`. */
  readonly text: string;
  /** For each character of the text, its offset in the comment as written. */
  readonly offsets: readonly number[];
}

export function bodyOf(comment: string): CommentBody {
  let text = "";
  const offsets: number[] = [];
  for (const line of comment.replace(/\*\/$/, "").matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    const frame = (line.index === 0 ? /^(?:\/\*\*+ *)?/ : /^[ \t]*(?:\*(?!\*\S) ?)?/).exec(line[0])![0]
      .length;
    const content = line[0].slice(frame).replace(/\r\n?$/, "\n");
    for (let index = 0; index < content.length; index++) {
      // `*\/` is the only way to write `*/` in a comment.
      const isEscape = content[index] === "\\" && content[index - 1] === "*" && content[index + 1] === "/";
      if (!isEscape) offsets.push(line.index + frame + index);
    }
    text += content.replaceAll("*\\/", "*/");
  }
  return { text, offsets };
}
