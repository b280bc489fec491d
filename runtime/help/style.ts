import type { RunOptions, ThemePart } from "../base/api.ts";
import { displayVariable, host } from "../base/host.ts";

export const STYLE_PATTERN = "\x1b\\[[\\d;]*m";
const THEME = { heading: "1;4", flag: "1;36", placeholder: "36", default: "2", error: "1;31" };

/** The width and the colours of one output stream. */
export interface Screen {
  readonly columns: number;
  readonly color: boolean;
  readonly paint: (part: ThemePart, text: string) => string;
}

function styled(on: number | string, text: string, off: number): string {
  return `\x1b[${on}m${text}\x1b[${off}m`;
}

export function bold(text: string): string {
  return styled(1, text, 22);
}

export function italic(text: string): string {
  return styled(3, text, 23);
}

export function code(text: string): string {
  return styled(36, text, 39);
}

export function link(url: string): string {
  return styled(4, url, 24);
}

export function unstyled(text: string): string {
  return text.replace(new RegExp(STYLE_PATTERN, "g"), "");
}

export function screenOf(settings: RunOptions, name: "stdout" | "stderr"): Screen {
  const read = (variable: string) => displayVariable(settings, variable);
  const stream = () => settings[name] ?? host()?.[name];
  const forced = read("FORCE_COLOR");
  const canColor = () => !read("NO_COLOR") && read("TERM") !== "dumb" && !!stream()?.isTTY;
  const color = settings.color ?? (forced ? !/^(0|false)$/.test(forced) : canColor());
  // Lines longer than 100 are hard to read, however wide the terminal.
  const room = () => Math.min(100, stream()?.columns || Number(read("COLUMNS")) || 80);
  const paint = (part: ThemePart, text: string): string => {
    const style = settings.theme?.[part] ?? THEME[part];
    if (!color || !text) return text;
    return typeof style === "string" ? styled(style, text, 0) : style(text);
  };
  return { columns: Math.max(20, settings.columns || room()), color, paint };
}
