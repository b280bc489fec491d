// Matches a constructor's parameters to the class's public fields, so that the parser can pass their values:
// `constructor(public name: string)`, `constructor(name: string) { this.name = name; }` or `constructor({ name }: Init)`.
import type { Argument } from "../../../model/model.ts";
import { commentBefore } from "../../comments/attach.ts";
import { commentAt } from "../../comments/comment.ts";
import { docOn, mergeDocs } from "../../comments/doc.ts";
import { hasTag } from "../../comments/take.ts";
import { ts } from "../../compiler.cts";
import { isPublic } from "../../fields/properties.ts";
import type { Property } from "../../fields/properties.ts";
import type { Reader } from "../../reader.ts";
import { annotationOf } from "../../written/tree.ts";
import { classOf, isCallable, isObject, membersOf, presentType } from "../questions.ts";
import { initializerOf, isAssignment, storedBy } from "./initializers.ts";
import type { ClassNode } from "./initializers.ts";

/** How the constructor receives one field. */
export interface PassedField {
  /** The constructor accepts undefined for it. */
  readonly optional: boolean;
  /** Its default in the parameter list. */
  readonly initializer: ts.Expression | undefined;
  /** The parameter, or the property and the binding within it. */
  readonly declarations: readonly ts.Declaration[];
}

export interface ConstructorCall {
  readonly arguments: readonly Argument[];
  readonly fields: ReadonlyMap<string, PassedField>;
}

/** The type of the public field with this name. A method, an accessor or a subcommand is no such field. */
function fieldTypeIn(reader: Reader, instance: ts.Type, key: string): ts.Type | undefined {
  const symbol = instance.getProperty(key);
  if (!symbol || !isPublic(symbol) || !(symbol.flags & ts.SymbolFlags.Property)) return undefined;
  const type = reader.checker.getTypeOfSymbol(symbol);
  const isSubcommand = (node: ts.Node): boolean => {
    const span = commentBefore(node);
    return !!span && hasTag(commentAt(reader, node, span), "subcommand");
  };
  return isCallable(presentType(reader, type)) || symbol.declarations?.some(isSubcommand) ? undefined : type;
}

/** The fields of a parameter that takes several of them as one object. Undefined if it needs anything else. */
function fieldsOfObject(
  reader: Reader,
  instance: ts.Type,
  { name }: ts.ParameterDeclaration,
  type: ts.Type,
): Map<string, PassedField> | undefined {
  if (!isObject(reader, type) || classOf(type) || !reader.checker.isTypeAssignableTo(instance, type))
    return undefined;
  const bindings = ts.isObjectBindingPattern(name) ? name.elements : [];
  const fields = new Map<string, PassedField>();
  for (const { name: key, flags, declarations = [] } of type.getProperties()) {
    const optional = !!(flags & ts.SymbolFlags.Optional);
    const binding = bindings.find((one) => (one.propertyName ?? one.name).getText() === key);
    if (fieldTypeIn(reader, instance, key))
      fields.set(key, {
        optional,
        initializer: binding?.initializer,
        declarations: [...declarations, binding ?? []].flat(),
      });
    else if (!optional) return undefined;
  }
  return fields.size > 0 ? fields : undefined;
}

/** Undefined if the signature needs an argument that is not made of the instance's fields. */
export function constructorCallFor(reader: Reader, signature: ts.Signature): ConstructorCall | undefined {
  const { checker } = reader;
  const instance = signature.getReturnType();
  const args: Argument[] = [];
  const fields = new Map<string, PassedField>();
  for (const parameter of signature.parameters) {
    const node = parameter.valueDeclaration;
    if (!node || !ts.isParameter(node)) return undefined;
    if (node.dotDotDotToken) break;
    const key = parameter.name;
    const type = checker.getTypeOfSymbol(parameter);
    const optional = checker.isOptionalParameter(node) || !!node.initializer;
    const fieldType = fieldTypeIn(reader, instance, key);
    const several = fieldType ? undefined : fieldsOfObject(reader, instance, node, presentType(reader, type));
    const isTaken = (member: ts.Type): boolean =>
      (optional && !!(member.flags & ts.TypeFlags.Undefined)) || checker.isTypeAssignableTo(member, type);
    if (fieldType && membersOf(fieldType).every(isTaken)) {
      args.push({ kind: "field", key });
      fields.set(key, { optional, initializer: node.initializer, declarations: [node] });
    } else if (several) {
      args.push({ kind: "destructured", keys: [...several.keys()] });
      for (const [key, field] of several) fields.set(key, field);
    } else if (optional) args.push({ kind: "ignored" });
    else return undefined;
  }
  return { arguments: args.slice(0, args.findLastIndex(({ kind }) => kind !== "ignored") + 1), fields };
}

/** Adds the comments on the parameter that a field is passed as, and on its assignment. The field's own win. */
export function withConstructorDocs(
  reader: Reader,
  property: Property,
  passed: PassedField | undefined,
  classChain: readonly ClassNode[],
): Property {
  const { declarations: own = [], node, doc } = property;
  const assignment = initializerOf(classChain, property.key)?.parent;
  const others = [
    ...(passed?.declarations ?? []),
    ...(assignment && isAssignment(assignment) ? [assignment] : []),
  ].filter((one) => !own.includes(one));
  const isFieldType = (one: ts.TypeNode | undefined): boolean =>
    !!one && reader.checker.getTypeFromTypeNode(one) === property.type;
  return {
    ...property,
    node: node ?? others.map(annotationOf).find(isFieldType),
    doc: mergeDocs(reader, ...others.map((one) => docOn(reader, one)), doc),
    declarations: [...others, ...own],
  };
}

/**
 * A property that the constructor is given. There is no instance yet to take its default from, so a default that is
 * no literal is left to the constructor, as a function's is left to the function.
 */
export function asConstructorArgument(
  property: Property,
  passed: PassedField,
  classChain: readonly ClassNode[],
): Property {
  const { declaration } = property;
  const declared = declaration && ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  const assigned = passed.optional ? initializerOf(classChain, property.key) : undefined;
  const fallback =
    assigned && isAssignment(assigned.parent) ? storedBy(assigned.parent)?.fallback : undefined;
  const initializer = passed.initializer ?? fallback ?? (passed.optional ? declared : undefined);
  // With `this.size = size || 3`, the constructor fills in what is not given.
  const isFilledIn = !initializer && !!assigned;
  return { ...property, initializer, optional: property.optional || isFilledIn, selfInitializing: true };
}
