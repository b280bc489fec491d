import path from "node:path";
import type { CodeRef } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import { RUNTIME_MODULE } from "../../model/runtime-files.ts";
import { runtimeEnding } from "../../model/output.ts";
import type { ImportStyle } from "../../model/output.ts";
import { GLOBAL_SCALARS } from "../../model/scalars.ts";
import { relativePath } from "../../project/disk.ts";
import { isIdentifier, memberName, propertyAccess, stringLiteral } from "./syntax.ts";

/** Where a parser is written, and how it reaches other files. Paths are absolute. */
export interface Placement {
  /** What the model's paths are relative to. */
  readonly cwd: string;
  readonly directory: string;
  readonly runtimeDirectory: string;
  readonly importStyle: ImportStyle;
  /** The style of `import()`, if it differs. */
  readonly dynamicImportStyle?: ImportStyle | undefined;
}

/** Collects what a generated module imports and declares, and keeps their names apart. */
export interface Module {
  /** A name that nothing else in the module has. */
  declare(wanted: string): string;
  /** An expression for the user's export. With `typeOnly`, it may be used in types alone. */
  use(ref: CodeRef, options?: { typeOnly?: boolean; as?: string }): string;
  /** Declares a type and returns its name. */
  alias(wanted: string, type: string): string;
  /** How to name a module in `import()`. */
  dynamicSpecifier(ref: Pick<CodeRef, "module" | "package">): string;
  readonly runtimeSpecifier: string;
  readonly types: string[];
  /** The functions that the module does not export, in order. */
  readonly functions: string[];
  /** Adds a function, which stands before any that are added while it is written. */
  addFunction(write: () => string): void;
  imports(): string[];
}

/** What generated code declares or takes from the language, and words that cannot be names. */
const RESERVED = (
  "cli parse tryParse run invoke toArgv help UsageError Handlers argv options value given slot item args root target module handlers main " +
  "Object Promise Record Omit Extract NonNullable Parameters ReturnType Awaited Result Partial Exclude Map ReadonlySet undefined exports require " +
  "default class function new delete import export in do if for try var let const enum null true false void with case else this " +
  "super switch throw while yield await break catch return typeof static public private package interface extends finally continue"
)
  .split(" ")
  .concat([...GLOBAL_SCALARS.keys()]);

function importPath(from: string, file: string, style: ImportStyle): string {
  const relative = relativePath(from, file);
  const specifier = relative.replace(
    /(\.d)?\.([cm]?)tsx?$/,
    (ending, declaration: string | undefined, kind: string) => {
      if (style.endsWith("ts") && !declaration) return ending;
      return style === "none" && !kind ? "" : `.${kind}js`;
    },
  );
  return specifier.startsWith("../") ? specifier : `./${specifier}`;
}

export function openModule(placement: Placement): Module {
  const { cwd, directory, runtimeDirectory, importStyle, dynamicImportStyle = importStyle } = placement;
  const taken = new Set(RESERVED);
  const imported = new Map<string, Map<string, { local: string; typeOnly: boolean }>>();
  const types: string[] = [];
  const functions: string[] = [];

  const declare = (wanted: string): string => {
    const base = isIdentifier(wanted) ? wanted : wanted.replace(/[^\w$]/g, "").replace(/^(?=\d|$)/, "_");
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
    taken.add(name);
    return name;
  };
  const importName = (from: string, name: string, wanted: string, typeOnly: boolean): string => {
    if (!imported.has(from)) imported.set(from, new Map());
    const names = imported.get(from)!;
    const own = RESERVED.includes(wanted)
      ? (/^[A-Z]/.test(wanted) ? "Own" : "own") + pascalCase(wanted)
      : wanted;
    const entry = names.get(name) ?? { local: declare(own), typeOnly };
    names.set(name, { ...entry, typeOnly: entry.typeOnly && typeOnly });
    return entry.local;
  };
  const specifier = (ref: Pick<CodeRef, "module" | "package">, style = importStyle): string =>
    ref.package ? ref.module : importPath(directory, path.resolve(cwd, ref.module), style);
  const runtimeSpecifier = importPath(
    directory,
    `${runtimeDirectory}/${RUNTIME_MODULE}${runtimeEnding(importStyle)}`,
    importStyle,
  );

  return {
    declare,
    dynamicSpecifier: (ref) => specifier(ref, dynamicImportStyle),
    runtimeSpecifier,
    types,
    functions,
    addFunction(write) {
      const index = functions.push("") - 1;
      functions[index] = write();
    },
    use(ref, { typeOnly = false, as = ref.name } = {}) {
      // A bare name could mean one of the module's own declarations.
      if (ref.global) return propertyAccess("globalThis", ref.name, ...(ref.members ?? []));
      return propertyAccess(importName(specifier(ref), ref.name, as, typeOnly), ...(ref.members ?? []));
    },
    alias(wanted, type) {
      const name = declare(wanted);
      types.push(`type ${name} = ${type};`);
      return name;
    },
    imports() {
      const lines = [...imported].map(([from, names]) => {
        const allTypes = [...names.values()].every((entry) => entry.typeOnly);
        const bindings = [...names].map(
          ([name, { local, typeOnly }]) =>
            (typeOnly && !allTypes ? "type " : "") +
            (name === local ? name : `${memberName(name)} as ${local}`),
        );
        return `import ${allTypes ? "type " : ""}{ ${bindings.join(", ")} } from ${stringLiteral(from)};`;
      });
      // The runtime comes first, so that it is ready when the user's module runs the parser as it loads.
      return [`import * as cli from ${stringLiteral(runtimeSpecifier)};`, ...lines];
    },
  };
}
