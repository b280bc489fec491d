// Reads a class: whether the parser can construct it, and which of its members are options.
import type { CodeRef } from "../../../model/model.ts";
import { OPAQUE } from "../../../model/source-values.ts";
import { exportOf } from "../../code/modules.ts";
import { ts } from "../../compiler.cts";
import { hasModifier } from "../../declarations.ts";
import { isPublic } from "../../fields/properties.ts";
import type { Property } from "../../fields/properties.ts";
import { isLibrary } from "../../program/program.ts";
import { isForeign, locationOf, warn } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { unconstructibleClass } from "../../unsupported.ts";
import { valueOfLiteral, withoutWrappers } from "../../values/literals.ts";
import type { Evaluate } from "../../values/literals.ts";
import { classOf, isCallable } from "../questions.ts";
import { asConstructorArgument, constructorCallFor, withConstructorDocs } from "./constructor-arguments.ts";
import type { ConstructorCall } from "./constructor-arguments.ts";
import {
  classChainOf,
  constructionCodeOf,
  freezesThis,
  initializerOf,
  mentions,
  nodesRunBy,
  ownConstructor,
  parameterNamesOf,
} from "./initializers.ts";
import type { ClassNode } from "./initializers.ts";
import type { DeclaredObject } from "./objects.ts";

/** The class's own symbol, or for `const C = class {}` the constant's. */
function classSymbolOf({ checker }: Reader, declaration: ts.ClassLikeDeclaration): ts.Symbol {
  const { parent } = declaration;
  const held = ts.isVariableDeclaration(parent) ? checker.getSymbolAtLocation(parent.name) : undefined;
  return held ?? checker.getTypeAtLocation(declaration).symbol;
}

export function classNameOf(reader: Reader, declaration: ts.ClassLikeDeclaration): string {
  return ts.getNameOfDeclaration(declaration)?.getText() ?? classSymbolOf(reader, declaration).name;
}

/** How the parser imports and constructs a class, or else why it cannot, as in "it is abstract". */
export interface Constructor {
  readonly ref?: CodeRef;
  readonly call?: ConstructorCall;
  readonly obstacle?: string;
}

/** How to call `new` on a class, wherever it is declared. */
export function constructionOf(
  reader: Reader,
  declaration: ts.ClassLikeDeclaration,
): Omit<Constructor, "ref"> {
  const signatures = reader.checker
    .getTypeOfSymbol(classSymbolOf(reader, declaration))
    .getConstructSignatures();
  const isPrivate = ({ declaration: node }: ts.Signature): boolean =>
    !!node && hasModifier(node, "NonPublicAccessibilityModifier");
  if (hasModifier(declaration, "Abstract")) return { obstacle: "it is abstract" };
  if (signatures.some(isPrivate)) return { obstacle: "its constructor is not public" };
  const calls = signatures.flatMap((signature) => constructorCallFor(reader, signature) ?? []);
  const [call] = calls.toSorted((a, b) => b.fields.size - a.fields.size);
  return call
    ? { call }
    : { obstacle: "its constructor needs an argument that is not one of its public fields" };
}

function isOnlyDeclared(declaration: ts.ClassLikeDeclaration): boolean {
  const isAmbient = (node: ts.Node): boolean => hasModifier(node, "Ambient");
  return declaration.getSourceFile().isDeclarationFile || !!ts.findAncestor(declaration, isAmbient);
}

/** `heldAt` is set for a class that is a property of an exported object. */
export function constructorOf(
  reader: Reader,
  declaration: ts.ClassLikeDeclaration,
  heldAt?: CodeRef,
): Constructor {
  if (isForeign(reader, declaration)) return { obstacle: "it belongs to a package" };
  if (isOnlyDeclared(declaration)) return { obstacle: "it is only declared" };
  const members = reader.checker.getTypeAtLocation(declaration).getProperties();
  if (members.some(({ valueDeclaration: member }) => member && isLibrary(member)))
    return { obstacle: "it extends a built-in class" };
  const { obstacle, call } = constructionOf(reader, declaration);
  if (obstacle) return { obstacle };
  const ref = heldAt ?? exportOf(reader, classSymbolOf(reader, declaration), declaration.getSourceFile());
  return ref ? { ref, call } : { obstacle: "it is not exported" };
}

/** `C` for `Readonly<C>`, if `C` is a class that the parser can construct. Any other type is returned as it is. */
export function withoutReadonly(reader: Reader, type: ts.Type): ts.Type {
  const { aliasSymbol: alias, aliasTypeArguments: [inner] = [] } = type;
  const isReadonly = alias?.name === "Readonly" && isLibrary(alias.declarations![0]!);
  const declaration = isReadonly && inner && classOf(inner);
  return declaration && constructorOf(reader, declaration).ref ? inner : type;
}

/** Throws unless a plain object with the class's literal defaults is all that an instance would hold. Warns if it is. */
export function checkPlainObject(reader: Reader, type: ts.Type, obstacle: string): void {
  const declaration = classOf(type)!;
  const name = classNameOf(reader, declaration);
  const evaluate: Evaluate = (node) => valueOfLiteral(withoutWrappers(node), evaluate) ?? OPAQUE;
  const isLiteral = (node: ts.Node): boolean =>
    ts.isExpression(node) &&
    (evaluate(node).kind === "literal" || reader.checker.getTypeAtLocation(node).isLiteral());
  const hasAccessor = type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Accessor);
  const runsCode = hasAccessor || !classChainOf(reader, type).flatMap(constructionCodeOf).every(isLiteral);
  // A declaration does not show what the constructor would give each field.
  if (runsCode || isOnlyDeclared(declaration)) throw unconstructibleClass(name, obstacle);
  const site = [declaration, ...reader.enclosingFields].find((node) => node && !isForeign(reader, node));
  warn(
    reader,
    "class-not-constructible",
    site && locationOf(reader, site),
    `the parser cannot make an instance of ${name}, since ${obstacle}`,
    "it gives a plain object with the same fields; export a class whose constructor takes only its public fields, or use an interface",
  );
}

/** Whether a field can have only one value, as in `readonly kind = "add"`. */
export function isConstant({ type, declaration, initializer, node }: Property): boolean {
  const isReadonly = !!declaration && !ts.isParameter(declaration) && hasModifier(declaration, "Readonly");
  return isReadonly && !!initializer && !node && !!(type.flags & ts.TypeFlags.Unit);
}

function isMethodOrAccessor({ type, declaration }: Property): boolean {
  return isCallable(type) || (!!declaration && ts.isAccessor(declaration));
}

/** In a class that freezes itself, no flag can set a field that the constructor works out from the others. */
function isFrozenResult({ ofClass, initializer }: Property, classChain: readonly ClassNode[]): boolean {
  const constructors = classChain.flatMap((owner) => ownConstructor(owner)?.compilerNode ?? []);
  if (!ofClass || !initializer || !constructors.some(({ body }) => nodesRunBy(body).some(freezesThis)))
    return false;
  return constructors.some((constructor) => mentions(initializer, parameterNamesOf(constructor)));
}

/** Sorts a class's public members. Methods, accessors and constants stay with the class, and the other fields are options. */
export function asInstance(
  reader: Reader,
  object: DeclaredObject,
  { ref: instanceOf, call }: Constructor,
  isProgram = false,
): DeclaredObject {
  const classChain = classChainOf(reader, object.type);
  const properties = object.properties.map((declared): Property => {
    const passed = call?.fields.get(declared.key);
    const property = withConstructorDocs(reader, declared, passed, classChain);
    if (passed) return asConstructorArgument(property, passed, classChain);
    // If the parser does not construct the class, each value comes from the instance that is the default.
    if (!instanceOf && !isConstant(property)) return { ...property, initializer: undefined };
    return {
      ...property,
      initializer: initializerOf(classChain, property.key) ?? property.initializer,
      ofClass: !!instanceOf,
    };
  });
  const members = properties.filter(
    (property) =>
      isMethodOrAccessor(property) || isConstant(property) || isFrozenResult(property, classChain),
  );
  // An instance that is only data is often saved whole, so its constants are hidden fields that JSON may repeat.
  const isData =
    !properties.some(({ type }) => isCallable(type)) && object.type.getProperties().every(isPublic);
  const constants = isData && !isProgram ? members.filter(isConstant) : [];
  return {
    ...object,
    instanceOf,
    constructorArguments: call?.arguments,
    properties: properties.filter((property) => !members.includes(property) || constants.includes(property)),
    hidden: constants.map(({ key }) => key),
    members,
    skipped: members.filter((property) => !constants.includes(property)).map(({ key }) => key),
  };
}
