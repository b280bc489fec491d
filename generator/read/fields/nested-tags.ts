// Applies `@prompt`, `@secret` and `@takesValue` on an object, a command or the program to each field within it.
import type { Command, Field, ValueType } from "../../model/model.ts";
import { withFields, withShapes } from "../../model/rewrite.ts";
import { hasBooleanFlag, isObjectLike } from "../../model/types/type-traits.ts";
import type { Doc, TagUse } from "../comments/comment.ts";
import { unquoted } from "../comments/syntax/inline.ts";
import { takeTag, reportTag } from "../comments/take.ts";
import type { Reader } from "../reader.ts";
import { takeSecretOnMany } from "./secrecy.ts";

function withInnerFields(type: ValueType, change: (field: Field) => Field): ValueType {
  return withShapes(type, (shape) => ({ ...shape, fields: shape.fields.map(change) }));
}

/** A plain object has no value of its own to ask for. */
function isAskedInParts({ type, json }: Field): boolean {
  return type.kind === "object" && !json;
}

function prompted(field: Field): Field {
  const isExempt =
    field.fixed || field.hidden || field.deprecated !== undefined || field.passthrough || field.unknown;
  if (isExempt || field.profile || field.confirm !== undefined) return field;
  const type = isObjectLike(field.type) && !field.json ? withInnerFields(field.type, prompted) : field.type;
  return { ...field, type, prompt: isAskedInParts(field) ? undefined : (field.prompt ?? "") };
}

function withTakesValue(field: Field): Field {
  const takesValue = field.takesValue || (hasBooleanFlag(field.type) && !field.flagValues) || undefined;
  return { ...field, type: withInnerFields(field.type, withTakesValue), takesValue };
}

function reportQuestion(reader: Reader, tag: TagUse): void {
  if (tag.text)
    reportTag(
      reader,
      "unused-tag",
      tag,
      "@prompt asks for each field here, so its question is not used",
      "put the question on one of the fields within",
    );
}

export function withPrompt(reader: Reader, field: Field, tag: TagUse | undefined): Field {
  if (!tag) return field;
  if (!isAskedInParts(field)) return { ...field, prompt: unquoted(tag.text) };
  reportQuestion(reader, tag);
  return { ...field, type: withInnerFields(field.type, prompted) };
}

/** `@secret` on a command holds for its fields and for those of the commands below it. */
export function withSecret<Kind extends Command>(reader: Reader, doc: Doc, command: Kind): Kind {
  return takeSecretOnMany(reader, doc)
    ? withFields(command, (field) => ({ ...field, secret: true }))
    : command;
}

export function withProgramTags<Kind extends Command>(reader: Reader, doc: Doc, root: Kind): Kind {
  const prompt = takeTag(reader, doc, "prompt");
  if (prompt) reportQuestion(reader, prompt);
  const asked = withSecret(reader, doc, prompt ? withFields(root, prompted) : root);
  return reader.settings.takesValue ? withFields(asked, withTakesValue) : asked;
}
