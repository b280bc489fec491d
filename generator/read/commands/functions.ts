// Reads a function, or an object of functions, as commands.
import type { CodeRef, Command, Location } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { commandPath } from "../../model/omission.ts";
import type { Doc } from "../comments/comment.ts";
import { docOn, mergeDocs } from "../comments/doc.ts";
import { splitParams } from "../comments/members.ts";
import { checkPlacement, takeSwitch, takeText } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { withSecret } from "../fields/nested-tags.ts";
import { isPublic } from "../fields/properties.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enterCommand } from "../types/limits.ts";
import { builtInName, membersOf } from "../types/questions.ts";
import { assertResolved } from "../written/lost-properties.ts";
import { readClassInGroup } from "./classes.ts";
import { takeSubcommandHead } from "./head-and-body.ts";
import type { Body } from "./head-and-body.ts";
import { readSignature } from "./signature.ts";

/** The node that a declaration's comment stands before: for `const f = () => {}`, the statement. */
export function documentedNode(node: ts.Node): ts.Node {
  const { parent } = node;
  const isValue =
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isClassExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isBinaryExpression(node);
  return isValue || ts.isVariableDeclaration(node) || ts.isVariableDeclarationList(node)
    ? ts.isCallExpression(parent)
      ? node
      : documentedNode(parent)
    : node;
}

/** `run` takes an integer for the exit code, so the 3 that `add(1, 2)` returns would be a failure and never be printed. */
function reportPlainNumber(reader: Reader, signature: ts.Signature, location: Location | undefined): void {
  const { checker, settings } = reader;
  const result = checker.getAwaitedType(signature.getReturnType());
  const isPlainNumber = !!result && membersOf(result).some(({ flags }) => flags & ts.TypeFlags.Number);
  if (!isPlainNumber || settings.exports?.includes("run") === false) return;
  report(
    reader,
    "ambiguous-result",
    location,
    "this function returns a number, which could be its output or its exit code",
    "to print it, return a string; for an exit code, declare a return type such as 0 | 1",
  );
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
  reportPlainNumber(reader, signature!, location);
  const { arguments: args, ...body } = readSignature(reader, signature!, doc, commandPath(path));
  return { ...body, call: { path, arguments: args } };
}

/**
 * Gives each command a discriminant property: `kind`, or `$kind` if a parameter has that name. A class with a `run()`
 * needs none, since its instance is the value.
 */
export function withDiscriminants(commands: readonly Command[]): Command[] {
  const hasKind = ({ shape, subcommands, runs }: Command): boolean =>
    !runs && (subcommands?.key === "kind" || shape.fields.some((field) => field.key === "kind"));
  const key = commands.some(hasKind) ? "$kind" : "kind";
  return commands.map((command) =>
    command.runs
      ? command
      : { ...command, shape: { ...command.shape, discriminant: { key, value: command.name } } },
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
    [source, site].flatMap((node) => (node && !ts.isSourceFile(node) ? documentedNode(node) : [])),
  );
  const doc = mergeDocs(reader, ...[...holders].map((node) => docOn(reader, node)));
  if (takeSwitch(reader, doc, "ignore") || !isPublic(property)) return undefined;
  assertResolved(reader, type, undefined);
  const path = [...above, property.name];
  const location = site && locationOf(reader, site);
  const { own } = splitParams(doc);
  const head = takeSubcommandHead(reader, own, kebabCase(property.name), location);
  if (signature) {
    if (!takeSwitch(reader, own, "cli")) checkPlacement(reader, own, "command", "type");
    return withSecret(reader, own, { ...head, ...readFunction(reader, type, doc, path, location) });
  }
  if (root && type.getConstructSignatures().length > 0) {
    const body = readClassInGroup(reader, type, { ...root, members: path }, location);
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

/** Reads an object of functions as commands. The chosen command goes in the property `key`, or else is the whole value. */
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
  const commands = withDiscriminants(read.flatMap(({ command }) => command ?? []));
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
