import { bare } from "../core/index.ts";
import type { Input, Place, Type } from "../core/index.ts";
import { trailing } from "./inputs.ts";
import { readValue, refined, wrapper } from "./read.ts";

export function nullable<Out, In>(inner: Type<Out, In>): Type<Out | null, In | null> {
  const holdsText =
    inner.text ||
    ((inner.many || inner.gather) && bare(inner).kind !== "record" && bare(inner).parts![0]!.text);
  const isNullWord = (word: unknown): boolean =>
    typeof word === "string" &&
    /^(null|none)$/i.test(word) &&
    !holdsText &&
    !inner.choices?.some((choice) => choice.toLowerCase() === word.toLowerCase());
  const isNull = ({ value, form, route }: Input): boolean =>
    route.length === 0 &&
    (value === null || (form !== "final" && isNullWord(form === "text" ? [value].flat().join(" ") : value)));
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const given = trailing(inputs, (input) => !isNull(input));
    return given.length === 0 ? null : readValue(inner, given, place);
  };
  const { gather, negated } = inner;
  return {
    ...wrapper<Out | null, In | null>(inner, read),
    reader: { ...inner.reader, read, nullable: true },
    negated: negated === false ? false : null,
    gather: gather && ((taken, words, index) => void (isNullWord(taken[0]) || gather(taken, words, index))),
  };
}

export function set<Out, In>(list: Type<Out[], readonly In[]>): Type<Set<Out>, ReadonlySet<In>> {
  return refined(list, (items: Out[]) => new Set(items));
}
