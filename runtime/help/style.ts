export const STYLE_PATTERN = "\x1b\\[[\\d;]*m";

export function styled(on: number | string, text: string, off: number): string {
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
