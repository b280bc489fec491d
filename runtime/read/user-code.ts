// Calls into the user's own functions.
import type { Input, Role, Slot, UserCode } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import { refuse, reject } from "./faults.ts";
import type { Reader } from "./fields.ts";
import { partOf } from "./inputs.ts";

export function callUser(slot: Slot, role: Role, code: UserCode, argument: unknown): unknown {
  const { call } = slot.parse;
  return call ? call(slot, role, code, argument) : code(argument as never);
}

/** What the user's own code said, which may quote a secret. */
export function masked(slot: Slot, text: string): string {
  return slot.parse.program.mask?.(slot, text) ?? text;
}

/** What a `@validate` function objects to: it throws, or returns a message or false. */
export function objection(slot: Slot, validate: UserCode, value: unknown): string | undefined {
  let said: unknown;
  try {
    said = callUser(slot, "validate", validate, value);
  } catch (error) {
    said = messageOf(error) || false;
  }
  if (said === false) return "it is not valid";
  return typeof said === "string" && said ? masked({ ...slot, holder: undefined, value }, said) : undefined;
}

export function faultsOf({ parse, objections }: Slot): number {
  return objections?.length ?? parse.faults;
}

/** With `whole`, the value is a collection, so no one word is at fault. */
export function validated<Declared, Out>(
  slot: Slot<Declared>,
  read: Reader<Declared, Out>,
  validate: UserCode,
  whole = false,
): Out | undefined {
  const before = faultsOf(slot);
  const value = read(slot);
  if (!slot.input || faultsOf(slot) > before) return value;
  const reason = objection(slot, validate, value);
  return reason === undefined ? value : reject(slot, reason, whole);
}

const writtenTexts: WeakMap<object, Map<string, string>> = /* @__PURE__ */ new WeakMap();

function quoteNumbers(json: string): unknown {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;
  return JSON.parse(json.replace(tokens, (token, digits) => (digits ? `"${token}"` : token)));
}

/** A number as its file or its JSON spells it, since `1.10` has lost its zero by now. */
function asWritten(input: Input): string {
  const { json, reparse, at, value } = input;
  const texts = (reparse && writtenTexts.get(reparse)) ?? new Map<string, string>();
  const note = (part: Input): void => {
    if (typeof part.value === "string") texts.set(part.at!, part.value);
    else if (typeof part.value === "object" && part.value) {
      const isList = Array.isArray(part.value);
      for (const [key, item] of Object.entries(part.value))
        note(partOf(part, isList ? Number(key) : key, item));
    }
  };
  if (texts.size === 0) note({ ...input, at: "", value: json ? quoteNumbers(json) : reparse?.() });
  if (reparse) writtenTexts.set(reparse, texts);
  return texts.get(at!) ?? String(value);
}

/** Reads text with the user's own function, which throws to refuse it. With `textOnly`, a number is not taken for text. */
export function custom<Out>(
  slot: Slot,
  parse: (text: string) => Out,
  textOnly = false,
): Awaited<Out> | undefined {
  const { input } = slot;
  if (!input) return undefined;
  const { value } = input;
  if (typeof value === "object" || (textOnly && typeof value !== "string")) return refuse(slot, "text");
  const text = typeof value === "string" ? value : asWritten(input);
  // `1e3` and `0x10` may mean the number or the text, and the two differ.
  if (text !== String(value) && !/^(-?[\d.]+|true|false)$/i.test(text)) return refuse(slot, "text");
  try {
    return callUser(slot, "parse", parse, text) as Awaited<Out>;
  } catch (error) {
    return reject(slot, masked(slot, messageOf(error)));
  }
}
