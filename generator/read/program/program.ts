import path from "node:path";
import { isInstalled } from "../../project/packages.ts";
import { isWithin } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { getLibFiles, ts } from "../compiler.cts";
import { importsForTypes } from "./imports.ts";
import type { Project } from "./tsconfig.ts";

const LIB_FOLDER = "/cli-gen-lib";

/** Stands in for the DOM's and Node's declarations, which take longer to load than all the rest. */
const URL_LIB = `interface URL { href: string; readonly searchParams: object; toJSON(): string }
declare var URL: { prototype: URL; new (url: string | URL, base?: string | URL): URL };`;

const LEAN_LIBS = ["es5", "es2015.collection", "es2015.iterable", "es2020.bigint"].map(
  (name) => `lib.${name}.d.ts`,
);

const libraries = new Map(
  [...getLibFiles(), { fileName: "lib.url.d.ts", text: URL_LIB }].map(({ fileName, text }) => [
    `${LIB_FOLDER}/${fileName}`,
    text,
  ]),
);

/** Kept between runs, so that watching parses again only what changed. */
const parsed = new Map<string, ts.SourceFile>();

export function isLibrary(file: ts.SourceFile): boolean {
  return file.fileName.startsWith(LIB_FOLDER);
}

function compilerOptions(
  disk: Disk,
  project: Project,
  roots: readonly string[],
  lean: boolean,
): ts.CompilerOptions {
  const { options } = project;
  const hasNode = !lean && isInstalled(disk, path.dirname(roots[0]!), "@types/node");
  const lib = options.lib ?? [ts.getDefaultLibFileName({ target: options.target ?? ts.ScriptTarget.ESNext })];
  const hasUrl = hasNode || !options.lib || lib.some((name) => /dom|webworker/.test(name));
  return {
    ...options,
    configFilePath: project.file,
    // The bundler's rules find all that Node's do, and are not strict about endings.
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: [...(options.customConditions ?? []), "node"],
    target: ts.ScriptTarget.ESNext,
    jsx: ts.JsxEmit.Preserve,
    strict: true,
    strictNullChecks: true,
    exactOptionalPropertyTypes: false,
    noEmit: true,
    noLib: false,
    libReplacement: false,
    lib: lean ? [...LEAN_LIBS, "lib.url.d.ts"] : [...lib, ...LEAN_LIBS, ...(hasUrl ? [] : ["lib.url.d.ts"])],
    types: lean ? [] : [...(options.types ?? ["*"]), ...(hasNode ? ["node"] : [])],
  };
}

/** The source of a referenced project's output, which may not have been built yet. */
function sourceOfOutput(disk: Disk, referenced: Iterable<Project>, file: string): string | undefined {
  for (const { options, file: config } of referenced) {
    const output = options.declarationDir ?? options.outDir;
    if (!output || !config || !isWithin(output, file) || !/\.d\.[cm]?ts$/.test(file)) continue;
    const source = path
      .join(options.rootDir ?? path.dirname(config), path.relative(output, file))
      .replace(/\.d(\.[cm]?ts)$/, "$1");
    if (disk.kindOf(source) === "file") return source;
  }
  return undefined;
}

export interface ProgramRequest {
  readonly disk: Disk;
  readonly project: Project;
  readonly referenced: ReadonlySet<Project>;
  readonly roots: readonly string[];
  /** Loads few libraries and only the imports that declarations use. What it then cannot resolve needs a full program. */
  readonly lean: boolean;
}

export function createProgram({ disk, project, referenced, roots, lean }: ProgramRequest): ts.Program {
  const options = compilerOptions(disk, project, roots, lean);
  const directory = path.dirname(project.file ?? roots[0]!);
  const readFile = (file: string): string | undefined =>
    file.startsWith(LIB_FOLDER) ? libraries.get(file) : disk.readText(file);
  const resolutions = ts.createModuleResolutionCache(directory, (name) => name, options);

  /** A workspace's link is followed even to a file that is not there. */
  const redirected = (file: string): string | undefined => {
    const link = referenced.size > 0 && /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    return sourceOfOutput(disk, referenced, link ? disk.realPath(link) + file.slice(link.length) : file);
  };
  const host: ts.CompilerHost = {
    readFile,
    fileExists: (file) => libraries.has(file) || disk.kindOf(file) === "file" || !!redirected(file),
    directoryExists: (file) => referenced.size > 0 || disk.kindOf(file) === "directory",
    getDirectories: (file) =>
      disk.list(file).flatMap((name) => (name.endsWith("/") ? name.slice(0, -1) : [])),
    realpath: (file) => disk.realPath(file),
    getSourceFile(file, settings) {
      const text = readFile(file);
      if (text === undefined) return undefined;
      if (parsed.get(file)?.text !== text) parsed.set(file, ts.createSourceFile(file, text, settings, true));
      return parsed.get(file);
    },
    resolveModuleNameLiterals(literals, containing, _reference, _options, file) {
      const wanted = lean ? importsForTypes(file) : undefined;
      return literals.map(({ text }) => {
        if (wanted && !wanted.has(text)) return { resolvedModule: undefined };
        const resolved = ts.resolveModuleName(text, containing, options, host, resolutions);
        const source = resolved.resolvedModule && redirected(resolved.resolvedModule.resolvedFileName);
        return source
          ? { resolvedModule: { resolvedFileName: source, extension: path.extname(source) } }
          : resolved;
      });
    },
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: () => `${LIB_FOLDER}/lib.d.ts`,
    getCurrentDirectory: () => directory,
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => {},
  };
  const ambient = lean ? [] : [...project.fileNames].filter((file) => /\.d\.[cm]?ts$/.test(file));
  return ts.createProgram({ rootNames: [...roots, ...ambient], options, host });
}
