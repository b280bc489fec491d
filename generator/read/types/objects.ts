import type { Alternative, CodeRef, Field, Rule, Shape, Tag } from "../../model/model.ts";
import { ancestryOf, assertResolved } from "./ancestry.ts";
import { classOf, constructorOf, instanceOutline, warnOfPlainObject } from "./classes.ts";
import { siteOf, within } from "./nesting.ts";
import { codeIn, validates, wrongValidator } from "../fields/code.ts";
import { ts } from "../compiler.cts";
import { readSlot } from "../fields/field.ts";
import { NO_DOC, complain, hasTag, layered, docOn, tagOf, tagsOf, textOf, wordsIn } from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import { propertiesInOrder } from "./order.ts";
import { isLibrary } from "../program/program.ts";
import { isPublic, slotOf } from "../fields/properties.ts";
import type { Slot } from "../fields/properties.ts";
import { Unsupported, isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isCallable } from "./type.ts";
import type { Subject } from "./type.ts";

/** An object's properties and comments, before its fields are read. */
export interface Outline {
  readonly type: ts.Type;
  readonly slots: readonly Slot[];
  /** The comment on each declaration that it is made of, bases first. */
  readonly comments: readonly Doc[];
  readonly alternatives?: readonly Alternative[];
  readonly instanceOf?: CodeRef;
  /** A class's methods, accessors and constants. */
  readonly members?: readonly Slot[];
  /** The properties that have no slot, and those whose slots help leaves out. */
  readonly skipped?: readonly string[];
  readonly hidden?: readonly string[];
}

function isFromLibrary({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((one) => isLibrary(one.getSourceFile()));
}

export function outlineOf(reader: Reader, { type, node }: Pick<Subject, "type" | "node">): Outline {
  assertResolved(reader, type, undefined);
  // Later libraries add fields to such types as those of `Intl`.
  reader.incomplete ||= type.getProperties().some(isFromLibrary);
  const ancestry = ancestryOf(reader, type, node);
  const named = ancestry.filter(
    (one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one) || ts.isClassDeclaration(one),
  );
  const comments = new Map<ts.Node, Doc>(named.map((one) => [one, docOn(reader, one)]));
  const slots = propertiesInOrder(reader, type, ancestry)
    .filter(isPublic)
    .map((property): Slot => {
      const slot = slotOf(reader, property, ancestry);
      // A base's @group is the heading of the fields that it brings.
      const owner = comments.get(slot.declaration?.parent as ts.Node) ?? NO_DOC;
      const group = slot.declaration?.parent === named.at(-1) ? [] : tagsOf(owner, "group");
      return { ...slot, doc: layered({ text: "", tags: group }, slot.doc) };
    });
  return { type, slots, comments: [...comments.values()] };
}

/** The comment on a variant or a command: on its declaration, before it in the union, or on its tag. */
export function docOnMember(reader: Reader, members: readonly Subject[], key: string | undefined): Doc {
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
  return layered(...[...nodes].map((one) => docOn(reader, one)));
}

function rulesIn({ comments, slots }: Outline, fields: readonly Field[]): Rule[] {
  const keys = new Set(fields.map((field) => field.key));
  const between = comments.flatMap((doc) =>
    (["atMostOne", "exactlyOne", "atLeastOne", "allOrNone"] as const).flatMap((kind) =>
      tagsOf(doc, kind).flatMap((tag) => {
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
  const needs = slots
    .filter(({ key }) => keys.has(key))
    .flatMap(({ key, doc }) =>
      tagsOf(doc, "requires")
        .filter(isMeant)
        .map((tag): Rule => ({
          kind: "requires",
          fields: [key, ...wordsIn(tag)],
          location: tag.location,
        })),
    );
  return [...between, ...needs];
}

function validatorsIn(reader: Reader, { comments, type }: Outline): CodeRef[] {
  return comments.flatMap((doc) =>
    tagsOf(doc, "validate").flatMap((tag) => {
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
  readonly path: string;
  readonly tag?: Tag | undefined;
  /** Faults are reported here, since there is no field above to leave out. */
  readonly top?: boolean;
  /** Collects required properties with `@ignore`, where the value may lack them. */
  readonly omitted?: string[];
}

export function readShape(
  reader: Reader,
  outline: Outline,
  { path, tag, top = false, omitted }: ShapeOptions,
): Shape {
  const fields: Field[] = [];
  const { instanceOf, hidden } = outline;
  const skipped = [...(outline.skipped ?? [])];
  for (const slot of outline.slots.filter(({ key }) => key !== tag?.key)) {
    const field = readSlot(reader, slot, path, top);
    const ignore = tagOf(slot.doc, "ignore");
    if (field) fields.push(hidden?.includes(slot.key) ? { ...field, hidden: true } : field);
    else if (!ignore || slot.optional || slot.initializer || instanceOf) skipped.push(slot.key);
    else if (omitted) omitted.push(slot.key);
    else
      complain(
        reader,
        ignore,
        `'${slot.key}' is required, so the value cannot do without it`,
        "make it optional, or give it a @default",
      );
  }
  const isField = (key: string): boolean => fields.some((field) => field.key === key);
  const alternatives = outline.alternatives?.map(({ keys, optional }) => ({
    keys: keys.filter(isField),
    optional: optional.filter(isField),
  }));
  return {
    fields,
    instanceOf,
    alternatives: alternatives?.some(({ keys }) => keys.length > 0) ? alternatives : undefined,
    tag,
    skipped,
    rules: rulesIn(outline, fields),
    validators: validatorsIn(reader, outline),
  };
}

/** Refuses what only its own constructor can make, before reading any of it. */
export function assertPlain({ checker }: Reader, type: ts.Type, reason?: string): void {
  const symbol = type.getSymbol();
  const isMethod = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Optional) && isCallable(checker.getTypeOfSymbol(property));
  const isClass = !!symbol && !!(symbol.flags & ts.SymbolFlags.Class);
  const builtIn = !!symbol && !!(symbol.flags & ts.SymbolFlags.Interface) && isFromLibrary(symbol);
  const properties = type.getProperties();
  const sealed = properties.some(
    (property) => !isPublic(property) && !(property.flags & ts.SymbolFlags.Optional),
  );
  if (sealed || ((isClass || builtIn) && properties.some(isMethod)) || (builtIn && symbol.name === "Error")) {
    const name = checker.typeToString(type);
    throw new Unsupported(
      reason
        ? `the parser cannot make an instance of ${name}, since ${reason}`
        : `the type ${name} has no command-line form`,
    );
  }
}

/**
 * The outline of an instance if the type is a class that the parser can make. Any other class is
 * read as an interface, unless `check` refuses it.
 */
export function objectOutline(
  reader: Reader,
  subject: Pick<Subject, "type" | "node" | "initialized">,
  check: (reason: string | undefined) => void,
  held?: CodeRef,
): Outline {
  const declaration = classOf(subject.type);
  const made = declaration && constructorOf(reader, declaration, held);
  if (typeof made === "object") return instanceOutline(reader, outlineOf(reader, subject), made);
  // The parser needs no constructor where an initializer calls it.
  if (
    made &&
    subject.initialized &&
    !isForeign(reader, declaration) &&
    !subject.type.getProperties().some(isFromLibrary)
  )
    return instanceOutline(reader, outlineOf(reader, subject), undefined);
  check(made);
  if (made) warnOfPlainObject(reader, declaration, made);
  return outlineOf(reader, subject);
}

/** `outlined` gives the outline of several objects that are read as one. */
export function readObject(reader: Reader, subject: Subject, tag?: Tag, outlined?: () => Outline): Shape {
  const { type, path } = subject;
  return within(reader, type, siteOf(reader, subject), () => {
    const outline =
      outlined?.() ?? objectOutline(reader, subject, (reason) => assertPlain(reader, type, reason));
    for (const { doc } of outline.slots.filter((slot) => hasTag(slot.doc, "subcommand"))) {
      complain(
        reader,
        tagOf(doc, "subcommand")!,
        "@subcommand cannot stand within an option",
        "move it to the @cli type or to a command",
      );
    }
    const left = reader.unsupported.length;
    const shape = readShape(reader, outline, { path, tag });
    if (!tag && shape.fields.length === 0 && reader.unsupported.length > left)
      throw new Unsupported("none of its fields has a command-line form");
    const group = textOf(outline.comments.at(-1) ?? NO_DOC, "group");
    return group ? { ...shape, group } : shape;
  });
}
