// docs/reference/diagnostics.md is made from the table of codes. `npm run update` writes it again.
import fs from "node:fs";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { CODES_BY_TOPIC } from "../../generator/model/codes/index.ts";
import { root } from "../support/paths.ts";

const PAGE = path.join(root, "docs/reference/diagnostics.md");

const INTRODUCTION = `# Diagnostic codes

<!-- Generated from generator/model/codes/ by \`npm run update\`. Edit the codes there. -->

Every error, warning and note of the generator has a code, such as \`unknown-tag\`. The terminal and
[an editor](../guides/editor.md) show it beside the message, and \`generate()\` returns it. A message may be reworded in a later version, but a code keeps its
name and its meaning. The errors that your own CLI gives its users have other codes.

\`\`\`js
import { generate } from "cli-gen";

const { diagnostics } = await generate({ paths: ["src"] });
for (const { code, file, line } of diagnostics) console.log(\`\${file}:\${line} \${code}\`);
\`\`\`

| Member | Holds |
| --- | --- |
| \`severity\` | \`error\`, which stops generation, \`warning\` or \`note\`. One code may come as an error or as a warning |
| \`code\` | One of the codes below |
| \`message\` | What is wrong |
| \`hint\` | What to do about it, if there is advice |
| \`suggestion\` | For a "did you mean": \`written\` is the misspelt word, and \`replacement\` the word to put there |
| \`file\`, \`line\`, \`column\` | Where it starts, counting from 1. They are absent if it is about no place in a file |
| \`endLine\`, \`endColumn\` | The position just after its last character |
| \`text\` | The source line on which it starts |
| \`related\` | The other places that take part, such as the first of two fields with the same flag |`;

const codes = Object.values(CODES_BY_TOPIC).flatMap(Object.keys);

test("the reference of diagnostic codes is up to date", async () => {
  const sections = Object.entries(CODES_BY_TOPIC).flatMap(([topic, rows]) => [
    `## ${topic}`,
    ...Object.keys(rows)
      .sort()
      .map((code) => `### \`${code}\`\n\n${rows[code]}`),
  ]);
  const options = { ...(await resolveConfig(PAGE)), filepath: PAGE };
  await expect(await format([INTRODUCTION, ...sections].join("\n\n"), options)).toMatchFileSnapshot(PAGE);
});

test("each code is in kebab case, and in the table once", () => {
  expect(
    codes.filter((code, index) => !/^[a-z]+(-[a-z]+)+$/.test(code) || codes.indexOf(code) < index),
  ).toEqual([]);
});

test("each code is used somewhere in the generator", () => {
  const folder = path.join(root, "generator");
  const source = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts") && path.dirname(file) !== path.join("model", "codes"))
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8"))
    .join("");
  expect(codes.filter((code) => !source.includes(`"${code}"`))).toEqual([]);
});
