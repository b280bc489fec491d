import { MOST_ERRORS, valueIn } from "../base/state.ts";
import type { Slot } from "../base/state.ts";

/** A shorter piece of a secret is no more than chance would give. */
const TELLING_LENGTH = 4;

function addTexts(value: unknown, texts: Set<string>, seen: Set<unknown>): void {
  if (typeof value === "object" && value) {
    if (seen.size === seen.add(value).size) return;
    const parts: unknown[] =
      value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
    if (parts.length === 0 && "toJSON" in value) texts.add(String(value));
    for (const part of parts) addTexts(part, texts, seen);
  } else if (/string|number|bigint/.test(typeof value) && value !== "") texts.add(String(value));
}

/** Stars out each secret. A text that still holds a piece of one, as a JSON parser's does, is dropped whole. */
export function maskSecrets(slot: Slot, text: string): string {
  if (slot.parse.errors.length >= MOST_ERRORS) return "it is not valid";
  const secrets = new Set<string>();
  for (const one of [slot, ...slot.parse.slots]) {
    if (one.field.secret === true)
      addTexts([one.inputs.map((input) => input.value), valueIn(one)], secrets, new Set());
  }
  const longestFirst = [...secrets].sort((a, b) => b.length - a.length);
  const starred = longestFirst.reduce((rest, secret) => rest.split(secret).join("***"), text);
  const said = starred.toLowerCase();
  const leaks = longestFirst.some((secret) => {
    const lower = secret.toLowerCase();
    for (let at = 0; at + TELLING_LENGTH <= lower.length; at++) {
      if (said.includes(lower.slice(at, at + TELLING_LENGTH))) return true;
    }
    return false;
  });
  return leaks ? "it is not valid" : starred;
}
