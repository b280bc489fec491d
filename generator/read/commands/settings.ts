// The tags that concern a whole program.
import path from "node:path";
import { hasError } from "../../model/diagnostic.ts";
import type { Cli, Config, ConfigFormat } from "../../model/model.ts";
import { dashed } from "../../model/names.ts";
import { isInstalled, manifestValue } from "../../project/packages.ts";
import {
  caution,
  complain,
  hasTag,
  takeSwitch,
  takeTag,
  takeTags,
  takeText,
  takeWords,
  unquoted,
} from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import type { ts } from "../compiler.cts";
import { withRootTags } from "../fields/hand-down.ts";
import { enterField } from "../reader.ts";
import type { Reader, RootSettings } from "../reader.ts";

const FORMAT_PACKAGES: Record<ConfigFormat, string> = { yaml: "yaml", toml: "smol-toml" };

function formatNamed(name: string): ConfigFormat | "json" | undefined {
  return /^ya?ml$/i.test(name)
    ? "yaml"
    : /^toml$/i.test(name)
      ? "toml"
      : /^jsonc?$/i.test(name)
        ? "json"
        : undefined;
}

function readConfig(reader: Reader, doc: Doc, directory: string): Config | undefined {
  const tag =
    takeTag(reader, doc, "config") ??
    takeTag(reader, doc, "configFormats") ??
    takeTag(reader, doc, "configFlag") ??
    takeTag(reader, doc, "configEnv");
  const search = takeTag(reader, doc, "configSearch");
  const files = takeWords(reader, doc, "config");
  if (search && files.length === 0)
    complain(reader, search, "@configSearch has no file to look for", "name one after @config");
  if (!tag) return undefined;
  const declared = takeWords(reader, doc, "configFormats");
  for (const name of declared.filter((one) => !formatNamed(one))) {
    complain(
      reader,
      takeTag(reader, doc, "configFormats")!,
      `unknown config format '${name}'`,
      "choose from json, yaml and toml",
    );
  }
  const named = [
    ...declared,
    ...files.map((file) => path.extname(file.replace(/#[^#/]*$/, "")).slice(1)),
  ].map(formatNamed);
  const formats = (["yaml", "toml"] as const).filter((format) => named.includes(format));
  for (const format of formats.filter((one) => !isInstalled(reader.disk, directory, FORMAT_PACKAGES[one]))) {
    const name = FORMAT_PACKAGES[format];
    complain(
      reader,
      tag,
      `${format.toUpperCase()} config files need the package '${name}'`,
      `run: npm install ${name}`,
    );
  }
  const flags = takeWords(reader, doc, "configFlag").map(dashed);
  return {
    files,
    search: (search && files.length > 0) || undefined,
    formats,
    flags: flags.length > 0 ? flags : undefined,
    env: takeText(reader, doc, "configEnv"),
    location: tag.location,
  };
}

function readVersion(reader: Reader, doc: Doc, directory: string): string | undefined {
  const tag = takeTag(reader, doc, "version");
  const version =
    tag && (takeText(reader, doc, "version") || manifestValue(reader.disk, directory, "version"));
  if (!tag || typeof version === "string") return version as string | undefined;
  return complain(
    reader,
    tag,
    "@version found no version in package.json",
    "add one there, or write it after the tag",
  );
}

function readExitCode(reader: Reader, doc: Doc): number | undefined {
  const tag = takeTag(reader, doc, "usageExitCode");
  const text = tag && unquoted(tag.text);
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 255) return Number(text);
  return complain(reader, tag, `@usageExitCode needs a number from 1 to 255, not '${text}'`);
}

function readVersionFlags(reader: Reader, doc: Doc): string[] | undefined {
  const tag = takeTag(reader, doc, "versionFlags");
  if (!tag || takeSwitch(reader, doc, "version"))
    return tag && takeWords(reader, doc, "versionFlags").map(dashed);
  return complain(reader, tag, "@versionFlags has no version to print", "add @version");
}

/** Tags that were read, but that this program gives nothing to act on. */
function warnOfIdleTags(reader: Reader, doc: Doc): void {
  for (const tag of takeTags(reader, doc, "group"))
    caution(
      reader,
      tag,
      "@group has no effect on the program",
      "put it on a field, a command or a base type",
    );
  if (hasTag(doc, "completion")) return;
  for (const tag of reader.findings.usedTags) {
    if (tag.name === "complete" && !reader.findings.leftOut.has(tag.node))
      caution(reader, tag, "@complete has no effect without completion", "put @completion beside @cli");
  }
}

function readPackageDefaults(reader: Reader, doc: Doc): RootSettings["packageDefaults"] {
  const tag = takeTag(reader, doc, "packageDefaults");
  const choice = tag && unquoted(tag.text);
  if (choice === "apply" || choice === "show") return choice;
  return tag && complain(reader, tag, `@packageDefaults takes apply or show, not '${choice}'`);
}

/** The reader for the inside of a `@cli` declaration, which obeys the root's tags on how to read types. */
export function enterCli(reader: Reader, doc: Doc, node: ts.Node): Reader {
  const settings = {
    skipUnsupported: takeSwitch(reader, doc, "skipUnsupported"),
    takesValue: takeSwitch(reader, doc, "takesValue"),
    packageDefaults: readPackageDefaults(reader, doc),
  };
  return { ...enterField(reader, node), settings };
}

/** Applies the rest of the root's tags, once all below it has been read. */
export function finishCli(reader: Reader, doc: Doc, directory: string, cli: Cli): Cli {
  if (!hasError(reader.findings.diagnostics)) warnOfIdleTags(reader, doc);
  return { ...withRootTags(reader, doc, cli), ...readSettings(reader, doc, directory) };
}

function readSettings(reader: Reader, doc: Doc, directory: string): Partial<Cli> {
  const completion = takeText(reader, doc, "completion");
  return {
    version: readVersion(reader, doc, directory),
    helpFlags: takeSwitch(reader, doc, "helpFlags")
      ? takeWords(reader, doc, "helpFlags").map(dashed)
      : undefined,
    versionFlags: readVersionFlags(reader, doc),
    builtInGroup: takeText(reader, doc, "builtInGroup"),
    usageExitCode: readExitCode(reader, doc),
    packageDefaults: reader.settings.packageDefaults,
    autoShort: takeSwitch(reader, doc, "autoShort"),
    envPrefix: takeText(reader, doc, "envPrefix"),
    config: readConfig(reader, doc, directory),
    completion: completion !== undefined,
    completionFlag: completion && completion !== "true" ? dashed(completion) : undefined,
  };
}
