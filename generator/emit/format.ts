// Formats generated files with prettier, by the project's own configuration.
import { createRequire } from "node:module";
import path from "node:path";
import type * as prettier from "prettier";
import { messageOf } from "../../runtime/index.ts";
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { isGenerated } from "../model/output.ts";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { unlessThrown } from "../project/entries.ts";
import { memoized } from "../project/memo.ts";
import type { Memo } from "../project/memo.ts";
import { biomeJsonLayout } from "./biome.ts";
import { openProjectOptions } from "./prettier-options.ts";

export interface Formatter {
  readonly format: (file: string, text: string, options?: FormatOptions) => Promise<string>;
}

/** Each step that a memo keeps has a formatter of its own, which reads the configuration through that step's disk. */
export interface Formatters {
  readonly diagnostics: readonly Diagnostic[];
  over(disk: Disk): Formatter;
}

interface FormatOptions {
  /** The text is laid out well already, so prettier runs only if the project has a configuration. */
  readonly tidy?: boolean;
  /** The text is a generated parser, whose tables are laid out without prettier. */
  readonly isParser?: boolean;
}

/** The parser and the plugins for each kind of file that is generated. */
const LANGUAGES: Record<string, readonly [parser: string, ...plugins: string[]]> = {
  ts: ["typescript", "typescript", "estree"],
  js: ["babel", "babel", "estree"],
  json: ["json", "babel", "estree"],
};

const require = createRequire(import.meta.url);

/**
 * Uses `prettier/standalone` where it can: that is CommonJS, which the code cache can keep. The full package
 * is needed only for plugins, and for code blocks in Markdown.
 */
async function runPrettier(
  file: string,
  text: string,
  options: prettier.Options,
  asParser?: { readonly disk: Disk; readonly memo: Memo | undefined },
): Promise<string> {
  const [parser, ...plugins] = LANGUAGES[path.extname(file).replace(/^\.[cm]?/, "")] ?? [];
  if (!parser || options.plugins?.length || (options.parser && !String(options.parser).startsWith(parser)))
    return (await import("prettier")).format(text, { ...options, filepath: file });
  const standalone = require("prettier/standalone") as typeof prettier;
  const format = (code: string): Promise<string> =>
    standalone.format(code, {
      parser,
      ...options,
      filepath: file,
      plugins: plugins.map((name) => require(`prettier/plugins/${name}`) as prettier.Plugin),
    });
  if (!asParser) return format(text);
  const { layOutTables } = await import("../javascript/layout.ts");
  const { outline, fill } = layOutTables(text, options, standalone.util);
  // Most edits change only the tables.
  return fill(await memoized(asParser, ["outline", file], [outline, options], () => format(outline)));
}

/** A plugin that sorts imports may move the notice along with the first of them. */
function withNoticeFirst(text: string, formatted: string): string {
  const [first = ""] = text.split("\n", 1);
  if (!first.startsWith("//") || formatted.startsWith(first)) return formatted;
  return `${first}\n${formatted.replace(`${first}\n`, "")}`;
}

/** Whether formatting has kept the notice that marks the file as generated, and has kept JSON valid. */
function isIntact(file: string, text: string, formatted: string): boolean {
  if (isGenerated(text) && !isGenerated(formatted)) return false;
  return !file.endsWith(".json") || unlessThrown(() => JSON.parse(formatted) as unknown) !== undefined;
}

function openFormatter(
  disk: Disk,
  cwd: string,
  memo: Memo | undefined,
  diagnostics: Diagnostic[],
): Formatter {
  const warn = (failure: string, cause: unknown): void => {
    const reason = messageOf(cause)
      .split("\n")[0]!
      .replaceAll(cwd + path.sep, "");
    // The next run must try again, and warn again.
    disk.observed.hasUntrackedInput = true;
    diagnostics.push(warning("formatter-failed", undefined, `${failure}, so it is not applied: ${reason}`));
  };
  const { optionsFor, loadPlugins } = openProjectOptions(disk, cwd, memo, warn);

  async function format(file: string, text: string, { tidy, isParser }: FormatOptions = {}): Promise<string> {
    const own = await optionsFor(file);
    const isJson = file.endsWith(".json");
    const biome = isJson ? biomeJsonLayout(disk, file, own ?? {}) : undefined;
    const configured: prettier.Options | null = biome ? { ...biome } : own;
    if (tidy && (!configured || (!isJson && Object.keys(configured).length === 0))) return text;
    const plugins = await loadPlugins(configured?.plugins ?? [], file);
    // A pragma would have to stand above the first line, which marks the file as generated.
    const options = { ...configured, plugins, requirePragma: false, insertPragma: false };
    // The jsonc and json5 parsers write trailing commas and unquoted keys, which other programs cannot read.
    if (isJson && options.parser !== "json-stringify") options.parser = "json";
    try {
      const asParser = isParser ? { disk, memo } : undefined;
      const formatted = withNoticeFirst(text, await runPrettier(file, text, options, asParser));
      if (!isIntact(file, text, formatted)) throw new Error(`it would damage ${relativePath(cwd, file)}`);
      return formatted;
    } catch (cause) {
      if (!configured) throw cause;
      warn("prettier fails with this project's configuration", cause);
      return runPrettier(file, text, {});
    }
  }
  return { format };
}

export function openFormatters(cwd: string, memo: Memo | undefined): Formatters {
  const diagnostics: Diagnostic[] = [];
  return { diagnostics, over: (disk) => openFormatter(disk, cwd, memo, diagnostics) };
}
