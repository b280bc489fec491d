import fs from "node:fs";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { textIn, withEdits } from "../support/language-client.ts";
import { backup, openEditor } from "./editor.js";

const FILE = "src/backup.ts";

const editor = await openEditor({ [FILE]: backup("Days.") });

test("the editor gets the library's diagnostics, each with its range, code and hint", async () => {
  const text = backup("🎉 \u2028 @defualt 3 @short k").replace("target", "/** @short k */ target");
  editor.type(FILE, text);
  const found = await editor.codes(FILE, "unknown-tag", "duplicate-flag");
  const { diagnostics } = await generate({ cwd: editor.project.directory, sources: { [FILE]: text } });
  expect(found.map(({ message }) => message)).toEqual(
    diagnostics.map((one) => `${one.message}\nhint: ${one.hint}`),
  );
  expect(found.map(({ range, severity }) => [textIn(text, range), severity])).toEqual([
    ["@defualt", 1],
    ["target", 1],
  ]);
  expect(textIn(text, found[1].relatedInformation[0].location.range)).toBe("keepDays");
  const page = new URL(found[0].codeDescription.href);
  expect(fs.readFileSync(page, "utf8")).toContain(`### \`${page.hash.slice(1)}\``);
});

const COMMANDS = (tags, choice) => `/** @cli ${tags} */
  export interface Tool {
    /** The biuld step. @subcommand @default ${choice} */
    command: { kind: "build" } | { kind: "clean" };
    /** @group Output */
    quiet?: boolean;
  }`;

test.each([
  ["unknown-tag", backup("@defualt 3"), backup("@default 3")],
  [
    "unknown-field",
    backup("The targt. @requires remote targt"),
    backup("The targt. @requires remote target"),
  ],
  ["unknown-format", backup("@format emial", "to?: string"), backup("@format email", "to?: string")],
  ["unknown-default-command", COMMANDS("", "biuld"), COMMANDS("", "build")],
  ["unknown-group", COMMANDS("@groupOrder Ouput", "build"), COMMANDS("@groupOrder Output", "build")],
])("the fix for %s corrects the word, and the diagnostic clears", async (code, wrong, right) => {
  editor.type(FILE, wrong);
  const [found] = await editor.codes(FILE, code);
  const fixes = await editor.ask("codeAction", FILE, {
    range: found.range,
    context: { diagnostics: [found] },
  });
  expect(fixes).toMatchObject([{ kind: "quickfix", diagnostics: [{ code }] }]);
  const fixed = withEdits(wrong, fixes[0].edit.changes[editor.uriOf(FILE)]);
  expect(fixed).toBe(right);
  editor.type(FILE, fixed);
  await editor.codes(FILE);
});

test("a fix is offered only on its own line", async () => {
  editor.type(FILE, backup("@defualt 3"));
  const start = { line: 0, character: 0 };
  expect(
    await editor.ask("codeAction", FILE, { range: { start, end: start }, context: { diagnostics: [] } }),
  ).toEqual([]);
});

test("a note that has no place is shown at @cli", async () => {
  const text = backup("", "callback?: () => void").replace("@cli backup", "@cli backup @skipUnsupported");
  editor.type(FILE, text);
  const [{ range, severity }] = await editor.codes(FILE, "fields-skipped");
  expect([textIn(text, range), severity]).toEqual(["@cli", 3]);
});

test("every step of typing a CLI gets answers, and the last leaves no diagnostic", async () => {
  const text = `import { z } from "./z.js";
/** Copies. @cli copy */
export class Copy<> {
  /** @default {@link z} @requires b.c */
  a?: ("x" | 1)[] = [];
  /** @command @param n - N. @parse z */
  go({ n }: { n: number }) {}
}`;
  for (let end = 0; end <= text.length; end += 3)
    for (const method of ["completion", "hover", "definition"])
      await editor.askAt(method, FILE, `${text.slice(0, end)}‸`);
  editor.type(FILE, backup("Days."));
  await editor.codes(FILE);
  expect(editor.errors).toEqual([]);
});
