import type { Settings, ThemePart } from "../base/api.ts";
import type { Typeset } from "../base/definition.ts";
import { displayVariable, host } from "../base/host.ts";
import type { StreamName } from "../run/output.ts";
import { styled } from "./style.ts";
import { plainWidth, wrapLine } from "./wrap.ts";

const THEME = { heading: "1;4", flag: "1;36", placeholder: "36", default: "2", error: "1;31" };

/** The width and the colours of one output stream. */
export interface Screen extends Typeset {
  readonly columns: number;
  readonly color: boolean;
  readonly paint: (part: ThemePart, text: string) => string;
}

export function screenOf(settings: Settings, name: StreamName): Screen {
  const read = (variable: string) => displayVariable(settings, variable);
  const stream = () => settings[name] ?? host()?.[name];
  const forced = read("FORCE_COLOR");
  let { color } = settings;
  if (forced !== undefined) color ??= ["", "1", "2", "3", "true"].includes(forced);
  const isRefused = read("NO_COLOR") || read("NODE_DISABLE_COLORS");
  if (isRefused || read("TERM") === "dumb") color ??= false;
  color ??= !!stream()?.isTTY;
  // Lines longer than 100 are hard to read, however wide the terminal.
  const room = () => stream()?.columns || Number(read("COLUMNS")) || 80;
  const columns = Math.max(20, settings.columns || Math.min(100, room()));
  const paint = (part: ThemePart, text: string): string => {
    const style = settings.theme?.[part] ?? THEME[part];
    if (!color || !text) return text;
    return typeof style === "string" ? styled(style, text, 0) : style(text);
  };
  return { columns, color, paint, width: plainWidth, wrap: wrapLine };
}
