// Reports the members of a class that would not do what they seem to.
import type { Field } from "../../../model/model.ts";
import { keysPassedAs } from "../../../model/types/type-traits.ts";
import { takeSwitch } from "../../comments/take.ts";
import { ts } from "../../compiler.cts";
import { localSymbolAt } from "../../declarations.ts";
import { isPublic } from "../../fields/properties.ts";
import type { Property } from "../../fields/properties.ts";
import { isForeign, locationOf, report, warn } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { isConstant } from "./classes.ts";
import { classChainOf, constructionCodeOf, isAssignment, keyOnThis, nodesRunBy } from "./initializers.ts";
import type { ClassNode } from "./initializers.ts";
import type { DeclaredObject } from "./objects.ts";

/** `readonly verbose = false` has the type `false`, so it is no option. Its comment suggests that it was meant as one. */
function checkConstant(reader: Reader, { key, type, doc, declaration, initializer }: Property): void {
  const hasTags = doc.tags.length > 0;
  if (!declaration || !initializer || !(doc.text || hasTags) || isForeign(reader, declaration)) return;
  if (takeSwitch(reader, doc, "ignore")) return;
  const { checker } = reader;
  const wider = checker.typeToString(checker.getBaseTypeOfLiteralType(type));
  // Help text alone promises nothing, but a tag such as `@env` would not be obeyed.
  (hasTags ? report : warn)(
    reader,
    "constant-field",
    locationOf(reader, declaration),
    `'${key}' is a constant and not an option, since a readonly field with no type can only be ${initializer.getText()}`,
    `for an option, write readonly ${key}: ${wider} = ${initializer.getText()}; for a constant, add @ignore`,
  );
}

/** Whether a node is within the code that gives this field its own value, as in `this.tags = [...this.tags, "a"]`. */
function isInOwnValue(node: ts.Node, key: string): boolean {
  const givesValue = (outer: ts.Node): boolean =>
    (isAssignment(outer) && keyOnThis(outer.left) === key) ||
    (ts.isCallExpression(outer) && outer.expression.kind === ts.SyntaxKind.SuperKeyword);
  return !!ts.findAncestor(node, givesValue);
}

/** Whether it is `this` as a whole, as in `new Helper(this)`. A bound method runs later. */
function handsOnThis({ kind, parent }: ts.Node): boolean {
  if (kind !== ts.SyntaxKind.ThisKeyword || ts.isPropertyAccessExpression(parent)) return false;
  return !(ts.isCallExpression(parent) && parent.expression.getText().endsWith(".bind"));
}

/** The key in `this.key`, or the name of a constructor's parameter where it is read. */
function keyReadBy(reader: Reader, node: ts.Node): string | undefined {
  if (!ts.isIdentifier(node)) return keyOnThis(node);
  if (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) return undefined;
  const declaration = localSymbolAt(reader, node)?.valueDeclaration;
  const isParameter =
    declaration && ts.isParameter(declaration) && ts.isConstructorDeclaration(declaration.parent);
  return isParameter ? node.text : undefined;
}

/** The methods that call their callback before they return. Any other callback, such as a listener, runs later. */
const ITERATES = /\.(map|flatMap|filter|forEach|reduce|some|every|find\w*|from|replace\w*|sort|toSorted)$/;

/** The body that runs at once where a node is a getter, a call of a method, or a function that is called in place. */
function bodyRunBy(node: ts.Node, classChain: readonly ClassNode[]): ts.Node | undefined {
  const used = ts.isParenthesizedExpression(node.parent) ? node.parent : node;
  const callee = ts.isCallExpression(used.parent) ? used.parent.expression : undefined;
  if (ts.isArrowFunction(node))
    return callee && (callee === used || ITERATES.test(callee.getText())) ? node.body : undefined;
  const key = keyOnThis(node);
  for (const owner of key === undefined ? [] : classChain) {
    const member = callee === used ? owner.getMethod(key!) : owner.getGetAccessor(key!);
    if (member) return member.compilerNode.body;
    const held = owner.getProperty(key!)?.compilerNode.initializer;
    if (held && callee === used && ts.isArrowFunction(held)) return held.body;
  }
  return undefined;
}

/** The first of the `options` that some code uses, itself or through a getter or a method, or "this" for all of them. */
function optionUsedBy(
  reader: Reader,
  start: ts.Node,
  options: readonly string[],
  classChain: readonly ClassNode[],
): string | undefined {
  const running = new Set([start]);
  for (const code of running) {
    for (const node of nodesRunBy(code)) {
      if (handsOnThis(node)) return "this";
      const key = keyReadBy(reader, node);
      if (key !== undefined && options.includes(key) && !(code === start && isInOwnValue(node, key)))
        return key;
      const body = bodyRunBy(node, classChain);
      if (body) running.add(body);
    }
  }
  return undefined;
}

/** The `options` are assigned once the instance is constructed, so `out = this.name + ".txt"` would see the default name. */
function checkEarlyUses(reader: Reader, type: ts.Type, options: readonly string[]): void {
  const classChain = options.length > 0 ? classChainOf(reader, type) : [];
  for (const code of classChain.flatMap(constructionCodeOf)) {
    const used = isForeign(reader, code) ? undefined : optionUsedBy(reader, code, options, classChain);
    if (used === undefined) continue;
    const key = used === "this" ? options[0]! : used;
    const subject = ts.isPropertyDeclaration(code.parent)
      ? `'${code.parent.name.getText()}'`
      : "the constructor";
    report(
      reader,
      "initializer-reads-option",
      locationOf(reader, code),
      `${subject} ${used === "this" ? "hands on this" : `uses '${key}'`} before the parser has assigned the given value of '${key}'`,
      `make '${key}' a parameter of the constructor, as in constructor(public ${key}), or move this code into a getter or a method`,
    );
  }
}

/** `fields` are the options that were read from the class. Its discriminant is a constant on purpose. */
export function checkClass(
  reader: Reader,
  { type, members, properties, constructorArguments = [] }: DeclaredObject,
  fields: readonly Field[],
  discriminant: string | undefined,
): void {
  if (!members) return;
  const constants = members.filter(isConstant);
  for (const constant of constants) if (constant.key !== discriminant) checkConstant(reader, constant);
  // The constructor has the values of the fields that it is given.
  const known = new Set([...constants.map(({ key }) => key), ...constructorArguments.flatMap(keysPassedAs)]);
  const assigned = fields.map(({ key }) => key).filter((key) => !known.has(key));
  // A `@subcommand` field is among neither the members nor the properties.
  const sorted = new Set([...members, ...properties].map(({ key }) => key));
  const commands = type.getProperties().filter((one) => isPublic(one) && !sorted.has(one.name));
  checkEarlyUses(reader, type, [...assigned, ...commands.map(({ name }) => name)]);
}
