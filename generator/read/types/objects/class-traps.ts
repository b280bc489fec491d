// Warns of members of a class that do not do what they seem to.
import type { Field } from "../../../model/model.ts";
import { keysPassedAs } from "../../../model/types/type-traits.ts";
import { takeSwitch } from "../../comments/take.ts";
import { ts } from "../../compiler.cts";
import type { Property } from "../../fields/properties.ts";
import { isForeign, locationOf, warn } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { isConstant } from "./classes.ts";
import { classChainOf, isAssignment, keyOnThis, nodesRunBy, ownConstructor } from "./initializers.ts";
import type { ClassNode } from "./initializers.ts";
import type { DeclaredObject } from "./objects.ts";

/** `readonly verbose = false` has the type `false`, so it is no option. Its comment suggests that it was meant as one. */
function warnOfConstant(reader: Reader, { key, type, doc, declaration, initializer }: Property): void {
  const isDocumented = !!doc.text || doc.tags.length > 0;
  if (!declaration || !initializer || !isDocumented || isForeign(reader, declaration)) return;
  if (takeSwitch(reader, doc, "ignore")) return;
  const { checker } = reader;
  const wider = checker.typeToString(checker.getBaseTypeOfLiteralType(type));
  warn(
    reader,
    "constant-field",
    locationOf(reader, declaration),
    `'${key}' is a constant and not an option, since a readonly field with no type can only be ${initializer.getText()}`,
    `for an option, write readonly ${key}: ${wider} = ${initializer.getText()}; for a constant, add @ignore`,
  );
}

/** The first of the `options` that an expression reads from `this`, itself or through a getter or a method that it calls. */
function optionReadBy(
  expression: ts.Node,
  options: ReadonlySet<string>,
  classChain: readonly ClassNode[],
): string | undefined {
  const running = new Set([expression]);
  for (const code of running) {
    for (const node of nodesRunBy(code)) {
      const key = keyOnThis(node);
      if (key === undefined) continue;
      if (options.has(key)) return key;
      const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
      const [member] = classChain.flatMap(
        (owner) => (isCalled ? owner.getMethod(key) : owner.getGetAccessor(key)) ?? [],
      );
      if (member?.compilerNode.body) running.add(member.compilerNode.body);
    }
  }
  return undefined;
}

/** What a class computes for its fields while it is constructed, by key. Private fields count too. */
function initializersOf(owner: ClassNode): [key: string, expression: ts.Expression][] {
  const fields = owner.getProperties().filter((field) => !field.isStatic());
  const assignments = nodesRunBy(ownConstructor(owner)?.compilerNode.body).filter(isAssignment);
  return [
    ...fields.map((field) => [field.getName(), field.compilerNode.initializer] as const),
    ...assignments.map(({ left, right }) => [keyOnThis(left), right] as const),
  ].flatMap(([key, expression]) => (key !== undefined && expression ? [[key, expression]] : []));
}

/** The parser assigns the options after it has constructed the instance, so `out = this.name + ".txt"` sees the default name. */
function warnOfEarlyReads(reader: Reader, type: ts.Type, options: readonly string[]): void {
  const classChain = classChainOf(reader, type);
  for (const [key, expression] of classChain.flatMap(initializersOf)) {
    const read = optionReadBy(expression, new Set(options.filter((other) => other !== key)), classChain);
    if (read === undefined || isForeign(reader, expression)) continue;
    warn(
      reader,
      "initializer-reads-option",
      locationOf(reader, expression),
      `'${key}' is computed before the command line is read, so it sees the default of '${read}' and never the given value`,
      options.includes(key)
        ? `make '${key}' optional, and fall back on this value where it is used`
        : `make '${key}' a getter`,
    );
  }
}

/** `fields` are the options that were read from the class. Its discriminant is a constant on purpose. */
export function warnOfClassTraps(
  reader: Reader,
  { type, members, constructorArguments = [] }: DeclaredObject,
  fields: readonly Field[],
  discriminant: string | undefined,
): void {
  if (!members) return;
  const constants = members.filter(isConstant);
  for (const constant of constants) if (constant.key !== discriminant) warnOfConstant(reader, constant);
  // The constructor has the values of the fields that it is given.
  const known = new Set([...constants.map(({ key }) => key), ...constructorArguments.flatMap(keysPassedAs)]);
  warnOfEarlyReads(
    reader,
    type,
    fields.flatMap(({ key, fixed }) => (fixed || known.has(key) ? [] : key)),
  );
}
