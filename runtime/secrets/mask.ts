// A message from the user's own code may quote a secret. This stars it out.
import { mayHideState, outermost } from "../base/private-state.ts";
import { partsWithin } from "../base/state.ts";
import type { Option, Parse } from "../base/state.ts";
import { withoutPasswords } from "../base/wording.ts";

/** A piece of a secret this long is starred out, as where a message cuts or escapes the secret. */
const LONG_PIECE = 8;

/** A shorter piece could appear in a message by chance. */
const SHORT_PIECE = 4;

function addTexts(value: unknown, texts: Set<string>, seen: Set<unknown>): void {
  if (ArrayBuffer.isView(value)) texts.add(String(value));
  else if (typeof value === "object" && value) {
    if (seen.size === seen.add(value).size) return;
    const parts: unknown[] = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
    if (value instanceof RegExp || (parts.length === 0 && "toJSON" in value)) texts.add(String(value));
    for (const part of parts) addTexts(part, texts, seen);
  } else if (/string|number|bigint/.test(typeof value)) texts.add(String(value));
}

/** Every text and number within a value. */
export function textsIn(value: unknown): string[] {
  const texts = new Set<string>();
  addTexts(value, texts, new Set());
  return [...texts].filter(Boolean);
}

/** All that was given for an option or is in it, with the key of a secret record's entry. */
function secretsOf(option: Option): unknown[] {
  const secrets = [option.inputs.map(({ value }) => value), option.value];
  // @link Option.safePath
  if (option.safePath?.endsWith("...")) secrets.push(option.key);
  return secrets;
}

/** The options that are secret as a whole, whether or not the value has been read. */
export function secretOptions({ scopes, root }: Parse): Option[] {
  const declared = scopes.flatMap(({ options }) => options);
  return [...declared, ...partsWithin(root)].filter(({ secret }) => secret === true);
}

function piecesIn(text: string, length: number): string[] {
  return Array.from({ length: text.length - length + 1 }, (_, at) => text.slice(at, at + length));
}

/** A secret as it is, and as JSON and a URL would hold it. */
function encodingsOf(secret: string): string[] {
  const withoutSurrogates = secret.replace(/[\ud800-\udfff]/g, "");
  return [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(withoutSurrogates) || secret];
}

/** Replaces each of these options' secrets in a message with `***`, as well as each long piece of one and any URL's password. */
export function withoutSecrets(text: string, options: readonly Option[]): string {
  const message = withoutPasswords(text);
  const secrets = textsIn(options.map(secretsOf)).flatMap(encodingsOf);
  const pieces = new Set(secrets.flatMap((one) => piecesIn(one, Math.min(one.length, LONG_PIECE))));
  const isHidden = new Uint8Array(message.length);
  for (const piece of pieces) {
    for (let at = message.indexOf(piece); at >= 0; at = message.indexOf(piece, at + 1)) {
      const end = at + piece.length;
      // The secret `on` is not in the word `connection`.
      const isWithinWord =
        piece.length < SHORT_PIECE && /\w/.test(message.charAt(at - 1) + message.charAt(end));
      if (!isWithinWord) isHidden.fill(1, at, end);
    }
  }
  return message.replace(/[^]/g, (char, at: number) =>
    !isHidden[at] ? char : isHidden[at - 1] ? "" : "***",
  );
}

/** Whether a text still has a short piece of one of these options' secrets, in any letter case. */
export function hasTraceOf(text: string, options: readonly Option[]): boolean {
  const pieces = new Set(piecesIn(text.toLowerCase(), SHORT_PIECE));
  const isIn = (secret: string) => piecesIn(secret.toLowerCase(), SHORT_PIECE).some((one) => pieces.has(one));
  return textsIn(options.map(secretsOf)).some(isIn);
}

/** A default from the user's code may keep a secret in a `#private` field, so no message can be checked for it. */
export function holdsUnreadableSecret({ inputs }: Option): boolean {
  return inputs.some(({ value }) => outermost(value, mayHideState).length > 0);
}
