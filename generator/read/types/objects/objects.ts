// Reads an object type in two steps: first its properties and their comments, then each property as a field.
import type { Alternative, Argument, CodeRef, Discriminant, Field, Shape } from "../../../model/model.ts";
import type { FieldPath } from "../../../model/omission.ts";
import { NO_DOC } from "../../comments/comment.ts";
import type { Doc } from "../../comments/comment.ts";
import { docOn, mergeDocs } from "../../comments/doc.ts";
import { ancestorDocsOf } from "../../comments/gather.ts";
import { reportTag, takeTag, takeTags, takeText } from "../../comments/take.ts";
import { ts } from "../../compiler.cts";
import { isAlias } from "../../declarations.ts";
import { readProperty } from "../../fields/field.ts";
import { withParameterDefault } from "../../fields/parameter-defaults.ts";
import { isPublic, propertyOf } from "../../fields/properties.ts";
import type { Property } from "../../fields/properties.ts";
import { attempt, keep } from "../../findings.ts";
import { isFromLibrary } from "../../program/program.ts";
import { isForeign } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported, unconstructibleClass, unsupportedType } from "../../unsupported.ts";
import { ancestryOf } from "../../written/ancestry.ts";
import { assertResolved } from "../../written/lost-properties.ts";
import { propertiesInOrder } from "../../written/order.ts";
import { sourceTextOf } from "../../values/names.ts";
import { enterType, locationOfType } from "../limits.ts";
import { classOf, hasRequiredMethod } from "../questions.ts";
import type { TypeUse } from "../type.ts";
import { asMemberFlag } from "../unions/booleans.ts";
import { checkClass } from "./class-traps.ts";
import { asInstance, checkPlainObject, constructorOf } from "./classes.ts";
import { isCopyable } from "./copying.ts";
import { classChainOf, ownConstructor } from "./initializers.ts";
import { rulesOf, validatorsOf } from "./rules.ts";

/** An object's properties and comments, before the properties are read as fields. */
export interface DeclaredObject {
  readonly type: ts.Type;
  readonly properties: readonly Property[];
  /** The comment on each declaration that it is made of, bases first. */
  readonly comments: readonly Doc[];
  /** Set if it is several members of a union merged into one. */
  readonly alternatives?: readonly Alternative[];
  /** The class that the parser makes an instance of. */
  readonly instanceOf?: CodeRef;
  readonly constructorArguments?: readonly Argument[];
  /** The keys of the booleans that choose among its alternatives. */
  readonly booleanKeys?: ReadonlySet<string>;
  /** A class's methods, accessors and constants. */
  readonly members?: readonly Property[];
  /** The keys that the type has and `properties` leaves out. */
  readonly skipped?: readonly string[];
  /** The keys of the properties that help does not show. */
  readonly hidden?: readonly string[];
}

export function declaredObjectOf(
  reader: Reader,
  { type, written }: Pick<TypeUse, "type" | "written">,
): DeclaredObject {
  assertResolved(reader, type, undefined);
  // A library that is not loaded yet may add properties, as es2020 does to `Intl.DateTimeFormatOptions`.
  reader.findings.incomplete ||= type.getProperties().some(isFromLibrary);
  const ancestry = ancestryOf(reader, type, written);
  const named = ancestry.filter(
    (one) => ts.isInterfaceDeclaration(one) || isAlias(one) || ts.isClassDeclaration(one),
  );
  const comments = new Map<ts.Node, Doc>(named.map((one) => [one, docOn(reader, one)]));
  const ancestors = ancestorDocsOf(reader, ancestry);
  const properties = propertiesInOrder(reader, type, ancestry)
    .filter(isPublic)
    .map((symbol): Property => {
      const property = propertyOf(reader, symbol, ancestors);
      // A field that is inherited from a base is listed under that base's @group.
      const owner = comments.get(property.declaration?.parent as ts.Node) ?? NO_DOC;
      const group = property.declaration?.parent === named.at(-1) ? [] : takeTags(reader, owner, "group");
      if (group.length === 0) return property;
      return { ...property, doc: mergeDocs(reader, { text: "", tags: group }, property.doc) };
    });
  return { type, properties, comments: [...comments.values()] };
}

/** The comment on a variant or a command. It may stand on its discriminant `key`, on its declaration or before it in the union. */
export function docOnMember(reader: Reader, members: readonly TypeUse[], key: string | undefined): Doc {
  const discriminantIn = (type: ts.Type): ts.Symbol | undefined =>
    key === undefined ? key : type.getProperty(key);
  const own = (one: ts.Type): readonly ts.Node[] => {
    const declarations = (one.aliasSymbol ?? one.getSymbol())?.declarations;
    return (
      declarations ??
      (one.isIntersection() ? one.types.filter((part) => discriminantIn(part)).flatMap(own) : [])
    );
  };
  const nodes = new Set(
    [...members].reverse().flatMap(({ type, written }) => {
      const inUnion = written && ts.isUnionTypeNode(written.node.parent) ? [written.node] : [];
      return [...(discriminantIn(type)?.declarations ?? []), ...own(type), ...inUnion];
    }),
  );
  return mergeDocs(reader, ...[...nodes].map((one) => docOn(reader, one)));
}

export interface ShapeOptions {
  readonly path: FieldPath;
  readonly discriminant?: Discriminant | undefined;
  /** The object is a command's own. An unsupported field is reported, since there is no enclosing field to skip. */
  readonly top?: boolean;
  /** Collects the required properties that have `@ignore`. Without it, they are errors. */
  readonly omitted?: string[];
}

function constructionFactsOf(reader: Reader, { type, constructorArguments }: DeclaredObject): Partial<Shape> {
  const bodies = classChainOf(reader, type).flatMap(
    (owner) => ownConstructor(owner)?.compilerNode.body ?? [],
  );
  return {
    constructorArguments,
    constructorSource:
      sourceTextOf(
        reader,
        bodies.flatMap(({ statements }) => statements),
      ) || undefined,
    holdsMore: !isCopyable(reader, type, true) || undefined,
  };
}

export function readShape(
  reader: Reader,
  object: DeclaredObject,
  { path, discriminant, top = false, omitted }: ShapeOptions,
): Shape {
  const fields: Field[] = [];
  const { instanceOf, hidden } = object;
  const skipped = [...(object.skipped ?? [])];
  for (const property of object.properties.filter(({ key }) => key !== discriminant?.key)) {
    const plain = readProperty(reader, property, path, top);
    const read = plain && object.members ? withParameterDefault(reader, plain, property, true) : plain;
    const field = read && object.booleanKeys?.has(property.key) ? asMemberFlag(read) : read;
    const ignore = takeTag(reader, property.doc, "ignore");
    if (field) fields.push(hidden?.includes(property.key) ? { ...field, hidden: true } : field);
    else if (!ignore || property.optional || property.initializer || property.ofClass)
      skipped.push(property.key);
    else if (omitted) omitted.push(property.key);
    else
      reportTag(
        reader,
        "required-field-ignored",
        ignore,
        `'${property.key}' is required, so the value cannot do without it`,
        "make it optional, or give it a @default",
      );
  }
  checkClass(reader, object, fields, discriminant?.key);
  const isField = (key: string): boolean => fields.some((field) => field.key === key);
  const alternatives = object.alternatives?.map(({ keys, optional, ...falseKeys }) => ({
    ...falseKeys,
    keys: keys.filter(isField),
    optional: optional.filter(isField),
  }));
  return {
    fields,
    instanceOf,
    ...(instanceOf && constructionFactsOf(reader, object)),
    alternatives: alternatives?.some(({ keys }) => keys.length > 0) ? alternatives : undefined,
    discriminant,
    skipped,
    rules: rulesOf(reader, object, fields),
    validators: validatorsOf(reader, object),
  };
}

/**
 * Throws unless a plain object can have this type. One with private members or a class's methods needs its
 * constructor. `obstacle` says why the parser cannot call that.
 */
export function assertPlain(reader: Reader, type: ts.Type, obstacle?: string): void {
  const symbol = type.getSymbol();
  const isClass = !!symbol && !!(symbol.flags & ts.SymbolFlags.Class);
  const builtIn = !!symbol && !!(symbol.flags & ts.SymbolFlags.Interface) && isFromLibrary(symbol);
  const properties = type.getProperties();
  const hasPrivateMembers = properties.some(
    (property) => !isPublic(property) && !(property.flags & ts.SymbolFlags.Optional),
  );
  if (
    hasPrivateMembers ||
    ((isClass || builtIn) && hasRequiredMethod(reader, type)) ||
    (builtIn && symbol.name === "Error")
  ) {
    const name = reader.checker.typeToString(type);
    throw obstacle ? unconstructibleClass(name, obstacle) : unsupportedType(name);
  }
}

/**
 * An instance, if the type is a class that the parser can construct. Any other class is read as an interface, with a
 * warning, unless `assertUsable` throws. `heldAt` is set for a class that is a property of an exported object.
 */
export function objectOrInstanceOf(
  reader: Reader,
  use: Pick<TypeUse, "type" | "written" | "initialized">,
  assertUsable: (obstacle: string | undefined) => void,
  heldAt?: CodeRef,
): DeclaredObject {
  const declaration = classOf(use.type);
  const constructor = declaration ? constructorOf(reader, declaration, heldAt) : {};
  const { ref, obstacle } = constructor;
  // The parser need not construct an object that the field's initializer does, if it can copy that.
  const isInitialized =
    declaration &&
    use.initialized &&
    !isForeign(reader, declaration) &&
    !use.type.getProperties().some(isFromLibrary);
  if (ref || (isInitialized && isCopyable(reader, use.type, false)))
    return asInstance(reader, declaredObjectOf(reader, use), constructor);
  assertUsable(obstacle);
  if (declaration && obstacle) checkPlainObject(reader, use.type, obstacle);
  return declaredObjectOf(reader, use);
}

/** Reads an object that is a field's value. `merge` is given when several members of a union are read as one. */
export function readObject(
  outer: Reader,
  use: TypeUse,
  discriminant?: Discriminant,
  merge?: (reader: Reader) => DeclaredObject,
): Shape {
  const { type, written, path } = use;
  const reader = enterType(outer, type, locationOfType(outer, written?.node));
  const object =
    merge?.(reader) ?? objectOrInstanceOf(reader, use, (obstacle) => assertPlain(reader, type, obstacle));
  for (const { doc } of object.properties) {
    const subcommand = takeTag(reader, doc, "subcommand");
    const hint = "move it to the @cli type or to a command";
    if (subcommand)
      reportTag(
        reader,
        "misplaced-subcommand",
        subcommand,
        "@subcommand cannot stand within an option",
        hint,
      );
  }
  const result = attempt(reader, (reader) => readShape(reader, object, { path, discriminant }));
  const shape = keep(reader, result);
  if (!discriminant && shape.fields.length === 0 && result.findings.omissions.length > 0)
    throw new Unsupported("unsupported-type", "none of its fields has a command-line form");
  const group = takeText(reader, object.comments.at(-1) ?? NO_DOC, "group");
  return group ? { ...shape, group } : shape;
}
