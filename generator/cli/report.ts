// Prints diagnostics and progress.
import { displayWidth, printable, screenOf, write } from "../../runtime/index.ts";
import type { Diagnostic } from "../model/diagnostic.ts";

const SHOWN_WIDTH = 120;

export function printOut(text: string): void {
  write({}, "stdout", text);
}

export function printError(text: string): void {
  write({}, "stderr", text);
}

/** The source line, or as much of it as is around the column, with a mark under the column. */
function excerpt(text: string, line: number, column: number): string[] {
  const start = column > SHOWN_WIDTH - 20 ? column - 40 : 0;
  const shown = (part: string): string => printable(part.replace(/\t/g, "  "));
  const gutter = " ".repeat(String(line).length);
  return [
    `  ${line} | ${shown(text.slice(start, start + SHOWN_WIDTH)).trimEnd()}`,
    `  ${gutter} | ${" ".repeat(displayWidth(shown(text.slice(start, column - 1))))}^`,
  ];
}

export function diagnosticsText(diagnostics: readonly Diagnostic[], color?: boolean): string {
  const { paint } = screenOf({ color, theme: { heading: "1;33" } }, "stderr");
  const blocks = diagnostics.map(({ severity, code, message, hint, file, line, column, text }) => {
    const label = paint(
      severity === "error" ? "error" : severity === "warning" ? "heading" : "default",
      `${severity}:`,
    );
    const place = file ? `${printable(file)}:${line}:${column} - ` : "";
    const [summary, ...details] = message.split("\n").map(printable);
    const lines = [
      `${place}${label} ${summary} [${code}]`,
      ...details,
      ...(text && line && column ? excerpt(text, line, column) : []),
      ...(hint ? [`  hint: ${printable(hint)}`] : []),
    ];
    return lines.join("\n") + "\n";
  });
  return blocks.join("\n");
}

export interface Progress {
  show(step: string): void;
  clear(): void;
}

/** One line on a terminal, rewritten at each step of a run that has become long. */
export function openProgress(): Progress {
  const { isTTY, columns } = process.stderr;
  const start = performance.now();
  let shown = false;
  return {
    show(step) {
      if (!isTTY || process.env["TERM"] === "dumb" || performance.now() - start < 500) return;
      printError(`\r\x1b[K${printable(`cli-gen: ${step}`).slice(0, (columns || 80) - 1)}`);
      shown = true;
    },
    clear() {
      if (shown) printError("\r\x1b[K");
      shown = false;
    },
  };
}
