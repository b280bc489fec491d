import type { CodeRef, Command, Location } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { commandPath } from "../../model/omission.ts";
import { checkPlacement, docOn, mergeDocs, takeSwitch, takeText } from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import { ts } from "../compiler.cts";
import { withSecret } from "../fields/hand-down.ts";
import { isPublic } from "../fields/properties.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enterCommand } from "../types/limits.ts";
import { builtInName } from "../types/scalars.ts";
import { assertResolved } from "../types/unresolved.ts";
import { readHeldClass } from "./classes.ts";
import { subcommandHead } from "./commands.ts";
import type { Body } from "./commands.ts";
import { readParameters, splitParams } from "./parameters.ts";

/** The node that a declaration's comment stands before: for `const f = () => {}`, the statement. */
export function commented(node: ts.Node): ts.Node {
  const { parent } = node;
  const isValue =
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isClassExpression(node) ||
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
  reader: Reader,
  type: ts.Type,
  doc: Doc,
  path: readonly string[],
  location: Location | undefined,
): Body {
  const [signature, overload] = type.getCallSignatures();
  if (overload)
    report(
      reader,
      "overloaded-function",
      location,
      "a function with overloads cannot be a command",
      "wrap it in a function with one signature",
    );
  const { own, params } = splitParams(doc);
  const { arguments: args, ...body } = readParameters(reader, signature!, own, params, commandPath(path));
  return { ...body, call: { path, arguments: args } };
}

/** Adds the property that tells commands apart, under a name that no parameter has. A class tells itself. */
export function tagged(commands: readonly Command[]): Command[] {
  const hasKind = ({ shape, subcommands, runs }: Command): boolean =>
    !runs && (subcommands?.key === "kind" || shape.fields.some((field) => field.key === "kind"));
  const key = commands.some(hasKind) ? "$kind" : "kind";
  return commands.map((command) =>
    command.runs ? command : { ...command, shape: { ...command.shape, tag: { key, value: command.name } } },
  );
}

/** Reads a property that is a function, a class or an object of them, as a command. `root` is the outermost object. */
export function readCallable(
  reader: Reader,
  property: ts.Symbol,
  above: readonly string[],
  root?: CodeRef,
): Command | undefined {
  const type = reader.checker.getTypeOfSymbol(property);
  const [site] = property.declarations ?? [];
  const signature = type.getCallSignatures()[0];
  const source = signature?.declaration ?? type.getSymbol()?.valueDeclaration;
  const holders = new Set(
    [source, site].flatMap((node) => (node && !ts.isSourceFile(node) ? commented(node) : [])),
  );
  const doc = mergeDocs(reader, ...[...holders].map((node) => docOn(reader, node)));
  if (takeSwitch(reader, doc, "ignore") || !isPublic(property)) return undefined;
  assertResolved(reader, type, undefined);
  const path = [...above, property.name];
  const location = site && locationOf(reader, site);
  const { own } = splitParams(doc);
  const head = subcommandHead(reader, own, kebabCase(property.name), location);
  if (signature) {
    if (!takeSwitch(reader, own, "cli")) checkPlacement(reader, own, "command", "type");
    return withSecret(reader, own, { ...head, ...readFunction(reader, type, doc, path, location) });
  }
  if (root && type.getConstructSignatures().length > 0) {
    const body = readHeldClass(reader, type, { ...root, members: path }, location);
    if (body && !takeSwitch(reader, own, "cli")) checkPlacement(reader, own, "command", "type");
    return body && withSecret(reader, own, { ...head, ...body });
  }
  // Data beside the functions is not a command.
  const plain =
    type.flags & ts.TypeFlags.Object && !builtInName(type) && !reader.checker.isArrayLikeType(type);
  const group = plain
    ? readGroup(enterCommand(reader, type, location), type, own, path, "command", root)
    : undefined;
  return group?.subcommands!.commands.length ? withSecret(reader, own, { ...head, ...group }) : undefined;
}

/** Reads an object of functions as commands, which `key` holds unless they are the whole value. */
export function readGroup(
  reader: Reader,
  type: ts.Type,
  doc: Doc,
  path: readonly string[],
  key: string | undefined,
  root: CodeRef | undefined,
): Body {
  const read = type
    .getProperties()
    .map((property) => ({ property, command: readCallable(reader, property, path, root) }));
  const commands = tagged(read.flatMap(({ command }) => command ?? []));
  const declaration = type.getSymbol()?.declarations?.[0];
  const location = declaration && locationOf(reader, declaration);
  const skipped = read
    .filter(({ property, command }) => !command && isPublic(property))
    .map(({ property }) => property.name);
  return {
    shape: { fields: [], skipped },
    subcommands: { key, commands, default: takeText(reader, doc, "default"), location },
  };
}
