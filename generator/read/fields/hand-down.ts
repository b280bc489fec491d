// Tags on an object or the root that stand for the same tag on each field below it.
import type { Command, Field, Shape, ValueType } from "../../model/model.ts";
import { isObjectLike, takesBoolean, withoutNull } from "../../model/type-traits.ts";
import { caution, takeTag, unquoted } from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import type { Reader } from "../reader.ts";

type Change = (field: Field) => Field;

function inShape<Kind extends Shape>(shape: Kind, change: Change): Kind {
  return { ...shape, fields: shape.fields.map(change) };
}

/** Changes the fields of the objects in a type. */
function inType(type: ValueType, change: Change): ValueType {
  switch (type.kind) {
    case "object":
      return { ...type, shape: inShape(type.shape, change) };
    case "variants":
      return {
        ...type,
        variants: type.variants.map((one) => ({ ...one, shape: inShape(one.shape, change) })),
      };
    case "nullable":
      return { ...type, inner: inType(type.inner, change) };
    case "union":
      return { ...type, members: type.members.map((member) => inType(member, change)) };
    case "list":
    case "set":
    case "record":
    case "map":
      return { ...type, item: inType(type.item, change) };
    default:
      return type;
  }
}

function inCommands<Kind extends Command>(command: Kind, change: Change): Kind {
  const { shape, subcommands } = command;
  return {
    ...command,
    shape: inShape(shape, change),
    subcommands: subcommands && {
      ...subcommands,
      commands: subcommands.commands.map((one) => inCommands(one, change)),
    },
  };
}

/** A plain object has no value of its own to ask for. */
function isAskedInParts({ type, json }: Field): boolean {
  return withoutNull(type).kind === "object" && !json;
}

function asking(field: Field): Field {
  const unasked =
    field.fixed || field.hidden || field.deprecated !== undefined || field.passthrough || field.unknown;
  if (unasked) return field;
  const type = isObjectLike(field.type) && !field.json ? inType(field.type, asking) : field.type;
  return { ...field, type, prompt: isAskedInParts(field) ? undefined : (field.prompt ?? "") };
}

function takingValue(field: Field): Field {
  const takesValue = field.takesValue || (takesBoolean(field.type, true) && !field.flagValues) || undefined;
  return { ...field, type: inType(field.type, takingValue), takesValue };
}

function warnOfQuestion(reader: Reader, tag: TagUse): void {
  if (tag.text)
    caution(
      reader,
      tag,
      "@prompt asks for each field here, so its question is not used",
      "put it on a field",
    );
}

export function withPrompt(reader: Reader, field: Field, tag: TagUse | undefined): Field {
  if (!tag) return field;
  if (!isAskedInParts(field)) return { ...field, prompt: unquoted(tag.text) };
  warnOfQuestion(reader, tag);
  return { ...field, type: inType(field.type, asking) };
}

/** `@secret` on a command holds for its fields and for those of the commands below it. */
export function withSecret<Kind extends Command>(reader: Reader, doc: Doc, command: Kind): Kind {
  return takeTag(reader, doc, "secret")
    ? inCommands(command, (field) => ({ ...field, secret: true }))
    : command;
}

export function withRootTags<Kind extends Command>(reader: Reader, doc: Doc, root: Kind): Kind {
  const prompt = takeTag(reader, doc, "prompt");
  if (prompt) warnOfQuestion(reader, prompt);
  const asked = withSecret(reader, doc, prompt ? inCommands(root, asking) : root);
  return reader.settings.takesValue ? inCommands(asked, takingValue) : asked;
}
