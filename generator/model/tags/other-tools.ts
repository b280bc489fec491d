// The tags that are not cli-gen's: those that other tools define, and those that users guess from other parsers.
import { closest, distance } from "../../../runtime/index.ts";
import { TAGS, TAG_NAMES, tagNamed } from "./index.ts";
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

/** What to do in place of another parser's word that no one tag stands for. */
export interface Advice {
  readonly text: string;
  /** The word asks for nothing that would change a value, as `@optional` says only what a `?` does. */
  readonly isHarmless: boolean;
}

type AdviceRow = readonly [words: string, text: string];

const ADVICE_ON_VALUES: readonly AdviceRow[] = [
  ["choices choice possibleValues oneOf", 'the choices are the field\'s type, such as "fast" | "slow"'],
  ["range between", "write @minimum and @maximum"],
  ["positive", "write @exclusiveMinimum 0"],
  ["nonnegative", "write @minimum 0"],
  ["minLen maxLen nonEmpty notEmpty", "write @minLength or @maxLength, or for a list @minItems or @maxItems"],
  ["defaultCommand isDefault", "write @default and the command's name beside @subcommand"],
  ["configRelative", "delete it: a path in a config file is always resolved from that file's folder"],
];

const HARMLESS_ADVICE: readonly AdviceRow[] = [
  ["optional", "a ? after the field's name makes it optional"],
  ["array multiple repeatable", "a list type, such as string[], lets a flag be repeated"],
  ["boolean string number float", "the field's own type says what its value is"],
  ["flag option", "every field is an option without a tag; @name and @short choose its flags"],
  ["persistent", "a field of the @cli declaration is already accepted in every command"],
  ["negatable allowNo", "every boolean has a --no- flag already; @negation gives it other names"],
  ["hideDefault", "write @showDefault false"],
  ["help", "the comment's own text is the help"],
];

/** `envVar`, `envvar` and `env_var` are the same word. */
function folded(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

const ADVICE: ReadonlyMap<string, Advice> = new Map(
  [...ADVICE_ON_VALUES, ...HARMLESS_ADVICE].flatMap((row) => {
    const advice = { text: row[1], isHarmless: HARMLESS_ADVICE.includes(row) };
    return words(row[0]).map((word) => [folded(word), advice] as const);
  }),
);

export function adviceFor(word: string): Advice | undefined {
  return ADVICE.get(folded(word));
}

const GUESSES: ReadonlyMap<string, TagName> = new Map(
  TAG_NAMES.flatMap((tag) => (TAGS[tag].guesses ?? []).map((word) => [folded(word), tag] as const)),
);

/** The spellings that a typo may be of, with the commonest words for a secret. JSDoc's short ones, such as `arg`, are near too many ordinary words. */
const LONG_SPELLINGS = [
  ...TAG_NAMES.flatMap((name) => [name, ...(TAGS[name].synonyms ?? [])]),
  "password",
  "sensitive",
];

/** The spelling that a word is a typo for, as `defualt` is for `default`. */
function misspelt(word: string): string | undefined {
  const typed = folded(word);
  // A value needs a space before it, which `@minimum100` and `@minimum-1` lack.
  const stem = typed.replace(/\d+$/, "");
  const same = LONG_SPELLINGS.find((spelling) => folded(spelling) === stem);
  const near = same ?? (typed.length > 3 ? closest(typed, LONG_SPELLINGS) : undefined);
  if (same || !near) return same;
  // A word that differs by three edits, or in its first letter, is more likely another word.
  const known = folded(near);
  const startsAlike = typed[0] === known[0] || known.slice(1) === typed;
  return startsAlike && distance(typed, known, 3) < 3 ? near : undefined;
}

/** The tag that a word misspells, or is another parser's word for. */
export function tagMeantBy(word: string): TagName | undefined {
  if (adviceFor(word)) return undefined;
  const guessed = GUESSES.get(folded(word));
  const spelling = guessed ?? misspelt(word) ?? "";
  return tagNamed(spelling) ?? GUESSES.get(spelling);
}
