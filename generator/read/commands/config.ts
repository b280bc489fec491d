// Reads the program's tags on config files and `.env` files.
import path from "node:path";
import { splitKey } from "../../../runtime/index.ts";
import type { Config, ConfigFormat } from "../../model/model.ts";
import { dashed } from "../../model/names.ts";
import { TAGS } from "../../model/tags/index.ts";
import { isInstalled } from "../../project/packages.ts";
import type { Doc } from "../comments/comment.ts";
import { wordsIn } from "../comments/syntax/inline.ts";
import { choiceHint, hasTag, reportTag, takeTag, takeTags, takeText, takeWords } from "../comments/take.ts";
import type { Reader } from "../reader.ts";

const CONFIG_FORMATS: Record<ConfigFormat | "json", { readonly names: RegExp; readonly needs?: string }> = {
  json: { names: /^jsonc?$/i },
  yaml: { names: /^ya?ml$/i, needs: "yaml" },
  toml: { names: /^toml$/i, needs: "smol-toml" },
  js: { names: /^[cm]?[jt]s$/i },
};

/** The formats beside JSON that `@configFormats` or the ending of a default file names. */
function readFormats(reader: Reader, doc: Doc, files: readonly string[]): ConfigFormat[] {
  const declared = takeWords(reader, doc, "configFormats");
  for (const name of declared.filter(
    (one) => !Object.values(CONFIG_FORMATS).some(({ names }) => names.test(one)),
  )) {
    reportTag(
      reader,
      "unknown-config-format",
      takeTag(reader, doc, "configFormats")!,
      `unknown config format '${name}'`,
      choiceHint(name, TAGS.configFormats.argument!.choices!),
    );
  }
  const named = [...declared, ...files.map((file) => path.extname(splitKey(file)[0]).slice(1))];
  return (["yaml", "toml", "js"] as const).filter((format) =>
    named.some((name) => CONFIG_FORMATS[format].names.test(name)),
  );
}

/** The files that a tag names. A variable that the parser would not expand is an error. */
function takeFileNames(reader: Reader, doc: Doc, name: "config" | "envFile"): string[] {
  for (const tag of takeTags(reader, doc, name)) {
    for (const file of wordsIn(tag)) {
      const rest = splitKey(file)[0].replace(/^\$(\{(XDG_CONFIG_)?HOME\}|(XDG_CONFIG_)?HOME)[/\\]/, "");
      const [variable] = /\$\{[^}]*\}?|\$[a-z_]\w*|%[a-z_]\w*%/i.exec(rest) ?? [];
      if (variable)
        reportTag(
          reader,
          "variable-in-file-name",
          tag,
          `${variable} in '${file}' would not be expanded`,
          "a name may start with ~/, $HOME/ or $XDG_CONFIG_HOME/",
        );
    }
  }
  return takeWords(reader, doc, name);
}

export function readEnvFiles(reader: Reader, doc: Doc): string[] | undefined {
  const files = takeFileNames(reader, doc, "envFile");
  return files.length > 0 ? files : hasTag(doc, "envFile") ? [".env"] : undefined;
}

export function readConfig(reader: Reader, doc: Doc, directory: string): Config | undefined {
  const tag =
    takeTag(reader, doc, "config") ??
    takeTag(reader, doc, "configFormats") ??
    takeTag(reader, doc, "configFlag") ??
    takeTag(reader, doc, "configEnv");
  const files = takeFileNames(reader, doc, "config");
  const [search, merge] = (["configSearch", "configMerge"] as const).map((name) => {
    const use = takeTag(reader, doc, name);
    if (!use || files.length > 0) return use && true;
    return reportTag(
      reader,
      "config-file-not-named",
      use,
      `@${name} has no file to look for`,
      "name one after @config",
    );
  });
  if (!tag) return undefined;
  const formats = readFormats(reader, doc, files);
  for (const format of formats) {
    const name = CONFIG_FORMATS[format].needs;
    if (!name || isInstalled(reader.disk, directory, name)) continue;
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
    search,
    merge,
    formats,
    flags: flags.length > 0 ? flags : undefined,
    env: takeText(reader, doc, "configEnv"),
    location: tag.location,
  };
}
