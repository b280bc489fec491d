// The tags that name a field's flags.
import type { Field } from "../../model/model.ts";
import { dashed, isOneLetter, kebabCase } from "../../model/names.ts";
import {
  caution,
  complain,
  takeTag,
  takeTags,
  takeText,
  takeWords,
  unquoted,
  wordsIn,
} from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import type { Reader } from "../reader.ts";

type Names = Pick<
  Field,
  "name" | "shortOnly" | "shorts" | "aliases" | "negations" | "placeholder" | "prefix"
>;

function bare(text: string): string {
  return text.replace(/^-+/, "");
}

/** One dash before several letters would be a cluster of short flags, so it is read as two. */
function warnOfOneDash(reader: Reader, doc: Doc): void {
  for (const tag of (["name", "alias", "negation"] as const).flatMap((name) => takeTags(reader, doc, name))) {
    for (const word of wordsIn(tag).filter((one) => /^-[^-]/.test(one) && !isOneLetter(bare(one)))) {
      const hint = `a short flag has one letter; write -${word} if that is meant`;
      caution(reader, tag, `@${tag.name} ${word} means -${word}`, hint);
    }
  }
}

function shortsOf(reader: Reader, doc: Doc, long: string): string[] {
  return takeTags(reader, doc, "short").flatMap((tag) => {
    if (tag.text) return wordsIn(tag).map(bare);
    return /\p{L}/u.exec(long)?.[0] ?? complain(reader, tag, `@short finds no letter in '${long}'`) ?? [];
  });
}

export function namesOf(reader: Reader, key: string, doc: Doc): Names {
  warnOfOneDash(reader, doc);
  const tag = takeTag(reader, doc, "name");
  const name = tag && bare(unquoted(tag.text));
  const prefix = takeText(reader, doc, "prefix");
  const negations = takeWords(reader, doc, "negation").map((word) =>
    dashed(/^-[^-]/.test(word) ? bare(word) : word),
  );
  return {
    name,
    shortOnly:
      (!!name && !tag.foreign && isOneLetter(name) && unquoted(tag.text) === `-${name}`) || undefined,
    shorts: shortsOf(reader, doc, name ?? kebabCase(key)),
    aliases: takeWords(reader, doc, "alias").map(bare),
    negations: negations.length > 0 ? negations : undefined,
    placeholder: takeText(reader, doc, "placeholder")?.replace(/^<(.*)>$/, "$1"),
    prefix: prefix && bare(prefix).replace(/-$/, ""),
  };
}
