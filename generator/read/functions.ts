import type { Command, Location } from "../model/model.ts";
import { kebabCase } from "../model/names.ts";
import { assertResolved } from "./ancestry.ts";
import { subcommandHead } from "./commands.ts";
import type { Body } from "./commands.ts";
import { ts } from "./compiler.cts";
import { checkPlacement, hasTag, layered, notesOn, textOf } from "./notes.ts";
import type { Notes } from "./notes.ts";
import { readParameters, splitParams } from "./parameters.ts";
import { isPublic } from "./properties.ts";
import { locationOf, report, within } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { builtInName } from "./scalars.ts";

/** The node that a declaration's comment stands before: for `const f = () => {}`, the statement. */
export function commented(node: ts.Node): ts.Node {
  const { parent } = node;
  const isValue =
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isValue || ts.isVariableDeclaration(node) || ts.isVariableDeclarationList(node)
    ? ts.isCallExpression(parent)
      ? node
      : commented(parent)
    : node;
}

/** Reads a function as a command. `path` leads to it from the `@cli` declaration. */
export function readFunction(
  reading: Reading,
  type: ts.Type,
  notes: Notes,
  path: readonly string[],
  location: Location | undefined,
): Body {
  const [signature, overload] = type.getCallSignatures();
  if (overload)
    report(
      reading,
      location,
      "a function with overloads cannot be a command",
      "wrap it in a function with one signature",
    );
  const { own, params } = splitParams(notes);
  const { shape, arguments: args } = readParameters(reading, signature!, own, params, path.join(" "));
  return { shape, call: { path, arguments: args } };
}

/** Adds the property that tells commands apart, under a name that no parameter has. */
export function tagged(commands: readonly Command[]): Command[] {
  const key = commands.some(({ shape }) => shape.fields.some((field) => field.key === "kind"))
    ? "$kind"
    : "kind";
  return commands.map((command) => ({
    ...command,
    shape: { ...command.shape, tag: { key, value: command.name } },
  }));
}

/** Reads a property that is a function, or an object of them, as a command. */
export function readCallable(
  reading: Reading,
  property: ts.Symbol,
  above: readonly string[],
): Command | undefined {
  const type = reading.checker.getTypeOfSymbol(property);
  const [site] = property.declarations ?? [];
  const signature = type.getCallSignatures()[0];
  const source = signature?.declaration ?? type.getSymbol()?.valueDeclaration;
  const holders = new Set(
    [source, site].flatMap((node) => (node && !ts.isSourceFile(node) ? commented(node) : [])),
  );
  const notes = layered(...[...holders].map((node) => notesOn(reading, node)));
  if (hasTag(notes, "ignore") || !isPublic(property)) return undefined;
  assertResolved(reading, type, undefined);
  const path = [...above, property.name];
  const location = site && locationOf(reading, site);
  const { own } = splitParams(notes);
  const head = subcommandHead(own, kebabCase(property.name), location);
  if (signature) {
    if (!hasTag(own, "cli")) checkPlacement(reading, own, "command", "type");
    return { ...head, ...readFunction(reading, type, notes, path, location) };
  }
  // Data beside the functions is not a command.
  const plain =
    type.flags & ts.TypeFlags.Object &&
    !builtInName(type) &&
    !reading.checker.isArrayLikeType(type) &&
    type.getConstructSignatures().length === 0;
  const group = plain
    ? within(reading, type, location, () => readGroup(reading, type, own, path, "command"))
    : undefined;
  return group?.subcommands!.commands.length ? { ...head, ...group } : undefined;
}

/** Reads an object of functions as commands, which `key` holds unless they are the whole value. */
export function readGroup(
  reading: Reading,
  type: ts.Type,
  notes: Notes,
  path: readonly string[],
  key: string | undefined,
): Body {
  const commands = tagged(
    type.getProperties().flatMap((property) => readCallable(reading, property, path) ?? []),
  );
  return { shape: { fields: [] }, subcommands: { key, commands, default: textOf(notes, "default") } };
}
