import type { Argument, Field, Rule, Subcommands } from "../../model/model.ts";
import { alternativesOf, isObjectLike, isRecord, isSwitch } from "../../model/type-traits.ts";
import { readBody } from "./commands.ts";
import type { Body } from "./commands.ts";
import { overDefault, overDestructured } from "./parameter-defaults.ts";
import { membersIn, readSubcommands } from "./unions.ts";
import { orWarnings } from "./leniency.ts";
import { ts } from "../compiler.cts";
import { readSlot } from "../fields/field.ts";
import {
  NO_DOC,
  complain,
  hasTag,
  layered,
  markUsed,
  docOn,
  tagOf,
  tagsOf,
  wordsIn,
} from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import { outlineOf, readShape } from "../types/objects.ts";
import type { Slot } from "../fields/properties.ts";
import { Unsupported, locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { assertResolved } from "../types/ancestry.ts";
import { ruleOf } from "../comments/tags.ts";
import { commentsOnUnion, joinedOutline } from "../types/alternatives.ts";
import { membersOf, presentType } from "../types/type.ts";
import { isKeyed } from "../types/unions.ts";

/** Takes each `@param` out of a function's comment, with the tags that follow on its line. */
export function splitParams(doc: Doc): { own: Doc; params: Map<string, Doc> } {
  const params = new Map<string, { text: string; tags: TagUse[] }>();
  const tags: TagUse[] = [];
  let current: TagUse[] | undefined;
  for (const tag of doc.tags) {
    const match =
      tag.name === "param" &&
      /^(?:\{.*?\}+\s+)?\[?([^\s\]=]+)(?:[^\s\]]*\])?\s*(?:-\s+)?([^]*)$/.exec(tag.text);
    if (match) params.set(match[1]!.replace(/^\.\.\./, ""), { text: match[2]!, tags: (current = [tag]) });
    else if (current && !tag.startsLine && ruleOf(tag.name).on.includes("field")) current.push(tag);
    else {
      current = undefined;
      tags.push(tag);
    }
  }
  return { own: { text: doc.text, tags }, params };
}

/** Counts a `@param` as having found what it names. */
function taken(doc: Doc | undefined): Doc | undefined {
  markUsed(doc?.tags.filter(({ name }) => name === "param") ?? []);
  return doc;
}

/** Gives an object parameter's fields the help from lines such as `@param user.id`. */
function withParamHelp(field: Field, params: ReadonlyMap<string, Doc>): Field {
  const { type } = field;
  if (type.kind !== "object") return field;
  const fields = type.shape.fields.map((one) => ({
    ...one,
    summary: one.summary ?? taken(params.get(`${field.key}.${one.key}`))?.text,
  }));
  return { ...field, type: { ...type, shape: { ...type.shape, fields } } };
}

function readNamed(
  reader: Reader,
  slot: Slot,
  node: ts.ParameterDeclaration,
  path: string,
): Field | undefined {
  const field = readSlot(reader, slot, path, true);
  const ignore = tagOf(slot.doc, "ignore");
  if (!field)
    return ignore && !slot.optional
      ? complain(
          reader,
          ignore,
          `the function needs '${slot.key}'`,
          "make it optional, or give it a @default",
        )
      : undefined;
  const keyed = alternativesOf(field.type).some((type) => isObjectLike(type) || isRecord(type));
  const named = !!field.default || !!field.optional || keyed || isSwitch(field.type) || field.passthrough;
  const flatten = /^(options|opts)$/.test(slot.key) && isObjectLike(field.type) && field.prefix === undefined;
  return {
    ...overDefault(reader, field, slot.initializer),
    optional: (field.optional && (!field.default || field.default.kind === "prose")) || undefined,
    keepsKey: undefined,
    positional: field.positional || (node.dotDotDotToken ? !field.passthrough : !named) || undefined,
    flatten: field.flatten || flatten || undefined,
  };
}

/** A destructured parameter has no name to nest under, so its properties stand beside the other parameters. */
function readDestructured(
  reader: Reader,
  slot: Slot,
  pattern: ts.ObjectBindingPattern,
  params: ReadonlyMap<string, Doc>,
  path: string,
): Body {
  const type = presentType(reader, slot.type);
  assertResolved(reader, type, slot.node);
  if (!membersOf(type).every((member) => isKeyed(reader, member)))
    throw new Unsupported("its type is not a plain object");
  const outline = type.isUnion()
    ? {
        ...joinedOutline(reader, membersIn(reader, type, slot.node, path), commentsOnUnion(reader, type)),
        type,
      }
    : outlineOf(reader, { type, node: slot.node });
  const slots = outline.slots.map((property): Slot => {
    const binding = pattern.elements.find(
      (element) => (element.propertyName ?? element.name).getText() === property.key,
    );
    const documented =
      params.get(property.key) ?? [...params].find(([name]) => name.endsWith(`.${property.key}`))?.[1];
    const doc = layered(documented ?? NO_DOC, property.doc, binding ? docOn(reader, binding) : NO_DOC);
    const positional = tagsOf(slot.doc, "positional");
    return {
      ...property,
      doc: layered({ text: "", tags: positional }, doc),
      initializer: binding?.initializer,
      selfInitializing: property.optional,
    };
  });
  const body = (slots.some(({ doc }) => hasTag(doc, "subcommand")) &&
    orWarnings(reader, () => readBody(reader, { ...outline, slots }, { path }))) || {
    shape: readShape(reader, { ...outline, slots }, { path, top: true }),
  };
  const bound = slots.filter(({ initializer }) => initializer).map(({ key }) => key);
  return { ...body, shape: overDestructured(reader, body.shape, slot.initializer, bound) };
}

/** Reads a function's parameters as fields, and how to pass each. */
export function readParameters(
  reader: Reader,
  signature: ts.Signature,
  doc: Doc,
  params: ReadonlyMap<string, Doc>,
  path: string,
): Body & { arguments: Argument[] } {
  const shapes: Body["shape"][] = [];
  const commands: Subcommands[] = [];
  const args = signature.parameters.map((symbol, index): Argument => {
    const node = symbol.valueDeclaration;
    const type = reader.checker.getTypeOfSymbol(symbol);
    if (!node || !ts.isParameter(node) || (node.dotDotDotToken && !reader.checker.isArrayType(type))) {
      report(reader, node && locationOf(reader, node), "a rest parameter must be a plain array");
      return { kind: "ignored" };
    }
    const key = ts.isIdentifier(node.name) ? node.name.text : `argument${index + 1}`;
    const slot: Slot = {
      key,
      type,
      node: node.type,
      declaration: node,
      doc: layered(params.get(key) ?? NO_DOC, docOn(reader, node)),
      optional: !!(node.questionToken ?? node.initializer),
      initializer: node.initializer,
      selfInitializing: true,
    };
    if (ts.isObjectBindingPattern(node.name) && !hasTag(slot.doc, "ignore")) {
      try {
        const { shape, subcommands } = readDestructured(reader, slot, node.name, params, path);
        if (shape.alternatives && shapes.some(({ alternatives }) => alternatives))
          throw new Unsupported(
            "an earlier destructured parameter is a union too",
            "give one of them a name",
          );
        shapes.push(shape);
        if (subcommands) commands.push(subcommands);
        return {
          kind: "destructured",
          keys: [...shape.fields, ...(subcommands ? [subcommands] : [])].map(({ key }) => key!),
        };
      } catch (cause) {
        if (!(cause instanceof Unsupported)) throw cause;
        report(
          reader,
          locationOf(reader, node),
          `this parameter cannot be read: ${cause.message}`,
          cause.hint,
        );
        return { kind: "ignored" };
      }
    }
    const subcommands =
      hasTag(slot.doc, "subcommand") && orWarnings(reader, () => readSubcommands(reader, slot, path));
    if (subcommands) {
      commands.push(subcommands);
      return { kind: "field", key };
    }
    const field = readNamed(reader, slot, node, path);
    if (!field) return { kind: "ignored" };
    const rules = tagsOf(slot.doc, "requires").map((tag): Rule => ({
      kind: "requires",
      fields: [key, ...wordsIn(tag)],
      location: tag.location,
    }));
    shapes.push({ fields: [withParamHelp(field, params)], rules });
    return { kind: node.dotDotDotToken ? "rest" : "field", key };
  });

  // A destructured parameter has no name, so any that its `@param` gives it will do.
  const isDestructured = args.some(({ kind }) => kind === "destructured");
  const names = [...params.keys()].filter((name) => !name.includes("."));
  const known = new Set(shapes.flatMap(({ fields }) => fields.map(({ key }) => key)));
  if (isDestructured) for (const name of names.filter((one) => !known.has(one))) taken(params.get(name));

  const fields = shapes.flatMap((shape) => shape.fields);
  const named = [...fields, ...commands];
  for (const { key, location } of named.filter(
    (one, index) => named.findIndex(({ key }) => key === one.key) < index,
  ))
    report(reader, location, `two parameters give a value named '${key}'`, "rename one");
  const [subcommands, ...more] = commands;
  for (const { key, location } of more)
    report(
      reader,
      location,
      `both '${subcommands!.key}' and '${key}' are a @subcommand`,
      "join them into one union",
    );
  const own = readShape(reader, { type: reader.checker.getAnyType(), slots: [], comments: [doc] }, { path });
  const all = [...shapes, own];
  const shape = {
    fields,
    alternatives: shapes.find((one) => one.alternatives)?.alternatives,
    skipped: shapes.flatMap((one) => one.skipped ?? []),
    rules: all.flatMap((one) => one.rules ?? []),
    validators: all.flatMap((one) => one.validators ?? []),
  };
  return { shape, subcommands, arguments: args };
}
