// Finds where a word stops being JSON. The engine's own message cannot be used: it differs
// between hosts, and it quotes the text, which may hold a secret.
import { last } from "../base/state.ts";
import type { Input } from "../base/state.ts";
import { jsonOf } from "./json.ts";

/** What may come next: `1` stands for any number or literal, and `"` for a string. */
const VALUE = '"1[{';

/** The offset of the first token that JSON does not allow, or the text's length if it ends too soon. */
function jsonErrorOffset(text: string): number {
  const token = /\s*("(?:[^"\\]|\\.)*"|[\w.+-]+|.|$)/sy;
  const closers: string[] = [];
  let allowed = VALUE;
  let isKey = false;
  for (;;) {
    const found = token.exec(text)![1]!;
    const isScalar = jsonOf(found) !== undefined;
    const kind = isScalar ? (found[0] === '"' ? '"' : "1") : found === '"' ? "" : found;
    if (kind.length !== 1 || !allowed.includes(kind)) return token.lastIndex - found.length;
    if (kind === "{" || kind === "[") closers.push(kind === "{" ? "}" : "]");
    if (kind === "}" || kind === "]") closers.pop();
    const closer = last(closers) ?? "";
    const wasKey: boolean = isKey && isScalar;
    isKey = closer === "}" && (kind === "{" || kind === ",");
    if (wasKey) allowed = ":";
    else if ("{[,:".includes(kind)) allowed = (isKey ? '"' : VALUE) + ("{[".includes(kind) ? closer : "");
    else allowed = closer && "," + closer;
  }
}

/** For a word that starts like a JSON object or array and is none, says where it breaks. */
export function jsonErrorTip({ value: text, form }: Input): string {
  if (form || typeof text !== "string" || !/^\s*[[{]/.test(text) || jsonOf(text) !== undefined) return "";
  const offset = jsonErrorOffset(text);
  return `; it is not valid JSON${offset < text.length ? ` at character ${offset + 1}` : ", as it ends too soon"}`;
}
