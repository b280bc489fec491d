import type { Script } from "./definition.ts";
import { STYLE_PATTERN, unstyled } from "./style.ts";

export const ASCII: Script = { width: (text) => unstyled(text).length, breaks: "" };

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

export const unicode: Script = { width: displayWidth, breaks: WIDE };

/** Wraps each line under its own indent or list marker. A line that starts with a tab is code, and stays whole. */
export function wrap(text: string, columns: number, { width, breaks }: Script, least: number = 0): string[] {
  return text.split("\n").flatMap((line) => {
    if (line[0] === "\t") return "  " + line.slice(1);
    const hang = Math.min(least + /^ *([-*] |\d+\. )?/.exec(line)![0].length, columns >> 1);
    // A URL is never broken, nor a short note in brackets, and a word only if no line could hold it.
    const pieces = new RegExp(
      ` *(\\S*://\\S*|(${STYLE_PATTERN})?\\[[^\\]${breaks}]{1,${(columns >> 1) + 2}}\\](${STYLE_PATTERN})?(?!\\S)|[${breaks}][\u3001\u3002\uff0c]?|((${STYLE_PATTERN})*[^ ${breaks}]){1,${columns - hang}})`,
      "gu",
    );
    const lines = [""];
    for (const piece of line.match(pieces) ?? []) {
      const current = lines.pop()!;
      if (current && width(current + piece) > columns)
        lines.push(current, " ".repeat(hang) + piece.trimStart());
      else lines.push(current + piece);
    }
    return lines;
  });
}
