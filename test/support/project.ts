// A user's project in a temporary folder, removed when the test ends, or the test file if it is made outside a test.
import { spawnSync } from "node:child_process";
import type { SpawnSyncOptions } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import type { BuildOptions } from "esbuild";
import { TestRunner, afterAll, expect, onTestFinished } from "vitest";
import type { Parser } from "./parsers.ts";
import { bin, root, tool } from "./paths.ts";

/** Files by path. An object is written as JSON. */
export type Files = Readonly<Record<string, string | object | undefined>>;

export type Project = ReturnType<typeof createProject>;

/** How a process ended, with all that it printed. */
export interface Exit {
  readonly status: number | null;
  readonly output: string;
}

export const STRICT = {
  target: "es2022",
  module: "nodenext",
  rootDir: "src",
  outDir: "dist",
  types: [],
  skipLibCheck: true,
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
};

/** The source of a CLI with these members. */
export const cli = (members: string, tags = "", name = "tool") =>
  `/** @cli ${name} ${tags} */\nexport interface Tool { ${members} }\n`;

/** A file whose content is `undefined` is left out. `packages` are linked from this checkout. */
export function createProject(files: Files = {}, packages: readonly string[] = []) {
  const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cli-gen-test-")));
  const onFinished = TestRunner.getCurrentTest() ? onTestFinished : afterAll;
  onFinished(() => fs.rmSync(base, { recursive: true, force: true, maxRetries: 5 }));
  const directory = path.join(base, "my project");
  const at = (file: string) => path.join(directory, file);
  const env = { PATH: process.env.PATH, CLI_GEN_CACHE: path.join(root, "node_modules/.cache/cli-gen-tests") };
  const spawn = (command: string, args: readonly string[], options?: SpawnSyncOptions) => {
    const result = spawnSync(command, args, {
      cwd: directory,
      env,
      timeout: 100_000,
      maxBuffer: Infinity,
      ...options,
      encoding: "utf8",
    });
    return { ...result, output: result.stdout + result.stderr };
  };
  let bundles = 0;

  const project = {
    directory,
    env,
    at,
    spawn,
    write(file: string, content: string | object): void {
      fs.mkdirSync(path.dirname(at(file)), { recursive: true });
      fs.writeFileSync(
        at(file),
        typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      );
    },
    read: (file: string) => fs.readFileSync(at(file), "utf8"),
    remove: (file: string) => fs.rmSync(at(file), { recursive: true }),
    exists: (file: string) => fs.existsSync(at(file)),
    list: (folder: string) =>
      fs
        .readdirSync(at(folder), { recursive: true, encoding: "utf8" })
        .filter((file) => fs.statSync(at(`${folder}/${file}`)).isFile())
        .sort(),
    node: (...args: string[]) => spawn(process.execPath, args),
    spawnCliGen: (...args: string[]) => spawn(process.execPath, [bin, ...args]),
    /** Runs cli-gen in a process of its own, which must succeed, and returns what it printed. */
    spawnGenerate: (...args: string[]): string => succeeds(project.spawnCliGen(...args)),
    tsc: (...args: string[]) => spawn(tool("tsc"), args),
    compile: (...args: string[]): string => succeeds(project.tsc(...args)),
    bundle(entry: string, options?: BuildOptions): string {
      const outfile = path.join(base, `bundle-${bundles++}.${options?.format === "cjs" ? "cjs" : "mjs"}`);
      buildSync({
        entryPoints: [at(entry)],
        outfile,
        bundle: true,
        platform: "node",
        format: "esm",
        logLevel: "error",
        ...options,
      });
      return outfile;
    },
    load: (entry = "src/tool.gen.ts"): Promise<Parser> => import(pathToFileURL(project.bundle(entry)).href),
  };
  const standard = {
    "package.json": { name: "app", version: "3.1.4", type: "module" },
    "tsconfig.json": { compilerOptions: STRICT, include: ["src"] },
  };
  for (const [file, content] of Object.entries({ ...standard, ...files }))
    if (content !== undefined) project.write(file, content);
  for (const name of packages) {
    fs.mkdirSync(path.dirname(at(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(path.join(root, "node_modules", name), at(`node_modules/${name}`));
  }
  return project;
}

export function succeeds({ status, output }: Exit): string {
  expect(status, output).toBe(0);
  return output;
}

export function capture() {
  const stream = { text: "", write: (text: string): string => (stream.text += text) };
  return stream;
}
