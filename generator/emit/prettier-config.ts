// Prettier reads its configuration by itself, past the `Disk`. This file reads the same files through the
// `Disk`, so that the cache and --watch notice a change to them.
import path from "node:path";
import { ancestorsOf } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { readManifest } from "../project/packages.ts";

const MODULE_EXTENSIONS = ["js", "cjs", "mjs", "ts", "cts", "mts"];
const CONFIG_FILES = [
  ...["", ".json", ".json5", ".yaml", ".yml", ".toml"].map((extension) => `.prettierrc${extension}`),
  ...MODULE_EXTENSIONS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  "package.yaml",
  ".editorconfig",
];

/** Block comments and line comments that start a line. One in mid-line may be part of a glob. */
const COMMENTS = /^\s*(\/\*[^]*?\*\/|(\/\/|#|---).*)/gm;

/** The start of options in JSON, YAML or TOML, or an empty file. */
const OPTIONS = /^\s*($|[{[]|["']?[\w$]+["']?\s*(:\s|=))/;

function isModule(name: string): boolean {
  return MODULE_EXTENSIONS.includes(path.extname(name).slice(1));
}

/** Whether a configuration file is sure to hold all its options, and to load no shared configuration. */
function holdsAllOptions(name: string, text: string): boolean {
  if (name === ".editorconfig") return true;
  if (name === "package.yaml") return !text.includes("prettier");
  const code = text.replace(COMMENTS, "");
  // A data file that holds only a string, such as "@acme/prettier-config", names a shared configuration.
  if (!isModule(name)) return OPTIONS.test(code);
  const running = code.replace(/^import type .*/gm, "");
  const exportsName = /(default|exports\s*=)\s*["'`]/.test(running);
  return !exportsName && !/\b(import|from|require|process|globalThis)\b/.test(running);
}

/** Node loads a module once, so under --watch prettier keeps the options that such a file first had. */
const firstTexts = new Map<string, string>();

function isOutdatedModule(file: string, text: string): boolean {
  if (!isModule(file)) return false;
  if (!firstTexts.has(file)) firstTexts.set(file, text);
  return firstTexts.get(file) !== text;
}

/** The configuration that applies in a folder. */
export interface Configuration {
  /** Each file of it with what that says. Empty if there is none. */
  readonly files: readonly (readonly [file: string, content: unknown])[];
  /** Those files alone decide the options, and none of them is run. */
  readonly isData: boolean;
}

/** Finds a folder's configuration, and records it. */
export function observeConfiguration(disk: Disk, directory: string): Configuration {
  const files: [string, unknown][] = [];
  let isTracked = true;
  for (const above of ancestorsOf(directory)) {
    const setting = readManifest(disk, above)?.prettier;
    if (typeof setting === "string") isTracked = false;
    if (setting) files.push([path.join(above, "package.json"), setting]);
    for (const name of CONFIG_FILES.filter((one) => disk.kindOf(path.join(above, one)) === "file")) {
      const file = path.join(above, name);
      const text = disk.readText(file) ?? "";
      files.push([file, text]);
      if (isOutdatedModule(file, text) || !holdsAllOptions(name, text)) isTracked = false;
    }
  }
  if (!isTracked) disk.observed.hasUntrackedInput = true;
  return { files, isData: isTracked && !files.some(([file]) => isModule(file)) };
}
