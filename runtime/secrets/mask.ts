// A message from the user's own `@parse` or `@validate` function may quote a secret. This stars it out.
import { privateParts } from "../base/private-state.ts";
import type { Option } from "../base/state.ts";

/** A shorter piece of a secret could appear in a message by chance. */
const PIECE_LENGTH = 4;

function addTexts(value: unknown, texts: Set<string>, seen: Set<unknown>): void {
  if (typeof value === "object" && value) {
    if (seen.size === seen.add(value).size) return;
    const parts: unknown[] = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
    if (value instanceof RegExp || (parts.length === 0 && "toJSON" in value)) texts.add(String(value));
    for (const part of parts) addTexts(part, texts, seen);
  } else if (/string|number|bigint/.test(typeof value) && value !== "") texts.add(String(value));
}

/** Every text and number within a value. */
export function textsIn(value: unknown): string[] {
  const texts = new Set<string>();
  addTexts(value, texts, new Set());
  return [...texts];
}

/** All that was given for an option or is in it, with the key of a secret record's entry. */
function secretsOf(option: Option): unknown[] {
  const secrets = [option.inputs.map(({ value }) => value), option.value];
  // @link Option.safePath
  if (option.safePath?.endsWith("...")) secrets.push(option.key);
  return secrets;
}

/** A default from the user's code may keep a secret in a `#private` field, so no message can be checked for it. */
export function holdsUnreadableSecret({ inputs }: Option): boolean {
  return inputs.some(({ value }) => privateParts(value).length > 0);
}

function piecesIn(text: string): string[] {
  const lower = text.toLowerCase();
  return Array.from({ length: lower.length - PIECE_LENGTH + 1 }, (_, at) =>
    lower.slice(at, at + PIECE_LENGTH),
  );
}

/**
 * Replaces each secret in a message with `***`. If a piece of one is still there,
 * as in the messages of `JSON.parse`, nothing of the message is returned.
 */
export function withoutSecrets(message: string, options: readonly Option[]): string {
  const secrets = textsIn(options.map(secretsOf));
  const longestFirst = secrets.sort((a, b) => b.length - a.length);
  const starred = longestFirst.reduce((rest, secret) => rest.split(secret).join("***"), message);
  const pieces = new Set(piecesIn(starred));
  return secrets.some((secret) => piecesIn(secret).some((piece) => pieces.has(piece))) ? "" : starred;
}
