// Tells a tag from the same word in a sentence, as in "Patterns to @ignore when copying."
import { TAGS } from "../../../model/tags/index.ts";
import type { TagName } from "../../../model/tags/index.ts";

/** The text around an `@word`, within its paragraph and up to the tags on either side. */
export interface Surroundings {
  /** Empty if the word comes right after another tag's value. */
  readonly before: string;
  readonly after: string;
}

const WORD_ON_LINE = /[\p{L}\d,][ \t]+$/u;
const WORD_ON_LINE_ABOVE = /[\p{L},]\s+$/u;
const ARTICLE = /\s(?:a|an|the)[ \t]+$/;
const CONDITION = /^[ \t]+(?:if|unless|when|except)\b/;
const LOWER_CASE = /^[ \t]+\p{Ll}/u;
const END_OF_SENTENCE = /^[.,;:!?](?!\S)/;
/** A tag's value may be one word in lower case, as in `The level @default auto`, but more words are a clause. */
const CLAUSE = /^[ \t]+\p{Ll}+(?:\.(?!\S)|,?[ \t]+\p{L})/u;

/** For a tag with no argument, any text after it continues the sentence. */
function continuesAfterSwitch(after: string): boolean {
  return /^[ \t]+(?!(?:true|false)\s*$)\S|^\s+\p{Ll}/u.test(after);
}

export function isInSentence(name: TagName, { before, after }: Surroundings): boolean {
  const { argument } = TAGS[name];
  const isSwitch = !argument || argument.extent === "loneWord";
  // Other tools write `@required if …` and `@required for …`, which demand nothing.
  if (isSwitch && CONDITION.test(after)) return true;
  if (name === "required" && CLAUSE.test(after)) return true;
  if (!WORD_ON_LINE.test(before)) {
    const endsSentence = LOWER_CASE.test(after) && /\.\s*$/.test(after);
    return isSwitch && WORD_ON_LINE_ABOVE.test(before) && endsSentence;
  }
  if (ARTICLE.test(before) || END_OF_SENTENCE.test(after)) return true;
  // "Files to @ignore" would remove its own option, while "The file to write to @positional" is a tag.
  if (name === "ignore" && /\bto\s+$/.test(before)) return true;
  if (isSwitch) return continuesAfterSwitch(after);
  return (argument.isProse ? LOWER_CASE : CLAUSE).test(after);
}
