import type { Field } from "./definition.ts";

/** Escapes whatever could drive a terminal or reorder its text. */
export function printable(text: string): string {
  return text.replace(/[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g, (char) =>
    char === "\n" ? "\\n" : "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0"),
  );
}

export function quote(value: unknown): string {
  if (typeof value === "object" && value) return Array.isArray(value) ? "[...]" : "{...}";
  const text = String(value);
  return typeof value === "string" ? `'${text.length > 200 ? text.slice(0, 200) + "..." : text}'` : text;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return String((error as Partial<Error> | null | undefined)?.message ?? error);
}

export function mainFlag({ flags }: Field): string | undefined {
  return flags?.split(" ")[0];
}

/** What the user calls a field. */
export function labelOf(field: Field, path: string): string {
  return field.positional ? `<${field.positional}>` : (mainFlag(field) ?? path);
}
