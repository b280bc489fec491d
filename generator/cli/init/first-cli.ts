// The two source files that --init writes, in the form that the project can compile and run.
import path from "node:path";
import { ENDINGS } from "../../model/output.ts";
import type { OutputForm } from "../../model/output.ts";
import { readCompilerSetup } from "../../pipeline.ts";
import type { CompilerSetup, Request } from "../../pipeline.ts";
import { openDisk, relativePath } from "../../project/disk.ts";
import { manifestValue } from "../../project/packages.ts";

export interface FirstCli {
  /** The text of each file, by absolute path. */
  readonly files: ReadonlyMap<string, string>;
  /** The file that starts the program. */
  readonly main: string;
  /** How the project compiles `main`. */
  readonly setup: CompilerSetup;
  /** Node can run `main` as it is, by stripping its types. */
  readonly runsWithoutBuild: boolean;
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

/** The first of cli.ts, cli-2.ts, cli-3.ts and so on whose name no source in the folder has. */
function unusedName({ disk }: Request, folder: string, stem: string): string {
  const taken = new Set(disk.list(folder).map((name) => name.toLowerCase().replace(/\.[cm]?[jt]sx?$/, "")));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
  return path.join(folder, name);
}

function parserExtension({ importStyle, isMts }: OutputForm): string {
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

  const plain = await setupWith(".ts");
  const stripsTypes = !!(process.features as { typescript?: unknown }).typescript;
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

  const parser = path.join(request.out ?? folder, name + ENDINGS.parser.replace(/\.ts$/, ""));
  const specifier = relativePath(folder, parser).replace(/^(?!\.\.\/)/, "./");
  const files = new Map([
    [declaration + extension, declarationCode(name)],
    [main + extension, mainCode(specifier + parserExtension({ importStyle, isMts }), setup)],
  ]);
  return { files, main: main + extension, setup, runsWithoutBuild };
}
