// A class whose constructor takes its public fields arrives as an instance, made with their values.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const CLASSES = `
  export const calls: unknown[] = [];
  export const logged = (value: string): undefined => void calls.push(value);
  export class Tile {
    #area: number;
    /** @validate logged */ glaze = ["clear"].join();
    constructor(/** @validate logged */ public readonly name: string, public width: number, public depth = 2) {
      if (width > 99) throw new Error("it would crack");
      this.#area = width * depth;
    }
    area() { return this.#area; }
  }
  export class Named {
    name: string; size: number; upper: string;
    constructor(name: string, log: (text: string) => void = () => {}, size?: number) {
      log(name);
      this.name = name.trim(); this.size = size ?? 7; this.upper = this.name.toUpperCase();
    }
  }
  export class FromObject {
    readonly name: string; readonly size: number;
    constructor({ name, size = 4 }: { name: string; size?: number }) {
      this.name = name; this.size = size; Object.freeze(this);
    }
  }
  export class Square extends Tile { constructor(name: string, width: number, public rounded: boolean, depth = width) { super(name, width, depth); } }
  export class Tree<T> { constructor(public leaf: T, public kids: Tree<T>[] = []) {} }`;
const { parsers, project } = await buildParsers(
  {
    field: sourceOf("tile: Tile; spares?: Tile[]", "@config @envPrefix APP", CLASSES),
    kinds: sourceOf("named?: Named; object?: FromObject; square?: Square; tree?: Tree<number>", "", CLASSES),
    root: `/** @cli tool */ export class Tool {
      constructor(/** @positional */ public file: string, public at = new Date(0)) {}
      run() { return this.file; }
    }`,
    commands: `export class Add { constructor(/** @positional */ public file: string) {} run() { return "added " + this.file; } }
      export class List { run() { return "listed"; } }
      /** @cli tool */ export type Tool = Add | List;`,
  },
  { typeCheck: true },
);
const { field, kinds, root, commands } = parsers;

test("the constructor gets the given values and the defaults", () => {
  const { tile, spares } = field.parse(
    "--tile.name a --tile.width 3 --spares.name b --spares.width 1 --spares.depth 5",
    { env: {} },
  );
  expect([tile, spares[0]].map((one) => one instanceof field.Tile && one.area())).toEqual([6, 5]);
  expect({ ...tile }).toEqual({ name: "a", width: 3, depth: 2, glaze: "clear" });
  expect(field.help()).toMatch(/--tile\.depth <number> +\[default: 2\]/);
});

test("each of the user's functions runs once for each value", () => {
  field.calls.length = 0;
  field.parse("--tile.name a --tile.width 3 --tile.glaze blue", { env: {} });
  expect(field.calls).toEqual(["a", "blue"]);
});

test("it is not called with a value that is missing or invalid, and what it throws is a usage error", () => {
  expect(field.outcomeOf("--tile.name a")).toBe("missing-required");
  expect(field.outcomeOf("--tile.name a --tile.width x")).toBe("invalid-value");
  expect(field.tryParse("--tile.name a --tile.width 100", { env: {} }).text).toContain(
    "--tile: it would crack",
  );
});

test("sources, --print-config and toArgv work as for any object", () => {
  const { value, sources } = field.tryParse("--tile.name a", { env: { APP_TILE_WIDTH: "3" } });
  expect(["name", "width", "depth"].map((key) => sources[`tile.${key}`].from)).toEqual([
    "argv",
    "env",
    "default",
  ]);
  expect(field.outcomeOf(field.toArgv(value)).tile.area()).toBe(6);
  project.write(
    "printed.json",
    field.tryParse("--tile.name a --tile.width 3 --print-config", { env: {} }).text,
  );
  expect(field.outcomeOf(["--config", project.at("printed.json")])).toStrictEqual(value);
});

test("parameters match fields by name, one by one or as one object", () => {
  const { named, object, square, tree } = kinds.parse([
    ...["--named.name", " a ", "--object.name", "b", "--square.name", "c", "--square.width", "3"],
    ...["--tree", '{"leaf":1,"kids":[{"leaf":2}]}'],
  ]);
  expect({ ...named }).toEqual({ name: "a", size: 7, upper: "A" });
  expect(object).toStrictEqual(new kinds.FromObject({ name: "b" }));
  expect([square.area(), square.rounded]).toEqual([9, false]);
  expect(tree).toStrictEqual(new kinds.Tree(1, [new kinds.Tree(2)]));
});

test("a program or a command may be such a class", async () => {
  expect(root.parse("a.txt")).toStrictEqual(new root.Tool("a.txt"));
  expect(commands.parse("add a.txt").run()).toBe("added a.txt");
  expect(commands.toArgv(new commands.Add("b"))).toEqual(["add", "b"]);
});

test("a constructor that needs anything else is reported", async () => {
  const [secret, ignored] = await readAll([
    sourceOf("a: A", "", "export class A { constructor(public size: number, private key: string) {} }"),
    sourceOf("a: A", "", "export class A { constructor(/** @ignore */ public size: number) {} }"),
  ]);
  expect(secret.diagnostics).toMatchObject([
    { message: expect.stringContaining("not one of its public fields") },
  ]);
  expect(ignored.diagnostics).toMatchObject([{ code: "required-field-ignored" }]);
});

test("a class may have a union with a boolean discriminant beside its constructor's fields", async () => {
  const site = (members) => `type Tls = { on: true; cert: string } | { on: false };
    export class Site { ${members} }`;
  const assigned = site('/** @default { "on": false } */ tls!: Tls; constructor(public name: string) {}');
  const passed = site("port = 80; constructor(public name: string, public tls: Tls = { on: false }) {}");
  const built = await buildParsers([assigned, passed].map((types) => sourceOf("site: Site", "", types)));
  for (const { outcomeOf } of built.parsers) {
    expect(outcomeOf("--site.name a").site).toMatchObject({ name: "a", tls: { on: false } });
    expect(outcomeOf("--site.name a --site.tls.on --site.tls.cert c").site.tls).toEqual({
      on: true,
      cert: "c",
    });
  }
});
