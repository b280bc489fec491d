// Reads the declaration that has `@cli`.
import path from "node:path";
import type { Cli, CodeRef, Location } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { commandPath } from "../../model/omission.ts";
import { relativePath } from "../../project/disk.ts";
import { exportAssignedBy } from "../code/commonjs.ts";
import { handlerIn } from "../code/handler.ts";
import { exportOf } from "../code/modules.ts";
import type { Doc } from "../comments/comment.ts";
import { docOnProgram } from "../comments/gather.ts";
import { splitParams } from "../comments/members.ts";
import { checkPlacement, takeTag, takeText } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { isAlias } from "../declarations.ts";
import { isTopLevel } from "../jsdoc.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enterType } from "../types/limits.ts";
import { isObject } from "../types/questions.ts";
import { readWithinLimits } from "../types/recursion.ts";
import { mergeObjects } from "../types/unions/alternatives.ts";
import { Unsupported } from "../unsupported.ts";
import { assertResolved } from "../written/lost-properties.ts";
import { annotationOf, writtenAt } from "../written/tree.ts";
import { readClass, readObjectCommand } from "./classes.ts";
import { readFunction, readGroup } from "./functions.ts";
import { readBody, takeHead } from "./head-and-body.ts";
import type { Body } from "./head-and-body.ts";
import { enterCli, finishCli } from "./settings.ts";
import { commandGroupsOf, memberUsesOf, readCommands } from "./unions.ts";

function readTypeAsCli(
  reader: Reader,
  node: ts.Declaration,
  type: ts.Type,
  doc: Doc,
  location: Location,
): Body & Pick<Cli, "omitted"> {
  const written = annotationOf(node);
  assertResolved(reader, type, node);
  const omitted: string[] = [];
  const options = { path: commandPath(), omitted };
  if (!type.isUnion()) {
    if (!isObject(reader, type))
      throw new Unsupported(
        "unsupported-cli",
        "it is not an object with named properties, or a union of such objects",
      );
    const use = { type, written: writtenAt(reader, node) };
    return { ...readObjectCommand(reader, use, location, options), omitted };
  }
  const members = memberUsesOf(reader, type, written, commandPath());
  const areObjects = members.every((one) => isObject(reader, one.type));
  if (!areObjects || commandGroupsOf(reader, members, 2)) {
    const { commands, implicit } = readCommands(reader, type, written, location, []);
    return {
      shape: { fields: [] },
      subcommands: { commands, default: takeText(reader, doc, "default") ?? implicit, location },
    };
  }
  // `Omit` would merge the members, so none of their required fields can be left out.
  const object = { ...mergeObjects(reader, members, [doc]), type };
  return readBody(enterType(reader, members[0]!.type, location), object, { path: commandPath() });
}

/** A declaration's symbol. For one with no name, that is the file's default export. */
function declaredSymbolOf({ checker, sourceFile }: Reader, node: ts.NamedDeclaration): ts.Symbol | undefined {
  if (ts.isBinaryExpression(node)) return checker.getSymbolAtLocation(node.left);
  return node.name
    ? checker.getSymbolAtLocation(node.name)
    : sourceFile(node.getSourceFile().fileName)?.getDefaultExportSymbol()?.compilerSymbol;
}

function readDeclared(
  reader: Reader,
  node: ts.Declaration,
  symbol: ts.Symbol,
  ref: CodeRef,
  doc: Doc,
  location: Location,
): [Cli["declaration"]["kind"], Body] {
  const { checker } = reader;
  if (ts.isInterfaceDeclaration(node) || isAlias(node) || ts.isClassDeclaration(node)) {
    if (ts.getEffectiveTypeParameterDeclarations(node).length > 0)
      throw new Unsupported(
        "unsupported-cli",
        "it has type parameters",
        "put @cli on an alias that gives them",
      );
    if (ts.isClassDeclaration(node)) return ["class", readClass(reader, node, symbol, location)];
    return ["type", readTypeAsCli(reader, node, checker.getDeclaredTypeOfSymbol(symbol), doc, location)];
  }
  const type = ts.isBinaryExpression(node)
    ? checker.getTypeAtLocation(node.right)
    : checker.getTypeOfSymbol(symbol);
  assertResolved(reader, type, undefined);
  if (type.getCallSignatures().length > 0) return ["function", readFunction(reader, type, doc, [], location)];
  const group =
    type.flags & ts.TypeFlags.Object && !checker.isArrayLikeType(type)
      ? readGroup(reader, type, doc, [], undefined, ref)
      : undefined;
  if (!group?.subcommands!.commands.length)
    throw new Unsupported("unsupported-cli", "it is neither a function nor an object of functions");
  return ["functions", group];
}

/** What a statement declares, if that can be a CLI. `module.exports = name` only passes on what is declared elsewhere. */
function declarationIn(statement: ts.Node): ts.NamedDeclaration | undefined {
  if (!isTopLevel(statement)) return undefined;
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations[0];
  const assignment = exportAssignedBy(statement)?.assignment;
  if (assignment) return ts.isIdentifier(assignment.right) ? undefined : assignment;
  const usable =
    ts.isInterfaceDeclaration(statement) ||
    (isAlias(statement) && !!statement.name) ||
    ts.isClassDeclaration(statement) ||
    ts.isFunctionDeclaration(statement) ||
    (ts.isExportAssignment(statement) && !statement.isExportEquals && !ts.isIdentifier(statement.expression));
  return usable ? statement : undefined;
}

/** Reads the statement that a `@cli` comment stands before, or the typedef that is in it. */
export function readCli(reader: Reader, statement: ts.Node): Cli | undefined {
  const doc = docOnProgram(reader, statement);
  const file = statement.getSourceFile();
  const node = declarationIn(statement);
  const location = locationOf(reader, node ?? statement);
  if (!node)
    return report(
      reader,
      "misplaced-cli",
      location,
      "@cli belongs on an interface, a type, a function, a class or a constant at the top of a file",
    );

  const symbol = declaredSymbolOf(reader, node);
  const assigned = exportAssignedBy(statement)?.name;
  const localName = assigned === "default" ? undefined : (assigned ?? node.name?.getText());
  // A typedef needs no export, since its parser spells the type out.
  const name = ts.isJSDocTypedefTag(node) ? localName : assigned;
  const ref = name
    ? { module: relativePath(reader.cwd, file.fileName), name }
    : symbol && exportOf(reader, symbol, file);
  if (!symbol || !ref)
    return report(
      reader,
      "cli-not-exported",
      location,
      `'${localName}' is not exported`,
      "export it, so that the parser can import it",
    );

  const { own } = splitParams(doc);
  const inner = enterCli(reader, own, node);
  try {
    const [kind, body] = readWithinLimits(inner, (reader) =>
      readDeclared(reader, node, symbol, ref, doc, location),
    );
    // A function is its own handler.
    const handler = kind === "type" || kind === "class" ? takeTag(reader, own, "handler") : undefined;
    // A program that is a union of commands has no `@subcommand` field, so `@default` stands beside `@cli`.
    const placed = own.tags.filter(
      (tag) => tag.name !== "default" || !body.subcommands || body.subcommands.key,
    );
    checkPlacement(reader, { ...own, tags: placed }, "program", "type");
    return finishCli(inner, own, path.dirname(file.fileName), {
      ...takeHead(
        reader,
        own,
        takeText(reader, own, "cli") || kebabCase(localName ?? path.parse(file.fileName).name),
        location,
      ),
      ...body,
      handler: handler && handlerIn(reader, handler),
      declaration: { ...ref, kind, localName },
      unsupported: inner.settings.skipUnsupported ? [] : undefined,
    });
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    return report(
      reader,
      cause.code,
      location,
      `'${localName ?? "default"}' cannot be a CLI: ${cause.message}`,
      cause.hint,
    );
  }
}
