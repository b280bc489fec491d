import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./paths.js";

export const folder = path.join(root, "fixtures");
export const compiled = path.join(folder, ".work");

/** The fixtures that hold a file of this name, as paths within `fixtures/`. */
export function fixturesWith(file) {
  const all = fs.readdirSync(folder, { recursive: true });
  return all
    .filter((entry) => path.basename(entry) === file)
    .map(path.dirname)
    .sort();
}

/** The arguments with which cli-gen writes the fixtures' output. */
export const generatorArguments = () => [...fixturesWith("transcript.txt"), "--runtime-dir", "cli-runtime"];

export function programName(fixture) {
  return fs
    .readdirSync(path.join(folder, fixture))
    .find((name) => name.endsWith(".gen.ts"))
    .replace(".gen.ts", "");
}

export const load = (fixture) =>
  import(pathToFileURL(path.join(compiled, fixture, `${programName(fixture)}.gen.js`)));

/** The script that runs a fixture as a program, if it has one. */
export function mainOf(fixture) {
  const main = path.join(compiled, fixture, "main.js");
  return fs.existsSync(main) ? main : undefined;
}

/** A `PATH` on which the fixture's program has its own name. */
export function pathWith(fixture) {
  const directory = path.join(compiled, fixture, "path");
  const script = path.join(directory, programName(fixture));
  if (!fs.existsSync(script)) {
    fs.mkdirSync(directory, { recursive: true });
    fs.writeFileSync(
      `${script}.${process.pid}`,
      `#!/bin/sh\nexec "${process.execPath}" "${mainOf(fixture)}" "$@"\n`,
      { mode: 0o755 },
    );
    fs.renameSync(`${script}.${process.pid}`, script);
  }
  return directory + path.delimiter + process.env.PATH;
}
