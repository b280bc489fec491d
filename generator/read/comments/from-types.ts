// Finds the comments that a field inherits from its type.
import { TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { basesOf } from "../declarations.ts";
import { isLibrary } from "../program/program.ts";
import { isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { builtInName, isMappedType, presentType } from "../types/questions.ts";
import { aliasesIn, behind, elementOf, itemOf } from "../written/parts.ts";
import { annotationOf, namesNothing, writtenAt } from "../written/tree.ts";
import type { Written } from "../written/tree.ts";
import { NO_DOC } from "./comment.ts";
import type { Doc, TagUse } from "./comment.ts";
import { docOn, mergeDocs } from "./doc.ts";
import { indexedBy, isNamed, typeArgumentFor } from "./origins.ts";
import { hasTag, isJsDocUse } from "./take.ts";

/** A declaration whose comment applies to the fields of some type. */
interface TypeSource {
  readonly node: ts.Node;
  /**
   * How the declaration relates to the field's type:
   * - `alias`: the field is written with this alias, as in `port: Port`.
   * - `is`: it declares that very type in another way, as an interface, an enum or the property in `Base["port"]` does.
   * - `extends`: it is a base, or a part of an intersection.
   * - `mapped`: it is the `T` in a mapped type such as `Partial<T>`.
   */
  readonly relation: "alias" | "is" | "extends" | "mapped";
}

/** The declarations that the checker links to a type, bases first. */
function sourcesOfType(
  reader: Reader,
  type: ts.Type,
  relation: TypeSource["relation"],
  seen: Set<ts.Type>,
): TypeSource[] {
  const isDeclared = type.getSymbol() ?? type.aliasSymbol ?? type.isIntersection();
  if (!isDeclared || seen.has(type) || builtInName(type)) return [];
  seen.add(type);
  const { checker } = reader;
  const own = [type.getSymbol(), type.aliasSymbol].flatMap(
    (symbol) => symbol?.declarations?.filter(isNamed) ?? [],
  );
  const bases = type.isIntersection()
    ? type.types
    : own.flatMap(basesOf).map((base) => checker.getTypeAtLocation(base));
  const member = isMappedType(type) ? type.getProperties()[0]?.declarations?.[0] : undefined;
  const holdsMember = (one: ts.Type): boolean =>
    one.getProperties().some((property) => property.declarations?.includes(member!));
  const isSame = (base: ts.Type): boolean =>
    base.getProperties().length === type.getProperties().length && checker.isTypeAssignableTo(base, type);
  const mapped = (member && type.aliasTypeArguments?.filter(holdsMember)) ?? [];
  return [
    ...mapped.flatMap((one) => sourcesOfType(reader, one, "mapped", seen)),
    ...bases.flatMap((base) =>
      sourcesOfType(reader, base, relation === "mapped" || isSame(base) ? relation : "extends", seen),
    ),
    ...own.map((node): TypeSource => ({ node, relation })),
  ];
}

/** The written type that this one passes on unchanged, and whose tags it therefore has. */
function passedOnBy(reader: Reader, written: Written): Written | undefined {
  const { kind, parts, targets } = written;
  const isSame = (one: Written): boolean =>
    presentType(reader, one.type) === presentType(reader, written.type);
  // `NonNullable<Port>` is its argument.
  if (kind === "reference") return parts.find(isSame) ?? typeArgumentFor(reader, written);
  // `Base["port"]` and `typeof port` are what their declaration says.
  const declaration = kind === "typeof" ? targets[0]?.node : indexedBy(reader, written).at(-1);
  if (declaration) return writtenAt(reader, annotationOf(declaration));
  if (kind !== "indexed") return undefined;
  // `Ports[number]` is the list's item, and `Pair[0]` the tuple's.
  const [container, { type: index }] = parts as [Written, Written];
  const item = (index.isNumberLiteral() && elementOf(container, index.value)) || itemOf(container);
  return item && isSame(item) ? item : undefined;
}

/** The declarations that a written type names, innermost first. The checker forgets an alias of `string` or `number`. */
function sourcesOfWritten(
  reader: Reader,
  start: Written | undefined,
  relation: TypeSource["relation"],
  seen: Set<Written>,
): TypeSource[] {
  if (!start || namesNothing(start.node) || seen.has(start)) return [];
  seen.add(start);
  const written = behind(start);
  const inner = (next: Written | undefined, how: TypeSource["relation"]): TypeSource[] =>
    sourcesOfWritten(reader, next, relation === "extends" ? relation : how, seen);
  const enums = written.targets.map(({ node }) => node).filter(ts.isEnumDeclaration);
  return [
    ...(written.kind === "intersection" ? written.parts.flatMap((part) => inner(part, "extends")) : []),
    ...inner(passedOnBy(reader, written), "is"),
    ...[...enums, ...indexedBy(reader, written)].map((node): TypeSource => ({ node, relation: "is" })),
    ...aliasesIn(start).map((node): TypeSource => ({ node, relation })),
  ];
}

function sourcesOf(reader: Reader, type: ts.Type, written: Written | undefined): TypeSource[] {
  const named = sourcesOfWritten(reader, written, "alias", new Set());
  const known = sourcesOfType(reader, presentType(reader, type), "is", new Set());
  return [...known.filter((one) => !named.some(({ node }) => node === one.node)), ...named].filter(
    ({ node }) => !isLibrary(node),
  );
}

/** The tags on a declaration that a field of its type inherits. */
function tagsInheritedFrom({ node, relation }: TypeSource, doc: Doc): TagUse[] {
  const isProgram = hasTag(doc, "cli");
  return doc.tags.filter((tag) => {
    const { name, foreign } = tag;
    const { on, describesValue, apiDoc, inheritedFrom } = TAGS[name];
    if (!on.includes("field") || (isProgram && !describesValue)) return false;
    if (isNamed(node) && (isJsDocUse(tag) || (foreign && apiDoc?.anywhere))) return false;
    if (relation === "alias") return true;
    if (foreign && apiDoc) return false;
    if (inheritedFrom === "sameType") return relation === "is";
    return inheritedFrom !== "unmapped" || relation !== "mapped";
  });
}

/** A field's own comment, merged with the comments on its type. The field's own wins. */
export function withTypeDoc(reader: Reader, own: Doc, type: ts.Type, node: ts.Node | undefined): Doc {
  const hasNoComment = !own.text && own.tags.length === 0;
  const docs = sourcesOf(reader, type, writtenAt(reader, node)).map((source): Doc => {
    // A package's `Maybe<T>` describes the container, and says nothing of this field.
    if ((source.node as ts.InterfaceDeclaration).typeParameters && isForeign(reader, source.node))
      return NO_DOC;
    const doc = docOn(reader, source.node);
    const tags = tagsInheritedFrom(source, doc).filter(
      ({ name, foreign }) =>
        !(own.text && name === "remarks") &&
        (hasNoComment || !foreign || !TAGS[name].apiDoc || TAGS[name].describesValue),
    );
    const describes = source.relation === "alias" || source.relation === "is";
    return { text: describes ? doc.text : "", tags };
  });
  return mergeDocs(reader, ...docs, own);
}

/**
 * The tags that describe a value of this type, such as `@minimum` on its alias. `outer` holds those of the field or
 * the list around it, which win. An object's own `@validate` is left out, since it runs with the object's rules,
 * unless `@parse` reads the object.
 */
export function withValueTags(
  reader: Reader,
  outer: readonly TagUse[],
  type: ts.Type,
  written: Written | undefined,
  isObject: boolean,
): readonly TagUse[] {
  const sources = sourcesOf(reader, type, written).map((source) => ({
    source,
    tags: tagsInheritedFrom(source, docOn(reader, source.node)).filter(
      ({ name }) => TAGS[name].describesValue,
    ),
  }));
  const parsed = [{ tags: outer }, ...sources].some((doc) => hasTag(doc, "parse"));
  const docs = sources.map(({ source, tags }): Doc => {
    const isOwnAlias = isObject && !!type.aliasSymbol?.declarations?.includes(source.node as ts.Declaration);
    const isOuter = (source.relation === "alias" && !isOwnAlias) || !isNamed(source.node);
    const kept = tags.filter(({ name }) => name !== "validate" || !isObject || isOuter || parsed);
    return { text: "", tags: kept };
  });
  return mergeDocs(reader, ...docs, { text: "", tags: outer }).tags;
}
