// The tags that name a field's flags.
import type { Field } from "../../model/model.ts";
import { dashed, isOneLetter, kebabCase } from "../../model/names.ts";
import type { Doc } from "../comments/comment.ts";
import { unquoted, wordsIn } from "../comments/syntax/inline.ts";
import { reportTag, takeTag, takeTags, takeText, takeWords } from "../comments/take.ts";
import type { Reader } from "../reader.ts";

type Names = Pick<
  Field,
  "name" | "shortOnly" | "shorts" | "aliases" | "negations" | "placeholder" | "prefix"
>;

function withoutDashes(text: string): string {
  return text.replace(/^-+/, "");
}

/** `@alias -bw` is read as `--bw`, since on a command line `-bw` would be the two short flags `-b` and `-w`. */
function reportOneDash(reader: Reader, doc: Doc): void {
  for (const tag of (["name", "alias", "negation"] as const).flatMap((name) => takeTags(reader, doc, name))) {
    for (const word of wordsIn(tag).filter((one) => /^-[^-]/.test(one) && !isOneLetter(withoutDashes(one)))) {
      const hint = { written: word, replacement: `-${word}` };
      reportTag(reader, "single-dash-flag", tag, `@${tag.name} ${word} means -${word}`, hint);
    }
  }
}

function shortsOf(reader: Reader, doc: Doc, long: string): string[] {
  return takeTags(reader, doc, "short").flatMap((tag) => {
    if (tag.text) return wordsIn(tag).map(withoutDashes);
    return (
      /\p{L}/u.exec(long)?.[0] ??
      reportTag(reader, "invalid-flag", tag, `@short finds no letter in '${long}'`) ??
      []
    );
  });
}

export function takeNames(reader: Reader, key: string, doc: Doc): Names {
  reportOneDash(reader, doc);
  const tag = takeTag(reader, doc, "name");
  const name = tag && withoutDashes(unquoted(tag.text));
  const prefix = takeText(reader, doc, "prefix");
  const negations = takeWords(reader, doc, "negation").map((word) =>
    dashed(/^-[^-]/.test(word) ? withoutDashes(word) : word),
  );
  return {
    name,
    shortOnly:
      (!!name && !tag.foreign && isOneLetter(name) && unquoted(tag.text) === `-${name}`) || undefined,
    shorts: shortsOf(reader, doc, name ?? kebabCase(key)),
    aliases: takeWords(reader, doc, "alias").map(withoutDashes),
    negations: negations.length > 0 ? negations : undefined,
    placeholder: takeText(reader, doc, "placeholder")?.replace(/^<(.*)>$/, "$1"),
    prefix: prefix && withoutDashes(prefix).replace(/-$/, ""),
  };
}
