// Members of a class that do not do what they seem to.
import { expect, test } from "vitest";
import { readAll } from "../support/sources.js";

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

test("an initializer that reads another option is reported", async () => {
  const sources = [
    tool('name = "a"; out = this.name + ".txt";'),
    tool('name = "a"; #label = `<${this.name}>`;'),
    tool('name = "a"; out: string; constructor() { this.out = this.name; }'),
    tool('name = "a"; out = this.file(); file() { return this.stem; } get stem() { return this.name; }'),
  ];
  expect(await codesOf(sources)).toEqual(sources.map(() => ["warning initializer-reads-option"]));
});

test("code that runs later, or that reads no option, gets no warning", async () => {
  expect(
    await codesOf([
      tool('name = "a"; greet = () => this.name; get out() { return this.name; }'),
      tool('readonly unit = "cm"; private base = 2; label = this.unit + this.base;'),
      tool('tags = ["a"]; constructor() { this.tags = [...this.tags, "b"]; }'),
      tool('name = "a"; private later = this.say.bind(this); say() { return this.name; }'),
    ]),
  ).toEqual([[], [], [], []]);
});
