// Gathers a field's comment from its declarations and from its type.
import { ts } from "../compiler.cts";
import { basesOf, declarationsOf } from "../declarations.ts";
import { isLibrary } from "../program/program.ts";
import { isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isMappedType, presentType } from "../types/questions.ts";
import { builtInName } from "../types/scalars.ts";
import { unwrap } from "../types/syntax.ts";
import { NO_DOC, docOn, hasTag, inherit, markUsed, mergeDocs } from "./doc.ts";
import type { Doc, TagUse } from "./doc.ts";
import {
  argumentFor,
  declarationChain,
  declaredBeside,
  heritageOf,
  indexedBy,
  isNamed,
  renamedFrom,
} from "./origins.ts";
import { JSDOC_TAGS, ruleOf } from "./tags.ts";

/** A declaration whose comment bears on a type. */
interface Source {
  readonly node: ts.Node;
  /**
   * An `alias` is what the field's own type is written as. The type `is` any other of its names or an
   * indexed property, `extends` a base, and is `mapped` from the argument of such as `Partial`.
   */
  readonly relation: "alias" | "is" | "extends" | "mapped";
}

/** What the checker knows a type by, bases first. */
function sourcesOfType(
  reader: Reader,
  type: ts.Type,
  relation: Source["relation"],
  seen: Set<ts.Type>,
): Source[] {
  if (seen.has(type) || builtInName(type)) return [];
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
    ...own.map((node): Source => ({ node, relation })),
  ];
}

/** What a type's syntax names, innermost first. The checker forgets an alias of `string` or `number`. */
function sourcesOfNode(
  reader: Reader,
  written: ts.TypeNode | undefined,
  relation: Source["relation"],
  seen: Set<ts.Node>,
): Source[] {
  if (!written || seen.has(written)) return [];
  seen.add(written);
  const { aliases, node } = unwrap(reader, written);
  const typeOf = (one: ts.TypeNode): ts.Type => presentType(reader, reader.checker.getTypeFromTypeNode(one));
  const further = (next: ts.TypeNode | undefined, how: Source["relation"]): Source[] =>
    sourcesOfNode(reader, next, relation === "extends" ? relation : how, seen);
  const properties = indexedBy(reader, node!);
  // `NonNullable<Port>` and the like give back their argument.
  const kept = (node as ts.NodeWithTypeArguments).typeArguments?.find((one) => typeOf(one) === typeOf(node!));
  return [
    ...(ts.isIntersectionTypeNode(node!) ? node.types.flatMap((part) => further(part, "extends")) : []),
    ...further(
      kept ?? argumentFor(reader, node!) ?? (properties.at(-1) as ts.PropertySignature | undefined)?.type,
      "is",
    ),
    ...[...declarationsOf(reader, node!).filter(ts.isEnumDeclaration), ...properties].map((one): Source => ({
      node: one,
      relation: "is",
    })),
    ...aliases.map((one): Source => ({ node: one, relation })),
  ];
}

function sourcesOf(reader: Reader, type: ts.Type, node: ts.TypeNode | undefined): Source[] {
  const written = sourcesOfNode(reader, node, "alias", new Set());
  const known = sourcesOfType(reader, presentType(reader, type), "is", new Set());
  return [...known.filter((one) => !written.some(({ node }) => node === one.node)), ...written].filter(
    ({ node }) => !isLibrary(node.getSourceFile()),
  );
}

/** The tags of a source that hold for a value of its type. */
function tagsLentBy({ node, relation }: Source, doc: Doc): TagUse[] {
  const isProgram = hasTag(doc, "cli");
  return doc.tags.filter(({ name, text, foreign }) => {
    const { on, ofValue } = ruleOf(name);
    if (!on.includes("field") || (isProgram && !ofValue)) return false;
    if (relation === "alias") return true;
    if (foreign && JSDOC_TAGS.has(name)) return false;
    // This is JSDoc's `@name`, which repeats the type's own.
    if (name === "name" && isNamed(node) && text === node.name?.text) return false;
    // A base's heading is for the fields that it brings, and its prose is about the base.
    if (name === "group" || name === "remarks") return relation === "is";
    // These give a whole value, which a type with other fields need not accept.
    if (name === "parse" || name === "serialize") return relation === "is";
    return name !== "default" || relation !== "mapped";
  });
}

/** What a type says of a field that has it, under the field's own comment. */
export function withTypeDoc(
  reader: Reader,
  own: Doc,
  type: ts.Type,
  node: ts.TypeNode | undefined,
  field: ts.Node | undefined,
): Doc {
  const bare = !own.text && own.tags.length === 0;
  const layers = sourcesOf(reader, type, node).map((source): Doc => {
    // A package's `Maybe<T>` describes the container, and says nothing of this field.
    if ((source.node as ts.InterfaceDeclaration).typeParameters && isForeign(reader, source.node))
      return NO_DOC;
    const doc = docOn(reader, source.node);
    const tags = tagsLentBy(source, doc).filter(
      ({ name, foreign }) =>
        !(own.text && name === "remarks") &&
        (bare || !foreign || !JSDOC_TAGS.has(name) || ruleOf(name).ofValue),
    );
    // These are the field's own as much as if they were written on it, so a fault in them is an error.
    const isOwn = ({ name }: TagUse): boolean =>
      source.relation === "alias" && (bare || !!ruleOf(name).ofValue);
    const lent = inherit(reader, { text: "", tags: tags.filter((tag) => !isOwn(tag)) }, field).tags;
    const describes = source.relation === "alias" || source.relation === "is";
    return { text: describes ? doc.text : "", tags: tags.filter((tag) => isOwn(tag) || lent.includes(tag)) };
  });
  return mergeDocs(reader, ...layers, own);
}

/**
 * The tags that describe a value of this type, under those handed down to it. An object checks its
 * own validators along with its rules, unless it is read with `@parse`.
 */
export function withValueTags(
  reader: Reader,
  handed: readonly TagUse[],
  type: ts.Type,
  node: ts.TypeNode | undefined,
  isObject: boolean,
): readonly TagUse[] {
  const sources = sourcesOf(reader, type, node).map((source) => ({
    source,
    tags: tagsLentBy(source, docOn(reader, source.node)).filter(({ name }) => ruleOf(name).ofValue),
  }));
  const parsed = [{ tags: handed }, ...sources].some((doc) => hasTag(doc, "parse"));
  const layers = sources.map(({ source, tags }): Doc => {
    const isOwnAlias = isObject && !!type.aliasSymbol?.declarations?.includes(source.node as ts.Declaration);
    const isOuter = (source.relation === "alias" && !isOwnAlias) || !isNamed(source.node);
    const kept = tags.filter(({ name }) => name !== "validate" || !isObject || isOuter || parsed);
    const doc = { text: "", tags: kept };
    return source.relation === "alias" ? doc : inherit(reader, doc, undefined);
  });
  return mergeDocs(reader, ...layers, { text: "", tags: handed }).tags;
}

const PROPERTY = /^(?:\{.*?\}+\s+)?\[?([^\s\]=]+)(?:[^\s\]]*\])?\s*(?:-\s+)?([^]*)$/;

/** What an object type's own declarations say of its properties. */
export interface AncestorDocs {
  readonly ancestry: readonly ts.Node[];
  /** The declarations that extend or implement more than one type. */
  readonly heirs: readonly ts.Node[];
  /** The text of each `@property`, by the key that it names. */
  readonly described: ReadonlyMap<string, string>;
}

export function ancestorDocsOf(reader: Reader, ancestry: readonly ts.Node[]): AncestorDocs {
  const described = new Map<string, string>();
  for (const node of ancestry.filter(isNamed)) {
    for (const tag of docOn(reader, node).tags.filter(({ name }) => name === "property")) {
      const [, key = "", text = ""] = PROPERTY.exec(tag.text) ?? [];
      const type = reader.checker.getTypeAtLocation(node);
      if (!(type.isUnion() ? type.types : [type]).some((member) => member.getProperty(key))) continue;
      markUsed(reader, [tag]);
      described.set(key, text);
    }
  }
  return { ancestry, described, heirs: ancestry.filter((node) => heritageOf(node).length > 1) };
}

/** What a constructor's `@param` says of a parameter that is also a property. */
function parameterText(reader: Reader, declaration: ts.Declaration | undefined, key: string): string {
  if (!declaration || !ts.isParameter(declaration)) return "";
  const params = docOn(reader, declaration.parent).tags.filter(({ name }) => name === "param");
  return params.map(({ text }) => PROPERTY.exec(text)).find((match) => match?.[1] === key)?.[2] ?? "";
}

/** A property's comment, with the declarations that it comes from, the nearest last. */
export function docOnProperty(
  reader: Reader,
  property: ts.Symbol,
  { ancestry, heirs, described }: AncestorDocs,
): { doc: Doc; declarations: ts.Declaration[] } {
  const own = declarationChain(reader, property);
  const others = [
    ...declaredBeside(reader, property, heirs),
    ...renamedFrom(reader, property).filter((one) => !own.includes(one)),
  ];
  const declarations = [...others, ...own];
  const nearest = declarations.at(-1);
  const docOf = (nodes: readonly ts.Node[]): Doc =>
    mergeDocs(reader, ...nodes.map((one) => docOn(reader, one)));
  const text = described.get(property.name) ?? parameterText(reader, nearest, property.name);
  const inherited = mergeDocs(reader, inherit(reader, docOf(others), nearest), docOf(own));
  // A type's `@property` is nearer than a base's comment, but not than one on its own member.
  const isOwnMember = !!nearest && ancestry.findLast(isNamed) === nearest.parent;
  const keepsText =
    !text || ((isOwnMember || !described.has(property.name)) && !!docOn(reader, nearest!).text);
  return { doc: keepsText ? inherited : { ...inherited, text }, declarations };
}

/** The comment on a `@cli` statement, over what other declarations of the same interface say of the program. */
export function docOnProgram(reader: Reader, statement: ts.Statement): Doc {
  const merged = ts.isInterfaceDeclaration(statement)
    ? (reader.checker.getSymbolAtLocation(statement.name)?.declarations?.filter(ts.isInterfaceDeclaration) ??
      [])
    : [];
  const others = merged.map((one) => docOn(reader, one)).filter((doc) => !hasTag(doc, "cli"));
  const isSetting = ({ name }: TagUse): boolean => ruleOf(name).on.includes("root");
  const lent = others.map(({ text, tags }) =>
    inherit(reader, { text, tags: tags.filter(isSetting) }, statement),
  );
  return mergeDocs(reader, ...lent, docOn(reader, statement));
}
