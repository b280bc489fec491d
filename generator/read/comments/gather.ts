// Gathers the comment of a property or a program from all of its declarations.
import { TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { ownerOf } from "../declarations.ts";
import { isInJavaScript } from "../jsdoc.ts";
import type { Reader } from "../reader.ts";
import { membersOf } from "../types/questions.ts";
import { NO_DOC } from "./comment.ts";
import type { Doc, TagUse } from "./comment.ts";
import { docOn, mergeDocs } from "./doc.ts";
import { paramFor, splitParams } from "./members.ts";
import {
  declarationChain,
  declaredInOtherBases,
  heritageOf,
  isNamed,
  declaredBeforeMapping,
} from "./origins.ts";
import { memberIn } from "./syntax/inline.ts";
import { hasTag, markUsed } from "./take.ts";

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
      const { name: key = "", text = "" } = memberIn(tag.text) ?? {};
      const type = reader.checker.getTypeAtLocation(node);
      if (!membersOf(type).some((member) => member.getProperty(key))) continue;
      markUsed(reader, [tag]);
      described.set(key, text);
    }
  }
  return { ancestry, described, heirs: ancestry.filter((node) => heritageOf(node).length > 1) };
}

/** The constructor's `@param` for a parameter that is also a property or, in JavaScript, has a field's name. */
function parameterDoc(reader: Reader, declaration: ts.Declaration | undefined, key: string): Doc {
  const owner =
    declaration && (ts.isParameter(declaration) || isInJavaScript(declaration)) && ownerOf(declaration);
  const constructor = owner && ts.isClassLike(owner) && owner.members.findLast(ts.isConstructorDeclaration);
  return (constructor && paramFor(splitParams(docOn(reader, constructor)).params, key)) || NO_DOC;
}

/** A property's comment, with the declarations that it comes from, the nearest last. */
export function docOnProperty(
  reader: Reader,
  property: ts.Symbol,
  { ancestry, heirs, described }: AncestorDocs,
): { doc: Doc; declarations: ts.Declaration[] } {
  const [only, second] = property.declarations ?? [];
  const inheritsNothing =
    !second &&
    only &&
    ts.isPropertySignature(only) &&
    !(property.flags & ts.SymbolFlags.Transient) &&
    heritageOf(only.parent).length === 0;
  if (inheritsNothing && heirs.length === 0 && described.size === 0)
    return { doc: docOn(reader, only), declarations: [only] };
  const own = declarationChain(reader, property);
  const others = [
    ...declaredInOtherBases(reader, property, heirs),
    ...declaredBeforeMapping(reader, property).filter((one) => !own.includes(one)),
  ];
  const declarations = [...others, ...own];
  const nearest = declarations.at(-1);
  const docOf = (nodes: readonly ts.Node[]): Doc =>
    mergeDocs(reader, ...nodes.map((one) => docOn(reader, one)));
  const parameter = parameterDoc(reader, nearest, property.name);
  const text = described.get(property.name) ?? parameter.text;
  const inherited = mergeDocs(reader, docOf(others), { ...parameter, text: "" }, docOf(own));
  // A type's `@property` overrides a description that the member inherits, but not one on the type's own member.
  const isOwnMember = !!nearest && ancestry.findLast(isNamed) === nearest.parent;
  const keepsText =
    !text || ((isOwnMember || !described.has(property.name)) && !!docOn(reader, nearest!).text);
  return { doc: keepsText ? inherited : { ...inherited, text }, declarations };
}

/** The comment on a `@cli` statement, merged with those on the other declarations of the same interface. */
export function docOnProgram(reader: Reader, statement: ts.Node): Doc {
  const merged = ts.isInterfaceDeclaration(statement)
    ? (reader.checker.getSymbolAtLocation(statement.name)?.declarations?.filter(ts.isInterfaceDeclaration) ??
      [])
    : [];
  const others = merged.map((one) => docOn(reader, one)).filter((doc) => !hasTag(doc, "cli"));
  const isSetting = ({ name }: TagUse): boolean => TAGS[name].on.includes("program");
  const inherited = others.map(({ text, tags }) => ({ text, tags: tags.filter(isSetting) }));
  return mergeDocs(reader, ...inherited, docOn(reader, statement));
}
