// The arguments that several rows of the tag table share.
import type { Extent, Signature, TagArgument } from "./definition.ts";

/** The syntax shows whether the argument may be left out: `[name]` may, and `<name>` may not. */
export function argument(kind: TagArgument["kind"], extent: Extent, syntax: string): TagArgument {
  return { kind, extent, syntax, optional: syntax.startsWith("[") };
}

/** Several words, to the end of the line. */
export function listOf(kind: TagArgument["kind"], syntax: string): TagArgument {
  return { ...argument(kind, "line", syntax), isList: true };
}

export function oneOf(choices: readonly string[], syntax = `<${choices.join(" | ")}>`): TagArgument {
  return { ...argument("choice", "word", syntax), choices };
}

export function someOf(choices: readonly string[], syntax: string): TagArgument {
  return { ...listOf("choice", syntax), choices };
}

export function prose(extent: Extent, syntax: string): TagArgument {
  return { ...argument("text", extent, syntax), isProse: true };
}

export function functionOf(takes: Signature["takes"], gives: Signature["gives"]): TagArgument {
  return { ...argument("function", "word", "<function>"), namesCode: true, signature: { takes, gives } };
}

export const NUMBER = argument("number", "word", "<number>");
export const FLAGS = listOf("flags", "<flags...>");
export const FIELDS = listOf("fields", "<fields...>");
export const MEMBER: TagArgument = { ...argument("member", "block", "<name> - <text>"), isProse: true };
