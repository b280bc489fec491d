// The tags that concern a whole program.
import path from "node:path";
import type { Cli, Config, ConfigFormat } from "../model/model.ts";
import { dashed } from "../model/names.ts";
import { isInstalled, manifestValue } from "../project/packages.ts";
import { complain, hasTag, tagOf, textOf, wordsOf } from "./notes.ts";
import type { Notes } from "./notes.ts";
import type { Reading } from "./reading.ts";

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

function readConfig(reading: Reading, notes: Notes, directory: string): Config | undefined {
  const tag =
    tagOf(notes, "config") ??
    tagOf(notes, "configFormats") ??
    tagOf(notes, "configFlag") ??
    tagOf(notes, "configEnv");
  if (!tag) return undefined;
  const files = wordsOf(notes, "config");
  const declared = wordsOf(notes, "configFormats");
  for (const name of declared.filter((one) => !formatNamed(one))) {
    complain(
      reading,
      tagOf(notes, "configFormats")!,
      `unknown config format '${name}'`,
      "choose from json, yaml and toml",
    );
  }
  const named = [...declared, ...files.map((file) => path.extname(file).slice(1))].map(formatNamed);
  const formats = (["yaml", "toml"] as const).filter((format) => named.includes(format));
  for (const format of formats.filter((one) => !isInstalled(reading.disk, directory, FORMAT_PACKAGES[one]))) {
    const name = FORMAT_PACKAGES[format];
    complain(
      reading,
      tag,
      `${format.toUpperCase()} config files need the package '${name}'`,
      `run: npm install ${name}`,
    );
  }
  const flags = wordsOf(notes, "configFlag").map(dashed);
  return {
    files,
    formats,
    flags: flags.length > 0 ? flags : undefined,
    env: textOf(notes, "configEnv"),
    location: tag.location,
  };
}

function readVersion(reading: Reading, notes: Notes, directory: string): string | undefined {
  const tag = tagOf(notes, "version");
  const version = tag && (textOf(notes, "version") || manifestValue(reading.disk, directory, "version"));
  if (!tag || typeof version === "string") return version as string | undefined;
  return complain(
    reading,
    tag,
    "@version found no version in package.json",
    "add one there, or write it after the tag",
  );
}

export function readSettings(reading: Reading, notes: Notes, directory: string): Partial<Cli> {
  return {
    version: readVersion(reading, notes, directory),
    helpFlags: hasTag(notes, "helpFlags") ? wordsOf(notes, "helpFlags").map(dashed) : undefined,
    autoShort: hasTag(notes, "autoShort"),
    envPrefix: textOf(notes, "envPrefix"),
    config: readConfig(reading, notes, directory),
    completion: hasTag(notes, "completion"),
  };
}
