import { expect, test } from "vitest";
import { TAGS, TAG_NAMES } from "../../generator/model/tags/index.ts";
import { CURSOR, withEdits } from "../support/language-client.ts";
import { backup, openEditor } from "./editor.js";

const FILE = "src/backup.ts";

const editor = await openEditor({
  [FILE]: backup("Days."),
  "src/units.ts": `
    export const days = (text: string): number => Number(text);
    export const shout = (text: string): string => text;
    export const WEEK = 7;`,
  "src/deploy.ts": `import type { Shared } from "./shared.js";\n/** @cli */\nexport interface Deploy extends Shared {}`,
  "src/shared.ts": "export interface Shared { verbose?: boolean }",
});

const items = async (marked, file = FILE) => (await editor.askAt("completion", file, marked)).items;
const labels = async (marked, file) => (await items(marked, file)).map(({ label }) => label);

/** The text once an item is chosen. */
async function accept(marked, label) {
  const item = (await items(marked)).find((one) => one.label === label);
  return withEdits(marked.replace(CURSOR, ""), [item.textEdit]);
}

async function expectTags(marked, offered, withheld, file) {
  const found = await labels(marked, file);
  const words = (text) => text.split(" ").map((name) => `@${name}`);
  expect(found).toEqual(expect.arrayContaining(words(offered)));
  expect(found.filter((label) => words(withheld).includes(label))).toEqual([]);
}

const COMMANDS = (build, inline = "") => `
  /** ${build} */
  export interface Build { kind: "build" }
  /** @cli */
  export type Tool = Build | /** ${inline} */ { kind: "clean" };`;

test.each([
  ["a number", backup("Days. @‸"), "minimum short env default", "minLength minItems envPrefix atMostOne cli"],
  ["a string", backup("@‸", "name: string"), "minLength format", "minimum variadic"],
  ["a list of numbers", backup("@‸", "ports: number[]"), "minItems minimum variadic", "minLength"],
  [
    "a field with @parse",
    backup("@parse {@link p} @‸", "at: Date", "export const p = (t: string) => new Date(t);"),
    "serialize",
    "parse",
  ],
  ["a field that has some already", backup("@short k @minimum 1 @‸"), "short maximum", "minimum"],
  [
    "a comment after its field",
    backup("").replace("target?: string;", "target?: string; /** @‸ */"),
    "minLength",
    "minimum",
  ],
  ["a nested field", backup("").replace("port:", "\n/** @‸ */\nport:"), "minimum", "minLength"],
  ["the program", backup("").replace("@cli backup", "@cli backup\n * @‸"), "config atMostOne", "short cli"],
  [
    "an alias of a number",
    backup("", "days: Days", "/** @‸ */\ntype Days = number;"),
    "minimum",
    "minLength atMostOne config",
  ],
  [
    "an object type",
    backup("", "auth: Auth", "/** @‸ */\ninterface Auth { user?: string }"),
    "atMostOne cli",
    "minimum handler",
  ],
  ["a command", COMMANDS("@‸"), "alias handler atMostOne", "short config"],
  ["a command that is written inline", COMMANDS("", "@‸"), "alias handler", "short cli"],
  [
    "a parameter",
    "/** @cli */\nexport function copy(/** @‸ */ times: number) {}",
    "minimum short",
    "minLength",
  ],
  [
    "the line of a @param",
    "/**\n * @cli\n * @param to - Where. @‸\n */\nexport function copy(to: string) {}",
    "minLength short",
    "minimum config",
  ],
  [
    "a class's field",
    "/** @cli */\nexport class Tool {\n  /** @‸ */\n  jobs = 4;\n}",
    "minimum",
    "minLength",
  ],
  ["a class's method", "/** @cli */\nexport class Tool {\n  /** @‸ */\n  build() {}\n}", "command", "short"],
  [
    "a comment whose field is not typed yet",
    "/** @cli */\nexport interface Tool {\n  /** @‸ */\n}",
    "minimum minLength",
    "config",
  ],
  [
    "a comment that is not closed yet",
    backup("").replace("/**  */", "/** @‸"),
    "minimum",
    "minLength config",
  ],
  [
    "an open comment before another",
    backup("").replace("/**  */", "/** @‸").replace("target", "/** To. */ target"),
    "minimum",
    "minLength",
  ],
  ["a file with a syntax error", backup("@‸") + "export function (", "minimum", "minLength"],
  ["a file with a byte-order mark", `\ufeff${backup("@‸")}`, "minimum", "minLength"],
  ["a comment with a stray backtick", backup("It`s odd.\n * @‸"), "minimum", "minLength"],
  ["Windows line endings and emoji", backup("🎉 @‸").replaceAll("\n", "\r\n"), "minimum", "minLength"],
])("the tags for %s", async (_, marked, offered, withheld) => {
  // Whether a type is a command is known from the latest check of the CLI.
  await editor.askAt("hover", FILE, CURSOR + marked.replace(CURSOR, ""));
  await expectTags(marked, offered, withheld);
});

test("a file that a CLI imports is completed too", () =>
  expectTags(
    "export interface Shared {\n/** @‸ */\nverbose?: boolean }",
    "short",
    "minimum",
    "src/shared.ts",
  ));

test("every tag is offered where its own example has it, with its meaning and that example", async () => {
  const missing = [];
  for (const name of TAG_NAMES.filter((one) => one !== "cli")) {
    const { source } = TAGS[name].example;
    const marked = source.replace(new RegExp(`(?<=\\s@${name})(?![\\w-])`), CURSOR);
    await editor.askAt("hover", FILE, CURSOR + source);
    const item = (await items(marked)).find(({ label }) => label === `@${name}`);
    if (!item?.documentation.value.includes(source.trim())) missing.push(name);
  }
  expect(missing).toEqual([]);
});

test("a tag replaces the whole word at the cursor", async () => {
  expect(await accept(backup("Days. @mi‸nmum 1"), "@minimum")).toBe(backup("Days. @minimum 1"));
});

test.each([
  ["code", backup("") + "const a = 1; @‸"],
  ["a string that looks like a comment", backup("") + 'const a = "/** @‸ */";'],
  ["a template", backup("") + "const a = `${1} /** @‸ */`;"],
  ["a line comment", backup("") + "// /** @‸"],
  ["a plain block comment", backup("").replace("/**  */", "/* @‸ */")],
  ["the place just after a comment", backup("").replace("/**  */", "/** @requires */‸")],
  ["an email address", backup("Ask me@‸")],
  ["backticks", backup("Write `a @‸`")],
  ["an inline tag", backup("See {@‸}")],
  ["a function's body", backup("") + "function f() {\n/** @‸ */\nconst a = 1;\n}"],
  ["a private field", "/** @cli */\nexport class Tool {\n  /** @‸ */\n  private jobs = 4;\n}"],
  ["prose", backup("Days to ‸")],
  ["prose after an argument", backup("@format uri which ‸", "url: string")],
  ["an argument that the user makes up", backup("@short ‸")],
])("nothing is offered in %s", async (_, marked) => {
  expect(await labels(marked)).toEqual([]);
});

test("a file that no CLI reads is offered only @cli, once that is begun", async () => {
  const other = (top, field = "") =>
    `/** ${top} */\nexport interface Other {\n/** ${field} */\nsize: number }`;
  expect(await labels(other("", "@‸"), "src/other.ts")).toEqual([]);
  expect(await labels(other("@‸"), "src/other.ts")).toEqual([]);
  expect(await labels(other("@c‸"), "src/other.ts")).toEqual(["@cli"]);
});

const CODE = `
  import { days, shout, WEEK } from "./units.js";
  import * as units from "./units.js";
  export const positive = (value: number) => value > 0 || "must be positive";
  export const hosts = (word: string) => [word];
  export const label = (value: number) => \`\${value}\`.length;
  const hidden = (text: string) => text.length;`;

test.each([
  [backup("@requires ‸"), "target remote"],
  [backup("@requires target, ‸"), "remote"],
  [backup("@requires {@link ‸}"), "target remote"],
  [backup("@requires remote.‸"), "remote.host remote.port"],
  [backup("@requires ‸") + "export function (", "target remote"],
  [backup("").replace("@cli backup", "@cli backup @atMostOne ‸"), "keepDays target remote"],
  ["type A = { a?: 1 };\n/** @cli */\nexport type T = A & {\n/** @requires ‸ */\nb?: 1 };", "a"],
  [
    "/** @cli\n@param ‸ */\nexport function copy(from: string, { force }: { force: boolean }) {}",
    "from force",
  ],
  [
    backup("").replace("@cli backup", "@cli backup @configFormats json ‸"),
    TAGS.configFormats.argument.choices.filter((one) => one !== "json").join(" "),
  ],
  [backup("@default ‸", 'mode: "fast" | "safe"'), "fast safe"],
  [backup("@default ‸", "force: boolean"), "true false"],
  [backup("@default ‸", undefined, CODE), "WEEK"],
  [backup("@parse ‸", undefined, CODE), "days"],
  [backup("@parse ‸", "days: number[]", CODE), "days"],
  [backup("@parse ‸", "name: string", CODE), "shout"],
  [backup("@parse units.‸", undefined, CODE), "units.days"],
  [backup("@validate ‸", undefined, CODE), "positive"],
  [backup("@complete ‸", undefined, CODE), "hosts"],
  [`${CODE}\n/** @cli\n@param n - Count. @parse ‸ */\nexport function go(n: number, s: string) {}`, "days"],
])("an argument is completed, case %#", async (marked, expected) => {
  expect(await labels(marked), marked).toEqual(expected.split(" "));
});

test("the formats that fit a field are offered", async () => {
  expect(await labels(backup("@format ‸", "id: string"))).toEqual(TAGS.format.argument.choices.slice(0, -2));
  expect(await labels(backup("@format ‸", "wait: number"))).toEqual(["duration", "bytes"]);
});

test.each([
  ["@parse da‸", "days", "@parse {@link days}", undefined],
  ["@parse {@link ‸}", "days", "@parse {@link days}", undefined],
  ["@default ‸", "a */ b", '@default "a *\\/ b"', 'mode: "a */ b" | "c"'],
  ['@default "‸"', "c", '@default "c"', 'mode: "b" | "c"'],
  ['@default ["b", ‸]', "c", '@default ["b", "c"]', 'modes: ("b" | "c")[]'],
  ["@default ‸", "c", '@default ["c"]', 'modes: ("b" | "c")[]'],
])("choosing after %s writes what the generator accepts", async (typed, label, written, field) => {
  const text = await accept(backup(typed, field, CODE), label);
  expect(text).toBe(backup(written, field, CODE));
  editor.type(FILE, text);
  await editor.ask("hover", FILE, { position: { line: 0, character: 0 } });
  editor.published.clear();
  editor.type(FILE, text);
  expect(await editor.diagnostics(FILE, () => true)).toEqual([]);
});
