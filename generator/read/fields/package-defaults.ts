// An installed package's `@default` is written for people, so it may be prose or code and not a value.
import { isObject } from "../../../runtime/index.ts";
import type { Data, Default, ValueType } from "../../model/model.ts";
import { scalarOf } from "../../model/types/scalars.ts";
import { showData } from "../../model/show-data.ts";
import { choicesOf, typesIn } from "../../model/types/type-traits.ts";
import type { Reader } from "../reader.ts";

/** A placeholder that the package fills in: `${a}`, `{a}`, `<a>` or `[a]`. */
const TEMPLATE = /\$\{.*\}|\{[\w .-]+\}|<[\w .-]+>|\[[a-z][\w .:-]+\]/i;

/** A regular expression literal at the start of the text, or as an item or a property's value. */
const REGEXP = /(?:^|[[,:]\s*)\/(?:[^/\\\n]|\\.)+\/[a-z]*\s*(?:$|[,\]}])/m;

function textsIn(value: Data): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isObject(value)
    ? Object.values(value as readonly Data[]).flatMap(textsIn)
    : [];
}

/** Whether a default may be something other than the value that it reads as. */
function isDoubtful(
  given: Extract<Default, { kind: "literal" | "word" }>,
  written: string,
  type: ValueType,
): boolean {
  const parts = typesIn(type);
  const takesAnyText = parts.some((part) => part.kind === "custom" || scalarOf(part)?.takesText);
  const choices = choicesOf(type);
  if (given.kind === "word") return takesAnyText && !choices.includes(given.word);
  const unquoted = written.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`/g, "").trim();
  if (REGEXP.test(unquoted)) return !parts.some(({ kind }) => kind === "regexp");
  return textsIn(given.value).some((text) => TEMPLATE.test(text) && !choices.includes(text));
}

/** The default to use for a package's `@default` on an optional field: the value, or text for help. `written` is the tag's text. */
export function packageDefault(reader: Reader, given: Default, written: string, type: ValueType): Default {
  if (given.kind !== "literal" && given.kind !== "word") return given;
  const { location, foreign } = given;
  if (
    !reader.settings.appliesPackageDefaults ||
    written.includes("{@link") ||
    isDoubtful(given, written, type)
  )
    return {
      kind: "prose",
      text: given.kind === "word" ? given.word : showData(given.value),
      location,
      foreign,
    };
  // `false` for a string means that there is none, not the word "false".
  return given.kind === "literal" && typeof given.value !== "string" ? { ...given, word: undefined } : given;
}
