// Decides whether a field is a secret: by a tag, by its name, or by what its `@parse` function makes.
import type { Field, ValueType } from "../../model/model.ts";
import { hasParser, isKind, isObjectLike, typesIn } from "../../model/types/type-traits.ts";
import type { Doc, TagUse } from "../comments/comment.ts";
import { docOn } from "../comments/doc.ts";
import { allDeclarationsOf } from "../comments/origins.ts";
import { isSecret } from "../comments/secrets.ts";
import { reportTag, takeTags } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { ownMembersOf, typesHeldBy } from "../types/contents.ts";
import { presentType } from "../types/questions.ts";
import type { Property } from "./properties.ts";

const SECRET_NAME = /(password|passwd|passphrase|secret|token|apikey|privatekey|credentials?)$/i;

/** `dbPassword`, `API_KEY` and `access-token` are such names. */
function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name.replace(/[-_]/g, ""));
}

const isFalse = ({ text }: TagUse): boolean => text === "false";

/** Whether an object or a command has `@secret`, which holds for all its fields. `@secret false` is for one field. */
export function takeSecretOnMany(reader: Reader, doc: Doc): boolean {
  const tags = takeTags(reader, doc, "secret");
  const hint = "put it on each field that is no secret";
  for (const tag of tags.filter(isFalse))
    reportTag(
      reader,
      "invalid-tag-value",
      tag,
      "@secret false is for a text field, not an object or a command",
      hint,
    );
  return !tags.every(isFalse);
}

function isSecretMember(reader: Reader, member: ts.Symbol): boolean {
  const declarations = allDeclarationsOf(reader, member);
  if (isSecret(reader, declarations)) return true;
  if (declarations.some((one) => takeTags(reader, docOn(reader, one), "secret").some(isFalse))) return false;
  const isText = presentType(reader, reader.checker.getTypeOfSymbol(member)).flags & ts.TypeFlags.String;
  return !!isText && isSecretName(member.name);
}

/** `name` is the one from `@name`. */
export function secrecyOf(
  reader: Reader,
  property: Property,
  doc: Doc,
  type: ValueType,
  name = "",
): Pick<Field, "secret" | "notSecret"> {
  const { key, declaration, declarations = declaration ? [declaration] : [] } = property;
  if (typesIn(type).some(isObjectLike)) takeSecretOnMany(reader, doc);
  const tags = takeTags(reader, doc, "secret");
  const notSecret = tags.some(isFalse) || undefined;
  const isTagged = isSecret(reader, declarations) || !tags.every(isFalse);
  if (isTagged || notSecret) return { secret: isTagged || undefined, notSecret };

  const isNumber = presentType(reader, property.type).flags & ts.TypeFlags.NumberLike;
  const isText = !isNumber && typesIn(type).some((one) => isKind(one, "string", "custom", "unknown"));
  if (isText && [key, name].some(isSecretName)) return { secret: true };

  // One word that `@parse` reads cannot be hidden in part.
  const members = hasParser(type) ? typesHeldBy(reader, property.type).flatMap(ownMembersOf) : [];
  return { secret: members.some((member) => isSecretMember(reader, member)) || undefined };
}
