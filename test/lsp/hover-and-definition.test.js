import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { TAGS } from "../../generator/model/tags/index.ts";
import { textIn } from "../support/language-client.ts";
import { backup, openEditor } from "./editor.js";

const FILE = "src/backup.ts";

const editor = await openEditor({
  "src/units.ts": "export const WEEK = 7;\nexport const days = (text: string): number => Number(text);",
  "src/run.ts": "export const other = 1;\nexport function main() {}",
});

const hover = async (marked, file = FILE) => (await editor.askAt("hover", file, marked))?.contents.value;

test("hover on a tag gives its syntax, meaning and example, also for a synonym", async () => {
  const { contents, range } = await editor.askAt("hover", FILE, backup("Days. @min‸imum 1"));
  for (const part of ["@minimum <number>", TAGS.minimum.meaning, TAGS.minimum.example.source])
    expect(contents.value).toContain(part);
  expect(textIn(editor.textOf(FILE), range)).toBe("@minimum");
  expect(await hover(backup("@default‸Value 1"))).toContain("@default <value>");
});

test("hover on a field gives its row of help, and no other", async () => {
  expect(await hover(backup("Days to keep. @short k @default 30", "keep‸Days?: number"))).toBe(
    "```text\nUsage: backup [options]\n\nOptions:\n  -k, --keep-days <number>  Days to keep. [default: 30]\n```",
  );
  expect(await hover(backup("").replace("remote", "re‸mote"))).toMatch(/--remote\.host[^]*--remote\.port/);
  expect(await hover(backup("@hidden", "keep‸Days?: number"))).toContain("--keep-days is not listed in help");
});

test("hover on a command gives what its --help prints", async () => {
  const source = `
    /** Builds it. */
    export interface Build { kind: "build"; /** How many. */ jobs?: number }
    /** Makes things. @cli make */
    export type Make = Build | { kind: "clean" };`;
  const [{ help }] = (await buildParsers([source])).parsers;
  const [program, build] = ["", "build"].map((path) => help(path, { columns: 80, color: false }));
  const block = (help) => `\`\`\`text\n${help.trimEnd()}\n\`\`\``;
  expect(await hover(source.replace("type Make", "type Ma‸ke"))).toBe(block(program));
  expect(await hover(source.replace("interface Build", "interface Bu‸ild"))).toBe(block(build));
});

test("hover on a function that is a command gives its help", async () => {
  const source = "export function bu‸ild(jobs: number) {}\n/** @cli */\nexport const make = { build };";
  expect(await hover(source)).toContain("Usage: make build [options] <jobs>");
});

test("help cannot break out of its code block", async () => {
  expect(await hover(backup("Days.\n\n~~~\n```\n~~~\n", "keep‸Days?: number"))).toMatch(
    /^````text\n[^]*\n````$/,
  );
});

test.each([
  ["prose", backup("Da‸ys. @minimum 1")],
  ["a field's type", backup("", "keepDays?: num‸ber")],
  ["a tag in a string", backup("") + 'const a = "/** @min‸imum 1 */";'],
  ["a file that no CLI reads", "export interface Other {\n/** @min‸imum 1 */\nsize: number }"],
])("there is no hover on %s", async (_, marked) => {
  expect(await hover(marked)).toBeUndefined();
});

const IMPORTS = 'import { days, WEEK } from "./units.js";\nimport * as units from "./units.js";';

test.each([
  [backup("@requires tar‸get"), FILE, "target"],
  [backup("@requires target remote.ho‸st"), FILE, "host"],
  [backup("@requires rem‸ote.host"), FILE, "remote"],
  [backup("").replace("@cli backup", "@cli backup @atMostOne target keep‸Days"), FILE, "keepDays"],
  [backup("@parse da‸ys", undefined, IMPORTS), "src/units.ts", "days"],
  [backup("@parse units.da‸ys", undefined, IMPORTS), "src/units.ts", "days"],
  [backup("@default {@link WE‸EK}", undefined, IMPORTS), "src/units.ts", "WEEK"],
  [backup("").replace("@cli backup", "@cli backup @handler ./r‸un.js#main"), "src/run.ts", "main"],
  ["/** @cli\n@param fr‸om - The source. */\nexport function copy(from: string) {}", FILE, "from"],
])("a name in a tag leads to its declaration, case %#", async (marked, file, name) => {
  const { uri, range } = await editor.askAt("definition", FILE, marked);
  const text = editor.textOf(file) ?? editor.project.read(file);
  expect([uri, textIn(text, range)]).toEqual([editor.uriOf(file), name]);
  expect(text.split("\n")[range.start.line]).not.toContain("@");
});

test("a name that is not declared, and prose, lead nowhere", async () => {
  for (const comment of ["@requires nob‸ody", "The tar‸get.", "@group tar‸get"])
    expect(await editor.askAt("definition", FILE, backup(comment))).toBeNull();
});
