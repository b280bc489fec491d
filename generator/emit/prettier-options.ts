// Finds the project's prettier options for a file, and loads the plugins that they name.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as prettier from "prettier";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { unlessThrown } from "../project/entries.ts";
import { memoized } from "../project/memo.ts";
import type { Memo } from "../project/memo.ts";
import { importEntry } from "../project/packages.ts";
import { observeConfiguration } from "./prettier-config.ts";
import type { Configuration } from "./prettier-config.ts";

type NamedPlugin = string | URL | prettier.Plugin;

export interface ProjectOptions {
  /** Null if there is no configuration, or it cannot be read. */
  optionsFor(file: string): Promise<prettier.Options | null>;
  /** Those of the plugins that can be loaded. */
  loadPlugins(plugins: readonly NamedPlugin[], file: string): Promise<prettier.Plugin[]>;
}

/** `warn` gets what is not applied, and the error that says why. */
export function openProjectOptions(
  disk: Disk,
  cwd: string,
  memo: Memo | undefined,
  warn: (failure: string, cause: unknown) => void,
): ProjectOptions {
  const configurations = new Map<string, Configuration>();
  let full: typeof prettier | undefined;

  async function fullPrettier(): Promise<typeof prettier> {
    if (!full) await (full = await import("prettier")).clearConfigCache();
    return full;
  }

  /** Plugins are found from the configuration file, not from the working directory as prettier would. */
  async function loadPlugin(plugin: NamedPlugin, file: string): Promise<prettier.Plugin[]> {
    if (typeof plugin !== "string" && !(plugin instanceof URL)) return [plugin];
    disk.observed.hasUntrackedInput = true;
    const config = (await (await fullPrettier()).resolveConfigFile(file)) ?? file;
    const name = String(plugin);
    try {
      const entry =
        unlessThrown(() => createRequire(config).resolve(name)) ?? importEntry(disk, config, name);
      const found = name.startsWith("file:") ? name : entry && pathToFileURL(entry).href;
      if (!found) throw new Error("it is not installed");
      const module = (await import(found)) as prettier.Plugin & { default?: prettier.Plugin };
      return [module.default ?? module];
    } catch (cause) {
      const shown = path.isAbsolute(name) ? relativePath(cwd, name) : name;
      warn(`the prettier plugin '${shown}' cannot be loaded`, cause);
      return [];
    }
  }

  return {
    async optionsFor(file) {
      const directory = path.dirname(file);
      if (!configurations.has(directory))
        configurations.set(directory, observeConfiguration(disk, directory));
      const { files, isData } = configurations.get(directory)!;
      if (files.length === 0) return null;
      const resolve = async () => (await fullPrettier()).resolveConfig(file, { editorconfig: true });
      try {
        // Loading the whole of prettier for this alone is a tenth of a small run.
        return await (isData ? memoized({ disk, memo }, ["options", file], files, resolve) : resolve());
      } catch (cause) {
        disk.observed.hasUntrackedInput = true;
        warn("the prettier configuration cannot be read", cause);
        return null;
      }
    },
    loadPlugins: async (plugins, file) =>
      (await Promise.all(plugins.map((one) => loadPlugin(one, file)))).flat(),
  };
}
