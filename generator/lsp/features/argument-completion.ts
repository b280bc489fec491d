// What a tag takes: its choices, the names of fields, a default's values, or the functions that fit.
import { CompletionItemKind } from "vscode-languageserver";
import type { CompletionItem } from "vscode-languageserver";
import { FORMATS, UNIT_FORMATS } from "../../model/model.ts";
import type { Field } from "../../model/model.ts";
import { TAGS } from "../../model/tags/index.ts";
import type { ArgumentKind } from "../../model/tags/index.ts";
import { A_NUMBER } from "../../model/tags/requirements.ts";
import { choicesOf, takesBoolean } from "../../model/types/type-traits.ts";
import type { Candidate, DeclarationAtCursor } from "../../read/cursor/index.ts";
import type { DocumentContext } from "./context.ts";
import type { ArgumentWord } from "./cursor.ts";

interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  /** What to write in place of the whole word. */
  readonly text: string;
}

/** The kinds of argument that the user makes up. */
const FREE_KINDS: readonly ArgumentKind[] = ["text", "number", "flags"];

export function hasCandidates({ tag }: ArgumentWord): boolean {
  return !FREE_KINDS.includes(TAGS[tag.name].argument!.kind);
}

function valueOffer(value: string): Offer {
  return { label: value, kind: CompletionItemKind.EnumMember, text: value };
}

/** A choice is quoted unless it is one plain word, and a list's choice stands in brackets. */
function defaultOffers({ type }: Field, { isListItem }: ArgumentWord, isQuoted: boolean): Offer[] {
  const booleans = [true, false].filter((value) => takesBoolean(type, value)).map(String);
  const isList = ["list", "set"].includes(type.kind);
  const textOf = (choice: string): string => {
    // Within a comment, `*\/` is how the end of a comment is written as text.
    const quoted = JSON.stringify(choice).replaceAll("*/", "*\\/");
    if (isQuoted) return quoted.slice(1, -1);
    if (isListItem) return quoted;
    if (isList) return `[${quoted}]`;
    return /^[\p{L}\d_][\p{L}\d_.-]*$/u.test(choice) ? choice : quoted;
  };
  return [...new Set([...choicesOf(type), ...booleans])].map((choice) => ({
    ...valueOffer(choice),
    text: textOf(choice),
  }));
}

function offersFor(
  { content }: DocumentContext,
  word: ArgumentWord,
  declaration: DeclarationAtCursor,
): Offer[] {
  const { tag, span, isLinked } = word;
  const argument = TAGS[tag.name].argument!;
  const path = content.text.slice(span.start, span.end).split(".").slice(0, -1);
  const named = ({ name, type }: Candidate, kind: CompletionItemKind): Offer => {
    const dotted = [...path, name].join(".");
    return { label: dotted, kind, detail: type, text: dotted };
  };
  // Renaming a function and organizing imports follow a link, but not a bare name.
  const code = (): Offer[] =>
    declaration.code(tag.name, path).map((one) => {
      const offer = named(one, one.isFunction ? CompletionItemKind.Function : CompletionItemKind.Constant);
      return isLinked ? offer : { ...offer, text: `{@link ${offer.text}}` };
    });
  switch (argument.kind) {
    case "choice": {
      const field = tag.name === "format" ? declaration.field() : undefined;
      const formats = field && (A_NUMBER.accepts(field.type) ? UNIT_FORMATS : FORMATS);
      return (formats ?? argument.choices ?? []).map(valueOffer);
    }
    case "fields":
    case "member":
      return declaration.members(path).map((one) => named(one, CompletionItemKind.Field));
    case "default": {
      const field = isLinked ? undefined : declaration.field();
      const isQuoted = /["'`]/.test(content.text[span.start - 1]!);
      return [
        ...(field ? defaultOffers(field, word, isQuoted) : []),
        ...(isQuoted || word.isListItem ? [] : code()),
      ];
    }
    case "function":
      return code();
    case "text":
    case "number":
    case "flags":
      return [];
  }
}

export function argumentItems(
  context: DocumentContext,
  word: ArgumentWord,
  declaration: DeclarationAtCursor,
): CompletionItem[] {
  const range = context.content.rangeOf(word.span);
  return offersFor(context, word, declaration)
    .filter(({ label }) => !word.earlier.includes(label))
    .map(({ label, kind, detail, text }, index) => ({
      label,
      kind,
      detail,
      filterText: label,
      // They stay in the order in which they are declared.
      sortText: String(index).padStart(5, "0"),
      textEdit: { range, newText: text },
    }));
}
