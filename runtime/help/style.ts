import type { RunOptions, ThemePart } from "../base/api.ts";
import { host, setting } from "../base/host.ts";

export const STYLE_PATTERN = "\x1b\\[[\\d;]*m";
const THEME = { heading: "1;4", flag: "1;36", placeholder: "36", default: "2", error: "1;31" };

/** How text is shown on one stream. */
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

export function screenOf(options: RunOptions, name: "stdout" | "stderr"): Screen {
  const forced = setting(options, "FORCE_COLOR");
  const plain = setting(options, "NO_COLOR") || setting(options, "TERM") === "dumb";
  const stream = () => options[name] ?? host()?.[name];
  const color = options.color ?? (forced ? !/^(0|false)$/.test(forced) : !plain && !!stream()?.isTTY);
  const room = () => stream()?.columns || Number(setting(options, "COLUMNS"));
  return {
    // Lines longer than this are hard to read, however wide the terminal.
    columns: Math.max(20, options.columns || Math.min(100, room() || 80)),
    color,
    paint(part, text) {
      const style = options.theme?.[part] ?? THEME[part];
      return !color || !text ? text : typeof style === "string" ? styled(style, text, 0) : style(text);
    },
  };
}
