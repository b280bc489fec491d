import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { readAll, refusalsOf } from "../support/sources.ts";

const BURNER = `export class Burner {
  serial = Math.max(3, 4);
  #lit = false;
  constructor(public jets = 1, public fuel = "wood") {}
  get hot() { return this.#lit || this.jets > 4; }
}`;
const burner = (jets, fuel) => ({ jets, fuel, serial: 4 });
const invoked = (parser, line, target) => parser.invoke(target, { argv: line, env: {} });

const CHECKED = { allowWarnings: true, typeCheck: true };

test("a tag in a constructor holds for the field that it sets", async () => {
  const TAGS = "/** @secret @maximum 3 */";
  const before = `${TAGS} type Pin = number; interface Init {\n${TAGS} pin: number }`;
  const members = [
    `pin: number; constructor(${TAGS} pin = 1) { this.pin = pin; }`,
    `pin: number; constructor() {\n${TAGS} this.pin = 1; }`,
    "pin; constructor(pin: Pin) { this.pin = pin; }",
    "pin: number; constructor(init: Init) { this.pin = init.pin; }",
    `pin: number; constructor({\n${TAGS} pin }: { pin: number }) { this.pin = pin; }`,
  ];
  const { parsers } = await buildParsers(
    members.map((one) => `${before}\n/** @cli */ export class Tool { ${one} }`),
  );
  for (const [index, parser] of parsers.entries()) {
    expect(parser.outcomeOf("--pin 3"), members[index]).toEqual({ pin: 3 });
    expect(parser.outcomeOf("--pin 4"), members[index]).toBe("invalid-value");
    expect(() => parser.toArgv(parser.outcomeOf("--pin 3")), members[index]).toThrow(RangeError);
  }
});

test("a class gives an instance wherever it stands, over what its constructor gave", async () => {
  const { parsers } = await buildParsers(
    {
      places: `${BURNER}
      export class Adam { readonly kind = "adam"; beta = 0.9 }
      export class Sgd { get kind() { return "sgd" as const; } }
      ${cli("one: Burner; list: Burner[]; byName: Record<string, Burner>; step?: Adam | Sgd", "", "places")}`,
      stove: `${BURNER}
      export const SHARED = new Burner(6, "oil");
      export class Gas extends Burner { constructor() { super(8, "gas"); } }
      class Pan { constructor(public width: number, public depth: number) {} volume() { return this.width * this.depth; } }
      /** @cli */
      export class Stove {
        front = new Burner(8, "gas");
        back = SHARED;
        side!: Gas;
        pan = new Pan(2, 3);
        timer = 1;
        constructor() { this.timer = 5; }
      }`,
      sow: `export class Seed { plant!: string }\n/** @cli */\nexport class Sow { seed = new Seed() }`,
      plain: `class Hidden { size = 1 }\n${cli("part: Hidden", "", "plain")}`,
    },
    CHECKED,
  );
  const { places, stove, sow, plain } = parsers;
  const value = places.outcomeOf("--one.jets 2 --list.fuel gas --by-name.a.jets 5 --step sgd");
  const burners = [value.one, value.list[0], value.byName.a];
  expect(burners).toEqual([burner(2, "wood"), burner(1, "gas"), burner(5, "wood")]);
  expect(burners.map(({ hot }) => hot)).toEqual([false, false, true]);
  expect(value.step).toBeInstanceOf(places.Sgd);
  expect(places.outcomeOf("--one.hot")).toBe("unknown-option");

  const given = stove.outcomeOf("--front.jets 2 --back.jets 3 --side.jets 4 --pan.depth 5");
  expect(given).toMatchObject({
    front: burner(2, "gas"),
    back: burner(3, "oil"),
    side: burner(4, "gas"),
    timer: 5,
  });
  expect([given.pan.volume(), stove.SHARED.jets]).toEqual([10, 6]);
  expect([...places.warnings, ...stove.warnings]).toEqual([]);

  expect(sow.outcomeOf("")).toBe("missing-required");

  expect(plain.outcomeOf("")).toStrictEqual({ part: { size: 1 } });
  expect(plain.warnings).toEqual([expect.stringMatching(/instance of Hidden, since it is not exported/)]);
});

test("given parts lie over a parameter's default", async () => {
  const before = `${BURNER}
    interface Db { host?: string; port?: number }
    const LOCAL = { host: "local", port: 1 };
    export const FOUND = { ...LOCAL, host: "FOUND".toLowerCase() };
    export const make = (): Db => ({ host: "made" });`;
  const { parsers } = await buildParsers(
    {
      reached: `${before}
      /** @cli */
      export const reached = (a = new Burner(8, "gas"), b: Db = LOCAL, c: Db = FOUND, d = make(), { host }: Db = FOUND) =>
        [a.fuel, b.host, c.host, d.host, host];`,
    },
    CHECKED,
  );
  const { reached } = parsers;
  for (const line of ["", "--a.jets 2 --b.port 2 --c.port 2 --d.port 2 --port 2"])
    expect(await invoked(reached, line, reached.reached)).toEqual(["gas", "local", "found", "made", "found"]);
  expect(reached.warnings).toEqual([]);
});

test("the same holds for a union with a discriminant, until another variant is chosen", async () => {
  const before = `type Store = { kind: "disk"; path: string; size?: number } | { kind: "memory"; /** @default 8 */ size: number };
    export const DISK: Store = { kind: "disk", path: "here", size: 2 };
    export const make = (): Store => DISK;`;
  const using = (code) =>
    `${before}\n/** @cli */\nexport const tool = (store: Store | undefined = ${code}) => store;`;
  const { parsers } = await buildParsers(["DISK", "make()", "undefined"].map(using), CHECKED);
  const [constant, call, none] = parsers;
  for (const parser of [constant, call]) {
    expect(await invoked(parser, "--store.size 3", parser.tool)).toEqual({
      kind: "disk",
      path: "here",
      size: 3,
    });
    expect(await invoked(parser, "--store disk", parser.tool)).toEqual(parser.DISK);
    expect(await invoked(parser, "--store memory", parser.tool)).toEqual({ kind: "memory", size: 8 });
    expect(parser.warnings).toEqual([]);
  }
  expect(constant.help().match(/(?<=default: )\w+/g)).toEqual(["disk", "here", "2", "8"]);
  expect(none.warnings).toEqual([]);
  expect(none.help()).not.toContain("undefined");
});

test("a parameter's default that a flag adds to is refused if the parser cannot evaluate it", async () => {
  const parameters = [
    "db: { host: string; port: number } = { host: String(1), port: 2 }",
    'store: { kind: "disk"; path: string } | { kind: "memory" } = { kind: "disk", path: String(1) }',
    "/** @count */ level = Math.abs(2)",
  ];
  const sources = parameters.flatMap((parameter) => [
    `/** @cli */ export function tool(${parameter}) {}`,
    `/** @cli */ export class Tool { constructor(${parameter.replace(/\w+(:| =)/, "public $&")}) {} }`,
  ]);
  const results = await readAll([
    ...sources,
    "/** @cli */ export function tool({ a } = { a: String(1) }) {}",
  ]);
  for (const { diagnostics } of results)
    expect(diagnostics).toMatchObject([{ severity: "error", code: "parameter-default-lost" }]);
});

test("classes, parameters and the root can each hold or run a command", async () => {
  const { parsers } = await buildParsers(
    {
      yard: `
      export class MowLawn { readonly blades = 3; height = 1; run(yard: Yard) { return [this.height, yard.wet]; } }
      export class Rake { readonly kind = "sweep"; run() { return "swept"; } }
      /** @cli */
      export class Yard {
        wet = false;
        /** @subcommand */ job: MowLawn | Rake | { kind: "rest" } = new Rake();
        run() { return "rested"; }
      }`,
      shed: `
      class Sharpen { angle = 20; run() { return [this.angle]; } }
      /** @cli */
      export const shed = { Sharpen, count: () => "three" };`,
      ferry: `/** @cli */\nexport default async function (/** @subcommand */ trip: { kind: "sail"; knots?: number } | { kind: "moor" }, slow = false) { return [trip, slow]; }`,
      barn: `export const work = ({ bales }: Tool) => [bales];\n${cli("bales?: number", "@handler ./tool.js#work", "barn")}`,
    },
    CHECKED,
  );
  const { yard, shed, ferry, barn } = parsers;
  const lines = ["mow-lawn --height 5 --wet", "sweep", "", "rest"];
  expect(await Promise.all(lines.map((line) => invoked(yard, line, yard.Yard)))).toEqual([
    [5, true],
    "swept",
    "swept",
    "rested",
  ]);
  expect(await invoked(shed, "sharpen --angle 25", shed.shed)).toEqual([25]);
  expect(await invoked(ferry, "sail --knots 3 --slow", ferry.default)).toEqual([
    { kind: "sail", knots: 3 },
    true,
  ]);
  expect(await invoked(barn, "--bales 2")).toEqual([2]);
});

test("a class that the parser could not make or run is refused in its place", async () => {
  const command = cli("/** @subcommand */ job: A | B");
  expect(
    await refusalsOf({
      "a.ts": `class Part { go() {} }\n${cli("part: Part", "", "a")}`,
      "b.ts": `class A { run() {} } export class B { run() {} }\n${command.replace("tool", "b")}`,
      "c.ts": `export class A { run(root: Tool, context: object, more: number) {} } export class B { run() {} }\n${command}`,
      "d.ts": `class Needy { constructor(protected tool: string) {} run() {} }\n/** @cli */\nexport const shed = { Needy, count() {} };`,
    }),
  ).toEqual([
    expect.stringMatching(/^a.ts:3 .*Part, since it is not exported/),
    expect.stringMatching(/^b.ts:3 .*A, since it is not exported/),
    expect.stringMatching(/^c.ts:1 run\(\) .*needs more/),
    expect.stringMatching(/^d.ts:3 .*Needy, since its constructor needs an argument/),
  ]);
});
