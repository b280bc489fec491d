// Reads one parameter of a function as options, a positional argument or commands.
import type { Argument, Field, Location } from "../../model/model.ts";
import type { FieldPath } from "../../model/omission.ts";
import { isObjectLike, isRecord, isSwitch, unionMembersOf } from "../../model/types/type-traits.ts";
import { NO_DOC } from "../comments/comment.ts";
import type { Doc } from "../comments/comment.ts";
import { docOn, mergeDocs } from "../comments/doc.ts";
import { paramFor } from "../comments/members.ts";
import { hasTag, markUsed, reportTag, takeSwitch, takeTag, takeTags } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { readProperty } from "../fields/field.ts";
import { withDestructuredDefault, withParameterDefault } from "../fields/parameter-defaults.ts";
import type { Property } from "../fields/properties.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { declaredObjectOf } from "../types/objects/objects.ts";
import { rulesOnField } from "../types/objects/rules.ts";
import { isObjectOrRecord, membersOf, presentType } from "../types/questions.ts";
import { commentsOnUnion, mergeObjects } from "../types/unions/alternatives.ts";
import { Unsupported } from "../unsupported.ts";
import { assertResolved } from "../written/lost-properties.ts";
import { annotationOf, writtenAt } from "../written/tree.ts";
import { readBody } from "./head-and-body.ts";
import type { Body } from "./head-and-body.ts";
import { memberUsesOf, readSubcommands } from "./unions.ts";

/** Marks a `@param` as used, and returns its comment. `[options={}]` gives no option a value. */
export function takeParam(reader: Reader, doc: Doc | undefined): Doc | undefined {
  markUsed(
    reader,
    doc?.tags.filter(({ name, text, isBracketed }) => name === "param" || (isBracketed && text === "{}")) ??
      [],
  );
  return doc;
}

/** Gives an object parameter's fields the help from lines such as `@param user.id`. */
function withParamHelp(reader: Reader, field: Field, params: ReadonlyMap<string, Doc>): Field {
  const { type } = field;
  if (type.kind !== "object") return field;
  const fields = type.shape.fields.map((one) => ({
    ...one,
    summary: one.summary ?? takeParam(reader, params.get(`${field.key}.${one.key}`))?.text,
  }));
  return { ...field, type: { ...type, shape: { ...type.shape, fields } } };
}

function readNamed(
  reader: Reader,
  parameter: Property,
  node: ts.ParameterDeclaration,
  path: FieldPath,
): Field | undefined {
  const field = readProperty(reader, parameter, path, true);
  const ignore = takeTag(reader, parameter.doc, "ignore");
  if (!field)
    return ignore && !parameter.optional && !hasTag(parameter.doc, "default")
      ? reportTag(
          reader,
          "required-field-ignored",
          ignore,
          `the function needs '${parameter.key}'`,
          "make it optional, or give it a @default",
        )
      : undefined;
  if (field.signal) return field;
  const keyed = unionMembersOf(field.type).some((type) => isObjectLike(type) || isRecord(type));
  const named = !!field.default || !!field.optional || keyed || isSwitch(field.type) || field.passthrough;
  const flatten =
    /^(options|opts)$/.test(parameter.key) && isObjectLike(field.type) && field.prefix === undefined;
  const defaulted = withParameterDefault(reader, field, parameter);
  const given = defaulted.default;
  const hasValue =
    !!given && given.kind !== "prose" && !(given.kind === "computed" && given.by === "function");
  return {
    ...defaulted,
    optional: (field.optional && !hasValue) || undefined,
    keepsKey: undefined,
    positional: field.positional || (node.dotDotDotToken ? !field.passthrough : !named) || undefined,
    flatten: field.flatten || flatten || undefined,
  };
}

/** A destructured parameter has no name to nest under, so its properties stand beside the other parameters. */
function readDestructured(
  reader: Reader,
  parameter: Property,
  pattern: ts.ObjectBindingPattern,
  params: ReadonlyMap<string, Doc>,
  path: FieldPath,
): Body {
  const type = presentType(reader, parameter.type);
  assertResolved(reader, type, parameter.node);
  if (!membersOf(type).every((member) => isObjectOrRecord(reader, member)))
    throw new Unsupported("unsupported-parameter", "its type is not a plain object");
  const object = type.isUnion()
    ? {
        ...mergeObjects(
          reader,
          memberUsesOf(reader, type, parameter.node, path),
          commentsOnUnion(reader, type),
        ),
        type,
      }
    : declaredObjectOf(reader, { type, written: writtenAt(reader, parameter.node) });
  const properties = object.properties.map((property): Property => {
    const binding = pattern.elements.find(
      (element) => (element.propertyName ?? element.name).getText() === property.key,
    );
    const doc = mergeDocs(
      reader,
      paramFor(params, property.key) ?? NO_DOC,
      property.doc,
      binding ? docOn(reader, binding) : NO_DOC,
    );
    const positional = takeTags(reader, parameter.doc, "positional");
    return {
      ...property,
      declaration: property.declaration ?? binding,
      doc: mergeDocs(reader, { text: "", tags: positional }, doc),
      initializer: binding?.initializer,
      selfInitializing: property.optional,
    };
  });
  const inner = { ...reader, underComputedDefault: !!parameter.initializer };
  const body = readBody(inner, { ...object, properties }, { path });
  const bound = properties.filter(({ initializer }) => initializer);
  return { ...body, shape: withDestructuredDefault(reader, body.shape, parameter.initializer, bound) };
}

/** What one parameter adds to its command, and how it is passed. */
export interface ReadParameter extends Partial<Body> {
  readonly argument: Argument;
  readonly location?: Location | undefined;
}

const IGNORED: ReadParameter = { argument: { kind: "ignored" } };

/** `params` holds the comment of each `@param`, by the name that it gives. */
export function readParameter(
  reader: Reader,
  symbol: ts.Symbol,
  index: number,
  params: ReadonlyMap<string, Doc>,
  path: FieldPath,
): ReadParameter {
  const node = symbol.valueDeclaration;
  const location = node && locationOf(reader, node);
  const type = reader.checker.getTypeOfSymbol(symbol);
  if (!node || !ts.isParameter(node) || (node.dotDotDotToken && !reader.checker.isArrayType(type)))
    return (
      report(reader, "unsupported-parameter", location, "a rest parameter must be a plain array") ?? IGNORED
    );
  const key = ts.isIdentifier(node.name) ? node.name.text : `argument${index + 1}`;
  const parameter: Property = {
    key,
    type,
    node: annotationOf(node),
    declaration: node,
    doc: mergeDocs(reader, params.get(key) ?? NO_DOC, docOn(reader, node)),
    optional: !!node.initializer || reader.checker.isOptionalParameter(node),
    initializer: node.initializer,
    selfInitializing: true,
  };
  if (ts.isObjectBindingPattern(node.name) && !takeSwitch(reader, parameter.doc, "ignore")) {
    try {
      const { shape, subcommands } = readDestructured(reader, parameter, node.name, params, path);
      const keys = [...shape.fields, ...(subcommands ? [subcommands] : [])].map(({ key }) => key!);
      return { argument: { kind: "destructured", keys }, shape, subcommands, location };
    } catch (cause) {
      if (!(cause instanceof Unsupported)) throw cause;
      const message = `this parameter cannot be read: ${cause.message}`;
      return report(reader, cause.code, location, message, cause.hint) ?? IGNORED;
    }
  }
  if (takeSwitch(reader, parameter.doc, "subcommand"))
    return {
      argument: { kind: "field", key },
      subcommands: readSubcommands(reader, parameter, path.commands),
    };
  const field = readNamed(reader, parameter, node, path);
  if (!field) return IGNORED;
  const shape = { fields: [withParamHelp(reader, field, params)], rules: rulesOnField(reader, parameter) };
  return { argument: { kind: node.dotDotDotToken ? "rest" : "field", key }, shape };
}
