// The tags that concern a whole program.
import path from "node:path";
import type { Cli, Config, ConfigFormat } from "../../model/model.ts";
import { dashed } from "../../model/names.ts";
import { isInstalled, manifestValue } from "../../project/packages.ts";
import { complain, hasTag, tagOf, textOf, wordsOf } from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import type { Reader } from "../reader.ts";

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
    tagOf(doc, "config") ??
    tagOf(doc, "configFormats") ??
    tagOf(doc, "configFlag") ??
    tagOf(doc, "configEnv");
  if (!tag) return undefined;
  const files = wordsOf(doc, "config");
  const declared = wordsOf(doc, "configFormats");
  for (const name of declared.filter((one) => !formatNamed(one))) {
    complain(
      reader,
      tagOf(doc, "configFormats")!,
      `unknown config format '${name}'`,
      "choose from json, yaml and toml",
    );
  }
  const named = [...declared, ...files.map((file) => path.extname(file).slice(1))].map(formatNamed);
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
  const flags = wordsOf(doc, "configFlag").map(dashed);
  return {
    files,
    formats,
    flags: flags.length > 0 ? flags : undefined,
    env: textOf(doc, "configEnv"),
    location: tag.location,
  };
}

function readVersion(reader: Reader, doc: Doc, directory: string): string | undefined {
  const tag = tagOf(doc, "version");
  const version = tag && (textOf(doc, "version") || manifestValue(reader.disk, directory, "version"));
  if (!tag || typeof version === "string") return version as string | undefined;
  return complain(
    reader,
    tag,
    "@version found no version in package.json",
    "add one there, or write it after the tag",
  );
}

export function readSettings(reader: Reader, doc: Doc, directory: string): Partial<Cli> {
  return {
    version: readVersion(reader, doc, directory),
    helpFlags: hasTag(doc, "helpFlags") ? wordsOf(doc, "helpFlags").map(dashed) : undefined,
    autoShort: hasTag(doc, "autoShort"),
    envPrefix: textOf(doc, "envPrefix"),
    config: readConfig(reader, doc, directory),
    completion: hasTag(doc, "completion"),
  };
}
