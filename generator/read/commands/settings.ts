// The tags that concern a whole program.
import { hasError } from "../../model/diagnostic.ts";
import { EXPORT_NAMES } from "../../model/exports.ts";
import type { ExportName } from "../../model/exports.ts";
import type { Cli } from "../../model/model.ts";
import { dashed } from "../../model/names.ts";
import { manifestValue } from "../../project/packages.ts";
import { knownData } from "../../model/source-values.ts";
import { codeIn, findCode, nameIn } from "../code/lookup.ts";
import type { Doc, TagUse } from "../comments/comment.ts";
import { unquoted, wordsIn } from "../comments/syntax/inline.ts";
import {
  choiceHint,
  hasTag,
  isJsDocUse,
  reportTag,
  takeChoice,
  takeSwitch,
  takeTag,
  takeTags,
  takeText,
  takeWords,
} from "../comments/take.ts";
import type { ts } from "../compiler.cts";
import { withProgramTags } from "../fields/nested-tags.ts";
import { enterField } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { evaluateNamed } from "../values/evaluate.ts";
import { readConfig, readEnvFiles } from "./config.ts";

type Version = Pick<Cli, "version" | "versionCode">;

/** Reads `@version {@link VERSION}`. If the source does not show the constant's value, the parser imports it. */
function linkedVersion(reader: Reader, tag: TagUse): Version {
  const found = findCode(reader, nameIn(tag.text), tag);
  const value = found && knownData(evaluateNamed(reader, found));
  if (typeof value === "string" || typeof value === "number") return { version: String(value) };
  const code = codeIn(reader, tag);
  const { checker } = reader;
  if (code && checker.isTypeAssignableTo(code.type, checker.getStringType()))
    return { version: "", versionCode: code.ref };
  if (code) {
    const message = `@version needs a string, but '${code.name}' is ${checker.typeToString(code.type)}`;
    reportTag(reader, "wrong-signature", tag, message);
  }
  return { version: tag.text };
}

function readVersion(reader: Reader, doc: Doc, directory: string): Version {
  const tag = takeTag(reader, doc, "version");
  if (!tag) return {};
  if (/^\{@link[^}]*\}$/.test(tag.text)) return linkedVersion(reader, tag);
  const version = unquoted(tag.text) || manifestValue(reader.disk, directory, "version");
  if (typeof version === "string") return { version };
  reportTag(
    reader,
    "version-not-found",
    tag,
    "@version found no version in package.json",
    "add one there, or write it after the tag",
  );
  return {};
}

function readExitCode(reader: Reader, doc: Doc): number | undefined {
  const tag = takeTag(reader, doc, "usageExitCode");
  const text = tag && unquoted(tag.text);
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 255) return Number(text);
  return reportTag(
    reader,
    "invalid-tag-value",
    tag,
    `@usageExitCode needs a number from 1 to 255, not '${text}'`,
  );
}

function readVersionFlags(reader: Reader, doc: Doc): string[] | undefined {
  const tag = takeTag(reader, doc, "versionFlags");
  if (!tag || takeSwitch(reader, doc, "version"))
    return tag && takeWords(reader, doc, "versionFlags").map(dashed);
  return reportTag(reader, "version-not-found", tag, "@versionFlags has no version to print", "add @version");
}

function readExports(reader: Reader, doc: Doc): ExportName[] | undefined {
  const tags = takeTags(reader, doc, "exports").filter((tag) => !isJsDocUse(tag));
  for (const tag of tags) {
    for (const word of wordsIn(tag).filter((one) => !EXPORT_NAMES.some((name) => name === one))) {
      const message = `@exports names '${word}', which is not a function of the parser`;
      reportTag(reader, "unknown-export", tag, message, choiceHint(word, EXPORT_NAMES));
    }
  }
  const chosen = tags.flatMap(wordsIn);
  return tags.length > 0 ? EXPORT_NAMES.filter((name) => chosen.includes(name)) : undefined;
}

/** Reports tags that were read but have no effect in this program. */
function reportIneffectiveTags(reader: Reader, doc: Doc): void {
  for (const tag of takeTags(reader, doc, "group"))
    reportTag(
      reader,
      "unused-tag",
      tag,
      "@group has no effect on the program",
      "put it on a field, a command or a base type",
    );
  if (hasTag(doc, "completion")) return;
  for (const tag of reader.findings.usedTags) {
    if (tag.name === "complete" && !reader.findings.leftOut.has(tag.node))
      reportTag(
        reader,
        "unused-tag",
        tag,
        "@complete has no effect without completion",
        "put @completion beside @cli",
      );
  }
}

/** The reader for the inside of a `@cli` declaration, which obeys the program's tags on how to read types. */
export function enterCli(reader: Reader, doc: Doc, node: ts.Node): Reader {
  const settings = {
    skipUnsupported: takeSwitch(reader, doc, "skipUnsupported"),
    takesValue: takeSwitch(reader, doc, "takesValue"),
    appliesPackageDefaults: takeChoice(reader, doc, "packageDefaults") === "apply",
    exports: readExports(reader, doc),
  };
  return { ...enterField(reader, node), settings };
}

/** Applies the program's other tags, once its fields and commands have been read. */
export function finishCli(reader: Reader, doc: Doc, directory: string, cli: Cli): Cli {
  if (!hasError(reader.findings.diagnostics)) reportIneffectiveTags(reader, doc);
  return {
    ...withProgramTags(reader, doc, cli),
    ...readSettings(reader, doc, directory),
    exports: reader.settings.exports,
  };
}

function readSettings(reader: Reader, doc: Doc, directory: string): Partial<Cli> {
  const completion = takeText(reader, doc, "completion");
  return {
    ...readVersion(reader, doc, directory),
    helpFlags: takeSwitch(reader, doc, "helpFlags")
      ? takeWords(reader, doc, "helpFlags").map(dashed)
      : undefined,
    versionFlags: readVersionFlags(reader, doc),
    builtInGroup: takeText(reader, doc, "builtInGroup"),
    usageExitCode: readExitCode(reader, doc),
    standalone: takeSwitch(reader, doc, "standalone") || undefined,
    autoShort: takeSwitch(reader, doc, "autoShort"),
    envPrefix: takeText(reader, doc, "envPrefix"),
    envFiles: readEnvFiles(reader, doc),
    config: readConfig(reader, doc, directory),
    completion: completion !== undefined,
    completionFlag: completion && completion !== "true" ? dashed(completion) : undefined,
  };
}
