// Members of a class that do not do what they seem to.
import { expect, test } from "vitest";
import { readAll } from "../support/sources.ts";

const tool = (members, before = "") => `${before}\n/** @cli */\nexport class Tool {\n${members}\n}`;
const codesOf = async (sources) =>
  (await readAll(sources)).map(({ diagnostics }) =>
    diagnostics.map(({ severity, code }) => `${severity} ${code}`),
  );

test("a documented readonly field with no type is reported, with a way out that works", async () => {
  const [{ diagnostics }] = await readAll([tool("/** The port. */ readonly port = 8080;")]);
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "constant-field" }]);
  const advice = /write (.*);/.exec(diagnostics[0].hint)[1];
  const [mended] = await readAll([tool(`/** The port. */ ${advice};`)]);
  expect(mended.diagnostics).toEqual([]);
  expect(mended.plan.root.options).toMatchObject([{ flags: ["--port"], defaultValue: { data: 8080 } }]);
});

test("a constant that is meant as one gets no warning", async () => {
  const commands = `export class Up { /** Goes up. */ readonly kind = "up"; }
    export class Down { /** Goes down. */ readonly kind = "down"; }`;
  expect(
    await codesOf([
      tool('readonly unit = "cm"; size = 1;'),
      tool('/** The unit. @ignore */ readonly unit = "cm"; size = 1;'),
      tool('/** The unit. */ static readonly unit = "cm"; size = 1;'),
      tool("/** @subcommand */ command?: Up | Down;", commands),
      tool("move?: Up | Down;", commands),
    ]),
  ).toEqual([[], [], [], [], []]);
});

test("a tag on such a field is an error", async () => {
  expect(await codesOf([tool("/** @env PORT */ readonly port = 8080;")])).toEqual([["error constant-field"]]);
});

test("code that uses an option before it is assigned is refused", async () => {
  const base = "export class Box { area: number; constructor(public w = 1) { this.area = w * w; } }";
  const sources = [
    tool('name = "a"; out = this.name + ".txt";'),
    tool('name = "a"; #label = `<${this.name}>`;'),
    tool('name = "a"; out: string; constructor() { this.out = this.name; }'),
    tool('name = "a"; out = this.file(); file() { return this.stem; } get stem() { return this.name; }'),
    tool("port = 1; constructor() { if (this.port > 9) throw new Error(); }"),
    tool("port = 1; constructor() { this.reset(); } reset() { this.port = 2; }"),
    tool('name = "a"; outs = ["x"].map((ending) => this.name + ending);'),
    tool('name = "a"; private file = () => this.name; out = this.file();'),
    tool('/** @subcommand */ job?: { kind: "a" } | { kind: "b" }; private label = this.job?.kind;'),
    tool("port = 1; private label = String(this);"),
    tool("port = 1; constructor() { Object.freeze(this); }"),
    tool("box!: Small", `${base}\nexport class Small extends Box { constructor() { super(2); } }`),
  ];
  expect(await codesOf(sources)).toEqual(sources.map(() => ["error initializer-reads-option"]));
});

test("a class that the parser cannot construct is refused if it runs any code", async () => {
  const holding = (members) => tool("part!: Part", `class Part { ${members} }`);
  const members = [
    "size = Math.abs(1)",
    "size = 1; get half() { return 1; }",
    "size = 1; constructor() { this.size++; }",
  ];
  expect(await codesOf(members.map(holding))).toEqual(members.map(() => ["error class-not-constructible"]));
});

test("a class with @command methods is refused if it or its base freezes the instance", async () => {
  const freezing = "constructor(public port = 1) { Object.freeze(this); }";
  const command = "/** @command */ serve() {}";
  const sources = [
    tool(`${freezing}\n${command}`),
    `class Base { ${freezing} }\n/** @cli */\nexport class Tool extends Base {\n${command}\n}`,
    tool(`${freezing.replace("freeze", "seal")}\n${command}`),
    tool(`${freezing}\nrun() {}`),
  ];
  const refused = ["error class-not-constructible"];
  expect(await codesOf(sources)).toEqual([refused, refused, refused, []]);
});

test("a class that is only declared is refused, and its fields alone are not", async () => {
  const declared = "declare class Part { verify: boolean }";
  const sources = ["Part", "Pick<Part, keyof Part>"].map((type) => tool(`part!: ${type}`, declared));
  expect(await codesOf(sources)).toEqual([["error class-not-constructible"], []]);
});

test("code that runs later, or that reads no option, is accepted", async () => {
  expect(
    await codesOf([
      tool('name = "a"; greet = () => this.name; get out() { return this.name; }'),
      tool('readonly unit = "cm"; private base = 2; label = this.unit + this.base;'),
      tool('tags = ["a"]; constructor() { this.tags = [...this.tags, "b"]; }'),
      tool(
        'private label: string; constructor(public name = "a") { this.label = String(this) + this.name; }',
      ),
      tool('name = "a"; private later = this.say.bind(this); say() { return this.name; }'),
    ]),
  ).toEqual([[], [], [], [], []]);
});
