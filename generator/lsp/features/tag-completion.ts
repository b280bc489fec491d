// The tags that may stand at the cursor. All that is known of a tag comes from its row in the tag table.
import { CompletionItemKind } from "vscode-languageserver";
import type { CompletionItem } from "vscode-languageserver";
import type { Field } from "../../model/model.ts";
import { allCommands } from "../../model/plan.ts";
import { TOP_LEVEL, misfitOf } from "../../model/tags/fit.ts";
import { TAGS, TAG_NAMES, syntaxOf } from "../../model/tags/index.ts";
import type { Place, TagName } from "../../model/tags/index.ts";
import { AN_OBJECT } from "../../model/tags/requirements.ts";
import { choicesOf } from "../../model/types/type-traits.ts";
import type { CommentAtCursor } from "../../read/cursor/comment.ts";
import type { DeclarationAtCursor } from "../../read/cursor/index.ts";
import type { TextSpan } from "../documents.ts";
import type { DocumentContext } from "./context.ts";
import { memberDescribedAt, tagsOnLine } from "./cursor.ts";
import { describeTag, markdown } from "./markdown.ts";

type TagFilter = (tag: TagName) => boolean;

function tagsOn(...places: Place[]): TagFilter {
  return (tag) => places.some((place) => TAGS[tag].on.includes(place));
}

/** A type may be used in several positions, and most tags work at the top. A field that cannot be read yet gets them all. */
function fieldTags(field: Field | undefined): TagFilter {
  return (tag) => tagsOn("field")(tag) && (!field || !misfitOf(tag, field, TOP_LEVEL));
}

/**
 * A type takes the tags for objects if it is one, and those that describe a value, which fields of the type inherit.
 * `field` is a field of that type.
 */
function typeTags(field: Field | undefined): TagFilter {
  const isObject = !field || AN_OBJECT.accepts(field.type);
  return (tag) =>
    (isObject && tagsOn("type")(tag)) ||
    (!!TAGS[tag].describesValue && !!field && !misfitOf(tag, field, TOP_LEVEL));
}

/** Whether a type was a command when the CLIs were last read, or a property was the discriminant of one. */
function isCommand(
  { workspace, file }: DocumentContext,
  { kind, name }: DeclarationAtCursor,
  field: Field | undefined,
): boolean {
  const within = field?.type.kind === "object" ? field.type.shape.fields : [];
  const properties = kind === "field" ? (field ? [field] : []) : within;
  const plans = workspace.latestAnalysesOf(file).flatMap(({ jobs }) => jobs.map(({ plan }) => plan));
  return plans
    .flatMap(({ root }) => allCommands(root))
    .some(({ command: { shape } }) => {
      const { discriminant, instanceOf } = shape;
      if (!discriminant) return kind === "type" && !!instanceOf && instanceOf.name === name;
      return properties.some(
        ({ key, type }) => key === discriminant.key && choicesOf(type)[0] === String(discriminant.value),
      );
    });
}

function tagsFor(
  context: DocumentContext,
  comment: CommentAtCursor,
  declaration: DeclarationAtCursor,
): TagFilter {
  const { kind, isTopLevel } = declaration;
  if (isTopLevel && comment.tags.some(({ name }) => name === "cli")) return tagsOn("program", "type");
  const field = declaration.field();
  const own =
    kind === "function" || isCommand(context, declaration, field)
      ? tagsOn("command", "type")
      : kind === "field"
        ? fieldTags(field)
        : typeTags(field);
  return (tag) => own(tag) || (tag === "cli" && isTopLevel);
}

function itemFor({ content }: DocumentContext, word: TextSpan, name: TagName): CompletionItem {
  return {
    label: `@${name}`,
    kind: CompletionItemKind.Keyword,
    detail: syntaxOf(name),
    documentation: markdown(...describeTag(name)),
    textEdit: { range: content.rangeOf(word), newText: `@${name}` },
  };
}

export function tagItems(
  context: DocumentContext,
  comment: CommentAtCursor,
  word: TextSpan,
  declaration: DeclarationAtCursor,
): CompletionItem[] {
  const member = memberDescribedAt(comment, word.start);
  const fits = member
    ? fieldTags(declaration.member(member)?.field())
    : tagsFor(context, comment, declaration);
  const present = member ? tagsOnLine(comment, word.start) : comment.tags;
  const others = present.filter((tag) => tag.word.start !== word.start);
  const isTaken = (tag: TagName): boolean => !TAGS[tag].repeats && others.some(({ name }) => name === tag);
  return TAG_NAMES.filter((tag) => fits(tag) && !isTaken(tag)).map((tag) => itemFor(context, word, tag));
}

/** In a file that no CLI reads, only `@cli` is offered, and only once its first letter is typed. */
export function firstCliItems(
  context: DocumentContext,
  word: TextSpan,
  declaration: () => DeclarationAtCursor | undefined,
): CompletionItem[] {
  const typed = context.content.text.slice(word.start, word.end);
  const isWanted = typed.length > 1 && "@cli".startsWith(typed) && declaration()?.isTopLevel;
  return isWanted ? [itemFor(context, word, "cli")] : [];
}
