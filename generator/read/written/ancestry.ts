import type { ts } from "../compiler.cts";
import { declarationsOfType, isAlias } from "../declarations.ts";
import type { Reader } from "../reader.ts";
import { reachedFrom, writtenAt } from "./tree.ts";
import type { Written } from "./tree.ts";

/**
 * The declarations and written types that an object type is made of, in written order and with each base before
 * what extends it. For `interface C extends A, Omit<B, "x">`, the declarations among them are `A`, `B` and `C`.
 */
export function ancestryOf(reader: Reader, type: ts.Type, whole: Written | undefined): ts.Node[] {
  const siblings = new Set(whole?.type.isUnion() ? whole.type.types : []);
  const members = new Set(type.getProperties().flatMap((property) => property.declarations ?? []));
  const isShared = (property: ts.Symbol): boolean => !!property.declarations?.some((one) => members.has(one));
  const isPart = ({ type: part }: Written): boolean => {
    if (part.isUnion()) return part.types.includes(type);
    return part === type || (!siblings.has(part) && part.getProperties().some(isShared));
  };
  const parentsOf = ({ kind, targets, parts }: Written): readonly Written[] => {
    if (kind === "alias" || kind === "wrapper") return parts.slice(-1);
    if (kind === "object" || kind === "intersection") return parts;
    if (kind === "union") return parts.filter(isPart);
    if (kind !== "reference" && kind !== "typeof") return [];
    // `Omit<B, "x">` has the properties of its argument, while an interface such as `Box<B>` only contains it.
    const namesAlias = targets.some((target) => isAlias(target.node));
    return [...(namesAlias ? parts.filter(isPart) : []), ...targets];
  };
  const starts = [
    ...(whole ? [whole] : []),
    ...declarationsOfType(type).map((one) => writtenAt(reader, one)),
  ];
  return reachedFrom(starts, parentsOf, "after").flatMap((one) => (one.kind === "opaque" ? [] : one.node));
}
