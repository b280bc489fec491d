// toArgv and --print-config give back the same value, or say that they cannot.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { sourceOf } from "../support/sources.ts";

const tool = (members, before = "", tags = "") => sourceOf(members, `@config ${tags}`, before);

const WAIT = `export const minutes = (text: string): number => parseFloat(text) * 60;
  export const hours = (text: string): number => parseFloat(text) * 3600;
  export const someWaits = (): Wait[] => [7];
  /** @parse minutes */ type Wait = number;`;
const named = (members) => `export class Name { kind = "name"; #text: string;
    constructor(text: string) { this.#text = text; } reveal() { return this.#text; } ${members} }
  export const toName = (text: string) => new Name(text);
  export const fromName = (name: Name) => name.reveal();`;
const CENTS = `class Cents { unit = "EUR"; #count: string;
  constructor(count: string) { this.#count = count; } count() { return this.#count; } }`;
/** Each hides the amount in its own way, but for `open`. */
const MONEY = {
  field: `${CENTS} export type Money = Cents; export const money = (text: string) => new Cents(text);`,
  nested: `${CENTS} export type Money = { parts: Cents[] };
    export const money = (text: string) => ({ parts: [new Cents(text)] });`,
  implemented: `${CENTS} export interface Money { unit: string; count(): string }
    export const money = (text: string): Money => new Cents(text);`,
  subclass: `${CENTS} export class Money { unit = "" } export const money = (text: string) => new Cents(text);`,
  closure: `export type Money = { count: () => string };
    export const money = (text: string) => ({ count: () => text });`,
  open: `export class Money { constructor(public text: string) {} count() { return this.text; } }
    export const money = (text: string) => new Money(text);`,
};
const RULED = `export const one = (): number => 1;
  /** @atMostOne size auto */
  export interface Job { /** @default {@link one} */ size: number; auto: boolean }`;

// Each program has a runtime of its own, so that none gets a feature from its neighbours.
const { parsers, project } = await buildParsers(
  {
    oneWay: tool(
      `byName?: Record<string, Wait>; pair?: [Wait, boolean]; /** @separator ; */ list?: Wait[];
      jobs?: { wait: Wait; /** @parse hours */ limit?: number; /** @default {@link someWaits} */ pauses: Wait[] }[];`,
      WAIT,
    ),
    hidden: tool(
      "/** @parse toName @default a */ name: Name; /** @parse toName @uniqueItems */ all: Name[]",
      named(""),
    ),
    shown: tool("/** @parse toName @default a */ name: Name", named("toString() { return this.#text; }")),
    decorated: tool("/** @parse toName */ name: Name", named("toString() { return `<${this.#text}>`; }")),
    serialized: tool("/** @parse toName @serialize fromName @default a */ name: Name", named("")),
    ...Object.fromEntries(
      Object.entries(MONEY).map(([name, code]) => [
        name,
        tool(
          "/** @parse money @default {@link FIVE} */ price: Money",
          `${code}\nexport const FIVE = money("5");`,
        ),
      ]),
    ),
    ruled: tool("job?: Job; jobs?: Job[]; /** @json */ whole?: Job; pair?: [Job, Job]", RULED),
    ruledObject: tool(
      '/** @default {"x":1} */ size: { x: number }; /** @default 5 */ port: number; auto: boolean',
      "",
      "@envPrefix T @atMostOne size auto",
    ),
    ruledPart: tool(
      "/** @default {@link BOX} */ box: { x: number; y: number }; auto: boolean",
      "export const BOX = { x: Math.abs(1), y: 2 };",
      "@envPrefix T @atMostOne box.x auto",
    ),
    ruledClass: `/** @cli tool @config @exactlyOne a b */
      export class Tool { a = Math.abs(1); b = Math.abs(2) }`,
    clash: tool(
      `watch: boolean; serve?: { port?: number };
      /** @subcommand */ command: { kind: "watch"; delay?: number }
        | { kind: "serve"; host?: string; /** @subcommand */ how?: { kind: "now"; fast: boolean } }`,
    ),
  },
  { runtimeDir: undefined, typeCheck: true, target: "es2020" },
);

const parsed = (name, line) => parsers[name].tryParse(line, { env: {}, cwd: project.directory });

function throughConfig(name, line, command = "") {
  project.write("printed.json", parsed(name, `${line} --print-config`).text);
  const { value, text } = parsed(name, `--config printed.json ${command}`);
  return value ?? text;
}

test.each([
  "--by-name a=1m --pair 2m true",
  "--list '1m;2m' --list 3m",
  "--jobs.wait 60m --jobs.limit 1h --jobs.wait 2m --jobs.pauses 1m",
  `--by-name '{"a":1.10}'`,
])("--print-config prints the text that @parse got for %s", (line) => {
  expect(throughConfig("oneWay", line)).toEqual(parsers.oneWay.parse(line));
});

test("toArgv writes an object with private state by its @serialize or its toString", () => {
  for (const { parse, toArgv } of [parsers.serialized, parsers.shown]) {
    expect(toArgv(parse("--name b"))).toEqual(["--name=b"]);
    expect(parse(toArgv(parse([]))).name.reveal()).toBe("a");
  }
});

test("toArgv refuses an object with private state that no text gives back", () => {
  const write =
    ({ parse, toArgv }) =>
    () =>
      toArgv(parse("--name b"));
  expect(write(parsers.hidden)).toThrow("Name has private state, so its @parse needs a @serialize");
  expect(write(parsers.decorated)).toThrow("--name has @parse but no @serialize");
  expect(throughConfig("hidden", "--name b").name.reveal()).toBe("b");
});

test.each(Object.keys(MONEY))("toArgv does not take another value for the default: %s", (name) => {
  const { parse, toArgv } = parsers[name];
  expect(() => toArgv(parse("--price 7"))).toThrow(RangeError);
  expect(toArgv(parse(name === "open" ? "--price 5" : ""))).toEqual([]);
});

test("@uniqueItems tells objects with private state apart by their text", () => {
  expect(parsers.hidden.outcomeOf("--all a --all b").all).toHaveLength(2);
  expect(parsers.hidden.outcomeOf("--all a --all a")).toBe("invalid-value");
});

test.each([
  ["ruled", "--job.auto"],
  ["ruled", "--jobs.0.auto --jobs.1.size 1 --jobs.2.size 2"],
  ["ruled", `--whole '{"auto":true}' --pair '[{"auto":true},{"size":3}]'`],
  ["ruledObject", "--auto"],
  ["ruledPart", "--auto --box.y 3"],
  ["ruledPart", "--auto"],
  ["ruledClass", "--a 1"],
  ["ruledClass", "--b 3"],
])("a default that a rule would count is left out: %s %s", (name, line) => {
  const { value } = parsed(name, line);
  expect(value).toBeDefined();
  expect(parsed(name, parsers[name].toArgv(value)).value).toStrictEqual(value);
  expect(throughConfig(name, line)).toStrictEqual(value);
  expect(parsers.ruledPart.BOX).toEqual({ x: 1, y: 2 });
});

test("toArgv still writes the other defaults, and refuses a value that breaks the rule", () => {
  const { toArgv } = parsers.ruledObject;
  expect(toArgv({ size: { x: 1 }, port: 5, auto: true })).toEqual(["--port=5", "--auto"]);
  expect(() => toArgv({ size: { x: 2 }, port: 5, auto: true })).toThrow("cannot be used together");
});

test("--print-config reads back when a field has a command's name, or says that it cannot", () => {
  for (const [command, flags] of [
    ["watch", "--delay 1"],
    ["serve", "--host h --serve.port 1"],
  ])
    expect(throughConfig("clash", `${command} ${flags}`, command)).toEqual(
      parsers.clash.parse(`${command} ${flags}`),
    );
  expect(parsed("clash", "serve now --fast --print-config").errors).toMatchObject([
    { code: "config-error", message: expect.stringContaining("'serve' is both a command and a field") },
  ]);
});
