import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as prettier from "prettier";
import { messageOf } from "../../runtime/index.ts";
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { ancestorsOf, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { attempt } from "../project/entries.ts";
import { importEntry, readManifest } from "../project/packages.ts";
import { biomeJsonLayout } from "./biome.ts";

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

/** The parser and the plugins for each kind of file that is generated. */
const LANGUAGES: Record<string, readonly [parser: string, ...plugins: string[]]> = {
  ".ts": ["typescript", "typescript", "estree"],
  ".mts": ["typescript", "typescript", "estree"],
  ".json": ["json", "babel", "estree"],
};

const require = createRequire(import.meta.url);

/** Prettier's parts are CommonJS, which the code cache can keep. Its whole is needed only for plugins and for code within Markdown. */
async function runPrettier(file: string, text: string, options: prettier.Options): Promise<string> {
  const [parser, ...plugins] = LANGUAGES[path.extname(file)] ?? [];
  if (!parser || options.plugins?.length || (options.parser && !String(options.parser).startsWith(parser)))
    return (await import("prettier")).format(text, { ...options, filepath: file });
  return (require("prettier/standalone") as typeof prettier).format(text, {
    parser,
    ...options,
    filepath: file,
    plugins: plugins.map((name) => require(`prettier/plugins/${name}`) as prettier.Plugin),
  });
}

/**
 * Prettier reads its configuration itself, so each file that it might read is looked at here for the
 * cache's sake. Returns whether there is any.
 */
function observeConfiguration(disk: Disk, directory: string): boolean {
  let found = false;
  for (const above of ancestorsOf(directory)) {
    const setting = readManifest(disk, above)?.prettier;
    if (typeof setting === "string") disk.observed.opaque = true;
    if (setting) found = true;
    for (const name of CONFIG_FILES.filter((one) => disk.kindOf(path.join(above, one)) === "file")) {
      found = true;
      const text = disk.readText(path.join(above, name)) ?? "";
      const code = text.replace(/\/\*[^]*?\*\//g, "");
      // A program may read anything, and a lone string names a shared configuration.
      if (
        /s$/.test(name) ? /\b(import|require|process)\b/.test(code) : /^\s*["']?[@.\w][^\s:=]*\s*$/.test(code)
      )
        disk.observed.opaque = true;
    }
  }
  return found;
}

export async function openFormatter(disk: Disk, cwd: string, memo: FormatMemo): Promise<Formatter> {
  const diagnostics: Diagnostic[] = [];
  const isConfigured = new Map<string, boolean>();
  let whole: typeof prettier | undefined;

  async function wholePrettier(): Promise<typeof prettier> {
    if (!whole) await (whole = await import("prettier")).clearConfigCache();
    return whole;
  }

  /** Plugins are found from the configuration file, not from the working directory as prettier would. */
  async function loadPlugin(
    plugin: string | URL | prettier.Plugin,
    file: string,
  ): Promise<prettier.Plugin[]> {
    if (typeof plugin !== "string" && !(plugin instanceof URL)) return [plugin];
    disk.observed.opaque = true;
    const config = (await (await wholePrettier()).resolveConfigFile(file)) ?? file;
    try {
      const name = String(plugin);
      const entry = attempt(() => createRequire(config).resolve(name)) ?? importEntry(disk, config, name);
      const found = name.startsWith("file:") ? name : entry && pathToFileURL(entry).href;
      if (!found) throw new Error("it is not installed");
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
    if (!isConfigured.has(directory)) isConfigured.set(directory, observeConfiguration(disk, directory));
    if (!isConfigured.get(directory)) return null;
    try {
      return await (await wholePrettier()).resolveConfig(file, { editorconfig: true });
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
    const own = await optionsFor(file);
    const isJson = file.endsWith(".json");
    const biome = isJson ? biomeJsonLayout(disk, file, own ?? {}) : undefined;
    const configured: prettier.Options | null = biome ? { ...biome } : own;
    if (tidy && (!configured || (!isJson && Object.keys(configured).length === 0))) return text;
    const plugins = (
      await Promise.all((configured?.plugins ?? []).map((plugin) => loadPlugin(plugin, file)))
    ).flat();
    // A pragma would have to stand above the first line, which marks the file as generated.
    const options = { ...configured, plugins, requirePragma: false, insertPragma: false };
    const key =
      tidy &&
      plugins.length === 0 &&
      createHash("sha256")
        .update(
          JSON.stringify([
            (require("prettier/package.json") as { version: string }).version,
            configured,
            path.extname(file),
            text,
          ]),
        )
        .digest("hex");
    const known = key && memo.get(key);
    if (known) return known;
    let formatted: string;
    try {
      formatted = await runPrettier(file, text, options);
    } catch (cause) {
      if (!configured) throw cause;
      diagnostics.push(
        warning(
          undefined,
          `prettier fails with this project's configuration, so it is not applied: ${messageOf(cause).split("\n")[0]}`,
        ),
      );
      return runPrettier(file, text, {});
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
