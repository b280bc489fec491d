// An instance is what its constructor makes from the final values, wherever its default stands.
import { expect, test, vi } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const CLASSES = `export const made: string[] = [];
  export class Wait {
    #total: number;
    constructor(public delay: number, public tries = 1, public pause = tries * 2) {
      made.push("wait");
      this.delay = delay * 1000;
      this.#total = delay * tries;
      Object.freeze(this);
    }
    get total(): number { return this.#total; }
  }
  export class Plan { readonly kind = "plan"; constructor(public wait: Wait) {} }
  export const two = (): number => Number("2");
  export const USUAL = new Wait(2, 5);
  export const usual = (): Wait => new Wait(two(), 5);
  export const PARTS = { wait: USUAL, name: String(1) };
  export const square = (side: number): Wait => new Wait(side, side);`;
const inClass = (members) => `${CLASSES}\n/** @cli tool @config */ export class Tool { ${members} }`;
const inInterface = (members) => sourceOf(members, "@config", CLASSES);
const inFunction = (parameters) =>
  `${CLASSES}\n/** @cli tool @config */ export function tool(${parameters}) { return wait; }`;

/** In each, `wait` or `box.wait` is `new Wait(2, 5)` by default. */
const PLACES = {
  "an initializer": inClass("wait = new Wait(2, 5)"),
  "an initializer that names a constant": inClass("wait = USUAL"),
  "a static constant": inClass("static readonly FIRST = new Wait(2, 5); wait = Tool.FIRST"),
  "a constructor's parameter": inClass("constructor(public wait = new Wait(two(), 5)) {}"),
  "a function's parameter": inFunction("wait = new Wait(2, 5)"),
  "a destructured parameter": inFunction("{ wait }: { wait: Wait } = PARTS"),
  "a linked constant": inInterface("/** @default {@link USUAL} */ wait: Wait"),
  "a linked function": inInterface("/** @default {@link usual} */ wait: Wait"),
  "a union": inClass("wait: Wait | false | null = new Wait(2, 5)"),
  "a part of a constant": inInterface("/** @default {@link PARTS} */ box: { wait: Wait; name: string }"),
  "an argument": inClass("box = new Plan(new Wait(2, 5))"),
  "an argument of a variant": inClass('box: Plan | { kind: "none" } = new Plan(USUAL)'),
};

const levels = Array.from({ length: 12 }, (_, level) => level);
const { parsers, project } = await buildParsers(
  {
    ...PLACES,
    list: inClass("waits = [new Wait(2, 5)]"),
    stored: `export class Site { constructor(public host = "a", public port = 80) { if (!port) throw new Error("no port"); Object.freeze(this); } }
      const siteAt = (host: string) => new Site(host, 1);
      /** @cli tool */ export class Tool { site = siteAt("b") }`,
    derived: `/** @cli tool */ export class Tool {
      readonly url: string;
      constructor(public host = "a", public port = 80) { this.url = host + ":" + port; Object.freeze(this); }
    }`,
    tagged: `export class Db { /** @default 3 */ size?: number; port = 1 }\n/** @cli tool */ export class Tool { db = new Db() }`,
    deep: sourceOf(
      "k: L12",
      "",
      `export class L0 { constructor(public a: string) {} }
      ${levels.map((level) => `export class L${level + 1} { constructor(public k: L${level}) {} }`).join("\n")}`,
    ),
  },
  { typeCheck: true },
);

function readBack(parser, line) {
  project.write("printed.json", parser.tryParse(`${line} --print-config`, { env: {} }).text);
  return parser.outcomeOf(["--config", project.at("printed.json")]);
}

test.each(Object.keys(PLACES))(
  "a flag over an instance in %s calls its constructor with the other arguments",
  (name) => {
    const parser = parsers[name];
    const flag = PLACES[name].includes("box") ? "--box.wait" : "--wait";
    const shown = (wait) => ({ ...wait, total: wait.total, isFrozen: Object.isFrozen(wait) });
    for (const [line, args] of [
      ["", [2, 5]],
      [`${flag}.tries 3`, [2, 3]],
      [`${flag}.delay 7`, [7, 5]],
    ]) {
      for (const value of [parser.outcomeOf(line), readBack(parser, line)])
        expect(shown((value.box ?? value).wait), line).toEqual(shown(new parser.Wait(...args)));
    }
    expect(parser.help()).toMatch(/wait\.tries <number> +\[default: 5\]/);
  },
);

test("with no flag the value is the default instance itself, and no other is made", () => {
  for (const name of ["an initializer that names a constant", "a linked constant"]) {
    const { outcomeOf, made, USUAL } = parsers[name];
    made.length = 0;
    expect(outcomeOf("").wait).toBe(USUAL);
    expect(made).toEqual([]);
  }
});

test("--print-config reads back a default list of such instances, and toArgv says that it cannot write one", () => {
  expect(readBack(parsers.list, "")).toEqual(parsers.list.outcomeOf(""));
  const { toArgv, outcomeOf } = parsers["an initializer"];
  expect(() => toArgv(outcomeOf("--wait.delay 7"))).toThrow(RangeError);
});

test("a class that only stores and checks its arguments is made again from any default", () => {
  const { outcomeOf, Site } = parsers.stored;
  expect(outcomeOf("--site.port 2").site).toStrictEqual(new Site("b", 2));
  expect(outcomeOf("--site.port 0")).toBe("invalid-value");
});

test("what a frozen class works out follows its arguments, and is no option", () => {
  expect(parsers.derived.outcomeOf("--port 81")).toEqual({ host: "a", port: 81, url: "a:81" });
  expect(parsers.derived.outcomeOf("--url b")).toBe("unknown-option");
});

test("a tag gives its default to a field that the default instance lacks", () => {
  expect(parsers.tagged.outcomeOf("").db).toStrictEqual(Object.assign(new parsers.tagged.Db(), { size: 3 }));
});

test("nested classes are read a fixed number of times each", () => {
  const spy = vi.spyOn(Object, "fromEntries");
  const value = parsers.deep.outcomeOf(`--${"k.".repeat(13)}a x`);
  const calls = spy.mock.calls.length;
  spy.mockRestore();
  expect(levels.reduce((part) => part.k, value.k).a).toBe("x");
  // Each reading of an object ends in one such call.
  expect(calls).toBeGreaterThan(levels.length);
  expect(calls).toBeLessThan(levels.length * 10);
});

test.each([
  ["the arguments are not known", inClass("wait = square(2)")],
  ["an argument is not known", inClass("wait = new Wait(two() + 1)")],
  ["a constant's argument is a call", `${inClass("wait = OWN")}\nexport const OWN = new Wait(two());`],
  ["it is a part of what is not known", inClass("box = Object.assign({}, PARTS)")],
  ["a constant is changed", `${inClass("box = OWN")}\nconst OWN = { wait: USUAL }; OWN.wait = square(3);`],
  ["it is of another class", inClass("wait: { delay: number } = USUAL")],
])("a default instance is refused if %s", async (_, source) => {
  const [{ diagnostics }] = await readAll([source]);
  expect(diagnostics).toMatchObject([{ severity: "error", code: "default-arguments-unknown" }]);
});
