import { unstyled } from "./style.ts";

/** East Asian wide and full-width characters, around which a line may break. */
const WIDE =
  "\\u1100-\\u115f\\u2e80-\\u303e\\u3041-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f" +
  "\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}";

/** The columns that text takes on a terminal. */
export function displayWidth(text: string): number {
  const plain = unstyled(text);
  if (!/[^ -~]/.test(plain)) return plain.length;
  // Built here because Unicode properties in a literal would be looked up at every start.
  const emoji = "\\p{RI}{2}|(?:\\p{EPres}|.\\ufe0f)(?:\\p{EMod}|\\u200d.\\ufe0f?)*";
  const cells = plain.replace(new RegExp(`${emoji}|[${WIDE}]`, "gu"), "..");
  return [...cells.replace(new RegExp("[\\p{M}\\p{Cf}]", "gu"), "")].length;
}

function wrapLine(line: string, width: number, hang: string): string[] {
  const lines: string[] = [];
  let current = "";
  let used = 0;
  const add = (piece: string): void => {
    const size = displayWidth(piece);
    const word = piece.trimStart();
    if (displayWidth(hang + word) > width && word.length > 2 && !word.includes("://")) {
      // Too long for any line: break it after punctuation, or else anywhere.
      const parts = piece.split(/(?<=[|,./=-])/);
      return (parts.length > 1 ? parts : piece.match(/.\[[\d;]*m|./gu)!).forEach(add);
    }
    if (used + size > width && current.trim()) {
      lines.push(current);
      current = hang + word;
      used = displayWidth(current);
    } else {
      current += piece;
      used += size;
    }
  };
  line.match(new RegExp(` *(?:[${WIDE}][\\u3001\\u3002\\uff0c]?|[^ ${WIDE}]+)`, "gu"))?.forEach(add);
  return [...lines, current];
}

/** Wraps each line under its own indent or list marker. A line that starts with a tab is code, and stays whole. */
export function wrap(text: string, width: number, hang: string = ""): string[] {
  return text.split("\n").flatMap((line) => {
    if (line[0] === "\t") return "  " + line.slice(1);
    const indent = /^ *(?:[-*] |\d+\. )?/.exec(line)![0].length;
    return wrapLine(line, width, hang + " ".repeat(Math.min(indent, width / 2)));
  });
}
