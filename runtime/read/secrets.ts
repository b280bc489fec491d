// Keeps secrets out of what the user's own code says.
import { MOST_ERRORS, propertyOf, valueIn } from "../base/state.ts";
import type { Parse, Slot } from "../base/state.ts";
import type { Given } from "./fields.ts";

/** A shorter piece of a secret is no more than chance would give. */
const TELLING_LENGTH = 4;
const NO_DETAILS = "it is not valid";

function addTexts(value: unknown, texts: Set<string>, seen: Set<unknown>): void {
  if (typeof value === "object" && value) {
    if (seen.size === seen.add(value).size) return;
    const parts: unknown[] = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
    if (value instanceof RegExp || (parts.length === 0 && "toJSON" in value)) texts.add(String(value));
    for (const part of parts) addTexts(part, texts, seen);
  } else if (/string|number|bigint/.test(typeof value) && value !== "") texts.add(String(value));
}

export function textsIn(value: unknown): string[] {
  const texts = new Set<string>();
  addTexts(value, texts, new Set());
  return [...texts];
}

function piecesIn(text: string): string[] {
  const lower = text.toLowerCase();
  return Array.from({ length: lower.length - TELLING_LENGTH + 1 }, (_, at) =>
    lower.slice(at, at + TELLING_LENGTH),
  );
}

/** Stars out each secret. A text that still holds a piece of one, as a JSON parser's does, is dropped whole. */
export function starredOut(text: string, secrets: string[]): string {
  const longestFirst = secrets.sort((a, b) => b.length - a.length);
  const starred = longestFirst.reduce((rest, secret) => rest.split(secret).join("***"), text);
  const said = new Set(piecesIn(starred));
  return secrets.some((secret) => piecesIn(secret).some((piece) => said.has(piece))) ? NO_DETAILS : starred;
}

export function secretSlots({ slots }: Parse): Slot[] {
  return slots.filter(({ field }) => field.secret === true);
}

/** The keys of the secret records, by path. An entry's slot has its record's field, and comes after it. */
export function secretKeys(parse: Parse): Map<string, string> {
  const owners = new Map<unknown, string>();
  const keys = new Map<string, string>();
  for (const { field, path, holder } of secretSlots(parse)) {
    if (holder) owners.set(field, path);
    const key = owners.has(field) ? path.slice(owners.get(field)!.length + 1) : "";
    if (/[^\d.]/.test(key)) keys.set(path, key);
  }
  return keys;
}

/** All that was given for a slot or is in it, which may be what its class starts with. */
function contentsOf(slot: Slot): unknown {
  const instance = (slot.holder as Given<unknown> | undefined)?.owner.instance;
  return [slot.inputs.map(({ value }) => value), valueIn(slot), propertyOf(instance, slot.key)];
}

/** What the user's own code said, without any secret that it may have quoted. */
export function maskSecrets(slot: Slot, text: string): string {
  const { parse, field } = slot;
  if (parse.errors.length >= MOST_ERRORS) return NO_DETAILS;
  const slots = [...(field.secret === true ? [slot] : []), ...secretSlots(parse)];
  return starredOut(text, textsIn([slots.map(contentsOf), [...secretKeys(parse).values()]]));
}
