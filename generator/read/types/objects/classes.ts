// What a class adds to an object's outline, wherever the class stands.
import type { CodeRef } from "../../../model/model.ts";
import { ts } from "../../compiler.cts";
import { exportOf } from "../../fields/code.ts";
import { isPublic } from "../../fields/properties.ts";
import type { Property } from "../../fields/properties.ts";
import { isLibrary } from "../../program/program.ts";
import { isForeign, locationOf, warn } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { isCallable } from "../questions.ts";
import { classChainOf, constructorIn, initializerOf } from "./initializers.ts";
import type { DeclaredObject } from "./objects.ts";

/** The class that the type is an instance of. */
export function classOf(type: ts.Type): ts.ClassLikeDeclaration | undefined {
  const declaration = type.getSymbol()?.valueDeclaration;
  const isStatic = type.getConstructSignatures().length > 0 || !!type.getProperty("prototype");
  return declaration && ts.isClassLike(declaration) && !isStatic ? declaration : undefined;
}

/** The symbol that code knows a class by: its own, or that of the constant that holds it. */
function symbolOf({ checker }: Reader, declaration: ts.ClassLikeDeclaration): ts.Symbol {
  const { parent } = declaration;
  const held = ts.isVariableDeclaration(parent) ? checker.getSymbolAtLocation(parent.name) : undefined;
  return held ?? checker.getTypeAtLocation(declaration).symbol;
}

export function classNameOf(reader: Reader, declaration: ts.ClassLikeDeclaration): string {
  return ts.getNameOfDeclaration(declaration)?.getText() ?? symbolOf(reader, declaration).name;
}

/** Whether every one of these signatures needs more arguments than it is given. */
export function needsArguments(reader: Reader, signatures: readonly ts.Signature[], given = 0): boolean {
  const isNeeded = (parameter: ts.ParameterDeclaration): boolean =>
    !parameter.dotDotDotToken && !reader.checker.isOptionalParameter(parameter);
  return signatures.every(({ parameters }) =>
    parameters
      .slice(given)
      .some(({ valueDeclaration: node }) => !!node && ts.isParameter(node) && isNeeded(node)),
  );
}

/** Why `new` with no arguments cannot make the class, if it cannot. */
export function constructorObstacle(
  reader: Reader,
  declaration: ts.ClassLikeDeclaration,
): string | undefined {
  const constructors = reader.checker.getTypeOfSymbol(symbolOf(reader, declaration)).getConstructSignatures();
  const has = (node: ts.Declaration | undefined, flag: ts.ModifierFlags): boolean =>
    !!node && !!(ts.getCombinedModifierFlags(node) & flag);
  if (has(declaration, ts.ModifierFlags.Abstract)) return "it is abstract";
  if (constructors.some((one) => has(one.declaration, ts.ModifierFlags.NonPublicAccessibilityModifier)))
    return "its constructor is not public";
  return needsArguments(reader, constructors) ? "its constructor needs arguments" : undefined;
}

/** How the parser imports the class, or why it cannot make an instance. `held` is an object's property that holds it. */
export function constructorOf(
  reader: Reader,
  declaration: ts.ClassLikeDeclaration,
  held?: CodeRef,
): CodeRef | string {
  const file = declaration.getSourceFile();
  if (isForeign(reader, declaration)) return "it belongs to a package";
  if (file.isDeclarationFile || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient)
    return "it is only declared";
  const members = reader.checker.getTypeAtLocation(declaration).getProperties();
  if (members.some(({ valueDeclaration: node }) => node && isLibrary(node.getSourceFile())))
    return "it extends a built-in class";
  return (
    constructorObstacle(reader, declaration) ??
    held ??
    exportOf(reader, symbolOf(reader, declaration), file) ??
    "it is not exported"
  );
}

/** `Readonly<C>` is met by an instance of `C`, if one can be made. Any other type is left as it is. */
export function withoutReadonly(reader: Reader, type: ts.Type): ts.Type {
  const { aliasSymbol: alias, aliasTypeArguments: [inner] = [] } = type;
  const isReadonly = alias?.name === "Readonly" && isLibrary(alias.declarations![0]!.getSourceFile());
  const declaration = isReadonly && inner && classOf(inner);
  return declaration && typeof constructorOf(reader, declaration) === "object" ? inner : type;
}

/** Says what is lost when a class is read as an interface would be. */
export function warnOfPlainObject(
  reader: Reader,
  declaration: ts.ClassLikeDeclaration,
  reason: string,
): void {
  const name = classNameOf(reader, declaration);
  const site = [declaration, ...reader.enclosingFields].find((node) => node && !isForeign(reader, node));
  warn(
    reader,
    "class-not-constructible",
    site && locationOf(reader, site),
    `the parser cannot make an instance of ${name}, since ${reason}`,
    "it gives a plain object, for which no constructor, computed initializer or accessor has run; " +
      "export a class that needs no arguments, or use an interface",
  );
}

function isConstant({ type, declaration, initializer, node }: Property): boolean {
  const isReadonly = !!declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly;
  const isProperty = !!declaration && !ts.isParameter(declaration);
  return !!isReadonly && isProperty && !!initializer && !node && !!(type.flags & ts.TypeFlags.Unit);
}

function isBehaviour({ type, declaration }: Property): boolean {
  return isCallable(type) || (!!declaration && ts.isAccessor(declaration));
}

/** Whether the initializer is a bare `new` of a class that leaves a required field, as in `name!: string`, unset. */
function leavesUnset(
  reader: Reader,
  type: ts.Type,
  initializer: ts.Expression,
  passed: readonly ts.Type[] = [],
): boolean {
  const declaration = classOf(type);
  if (!declaration || !ts.isNewExpression(initializer) || initializer.arguments?.length) return false;
  if (passed.includes(type) || reader.checker.getTypeAtLocation(initializer) !== type) return false;
  const classChain = classChainOf(reader, type);
  const isUnset = (property: ts.Symbol): boolean => {
    const node = property.valueDeclaration;
    if (!node || !ts.isPropertyDeclaration(node) || !isPublic(property)) return false;
    const inner = initializerOf(classChain, property.name);
    const own = reader.checker.getTypeOfSymbol(property);
    return inner ? leavesUnset(reader, own, inner, [...passed, type]) : !!node.exclamationToken;
  };
  return typeof constructorOf(reader, declaration) === "object" && type.getProperties().some(isUnset);
}

/** Methods, accessors and constants belong to the class, and its other public fields are options. */
export function asInstance(
  reader: Reader,
  object: DeclaredObject,
  instanceOf: CodeRef | undefined,
  isProgram = false,
): DeclaredObject {
  const classChain = classChainOf(reader, object.type);
  const properties = object.properties.map((property): Property => {
    const initializer = initializerOf(classChain, property.key) ?? property.initializer;
    // Such an object is no default, since its field must still be given. A constructor may set that, though.
    const isHollow =
      initializer && !classChain.some(constructorIn) && leavesUnset(reader, property.type, initializer);
    return { ...property, initializer: isHollow ? undefined : initializer, ofClass: !!instanceOf };
  });
  const members = properties.filter((property) => isBehaviour(property) || isConstant(property));
  // A class with nothing but data is often written out whole, so JSON may repeat its constants.
  const isData =
    !properties.some(({ type }) => isCallable(type)) && object.type.getProperties().every(isPublic);
  const constants = isData && !isProgram ? members.filter(isConstant) : [];
  return {
    ...object,
    instanceOf,
    properties: properties.filter((property) => !members.includes(property) || constants.includes(property)),
    hidden: constants.map(({ key }) => key),
    members,
    skipped: members.filter((property) => !constants.includes(property)).map(({ key }) => key),
  };
}
