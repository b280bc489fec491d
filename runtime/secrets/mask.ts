// A message from the user's own code may quote a secret. This stars it out.
import { mayHideState, outermost } from "../base/private-state.ts";
import { partsWithin } from "../base/state.ts";
import type { Option, Parse } from "../base/state.ts";
import { withoutPasswords } from "../base/wording.ts";

/** A piece of a secret this long is starred out, as where a message cuts or escapes the secret. */
const LONG_PIECE = 8;

/** A shorter piece could appear in a message by chance. */
const SHORT_PIECE = 4;

/** The values directly within an object. One such as a `URL` or a `Buffer` also counts as its text. */
function valuesOf(object: object): unknown[] {
  if (object instanceof Map || object instanceof Set) return [...object];
  if (object instanceof RegExp || ArrayBuffer.isView(object)) return [String(object)];
  const values: unknown[] = Object.values(object);
  return values.length === 0 && "toJSON" in object ? [String(object)] : values;
}

/** Every text and number that was given for an option or is in its value, with the key of a secret record's entry. */
export function secretsOf(option: Option): string[] {
  const given = option.inputs.map(({ value }) => value);
  const parts = new Set([option.value, given]);
  // @link Option.safePath
  if (option.safePath?.endsWith("...")) parts.add(option.key);
  for (const part of parts)
    if (typeof part === "object" && part) for (const one of valuesOf(part)) parts.add(one);
  const isText = (part: unknown) => /string|number|bigint/.test(typeof part);
  return [...parts].filter(isText).map(String).filter(Boolean);
}

/** The options that are secret as a whole, whether or not the value has been read. */
export function secretOptions({ scopes, root }: Parse): Option[] {
  const all = partsWithin(
    root,
    scopes.flatMap((one) => one.options),
  );
  return all.filter(({ secret }) => secret === true);
}

/** Replaces each of these options' secrets in a text with `***`, as well as each long piece of one and any URL's password. */
export function withoutSecrets(text: string, options: readonly Option[]): string {
  const secrets = options.flatMap(secretsOf).flatMap((secret) => {
    const inUrl = encodeURIComponent(secret.replace(/[\ud800-\udfff]/g, "?"));
    return [secret, inUrl, JSON.stringify(secret).slice(1, -1)];
  });
  let hiddenUntil = -1;
  const all = withoutPasswords(text);
  return all.replace(/[^]/g, (char, at: number) => {
    const wasHidden = at <= hiddenUntil;
    for (const secret of secrets) {
      const end = at + Math.min(secret.length, LONG_PIECE);
      // The secret `on` is not in the word `connection`.
      const neighbours = all.charAt(at - 1) + all.charAt(end);
      const isApart = end - at >= SHORT_PIECE || !/\w/.test(neighbours);
      if (end <= all.length && isApart && secret.includes(all.slice(at, end)))
        hiddenUntil = Math.max(hiddenUntil, end);
    }
    if (at >= hiddenUntil) return char;
    return wasHidden ? "" : "***";
  });
}

function shortPiecesOf(text: string): string[] {
  const lower = text.toLowerCase();
  return Array.from({ length: lower.length - SHORT_PIECE + 1 }, (_, at) => lower.slice(at, at + SHORT_PIECE));
}

/** Whether a text still has a short piece of one of these options' secrets, in any letter case. */
export function hasTraceOf(text: string, options: readonly Option[]): boolean {
  const pieces = new Set(shortPiecesOf(text));
  return options
    .flatMap(secretsOf)
    .some((secret) => shortPiecesOf(secret).some((piece) => pieces.has(piece)));
}

/** A default from the user's code may keep a secret in a `#private` field, so no message can be checked for it. */
export function holdsUnreadableSecret({ inputs }: Option): boolean {
  return inputs.some(({ value }) => outermost(value, mayHideState).length > 0);
}
