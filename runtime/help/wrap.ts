import type { Typeset } from "../base/definition.ts";
import { STYLE_PATTERN, unstyled } from "./style.ts";

export function plainWidth(text: string): number {
  return unstyled(text).length;
}

/** East Asian wide and full-width characters. */
const WIDE =
  "\\u1100-\\u115f\\u2e80-\\u303e\\u3041-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}";

/** The columns that any text takes on a terminal. */
export function displayWidth(text: string): number {
  // Built here because Unicode properties in a literal would be looked up at every start.
  const emoji = "\\p{RI}{2}|(?:\\p{EPres}|.\\ufe0f)(?:\\p{EMod}|\\u200d.\\ufe0f?)*";
  const cells = unstyled(text).replace(new RegExp(`${emoji}|[${WIDE}]`, "gu"), "..");
  return [...cells.replace(new RegExp("[\\p{M}\\p{Cf}]", "gu"), "")].length;
}

/** Breaks a line at spaces, and around the characters of the class `[breaks]`. */
export function wrapLine(
  line: string,
  columns: number,
  hang: number,
  width: Typeset["width"] = plainWidth,
  breaks = "",
): string[] {
  // A URL is never broken. A word, or a note such as `[env: PORT]`, is broken only if no line could hold it.
  const style = `(${STYLE_PATTERN})*`;
  const pieces = ` *(\\S*://\\S*|${style}\\[[^\\]${breaks}]{1,${columns - hang - 2}}\\]${style}(?!\\S)|[${breaks}]|(${style}[^ ${breaks}]){1,${columns - hang}})`;
  const lines = [""];
  for (const piece of line.match(new RegExp(pieces, "gu")) ?? []) {
    const current = lines.pop()!;
    if (current && width(current + piece) > columns)
      lines.push(current, " ".repeat(hang) + piece.trimStart());
    else lines.push(current + piece);
  }
  return lines;
}

/** For help with wide characters, lists or code. A line that starts with a tab is code, and is not wrapped. */
export const rich: Typeset = {
  width: displayWidth,
  wrap(line, columns, least) {
    const hang = Math.min(least + /^ *([-*] |\d+\. )?/.exec(line)![0].length, columns >> 1);
    return line[0] === "\t" ? ["  " + line.slice(1)] : wrapLine(line, columns, hang, displayWidth, WIDE);
  },
};
