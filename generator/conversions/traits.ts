// What the words of a type look like, which decides how it is scanned, read and written.
import type { ListType, TupleType, ValueType } from "../model/model.ts";
import { scalarOf } from "../model/types/scalars.ts";
import {
  choicesOf,
  isKind,
  isList,
  isObjectLike,
  isRecord,
  isScalar,
  ownShapes,
  partsOf,
  unionMembersOf,
} from "../model/types/type-traits.ts";

/** A union's members as the runtime sees them. */
export interface MemberGroups {
  readonly scalars: readonly ValueType[];
  readonly many: ListType | TupleType | undefined;
  readonly keyed: ValueType | undefined;
}

export function memberGroupsOf(type: ValueType): MemberGroups {
  const all = unionMembersOf(type);
  return {
    scalars: all.filter(isScalar),
    many: all.find((member) => isList(member) || member.kind === "tuple"),
    keyed: all.find((member) => isObjectLike(member) || isRecord(member)),
  };
}

export function recurs(type: ValueType): boolean {
  return type.kind === "recursive" || type.recursion !== undefined;
}

/** Whether any text may be a value. If so, text is never read as JSON or as null. */
export function takesText(type: ValueType): boolean {
  // JSON is the only way into a recursive type.
  if (recurs(type)) return false;
  return memberGroupsOf(type).scalars.some((one) =>
    one.kind === "custom" ? one.text : scalarOf(one)?.takesText,
  );
}

/** Whether what is given is merged into its default, as for an object, and does not replace it. */
export function merges(type: ValueType): boolean {
  return unionMembersOf(type).some(isObjectLike);
}

/** Whether a field's given value is added to its default: an object's parts, or a count. */
export function addsToDefault(type: ValueType): boolean {
  return merges(type) || type.kind === "count";
}

export function listIn(type: ValueType): ListType | undefined {
  return unionMembersOf(type).find(isList);
}

/** The words that a type offers. Of a union with containers, those of the member that a plain word goes to. */
export function offeredWords(type: ValueType): string[] {
  const { scalars, many, keyed } = memberGroupsOf(type);
  const own = scalars.flatMap(choicesOf);
  const names = keyed?.kind === "variants" ? choicesOf(keyed) : [];
  const items = own.length === 0 && many && isList(many) ? offeredWords(many.item) : [];
  return [...new Set([...own, ...items, ...names])];
}

/** Whether the type takes only the words that it offers, as a union of literals does. */
export function isClosed(type: ValueType): boolean {
  return unionMembersOf(type).every((one) =>
    isList(one) ? isClosed(one.item) : isKind(one, "choice", "enum", "variants"),
  );
}

/** The words that mean null for this type, if it is nullable. */
export function nullWordsOf(type: ValueType): string[] {
  const first = isList(type) ? type.item : type.kind === "tuple" ? type.items[0] : undefined;
  const offered = offeredWords(type).map((word) => word.toLowerCase());
  const holdsText = takesText(type) || (first && takesText(first));
  return holdsText ? [] : ["null", "none"].filter((word) => !offered.includes(word));
}

/** Whether a valid value may be null or undefined, so that `??` cannot tell it from a missing one. */
export function mayBeNullish(type: ValueType): boolean {
  return (
    !!type.nullable || unionMembersOf(type).some((member) => isKind(member, "unknown", "custom", "recursive"))
  );
}

export function isContainerOfLists(type: ListType): boolean {
  const { item } = type;
  return !recurs(item) && (isList(item) || item.kind === "tuple");
}

/** Equal for two types if the dotted flags of one can stand for those of the other. */
function flagStructure(type: ValueType): unknown {
  const kind = isScalar(type) ? "scalar" : isList(type) ? "list" : isRecord(type) ? "record" : type.kind;
  return [
    kind,
    offeredWords(type),
    ownShapes(type).map(({ fields }) => fields.map((field) => [field.key, flagStructure(field.type)])),
    partsOf(type)
      .filter((part) => !isScalar(part))
      .map(flagStructure),
  ];
}

/** Whether the union is `T | T[]` for an object `T`, so that the same dotted flags serve both. */
export function listsItsObject({ many, keyed }: MemberGroups): boolean {
  if (!many || !keyed || !isList(many) || !isObjectLike(many.item)) return false;
  return JSON.stringify(flagStructure(many.item)) === JSON.stringify(flagStructure(keyed));
}
