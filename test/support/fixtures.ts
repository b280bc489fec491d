import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import type { Parser } from "./parsers.ts";
import { root } from "./paths.ts";

export const folder = path.join(root, "fixtures");
export const compiled = path.join(folder, ".work");

/** The fixtures that hold a file of this name, as paths within `fixtures/`. */
export function fixturesWith(file: string): string[] {
  const all = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return all
    .filter((entry) => path.basename(entry) === file)
    .map(path.dirname)
    .sort();
}

/** The arguments with which cli-gen writes the fixtures' output. */
export const generatorArguments = () => [...fixturesWith("transcript.txt"), "--runtime-dir", "cli-runtime"];

/** Makes the fixtures in `source` runnable from `built`, with no type check. */
export function transpile(source: string, built: string): void {
  const files = fs
    .readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.startsWith("mistakes"));
  buildSync({
    entryPoints: files.map((file) => path.join(source, file)),
    outbase: source,
    outdir: built,
    logLevel: "error",
  });
}

export function programName(fixture: string): string {
  return fs
    .readdirSync(path.join(folder, fixture))
    .find((name) => name.endsWith(".gen.ts"))!
    .replace(".gen.ts", "");
}

export const load = (fixture: string, built = compiled): Promise<Parser> =>
  import(pathToFileURL(path.join(built, fixture, `${programName(fixture)}.gen.js`)).href);

/** The script that runs a fixture as a program, if it has one. */
export function mainOf(fixture: string, built = compiled): string | undefined {
  const main = path.join(built, fixture, "main.js");
  return fs.existsSync(main) ? main : undefined;
}

/** A `PATH` on which the fixture's program has its own name. */
export function pathWith(fixture: string, built = compiled): string {
  const directory = path.join(built, fixture, "path");
  const script = path.join(directory, programName(fixture));
  if (!fs.existsSync(script)) {
    fs.mkdirSync(directory, { recursive: true });
    fs.writeFileSync(
      `${script}.${process.pid}`,
      `#!/bin/sh\nexec "${process.execPath}" "${mainOf(fixture, built)}" "$@"\n`,
      { mode: 0o755 },
    );
    fs.renameSync(`${script}.${process.pid}`, script);
  }
  return directory + path.delimiter + process.env.PATH;
}
