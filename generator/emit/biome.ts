// Finds how a project's Biome lays out JSON. Other outputs turn Biome off with a comment, which JSON cannot have.
import path from "node:path";
import { parse } from "jsonc-parser";
import picomatch from "picomatch";
import { nearestFile, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { unlessThrown } from "../project/entries.ts";
import { importEntry } from "../project/packages.ts";

interface Layout {
  readonly enabled?: boolean;
  readonly indentStyle?: string;
  readonly indentWidth?: number;
  readonly lineWidth?: number;
  readonly lineEnding?: string;
  readonly bracketSpacing?: boolean;
  readonly expand?: string;
  readonly useEditorconfig?: boolean;
}

interface Section {
  readonly formatter?: Layout;
  readonly json?: { readonly formatter?: Layout };
}

interface Settings extends Section {
  readonly extends?: string | readonly string[];
  readonly overrides?: readonly (Section & { readonly includes?: readonly string[] })[];
}

/** Biome's layout as prettier's options. */
export interface JsonLayout {
  readonly useTabs?: boolean;
  readonly tabWidth?: number;
  readonly printWidth?: number;
  readonly endOfLine?: "lf" | "crlf" | "cr" | "auto";
  readonly bracketSpacing?: boolean;
  readonly objectWrap?: "preserve" | "collapse";
  readonly parser?: string;
}

function biomeFileFor(disk: Disk, directory: string): string | undefined {
  return nearestFile(disk, directory, "biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc");
}

/** The settings in a file and in those that it extends. Later ones override earlier ones. */
function settingsIn(disk: Disk, file: string, seen: readonly string[] = []): Settings[] {
  if (seen.includes(file)) return [];
  const settings = parse(disk.readText(file) ?? "") as Settings;
  const directory = path.dirname(file);
  const bases = [settings.extends ?? []].flat().flatMap((name) => {
    if (name === "//") return biomeFileFor(disk, path.dirname(directory)) ?? [];
    const beside = path.resolve(directory, name);
    return disk.kindOf(beside) === "file" ? beside : (importEntry(disk, file, name) ?? []);
  });
  return [...bases.flatMap((base) => settingsIn(disk, base, [...seen, file])), settings];
}

function layoutFor(disk: Disk, configuration: string, file: string): Layout {
  const all = settingsIn(disk, configuration);
  const relative = relativePath(path.dirname(configuration), file);
  const applies = (globs: readonly string[] = []): boolean =>
    globs.findLast((glob) => picomatch(glob.replace(/^!+/, ""), { dot: true })(relative))?.startsWith("!") ===
    false;
  const overrides = all.flatMap((one) => one.overrides ?? []).filter(({ includes }) => applies(includes));
  return Object.assign(
    {},
    ...all.map(({ formatter }) => formatter),
    ...all.map(({ json }) => json?.formatter),
    ...overrides.flatMap(({ formatter, json }) => [formatter, json?.formatter]),
  ) as Layout;
}

/** Undefined unless Biome formats the file. `editor` is what .editorconfig says. */
export function biomeJsonLayout(
  disk: Disk,
  file: string,
  editor: Omit<JsonLayout, "parser">,
): JsonLayout | undefined {
  const configuration = biomeFileFor(disk, path.dirname(file));
  if (!configuration) return undefined;
  // If the configuration cannot be read, Biome's defaults are used. Biome reports the mistake itself.
  const layout = unlessThrown(() => layoutFor(disk, configuration, file)) ?? {};
  if (layout.enabled === false) return undefined;
  const base = layout.useEditorconfig ? editor : {};
  return {
    useTabs: layout.indentStyle ? layout.indentStyle === "tab" : (base.useTabs ?? true),
    tabWidth: layout.indentWidth ?? base.tabWidth ?? 2,
    printWidth: layout.lineWidth ?? base.printWidth ?? 80,
    endOfLine: layout.lineEnding === "crlf" ? "crlf" : (base.endOfLine ?? "lf"),
    bracketSpacing: layout.bracketSpacing ?? true,
    objectWrap: layout.expand === "never" ? "collapse" : "preserve",
    parser: layout.expand === "always" ? "json-stringify" : "json",
  };
}
