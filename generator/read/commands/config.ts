// Reads the program's tags on config files.
import path from "node:path";
import type { Config, ConfigFormat } from "../../model/model.ts";
import { dashed } from "../../model/names.ts";
import { TAGS } from "../../model/tags/index.ts";
import { isInstalled } from "../../project/packages.ts";
import type { Doc } from "../comments/comment.ts";
import { choiceHint, reportTag, takeTag, takeText, takeWords } from "../comments/take.ts";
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

export function readConfig(reader: Reader, doc: Doc, directory: string): Config | undefined {
  const tag =
    takeTag(reader, doc, "config") ??
    takeTag(reader, doc, "configFormats") ??
    takeTag(reader, doc, "configFlag") ??
    takeTag(reader, doc, "configEnv");
  const search = takeTag(reader, doc, "configSearch");
  const files = takeWords(reader, doc, "config");
  if (search && files.length === 0)
    reportTag(
      reader,
      "config-file-not-named",
      search,
      "@configSearch has no file to look for",
      "name one after @config",
    );
  if (!tag) return undefined;
  const declared = takeWords(reader, doc, "configFormats");
  for (const name of declared.filter((one) => !formatNamed(one))) {
    reportTag(
      reader,
      "unknown-config-format",
      takeTag(reader, doc, "configFormats")!,
      `unknown config format '${name}'`,
      choiceHint(name, TAGS.configFormats.argument!.choices!),
    );
  }
  const named = [
    ...declared,
    ...files.map((file) => path.extname(file.replace(/#[^#/]*$/, "")).slice(1)),
  ].map(formatNamed);
  const formats = (["yaml", "toml"] as const).filter((format) => named.includes(format));
  for (const format of formats.filter((one) => !isInstalled(reader.disk, directory, FORMAT_PACKAGES[one]))) {
    const name = FORMAT_PACKAGES[format];
    reportTag(
      reader,
      "missing-package",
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
