import type { Input, Slot } from "../base/state.ts";
import { refuse, reject } from "../read/faults.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";

export const MOST_DEPTH = 100;
export const TOO_DEEP = "it is nested more than 100 levels deep";

/** Undefined unless `text` is JSON. The engine's own message is dropped, since it may quote a secret. */
export function jsonOf(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function tooDeep(value: unknown, room: number = MOST_DEPTH): boolean {
  if (typeof value !== "object" || !value) return false;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return !room || parts.some((part) => tooDeep(part, room - 1));
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && !!value && !Array.isArray(value);
}

/** The input for the data that a word of JSON holds. */
export function fromJson(input: Input, value: unknown): Input {
  return { ...input, value, form: "data", json: String(input.value) };
}

/** The input with its text read as JSON, or undefined after reporting that it is not `expected`. */
export function asData(
  slot: Slot,
  input: Input,
  expected: string,
  fits: (value: unknown) => boolean,
): Input | undefined {
  const value = !input.form ? jsonOf(input.value) : input.value;
  if (!fits(value)) return reject(narrow(slot, [input]), `expected ${expected}`);
  if (input.form) return input;
  return tooDeep(value) ? reject(narrow(slot, [input]), TOO_DEEP) : fromJson(input, value);
}

/** A copy, in which a key with nothing after it is null. */
function plainData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainData);
  if (!isObject(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plainData(part)]));
}

/** Any JSON, or else the word itself. */
export function anyJson<Declared>(slot: Slot<Declared>): Declared | undefined {
  const { input } = slot;
  if (!input) return undefined;
  const parsed = !input.form ? jsonOf(input.value) : undefined;
  const value = parsed === undefined ? input.value : parsed;
  return tooDeep(value) ? reject(slot, TOO_DEEP) : (plainData(value) as Declared);
}

/** A value that is one word of JSON. The last one wins whole, though it still lies over a default. */
export function jsonWord<Declared, Out>(slot: Slot<Declared>, read: Reader<Declared, Out>): Out | undefined {
  const { input, inputs } = slot;
  if (input?.form || typeof input?.value !== "string") return read(slot);
  const data = asData(slot, input, "JSON", (value) => value !== undefined);
  return (
    data && read(narrow(slot, [...inputs.filter(({ form, layer }) => !!form && layer !== input.layer), data]))
  );
}

/** Reads a type that holds itself. One word may be taken for a list of one, but not for a list of that without end. */
export function recursive<Declared>(
  slot: Slot<Declared>,
  name: string,
  read: () => unknown,
): Declared | undefined {
  const entered = (slot.parse.recursions ??= []);
  if (entered.some(([input, type]) => input === slot.input && type === name)) return refuse(slot, "a list");
  entered.push([slot.input, name]);
  const value = read();
  entered.pop();
  return value as Declared | undefined;
}

/** Where a type starts to recur, which is safe only to a limit. */
export function recurring<Declared, Out>(slot: Slot<Declared>, read: Reader<Declared, Out>): Out | undefined {
  return slot.inputs.some(({ value }) => tooDeep(value)) ? reject(slot, TOO_DEEP) : read(slot);
}
