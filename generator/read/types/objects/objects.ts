import type { Alternative, CodeRef, Field, Rule, Shape, Tag } from "../../../model/model.ts";
import type { FieldPath } from "../../../model/omission.ts";
import {
  NO_DOC,
  complain,
  docOn,
  mergeDocs,
  takeTag,
  takeTags,
  takeText,
  wordsIn,
} from "../../comments/doc.ts";
import type { Doc, TagUse } from "../../comments/doc.ts";
import { ancestorDocsOf } from "../../comments/gather.ts";
import { ts } from "../../compiler.cts";
import { codeIn, validates, wrongValidator } from "../../fields/code.ts";
import { readProperty } from "../../fields/field.ts";
import { isPublic, propertyOf } from "../../fields/properties.ts";
import type { Property } from "../../fields/properties.ts";
import { attempt, keep } from "../../findings.ts";
import { isLibrary } from "../../program/program.ts";
import { isForeign } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported, unconstructibleClass, unsupportedType } from "../../unsupported.ts";
import { enterType, locationOfType } from "../limits.ts";
import { propertiesInOrder } from "../order.ts";
import { hasRequiredMethod } from "../questions.ts";
import type { TypeUse } from "../type.ts";
import { assertResolved } from "../unresolved.ts";
import { ancestryOf } from "./ancestry.ts";
import { asInstance, classOf, constructorOf, warnOfPlainObject } from "./classes.ts";

/** An object's properties and comments, before its fields are read. */
export interface DeclaredObject {
  readonly type: ts.Type;
  readonly properties: readonly Property[];
  /** The comment on each declaration that it is made of, bases first. */
  readonly comments: readonly Doc[];
  readonly alternatives?: readonly Alternative[];
  readonly instanceOf?: CodeRef;
  /** A class's methods, accessors and constants. */
  readonly members?: readonly Property[];
  /** The properties that have no property, and those whose properties help leaves out. */
  readonly skipped?: readonly string[];
  readonly hidden?: readonly string[];
}

function isFromLibrary({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((one) => isLibrary(one.getSourceFile()));
}

export function declaredObjectOf(
  reader: Reader,
  { type, node }: Pick<TypeUse, "type" | "node">,
): DeclaredObject {
  assertResolved(reader, type, undefined);
  // Later libraries add fields to such types as those of `Intl`.
  reader.findings.incomplete ||= type.getProperties().some(isFromLibrary);
  const ancestry = ancestryOf(reader, type, node);
  const named = ancestry.filter(
    (one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one) || ts.isClassDeclaration(one),
  );
  const comments = new Map<ts.Node, Doc>(named.map((one) => [one, docOn(reader, one)]));
  const ancestors = ancestorDocsOf(reader, ancestry);
  const properties = propertiesInOrder(reader, type, ancestry)
    .filter(isPublic)
    .map((symbol): Property => {
      const property = propertyOf(reader, symbol, ancestors);
      // A base's @group is the heading of the fields that it brings.
      const owner = comments.get(property.declaration?.parent as ts.Node) ?? NO_DOC;
      const group = property.declaration?.parent === named.at(-1) ? [] : takeTags(reader, owner, "group");
      return { ...property, doc: mergeDocs(reader, { text: "", tags: group }, property.doc) };
    });
  return { type, properties, comments: [...comments.values()] };
}

/** The comment on a variant or a command: on its declaration, before it in the union, or on its tag. */
export function docOnMember(reader: Reader, members: readonly TypeUse[], key: string | undefined): Doc {
  const tagIn = (type: ts.Type): ts.Symbol | undefined => (key === undefined ? key : type.getProperty(key));
  const own = (one: ts.Type): readonly ts.Node[] => {
    const declarations = (one.aliasSymbol ?? one.getSymbol())?.declarations;
    return declarations ?? (one.isIntersection() ? one.types.filter((part) => tagIn(part)).flatMap(own) : []);
  };
  const nodes = new Set(
    [...members].reverse().flatMap(({ type, node }) => {
      const inUnion = node && ts.isUnionTypeNode(node.parent) ? [node] : [];
      return [...(tagIn(type)?.declarations ?? []), ...own(type), ...inUnion];
    }),
  );
  return mergeDocs(reader, ...[...nodes].map((one) => docOn(reader, one)));
}

function rulesIn(reader: Reader, { comments, properties }: DeclaredObject, fields: readonly Field[]): Rule[] {
  const keys = new Set(fields.map((field) => field.key));
  const between = comments.flatMap((doc) =>
    (["atMostOne", "exactlyOne", "atLeastOne", "allOrNone"] as const).flatMap((kind) =>
      takeTags(reader, doc, kind).flatMap((tag) => {
        const owner = tag.node as ts.InterfaceDeclaration;
        const declares = (name: string): boolean =>
          !!owner.members?.some((member) => member.name?.getText() === name);
        // A base's rule holds for what is left of its fields after Pick or Omit.
        const names = wordsIn(tag).filter(
          (name) => keys.has(name) || doc === comments.at(-1) || !declares(name),
        );
        return names.length < 2 && names.length < wordsIn(tag).length
          ? []
          : { kind, fields: names, location: tag.location };
      }),
    ),
  );
  // In a published type, JSDoc's own @requires names a module.
  const isMeant = (tag: TagUse): boolean => !tag.foreign || wordsIn(tag).every((name) => keys.has(name));
  const needs = properties
    .filter(({ key }) => keys.has(key))
    .flatMap(({ key, doc }) =>
      takeTags(reader, doc, "requires")
        .filter(isMeant)
        .map((tag): Rule => ({
          kind: "requires",
          fields: [key, ...wordsIn(tag)],
          location: tag.location,
        })),
    );
  return [...between, ...needs];
}

function validatorsIn(reader: Reader, { comments, type }: DeclaredObject): CodeRef[] {
  return comments.flatMap((doc) =>
    takeTags(reader, doc, "validate").flatMap((tag) => {
      const code = codeIn(reader, tag);
      if (!code || validates(reader, code, type)) return code?.ref ?? [];
      // A base's validator cannot judge a type that has lost some of its fields.
      const base = reader.checker.getTypeAtLocation(tag.node);
      if (doc !== comments.at(-1) && validates(reader, code, base)) return [];
      return wrongValidator(reader, tag, code, type) ?? [];
    }),
  );
}

export interface ShapeOptions {
  readonly path: FieldPath;
  readonly tag?: Tag | undefined;
  /** Faults are reported here, since there is no field above to leave out. */
  readonly top?: boolean;
  /** Collects required properties with `@ignore`, where the value may lack them. */
  readonly omitted?: string[];
}

export function readShape(
  reader: Reader,
  object: DeclaredObject,
  { path, tag, top = false, omitted }: ShapeOptions,
): Shape {
  const fields: Field[] = [];
  const { instanceOf, hidden } = object;
  const skipped = [...(object.skipped ?? [])];
  for (const property of object.properties.filter(({ key }) => key !== tag?.key)) {
    const field = readProperty(reader, property, path, top);
    const ignore = takeTag(reader, property.doc, "ignore");
    if (field) fields.push(hidden?.includes(property.key) ? { ...field, hidden: true } : field);
    else if (!ignore || property.optional || property.initializer || instanceOf) skipped.push(property.key);
    else if (omitted) omitted.push(property.key);
    else
      complain(
        reader,
        ignore,
        `'${property.key}' is required, so the value cannot do without it`,
        "make it optional, or give it a @default",
      );
  }
  const isField = (key: string): boolean => fields.some((field) => field.key === key);
  const alternatives = object.alternatives?.map(({ keys, optional }) => ({
    keys: keys.filter(isField),
    optional: optional.filter(isField),
  }));
  return {
    fields,
    instanceOf,
    alternatives: alternatives?.some(({ keys }) => keys.length > 0) ? alternatives : undefined,
    tag,
    skipped,
    rules: rulesIn(reader, object, fields),
    validators: validatorsIn(reader, object),
  };
}

/** Refuses what only its own constructor can make, before reading any of it. */
export function assertPlain(reader: Reader, type: ts.Type, reason?: string): void {
  const symbol = type.getSymbol();
  const isClass = !!symbol && !!(symbol.flags & ts.SymbolFlags.Class);
  const builtIn = !!symbol && !!(symbol.flags & ts.SymbolFlags.Interface) && isFromLibrary(symbol);
  const properties = type.getProperties();
  const sealed = properties.some(
    (property) => !isPublic(property) && !(property.flags & ts.SymbolFlags.Optional),
  );
  if (
    sealed ||
    ((isClass || builtIn) && hasRequiredMethod(reader, type)) ||
    (builtIn && symbol.name === "Error")
  ) {
    const name = reader.checker.typeToString(type);
    throw reason ? unconstructibleClass(name, reason) : unsupportedType(name);
  }
}

/**
 * The object of an instance if the type is a class that the parser can make. Any other class is
 * read as an interface, unless `check` refuses it.
 */
export function objectOrInstanceOf(
  reader: Reader,
  use: Pick<TypeUse, "type" | "node" | "initialized">,
  check: (reason: string | undefined) => void,
  held?: CodeRef,
): DeclaredObject {
  const declaration = classOf(use.type);
  const made = declaration && constructorOf(reader, declaration, held);
  if (typeof made === "object") return asInstance(reader, declaredObjectOf(reader, use), made);
  // The parser needs no constructor where an initializer calls it.
  if (
    made &&
    use.initialized &&
    !isForeign(reader, declaration) &&
    !use.type.getProperties().some(isFromLibrary)
  )
    return asInstance(reader, declaredObjectOf(reader, use), undefined);
  check(made);
  if (made) warnOfPlainObject(reader, declaration, made);
  return declaredObjectOf(reader, use);
}

/** Reads an object that is a field's value. `merge` is given when several members of a union are read as one. */
export function readObject(
  outer: Reader,
  use: TypeUse,
  tag?: Tag,
  merge?: (reader: Reader) => DeclaredObject,
): Shape {
  const { type, node, path } = use;
  const reader = enterType(outer, type, locationOfType(outer, node));
  const object =
    merge?.(reader) ?? objectOrInstanceOf(reader, use, (reason) => assertPlain(reader, type, reason));
  for (const { doc } of object.properties) {
    const subcommand = takeTag(reader, doc, "subcommand");
    const hint = "move it to the @cli type or to a command";
    if (subcommand) complain(reader, subcommand, "@subcommand cannot stand within an option", hint);
  }
  const result = attempt(reader, (reader) => readShape(reader, object, { path, tag }));
  const shape = keep(reader, result);
  if (!tag && shape.fields.length === 0 && result.findings.omissions.length > 0)
    throw new Unsupported("unsupported-type", "none of its fields has a command-line form");
  const group = takeText(reader, object.comments.at(-1) ?? NO_DOC, "group");
  return group ? { ...shape, group } : shape;
}
