// The tags that are not cli-gen's: those that other tools define, and those that users guess from other parsers.
import { TAGS, TAG_NAMES } from "./index.ts";
import type { TagName } from "./index.ts";

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export const TSDOC_TAGS: ReadonlySet<string> = new Set(
  words(`
    alpha beta decorator defaultValue deprecated eventProperty example experimental inheritDoc internal jsx
    jsxFrag jsxImportSource jsxRuntime label link override packageDocumentation param privateRemarks public
    readonly remarks returns sealed see throws typeParam virtual`),
);

/** `@defaultvalue` is left out, so that it gets a hint to write `@defaultValue`. */
const JSDOC_TAGS = words(`
  abstract access async augments author borrows callback class classdesc const constant constructor constructs
  copyright emits enum event exception exports extends external file fileoverview fires func function
  generator global hideconstructor host implements inheritdoc inner instance interface kind lends license listens
  member memberof method mixes mixin module modifies namespace overview package private prop property protected
  return since static this todo tutorial type typedef var variation yield yields`);

/** Tags of the TypeScript compiler, TypeDoc, JSON Schema generators and minifiers. */
const TOOL_TAGS = words(`
  import overload satisfies template
  category categoryDescription document expand expandType groupDescription inline inlineType preventExpand
  preventInline useDeclaredType
  additionalProperties comment discriminator examples id items nullable readOnly title writeOnly
  export members preserve`);

const OTHER_TAGS: ReadonlySet<string> = new Set([...TSDOC_TAGS, ...JSDOC_TAGS, ...TOOL_TAGS]);

/** Whether a standard or a common tool defines the tag. Directives such as `@ts-expect-error` count too. */
export function isOtherToolsTag(word: string): boolean {
  return OTHER_TAGS.has(word) || /^(ts|TJS|eslint|jest|vitest)-/.test(word);
}

/** What to do in place of another parser's word: write one of cli-gen's tags, or follow a piece of advice. */
export type Equivalent = { readonly tag: TagName } | { readonly advice: string };

/** Other parsers' words for what cli-gen reads from the declaration itself. */
const ADVICE: readonly (readonly [words: string, advice: string])[] = [
  ["choices choice possibleValues oneOf", 'the choices are the field\'s type, such as "fast" | "slow"'],
  ["optional", "a ? after the field's name makes it optional"],
  ["array multiple repeatable", "a list type, such as string[], lets a flag be repeated"],
  ["boolean string number float", "the field's own type says what its value is"],
  ["flag option", "every field is an option without a tag; @name and @short choose its flags"],
  ["range between", "write @minimum and @maximum"],
  ["persistent", "a field of the @cli declaration is already accepted in every command"],
  ["negatable allowNo", "every boolean has a --no- flag already; @negation gives it other names"],
  ["positive", "write @exclusiveMinimum 0"],
  ["hideDefault", "write @showDefault false"],
  ["configRelative", "delete it: a path in a config file is always resolved from that file's folder"],
  ["help", "the comment's own text is the help"],
];

const EQUIVALENTS: ReadonlyMap<string, Equivalent> = new Map<string, Equivalent>([
  ...ADVICE.flatMap(([text, advice]) => words(text).map((word) => [folded(word), { advice }] as const)),
  ...TAG_NAMES.flatMap((tag) => (TAGS[tag].guesses ?? []).map((word) => [folded(word), { tag }] as const)),
]);

/** `envVar`, `envvar` and `env_var` are the same guess. */
function folded(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

export function equivalentOf(word: string): Equivalent | undefined {
  return EQUIVALENTS.get(folded(word));
}
