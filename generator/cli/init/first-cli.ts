// The two source files that --init writes, in the form that the project can compile and run.
import path from "node:path";
import { ENDINGS, isJavaScript } from "../../model/output.ts";
import type { Language, OutputForm } from "../../model/output.ts";
import { readCompilerSetup } from "../../pipeline.ts";
import type { CompilerSetup, Request } from "../../pipeline.ts";
import { openDisk, relativePath } from "../../project/disk.ts";
import { isCommonJs, isInstalled, manifestValue } from "../../project/packages.ts";

export interface FirstCli {
  /** The text of each file, by absolute path. */
  readonly files: ReadonlyMap<string, string>;
  /** The file that starts the program. */
  readonly main: string;
  /** How the project compiles `main`. */
  readonly setup: CompilerSetup;
  /** Node can run `main` as it is, since it is JavaScript or by stripping its types. */
  readonly runsWithoutBuild: boolean;
  /** Set if the parser needs `--emit js`. */
  readonly emit?: Language | undefined;
}

function declarationCode(name: string): string {
  return `/**
 * Greet someone.
 * @cli ${name}
 * @standalone
 * @exports run
 */
export interface Greeting {
  /** Who to greet. @positional @default world */
  name: string;
  /** How many times. @short t @integer @minimum 1 @default 1 */
  times: number;
}
`;
}

function mainCode(parser: string, { lacksEs2020 }: CompilerSetup): string {
  const lib = lacksEs2020
    ? `// The generated parser uses ES2020. This line can go once the tsconfig's "target" or "lib" has that.
/// <reference lib="es2020" />
`
    : "";
  return `${lib}import { run } from ${JSON.stringify(parser)};

void run(({ name, times }) => \`Hello, \${name}!\\n\`.repeat(times));
`;
}

function javaScriptDeclarationCode(name: string, inCommonJs: boolean): string {
  return `/**
 * Greet someone.
 * @cli ${name}
 * @standalone
 * @exports run
 * @param {string} name Who to greet. @positional
 * @param {number} times How many times. @short t @integer @minimum 1
 */
${inCommonJs ? "" : "export "}function greet(name = "world", times = 1) {
  return \`Hello, \${name}!\\n\`.repeat(times);
}
${inCommonJs ? "\nmodule.exports = { greet };\n" : ""}`;
}

function javaScriptMainCode(parser: string, declaration: string, inCommonJs: boolean): string {
  const load = (name: string, from: string): string =>
    inCommonJs
      ? `const { ${name} } = require(${JSON.stringify(from)});`
      : `import { ${name} } from ${JSON.stringify(from)};`;
  return `${load("run", parser)}\n${load("greet", declaration)}\n\nrun(greet);\n`;
}

/** The package's files decide. With none, `--emit js` asks for JavaScript where nothing could run TypeScript. */
function wantsJavaScript({ disk, cwd, emit }: Request, folder: string, stripsTypes: boolean): boolean {
  const files = [...disk.list(cwd), ...disk.list(folder)];
  if (emit === "ts" || files.some((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file))) return false;
  const canRunTypeScript = stripsTypes || ["typescript", "tsx"].some((name) => isInstalled(disk, cwd, name));
  return files.some(isJavaScript) || (emit === "js" && !canRunTypeScript);
}

/** The first of cli.ts, cli-2.ts, cli-3.ts and so on whose name no source in the folder has. */
function unusedName({ disk }: Request, folder: string, stem: string): string {
  const taken = new Set(disk.list(folder).map((name) => name.toLowerCase().replace(/\.[cm]?[jt]sx?$/, "")));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
  return path.join(folder, name);
}

function parserExtension({ importStyle, isMts, javaScript }: OutputForm): string {
  if (javaScript) return javaScript;
  if (isMts) return importStyle.endsWith("ts") ? ".mts" : ".mjs";
  return importStyle === "none" ? "" : importStyle;
}

export async function planFirstCli(request: Request, folder: string, name: string): Promise<FirstCli> {
  const { disk } = request;
  const [declaration, main] = [unusedName(request, folder, "cli"), unusedName(request, folder, "main")];
  /** The set-up as it will be once both files exist. */
  const setupWith = (extension: string): Promise<CompilerSetup> => {
    const files = new Map([declaration, main].map((stem) => [stem + extension, Buffer.from("")]));
    return readCompilerSetup({ ...request, disk: openDisk({ files }) }, main + extension);
  };

  const parser = path.join(request.out ?? folder, name + ENDINGS.parser.replace(/\.ts$/, ""));
  const specifier = relativePath(folder, parser).replace(/^(?!\.\.\/)/, "./");

  const plain = await setupWith(".ts");
  const stripsTypes = !!(process.features as { typescript?: unknown }).typescript;
  if (!plain.tsconfig && wantsJavaScript(request, folder, stripsTypes)) {
    const inCommonJs = isCommonJs(disk, `${main}.js`);
    const files = new Map([
      [`${declaration}.js`, javaScriptDeclarationCode(name, inCommonJs)],
      [`${main}.js`, javaScriptMainCode(`${specifier}.js`, `./${path.basename(declaration)}.js`, inCommonJs)],
    ]);
    return { files, main: `${main}.js`, setup: plain, runsWithoutBuild: true };
  }
  // With no tsconfig and no file to follow, the imports are those that this Node can run without a build.
  const isOwnChoice =
    !plain.tsconfig && !request.importStyle && !disk.list(folder).some((file) => /\.[cm]?tsx?$/.test(file));
  const importStyle = isOwnChoice && stripsTypes ? ".ts" : plain.form.importStyle;
  const runsWithoutBuild = stripsTypes && importStyle.endsWith("ts");
  // An .mts file is an ES module in any package, so the package's "type" need not change.
  const isMts =
    plain.refusesModuleSyntax ||
    !!plain.form.isMts ||
    (runsWithoutBuild && manifestValue(disk, folder, "type") !== "module");
  const extension = isMts ? ".mts" : ".ts";
  const setup = isMts ? await setupWith(extension) : plain;

  // Node would strip the types from a TypeScript parser at every start.
  const emit = request.emit ?? (runsWithoutBuild && !setup.compiled ? "js" : undefined);
  const form = { importStyle, isMts, javaScript: emit === "js" ? ".js" : undefined } as const;
  const files = new Map([
    [declaration + extension, declarationCode(name)],
    [main + extension, mainCode(specifier + parserExtension(form), setup)],
  ]);
  return { files, main: main + extension, setup, runsWithoutBuild, emit };
}
