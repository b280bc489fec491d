import path from "node:path";
import type { Cli, Location } from "../model/model.ts";
import { kebabCase } from "../model/names.ts";
import { assertResolved } from "./ancestry.ts";
import { readClass } from "./classes.ts";
import { exportOf } from "./code.ts";
import { headOf, readBody, readCommands } from "./commands.ts";
import type { Body } from "./commands.ts";
import { ts } from "./compiler.cts";
import { isContainer } from "./containers.ts";
import { readFunction, readGroup } from "./functions.ts";
import { checkPlacement, hasTag, notesOn, textOf } from "./notes.ts";
import type { Notes } from "./notes.ts";
import { outlineOf } from "./objects.ts";
import { splitParams } from "./parameters.ts";
import { Unsupported, locationOf, report, within } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { readSettings } from "./settings.ts";
import { isKeyed } from "./unions.ts";

function readType(
  reading: Reading,
  node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration,
  type: ts.Type,
  notes: Notes,
  location: Location,
): Body & Pick<Cli, "omitted"> {
  const written = ts.isTypeAliasDeclaration(node) ? node.type : undefined;
  assertResolved(reading, type, node);
  if (type.isUnion())
    return {
      shape: { fields: [] },
      subcommands: {
        commands: readCommands(reading, type, written, location, ""),
        default: textOf(notes, "default"),
        location,
      },
    };
  if (!isKeyed(reading, type) || isContainer(reading, type))
    throw new Unsupported("it is not an object with named properties, or a union of commands");
  const omitted: string[] = [];
  const outline = outlineOf(reading, { type, node: node as ts.Node as ts.TypeNode });
  return {
    ...within(reading, type, location, () => readBody(reading, outline, { path: "", omitted })),
    omitted,
  };
}

function readDeclared(
  reading: Reading,
  node: ts.Declaration,
  symbol: ts.Symbol,
  notes: Notes,
  location: Location,
): [Cli["declaration"]["kind"], Body] {
  const { checker } = reading;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node)) {
    if (node.typeParameters)
      throw new Unsupported("it has type parameters", "put @cli on an alias that gives them");
    if (ts.isClassDeclaration(node)) return ["class", readClass(reading, node, symbol, location)];
    return ["type", readType(reading, node, checker.getDeclaredTypeOfSymbol(symbol), notes, location)];
  }
  const type = checker.getTypeOfSymbol(symbol);
  assertResolved(reading, type, undefined);
  if (type.getCallSignatures().length > 0)
    return ["function", readFunction(reading, type, notes, [], location)];
  const group =
    type.flags & ts.TypeFlags.Object && !checker.isArrayLikeType(type)
      ? readGroup(reading, type, notes, [], undefined)
      : undefined;
  if (!group?.subcommands!.commands.length)
    throw new Unsupported("it is neither a function nor an object of functions");
  return ["functions", group];
}

/** Reads the statement that a `@cli` comment stands before. */
export function readCli(reading: Reading, statement: ts.Statement): Cli | undefined {
  const notes = notesOn(reading, statement);
  const file = statement.getSourceFile();
  const node = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]! : statement;
  const location = locationOf(reading, node);
  const usable =
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node);
  if (!usable || statement.parent !== file)
    return report(
      reading,
      location,
      "@cli belongs on an interface, a type, a function, a class or a constant at the top of a file",
    );

  const symbol = reading.checker.getSymbolAtLocation(
    node.name ??
      node
        .getChildren()
        .find((child) => child.kind === ts.SyntaxKind.SyntaxList)!
        .getChildren()
        .at(-1)!,
  );
  const localName = node.name?.getText();
  const ref = symbol && exportOf(reading, symbol, file);
  if (!symbol || !ref)
    return report(
      reading,
      location,
      `'${localName}' is not exported`,
      "export it, so that the parser can import it",
    );

  const { own } = splitParams(notes);
  reading.skipUnsupported = hasTag(own, "skipUnsupported");
  reading.context.push(node);
  try {
    const [kind, body] = readDeclared(reading, node, symbol, notes, location);
    // A program of commands alone has no field to carry the default command.
    const placed = own.tags.filter(
      (tag) => tag.name !== "default" || !body.subcommands || body.subcommands.key,
    );
    checkPlacement(reading, { ...own, tags: placed }, "root", "type");
    return {
      ...headOf(own, textOf(own, "cli") || kebabCase(localName ?? path.parse(file.fileName).name), location),
      ...body,
      declaration: { ...ref, kind, localName },
      unsupported: reading.skipUnsupported ? reading.unsupported : undefined,
      ...readSettings(reading, own, path.dirname(file.fileName)),
    };
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    return report(
      reading,
      location,
      `'${localName ?? "default"}' cannot be a CLI: ${cause.message}`,
      cause.hint,
    );
  }
}
