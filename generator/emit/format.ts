import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as prettier from "prettier";
import { messageOf } from "../../runtime/index.ts";
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { ancestorsOf, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { attempt } from "../project/entries.ts";
import { readManifest } from "../project/packages.ts";

/** Formatted text by a hash of the text and the options, which the caller may keep between runs. */
export interface FormatMemo {
  get(key: string): string | undefined;
  set(key: string, text: string): unknown;
}

export interface Formatter {
  readonly diagnostics: readonly Diagnostic[];
  /** With `tidy`, the text is already in prettier's default style, or in one that only a project's own setting overrules. */
  format(file: string, text: string, options?: { tidy?: boolean }): Promise<string>;
}

const ENDINGS = ["js", "cjs", "mjs", "ts", "cts", "mts"];
const CONFIG_FILES = [
  ...["", ".json", ".json5", ".yaml", ".yml", ".toml"].map((ending) => `.prettierrc${ending}`),
  ...ENDINGS.flatMap((ending) => [`.prettierrc.${ending}`, `prettier.config.${ending}`]),
  "package.yaml",
  ".editorconfig",
];

/** Prettier reads its configuration itself, so each file that it might read is looked at here for the cache's sake. */
function observeConfiguration(disk: Disk, directory: string): void {
  for (const above of ancestorsOf(directory)) {
    if (typeof readManifest(disk, above)?.prettier === "string") disk.observed.opaque = true;
    for (const name of CONFIG_FILES) {
      const text =
        disk.kindOf(path.join(above, name)) === "file" ? disk.readText(path.join(above, name))! : "";
      const code = text.replace(/\/\*[^]*?\*\//g, "");
      // A program may read anything, and a lone string names a shared configuration.
      if (
        /s$/.test(name) ? /\b(import|require|process)\b/.test(code) : /^\s*["']?[@.\w][^\s:=]*\s*$/.test(code)
      )
        disk.observed.opaque = true;
    }
  }
}

export async function openFormatter(disk: Disk, cwd: string, memo: FormatMemo): Promise<Formatter> {
  await prettier.clearConfigCache();
  const diagnostics: Diagnostic[] = [];
  const observed = new Set<string>();

  /** Plugins are found from the configuration file, not from the working directory as prettier would. */
  async function loadPlugin(
    plugin: string | URL | prettier.Plugin,
    file: string,
  ): Promise<prettier.Plugin[]> {
    if (typeof plugin !== "string" && !(plugin instanceof URL)) return [plugin];
    disk.observed.opaque = true;
    const config = (await prettier.resolveConfigFile(file)) ?? file;
    try {
      const name = String(plugin);
      const found = name.startsWith("file:")
        ? name
        : pathToFileURL(attempt(() => createRequire(config).resolve(name)) ?? importEntry(disk, config, name))
            .href;
      const module = (await import(found)) as prettier.Plugin & { default?: prettier.Plugin };
      return [module.default ?? module];
    } catch (cause) {
      const reason = messageOf(cause)
        .split("\n")[0]!
        .replaceAll(cwd + path.sep, "");
      diagnostics.push(
        warning(
          undefined,
          `the prettier plugin '${relativeName(cwd, String(plugin))}' cannot be loaded, so it is not applied: ${reason}`,
        ),
      );
      return [];
    }
  }

  async function optionsFor(file: string): Promise<prettier.Options | null> {
    const directory = path.dirname(file);
    if (!observed.has(directory)) observeConfiguration(disk, directory);
    observed.add(directory);
    try {
      return await prettier.resolveConfig(file, { editorconfig: true });
    } catch (cause) {
      disk.observed.opaque = true;
      diagnostics.push(
        warning(
          undefined,
          `the prettier configuration cannot be read, so it is not applied: ${messageOf(cause).split("\n")[0]}`,
        ),
      );
      return null;
    }
  }

  async function format(file: string, text: string, { tidy = false } = {}): Promise<string> {
    const configured = await optionsFor(file);
    if (tidy && !configured) return text;
    const plugins = (
      await Promise.all((configured?.plugins ?? []).map((plugin) => loadPlugin(plugin, file)))
    ).flat();
    // A pragma would have to stand above the first line, which marks the file as generated.
    const options = { ...configured, plugins, filepath: file, requirePragma: false, insertPragma: false };
    const key =
      tidy &&
      plugins.length === 0 &&
      createHash("sha256")
        .update(JSON.stringify([prettier.version, configured, path.extname(file), text]))
        .digest("hex");
    const known = key && memo.get(key);
    if (known) return known;
    let formatted: string;
    try {
      formatted = await prettier.format(text, options);
    } catch (cause) {
      if (!configured) throw cause;
      diagnostics.push(
        warning(
          undefined,
          `prettier fails with this project's configuration, so it is not applied: ${messageOf(cause).split("\n")[0]}`,
        ),
      );
      return prettier.format(text, { filepath: file });
    }
    // A plugin that sorts imports may move the first line along with one.
    const [first = ""] = text.split("\n", 1);
    if (first.startsWith("//") && !formatted.startsWith(first))
      formatted = `${first}\n${formatted.replace(`${first}\n`, "")}`;
    if (key) memo.set(key, formatted);
    return formatted;
  }
  return { diagnostics, format };
}

function relativeName(cwd: string, plugin: string): string {
  return path.isAbsolute(plugin) ? relativePath(cwd, plugin) : plugin;
}

/** The entry of a package that can only be imported, which `require.resolve` refuses to find. */
function importEntry(disk: Disk, from: string, name: string): string {
  for (const above of ancestorsOf(path.dirname(from))) {
    const directory = path.join(above, "node_modules", name);
    let entry: unknown = (readManifest(disk, directory) as { exports?: unknown } | undefined)?.exports;
    while (typeof entry === "object" && entry) {
      const conditions = entry as Record<string, unknown>;
      entry = conditions["."] ?? conditions["node"] ?? conditions["import"] ?? conditions["default"];
    }
    if (typeof entry === "string") return path.join(directory, entry);
  }
  throw new Error("it is not installed");
}
