import type { CodeRef, Field, Rule, Shape, Tag } from "../model/model.ts";
import { ancestryOf, assertResolved } from "./ancestry.ts";
import { codeIn, validates, wrongSignature } from "./code.ts";
import { ts } from "./compiler.cts";
import { readSlot } from "./fields.ts";
import { NO_NOTES, complain, hasTag, layered, notesOn, tagOf, tagsOf, textOf, wordsIn } from "./notes.ts";
import type { Notes, TagUse } from "./notes.ts";
import { propertiesInOrder } from "./order.ts";
import { isLibrary } from "./program.ts";
import { isPublic, slotOf } from "./properties.ts";
import type { Slot } from "./properties.ts";
import { Unsupported, locationOf, within } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { isCallable } from "./types.ts";
import type { Subject } from "./types.ts";

/** An object's properties and comments, before its fields are read. */
export interface Outline {
  readonly type: ts.Type;
  readonly slots: readonly Slot[];
  /** The comment on each declaration that it is made of, bases first. */
  readonly comments: readonly Notes[];
}

function isFromLibrary({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((one) => isLibrary(one.getSourceFile()));
}

export function outlineOf(reading: Reading, { type, node }: Pick<Subject, "type" | "node">): Outline {
  assertResolved(reading, type, undefined);
  // Later libraries add fields to such types as those of `Intl`.
  reading.incomplete ||= type.getProperties().some(isFromLibrary);
  const ancestry = ancestryOf(reading, type, node);
  const named = ancestry.filter(
    (one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one) || ts.isClassDeclaration(one),
  );
  const comments = new Map<ts.Node, Notes>(named.map((one) => [one, notesOn(reading, one)]));
  const slots = propertiesInOrder(reading, type, ancestry)
    .filter(isPublic)
    .map((property): Slot => {
      const slot = slotOf(reading, property);
      // A base's @group is the heading of the fields that it brings.
      const owner = comments.get(slot.declaration?.parent as ts.Node) ?? NO_NOTES;
      const group = slot.declaration?.parent === named.at(-1) ? [] : tagsOf(owner, "group");
      return { ...slot, notes: layered({ text: "", tags: group }, slot.notes) };
    });
  return { type, slots, comments: [...comments.values()] };
}

/** The comment on a union's member: on its declaration, before it in the union, or on its tag. */
export function notesOnMember(reading: Reading, { type, node }: Subject, tag: Tag): Notes {
  const own = (one: ts.Type): readonly ts.Node[] => {
    const declarations = (one.aliasSymbol ?? one.getSymbol())?.declarations;
    return (
      declarations ??
      (one.isIntersection() ? one.types.filter((part) => part.getProperty(tag.key)).flatMap(own) : [])
    );
  };
  const inUnion = node && ts.isUnionTypeNode(node.parent) ? [node] : [];
  const declarations = own(type);
  const nodes = new Set([...(type.getProperty(tag.key)?.declarations ?? []), ...declarations, ...inUnion]);
  return layered(...[...nodes].map((one) => notesOn(reading, one)));
}

function rulesIn({ comments, slots }: Outline, fields: readonly Field[]): Rule[] {
  const keys = new Set(fields.map((field) => field.key));
  const between = comments.flatMap((notes) =>
    (["atMostOne", "exactlyOne", "atLeastOne", "allOrNone"] as const).flatMap((kind) =>
      tagsOf(notes, kind).flatMap((tag) => {
        const owner = tag.node as ts.InterfaceDeclaration;
        const declares = (name: string): boolean =>
          !!owner.members?.some((member) => member.name?.getText() === name);
        // A base's rule holds for what is left of its fields after Pick or Omit.
        const names = wordsIn(tag).filter(
          (name) => keys.has(name) || notes === comments.at(-1) || !declares(name),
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
    .flatMap(({ key, notes }) =>
      tagsOf(notes, "requires")
        .filter(isMeant)
        .map((tag): Rule => ({
          kind: "requires",
          fields: [key, ...wordsIn(tag)],
          location: tag.location,
        })),
    );
  return [...between, ...needs];
}

function validatorsIn(reading: Reading, { comments, type }: Outline): CodeRef[] {
  return comments.flatMap((notes) =>
    tagsOf(notes, "validate").flatMap((tag) => {
      const code = codeIn(reading, tag);
      if (!code || validates(reading, code, type)) return code?.ref ?? [];
      // A base's validator cannot judge a type that has lost some of its fields.
      const base = reading.checker.getTypeAtLocation(tag.node);
      if (notes !== comments.at(-1) && validates(reading, code, base)) return [];
      return (
        wrongSignature(
          reading,
          tag,
          code,
          `a function (value: ${reading.checker.typeToString(type)}) => string | void`,
        ) ?? []
      );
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
  reading: Reading,
  outline: Outline,
  { path, tag, top = false, omitted }: ShapeOptions,
): Shape {
  const fields: Field[] = [];
  const skipped: string[] = [];
  for (const slot of outline.slots.filter(({ key }) => key !== tag?.key)) {
    const field = readSlot(reading, slot, path, top);
    const ignore = tagOf(slot.notes, "ignore");
    if (field) fields.push(field);
    else if (!ignore || slot.optional || slot.initializer) skipped.push(slot.key);
    else if (omitted) omitted.push(slot.key);
    else
      complain(
        reading,
        ignore,
        `'${slot.key}' is required, so the value cannot do without it`,
        "make it optional, or give it a @default",
      );
  }
  return {
    fields,
    tag,
    skipped,
    rules: rulesIn(outline, fields),
    validators: validatorsIn(reading, outline),
  };
}

/** Refuses what only its own constructor can make, before reading any of it. */
function assertPlain({ checker }: Reading, type: ts.Type): void {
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
    throw new Unsupported(`the type ${checker.typeToString(type)} has no command-line form`);
  }
}

export function readObject(reading: Reading, subject: Subject, tag?: Tag): Shape {
  const { type, node, path } = subject;
  assertPlain(reading, type);
  const site = node ?? reading.context.find(Boolean);
  return within(reading, type, site && locationOf(reading, site), () => {
    const outline = outlineOf(reading, subject);
    for (const { notes } of outline.slots.filter((slot) => hasTag(slot.notes, "subcommand"))) {
      complain(
        reading,
        tagOf(notes, "subcommand")!,
        "@subcommand cannot stand within an option",
        "move it to the @cli type or to a command",
      );
    }
    const left = reading.unsupported.length;
    const shape = readShape(reading, outline, { path, tag });
    if (!tag && shape.fields.length === 0 && reading.unsupported.length > left)
      throw new Unsupported("none of its fields has a command-line form");
    const group = textOf(outline.comments.at(-1) ?? NO_NOTES, "group");
    return group ? { ...shape, group } : shape;
  });
}
