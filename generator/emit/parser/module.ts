// The state of one parser module while it is written: its names, its imports, and what it uses of the runtime.
import path from "node:path";
import type * as runtime from "../../../runtime/index.ts";
import type { RuntimeName } from "../../conversions/expression.ts";
import { loadLibrary } from "../../conversions/runtime-library.ts";
import type { LinkName } from "../../conversions/runtime-library.ts";
import type { CodeRef } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import { RUNTIME_MODULE } from "../../model/runtime-files.ts";
import type { PublicType } from "../../model/runtime-files.ts";
import { runtimeEnding } from "../../model/output.ts";
import type { ImportStyle, OutputForm } from "../../model/output.ts";
import { GLOBAL_SCALARS } from "../../model/types/scalars.ts";
import { relativePath } from "../../project/disk.ts";
import { isIdentifier, memberName, propertyAccess, stringLiteral } from "./syntax.ts";
import type { PropertyCode } from "./syntax.ts";

/** Where a parser is written, and how it reaches other files. Paths are absolute. */
export interface Placement extends Omit<OutputForm, "isMts"> {
  /** What the model's paths are relative to. */
  readonly cwd: string;
  readonly directory: string;
  readonly runtimeDirectory: string;
}

/** The runtime's interfaces that a parser writes objects of. */
interface RuntimeInterfaces {
  readonly Field: runtime.Field;
  readonly Shape: runtime.Shape;
  readonly Command: runtime.Command;
  readonly Program: runtime.Program;
  readonly ConfigSettings: runtime.ConfigSettings;
  readonly Subcommands: runtime.Subcommands;
  readonly Page: runtime.Page;
  readonly Section: runtime.Section;
  readonly Prompt: runtime.Prompt;
  readonly Variants: runtime.Variants;
}

/** A property of one of those interfaces, with its code, or with none to leave it out. */
export type MemberCode<Owner extends keyof RuntimeInterfaces> = readonly [
  keyof RuntimeInterfaces[Owner] & string,
  PropertyCode[1],
];

/** The runtime's types that a parser names. */
export type RuntimeType =
  | keyof RuntimeInterfaces
  | PublicType
  | ("Calling" | "Candidate" | "Checked" | "Covering" | "Draft" | "Given" | "Item" | "ListIn" | "Merged")
  | (
      | "ObjectIn"
      | "Only"
      | "Option"
      | "Parameter"
      | "ToolServer"
      | "Unchecked"
      | "Variant"
      | "Variants"
      | "Writer"
    )
  | ("RunArguments" | "SecondParameter" | "ThirdParameter");

/** Collects what a generated module imports and declares, and keeps their names apart. */
export interface Module {
  /** A name that nothing else in the module has. */
  declare(wanted: string): string;
  /** The code for one of the runtime's declarations, which is then linked. Call it only for code that is written. */
  runtime(name: RuntimeName | RuntimeType): string;
  /** A call of one of the runtime's functions. */
  call(name: RuntimeName, ...args: readonly string[]): string;
  /** One of the runtime's generic types with its arguments. */
  generic(name: RuntimeType, ...args: readonly string[]): string;
  /** Has the members that are set linked, with the runtime's branches for them, and returns them. */
  members<Owner extends keyof RuntimeInterfaces>(
    owner: Owner,
    members: readonly MemberCode<Owner>[],
  ): PropertyCode[];
  /** All that the calls above have asked for, sorted. */
  uses(): LinkName[];
  /** Keeps the user's name for their export, whether or not it is imported later. */
  reserve(ref: CodeRef, as: string): void;
  /** An expression for the user's export. With `typeOnly`, it may be used in types alone. */
  use(ref: CodeRef, options?: { typeOnly?: boolean; as?: string }): string;
  /** Declares a type and returns its name. */
  alias(wanted: string, type: string): string;
  /** How to name a module in `import()`. */
  dynamicSpecifier(ref: Pick<CodeRef, "module" | "package">): string;
  readonly runtimeSpecifier: string;
  /** The absolute paths of the user's files that the module imports a value from. */
  readonly loaded: ReadonlySet<string>;
  readonly types: string[];
  /** The functions that the module does not export, in order. */
  readonly functions: string[];
  /** Adds a function, which stands before any that are added while it is written. */
  addFunction(write: () => string): void;
  imports(): string[];
}

/** What generated code declares or takes from the language, and words that cannot be names. */
const RESERVED = (
  "cli parse tryParse run invoke toArgv help UsageError Handlers Context context argv options value given option owner item args root target module handlers main " +
  "Object Promise Record Omit Extract NonNullable InstanceType Parameters ReturnType Awaited Result Partial Exclude Map ReadonlySet undefined exports require " +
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

/** A `standalone` module holds the runtime's declarations itself, so their names are taken. */
export function openModule(placement: Placement, standalone: boolean): Module {
  const { cwd, directory, runtimeDirectory, importStyle, dynamicImportStyle = importStyle } = placement;
  const library = loadLibrary();
  const reserved = new Set([
    ...RESERVED,
    ...(standalone ? [...library.declarations.keys(), ...library.globals] : []),
  ]);
  const taken = new Set(reserved);
  const uses = new Set<LinkName>();
  /** The local name of each of the user's exports, by its specifier and name. */
  const locals = new Map<string, string>();
  const imported = new Map<string, Map<string, { local: string; typeOnly: boolean }>>();
  const loaded = new Set<string>();
  const types: string[] = [];
  const functions: string[] = [];

  const declare = (wanted: string): string => {
    const base = isIdentifier(wanted) ? wanted : wanted.replace(/[^\w$]/g, "").replace(/^(?=\d|$)/, "_");
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
    taken.add(name);
    return name;
  };
  const localName = (from: string, name: string, wanted: string): string => {
    const key = `${from}#${name}`;
    const own = reserved.has(wanted) ? (/^[A-Z]/.test(wanted) ? "Own" : "own") + pascalCase(wanted) : wanted;
    if (!locals.has(key)) locals.set(key, declare(own));
    return locals.get(key)!;
  };
  const importName = (from: string, name: string, wanted: string, typeOnly: boolean): string => {
    if (!imported.has(from)) imported.set(from, new Map());
    const names = imported.get(from)!;
    const local = localName(from, name, wanted);
    names.set(name, { local, typeOnly: typeOnly && (names.get(name)?.typeOnly ?? true) });
    return local;
  };
  const runtime: Module["runtime"] = (name) => {
    if (!library.names.has(name)) throw new Error(`The runtime has no declaration '${name}'.`);
    uses.add(name);
    return standalone ? name : `cli.${name}`;
  };
  const specifier = (ref: Pick<CodeRef, "module" | "package">, style = importStyle): string =>
    ref.package ? ref.module : importPath(directory, path.resolve(cwd, ref.module), style);
  const runtimeSpecifier = importPath(
    directory,
    `${runtimeDirectory}/${RUNTIME_MODULE}${runtimeEnding(placement)}`,
    importStyle,
  );

  return {
    declare,
    runtime,
    call: (name, ...args) => `${runtime(name)}(${args.join(", ")})`,
    generic: (name, ...args) => `${runtime(name)}<${args.join(", ")}>`,
    members(owner, members) {
      const linkNames = library.declarations.get(owner)!.members;
      for (const [key, code] of members) if (code && Object.hasOwn(linkNames, key)) uses.add(linkNames[key]!);
      return [...members];
    },
    uses: () => [...uses].sort(),
    reserve: (ref, as) => void localName(specifier(ref), ref.name, as),
    dynamicSpecifier: (ref) => specifier(ref, dynamicImportStyle),
    runtimeSpecifier,
    loaded,
    types,
    functions,
    addFunction(write) {
      const index = functions.push("") - 1;
      functions[index] = write();
    },
    use(ref, { typeOnly = false, as = ref.name } = {}) {
      // A bare name could mean one of the module's own declarations.
      if (ref.global) return propertyAccess("globalThis", ref.name, ...(ref.members ?? []));
      if (!typeOnly) loaded.add(path.resolve(cwd, ref.module));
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
      return standalone ? lines : [`import * as cli from ${stringLiteral(runtimeSpecifier)};`, ...lines];
    },
  };
}
