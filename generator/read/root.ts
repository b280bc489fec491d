import path from "node:path";
import type { Cli, Config, ConfigFormat, Location } from "../model/model.ts";
import { dashed, kebabCase } from "../model/names.ts";
import { isInstalled, manifestValue } from "../project/packages.ts";
import { assertResolved } from "./ancestry.ts";
import { readClass } from "./classes.ts";
import { exportOf } from "./code.ts";
import { headOf, readBody, readCommands } from "./commands.ts";
import type { Body } from "./commands.ts";
import { ts } from "./compiler.cts";
import { isContainer } from "./containers.ts";
import { readFunction, readGroup } from "./functions.ts";
import { checkPlacement, complain, hasTag, notesOn, tagOf, textOf, wordsOf } from "./notes.ts";
import type { Notes } from "./notes.ts";
import { outlineOf } from "./objects.ts";
import { splitParams } from "./parameters.ts";
import { Unsupported, locationOf, report, within } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { isKeyed } from "./unions.ts";

const FORMAT_PACKAGES: Record<ConfigFormat, string> = { yaml: "yaml", toml: "smol-toml" };

function formatNamed(name: string): ConfigFormat | "json" | undefined {
  return /^ya?ml$/i.test(name)
    ? "yaml"
    : /^toml$/i.test(name)
      ? "toml"
      : /^jsonc?$/i.test(name)
        ? "json"
        : undefined;
}

function readConfig(reading: Reading, notes: Notes, directory: string): Config | undefined {
  const tag =
    tagOf(notes, "config") ??
    tagOf(notes, "configFormats") ??
    tagOf(notes, "configFlag") ??
    tagOf(notes, "configEnv");
  if (!tag) return undefined;
  const files = wordsOf(notes, "config");
  const declared = wordsOf(notes, "configFormats");
  for (const name of declared.filter((one) => !formatNamed(one))) {
    complain(
      reading,
      tagOf(notes, "configFormats")!,
      `unknown config format '${name}'`,
      "choose from json, yaml and toml",
    );
  }
  const named = [...declared, ...files.map((file) => path.extname(file).slice(1))].map(formatNamed);
  const formats = (["yaml", "toml"] as const).filter((format) => named.includes(format));
  for (const format of formats.filter((one) => !isInstalled(reading.disk, directory, FORMAT_PACKAGES[one]))) {
    const name = FORMAT_PACKAGES[format];
    complain(
      reading,
      tag,
      `${format.toUpperCase()} config files need the package '${name}'`,
      `run: npm install ${name}`,
    );
  }
  const flags = wordsOf(notes, "configFlag").map(dashed);
  return {
    files,
    formats,
    flags: flags.length > 0 ? flags : undefined,
    env: textOf(notes, "configEnv"),
    location: tag.location,
  };
}

function readVersion(reading: Reading, notes: Notes, directory: string): string | undefined {
  const tag = tagOf(notes, "version");
  const version = tag && (textOf(notes, "version") || manifestValue(reading.disk, directory, "version"));
  if (!tag || typeof version === "string") return version as string | undefined;
  return complain(
    reading,
    tag,
    "@version found no version in package.json",
    "add one there, or write it after the tag",
  );
}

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
  const directory = path.dirname(file.fileName);
  const helpFlags = hasTag(own, "helpFlags") ? wordsOf(own, "helpFlags").map(dashed) : undefined;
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
      version: readVersion(reading, own, directory),
      helpFlags,
      autoShort: hasTag(own, "autoShort"),
      envPrefix: textOf(own, "envPrefix"),
      config: readConfig(reading, own, directory),
      completion: hasTag(own, "completion"),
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
