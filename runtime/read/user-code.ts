// Calls into the user's own functions.
import type { Input, Parse, Role, Slot, Step, UserCode } from "../base/state.ts";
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

function quoteNumbers(json: string): unknown {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;
  return JSON.parse(
    json.replace(tokens, (token, digits) => (digits && isRespelt(token) ? `"${token}"` : token)),
  );
}

function isRespelt(text: string): boolean {
  return text !== String(Number(text));
}

/** Notes each text that its number would not give back, by where it stands. */
function noteTexts(part: Input, texts: Map<string, string>): Map<string, string> {
  const { value, at } = part;
  const note = (item: unknown, step: Step): void => {
    if (typeof item === "string" ? isRespelt(item) : typeof item === "object")
      noteTexts(partOf(part, step, item), texts);
  };
  if (typeof value === "string") texts.set(at!, value);
  else if (Array.isArray(value)) value.forEach(note);
  else for (const [key, item] of Object.entries(value ?? {})) note(item, key);
  return texts;
}

/** For each parse, the texts in each of its files and words of JSON. */
const writtenTexts: WeakMap<Parse, Map<unknown, Map<string, string>>> = /* @__PURE__ */ new WeakMap();

/** A number as its file or its JSON spells it, since `1.10` has lost its zero by now. */
function asWritten(parse: Parse, input: Input): string {
  const { json, reparse, at = "", value } = input;
  const sources = writtenTexts.get(parse) ?? new Map<unknown, Map<string, string>>();
  const source = json ?? reparse;
  if (!sources.has(source)) {
    const whole = { ...input, at: "", value: json ? quoteNumbers(json) : reparse?.() };
    writtenTexts.set(parse, sources.set(source, noteTexts(whole, new Map())));
  }
  return sources.get(source)!.get(at) ?? String(value);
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
  const text = typeof value === "string" ? value : asWritten(slot.parse, input);
  // `1e3` and `0x10` may mean the number or the text, and the two differ.
  if (text !== String(value) && !/^(-?[\d.]+|true|false)$/i.test(text)) return refuse(slot, "text");
  try {
    return callUser(slot, "parse", parse, text) as Awaited<Out>;
  } catch (error) {
    return reject(slot, masked(slot, messageOf(error)));
  }
}
