// The tags on a field that its type gives nothing to act on.
import type { ValueType } from "../../model/model.ts";
import { isNegatable, isObjectLike, withoutNull } from "../../model/type-traits.ts";
import { caution, complain, hasTag } from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import type { Reader } from "../reader.ts";
import { presentType } from "../types/questions.ts";
import { NEEDS } from "./constraints.ts";
import type { Constraints } from "./constraints.ts";
import type { Property } from "./properties.ts";

/** Reports the constraints that no part of the type took. */
export function reportUnmet(
  reader: Reader,
  { key, type }: Property,
  doc: Doc,
  { tags, used }: Constraints,
): void {
  for (const tag of tags.filter((one) => NEEDS[one.name] && !used.has(one))) {
    if (hasTag(doc, "parse") && tag.name !== "serialize") {
      const hint = "check it in that function, or with @validate";
      complain(reader, tag, `@${tag.name} does not apply to what @parse returns`, hint);
    } else {
      const declared = reader.checker.typeToString(presentType(reader, type));
      complain(reader, tag, `@${tag.name} needs ${NEEDS[tag.name]}, but '${key}' is ${declared}`);
    }
  }
}

export function warnOfMisfits(reader: Reader, { key, doc: own }: Property, doc: Doc, type: ValueType): void {
  const { kind } = withoutNull(type);
  const showsValue = hasTag(doc, "takesValue") || hasTag(doc, "positional") || reader.settings.takesValue;
  for (const tag of own.tags) {
    if (tag.name === "noNegate" && !isNegatable(type) && !isObjectLike(type))
      caution(reader, tag, `@noNegate has no effect, since '${key}' has no --no- flag`);
    if (tag.name === "placeholder" && (kind === "boolean" || kind === "count") && !showsValue)
      caution(reader, tag, `@placeholder has no effect, since the flag of '${key}' takes no value`);
  }
}
