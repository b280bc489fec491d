// The example in each tag's row generates, compiles and runs, and the manual's tag reference shows what it gives.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { SPELLINGS, TAGS, TAG_NAMES } from "../../generator/model/tags/index.ts";
import { isOtherToolsTag, tagMeantBy } from "../../generator/model/tags/other-tools.ts";
import { root } from "../support/paths.ts";
import { createProject } from "../support/project.ts";
import { tagReference } from "../support/tag-reference.ts";

/** A command line and what it gives, as a terminal would show them. */
function transcriptOf({ tryParse }, program, { args, env = {} }, cwd) {
  const result = tryParse(args, { env, cwd, columns: 100, color: false });
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const output =
    result.kind === "ok" ? [...result.warnings, inspect(result.value, { breakLength: 100 })] : [result.text];
  return [["$", ...variables, program, args].join(" ").trimEnd(), ...output].join("\n");
}

test("each tag's example works, and the tag reference is current", async () => {
  const sources = TAG_NAMES.flatMap((name) => {
    const { source, files } = TAGS[name].example;
    expect(source).toMatch(new RegExp(`@${name}\\s`));
    return Object.entries({ "main.ts": source, ...files }).map(([file, text]) => [
      `src/${name}/${file}`,
      text,
    ]);
  });
  const project = createProject(Object.fromEntries(sources), ["yaml"]);
  const { files, diagnostics } = await generate({ cwd: project.directory, runtimeDir: "src/runtime" });
  // Listing what it left out is what `@skipUnsupported` is for.
  const [note, ...others] = diagnostics;
  expect(others).toEqual([]);
  expect(note).toMatchObject({ code: "fields-skipped", message: expect.stringContaining("'watch'") });
  for (const [file, text] of files) project.write(file, text);
  project.compile();

  const transcripts = new Map();
  for (const name of TAG_NAMES) {
    const { example } = TAGS[name];
    if (example.args === undefined) continue;
    const program = /@cli (\w+)/.exec(example.source)[1];
    const parser = await import(pathToFileURL(project.at(`dist/${name}/${program}.gen.js`)));
    transcripts.set(name, transcriptOf(parser, program, example, project.at(`src/${name}`)));
  }
  const page = path.join(root, "docs/reference/tags.md");
  const text = await format(tagReference(transcripts), { ...(await resolveConfig(page)), filepath: page });
  expect(TAG_NAMES.filter((name) => !TAGS[name].standsFor && !text.includes(`### @${name}\n`))).toEqual([]);
  await expect(text).toMatchFileSnapshot(page);
});

test("each word in the table has one meaning", () => {
  const guesses = TAG_NAMES.flatMap((tag) => (TAGS[tag].guesses ?? []).map((word) => ({ word, tag })));
  expect(guesses.filter(({ word }) => SPELLINGS.has(word) || isOtherToolsTag(word))).toEqual([]);
  expect(guesses.filter(({ word, tag }) => tagMeantBy(word) !== tag)).toEqual([]);
});
