import { FileError } from "../../base/files.ts";

export interface ConfigFormat {
  readonly name: string;
  /**
   * Returns JSON-like data, with a bigint for an integer that a number cannot hold, and undefined after a
   * key with no value. With `verbatim`, numbers stay text. `own` leads to this program's part of a shared file.
   */
  readonly parse: (text: string, verbatim: boolean, own: readonly string[]) => unknown;
}

/** Characters that pasting leaves in a file. They are hard to see, and no parser names them. */
const HIDDEN_CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, "a Markdown fence"],
  [/[\u00a0\u2000-\u200d\u202f\u3000\ufeff]/, "an invisible character, such as a no-break space"],
  [/[\u2018\u2019\u201c\u201d]/, "curly quotes, where plain ones are needed"],
];

/** Parses text, and adds the likely cause to a syntax error if its line has one. */
export function parseWith(parse: () => unknown, text: string): unknown {
  try {
    return parse();
  } catch (error) {
    const line = error instanceof FileError && error.line ? text.split("\n", error.line).pop()! : "";
    const [, cause] = HIDDEN_CAUSES.find(([pattern]) => pattern.test(line)) ?? [];
    if (cause) (error as FileError).message += `; the line has ${cause}`;
    throw error;
  }
}
