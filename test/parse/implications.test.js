// `@implies`: a given field changes the defaults of others.
import { expect, test, vi } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { diagnosticsOf } from "../support/sources.ts";

const { parsers, project } = await buildParsers({
  plain: `/** @implies backup=false */ range?: string; /** @default true */ backup: boolean;
      /** @implies {@link log} level=debug */ trace: boolean; /** @implies color */ log: boolean; color?: boolean;
      /** @default info */ level: "info" | "debug"`,
  typed: `/** @implies db.port=6 tags=["a","b"] name="x y" verbose=2 token=hunter2 */ ci: boolean;
      db: { /** @default 5 */ port: number; host?: string }; /** @default ["z"] */ tags: string[];
      name: string; /** @count */ verbose: number; /** @secret */ token?: string`,
  layered: cli(
    `/** @implies level=0 */ quiet: boolean; /** @implies level=3 */ loud: boolean; /** @default 1 */ level: number;
      /** @default 4\n@implies parallel */ jobs: number; parallel?: boolean`,
    "@envPrefix T @config",
  ),
  ruled: cli(
    `/** @implies level=0 */ quiet: boolean; /** @implies level=3 */ loud: boolean; level?: number; silent: boolean`,
    "@envPrefix T @config @atMostOne level silent",
  ),
  nestedTarget: cli(
    `/** @implies log.level=0 log.file=a */ quiet: boolean; /** @implies log.level=3 */ loud: boolean;
      log: { level?: number; file?: string }`,
    "@envPrefix T @config",
  ),
  recursive: `export type Step = { /** @implies b */ a: boolean; b: boolean; next?: Step } &
        ({ x: string; y: string } | { z: string });
      ${cli("step: Step")}`,
  exclusive: `/** @cli tool @envPrefix T */
      export type Tool = { cache: boolean } & ({ /** @implies cache */ url: string } | { file: string });`,
  instance: `/** @cli tool */ export class Tool { /** @implies jobs=1 */ debug = false; jobs = 2 * 4; }`,
});
const { plain, typed, layered, exclusive, instance } = parsers;

test.each([
  ["", { backup: true, level: "info" }],
  ["--range a", { backup: false }],
  ["--range a --backup", { backup: true }],
  ["--trace", { log: true, level: "debug" }],
  ["--trace --log", { log: true, color: true }],
  ["--trace --level info --no-log", { log: false, level: "info" }],
  ["--trace=no", { log: false, level: "info" }],
])("%j gives %j, and survives toArgv", (line, expected) => {
  const value = plain.outcomeOf(line);
  expect(value).toMatchObject(expected);
  expect(plain.outcomeOf(plain.toArgv(value))).toEqual(value);
});

test("an implied value is a default: it implies nothing, and toArgv leaves it out", () => {
  const { value, sources } = plain.tryParse("--trace");
  expect([value.color, sources.log]).toEqual([undefined, { from: "default" }]);
  expect(plain.toArgv(value)).toEqual(["--trace"]);
  expect(plain.toArgv(plain.outcomeOf("--backup --range a"))).toEqual(["--range=a", "--backup"]);
});

test("nested fields, lists, counts and required fields can be implied, and a source replaces each", () => {
  expect(typed.outcomeOf("--ci --db.host h")).toEqual({
    ci: true,
    db: { port: 6, host: "h" },
    tags: ["a", "b"],
    name: "x y",
    verbose: 2,
    token: "hunter2",
  });
  const value = typed.outcomeOf("--ci --db.port 5 --tags c --verbose");
  expect(value).toMatchObject({ db: { port: 5 }, tags: ["c"], verbose: 1 });
  expect(typed.outcomeOf(typed.toArgv(value, { secrets: true }))).toEqual(value);
  expect(typed.outcomeOf("")).toBe("missing-required");
  expect(instance.outcomeOf("--debug")).toMatchObject({ jobs: 1 });
});

test("any source gives a field or overrides its implication, and the stronger of two implications wins", () => {
  const level = (line, env) => layered.tryParse(line, { env }).value.level;
  expect(level("", { T_QUIET: "1" })).toBe(0);
  expect(level("--quiet", { T_LEVEL: "2" })).toBe(2);
  expect(level("--quiet", { T_LOUD: "1" })).toBe(0);
  expect(level("--loud --quiet", {})).toBe(3);
});

test("an exclusive flag that a stronger source replaces implies nothing", () => {
  const cache = (line) => exclusive.tryParse(line, { env: { T_URL: "u" } }).value.cache;
  expect([cache(""), cache("--file f")]).toEqual([true, false]);
});

test.each(["", "--quiet", "--jobs 2", "--loud --level 1"])(
  "--print-config and toArgv give back %j",
  (line) => {
    const value = layered.outcomeOf(line);
    project.write("printed.json", layered.tryParse(`${line} --print-config`, { env: {} }).text);
    expect(layered.outcomeOf(["--config", project.at("printed.json")])).toEqual(value);
    expect(layered.outcomeOf(layered.toArgv(value))).toEqual(value);
  },
);

test("help says what a flag implies, but not a secret's value", () => {
  expect(plain.help([], { columns: 200 })).toMatch(
    /\[implies --no-backup\][^]*\[implies --log and --level=debug\]/,
  );
  expect(typed.help([], { columns: 200 })).toContain("a value for --token");
  expect(typed.help()).not.toContain("hunter2");
});

test("an implication that cannot be obeyed is an error", async () => {
  const [errors] = await diagnosticsOf([
    `/** @implies bakup */ a: boolean; /** @implies size */ b: boolean; /** @implies size=big */ c: boolean;
      /** @implies d */ d: boolean; /** @implies pets.name=x */ e: boolean;
      backup: boolean; size?: number; pets: { name: string }[]`,
  ]);
  expect(errors.map(({ message }) => message.replace("@implies cannot be obeyed: ", ""))).toEqual([
    "'bakup' is not a field of the same object",
    "'size' is not a boolean",
    "the value for 'size' is not valid: expected a number",
    "a field cannot imply itself",
    "'pets.name' is within a list, a record or a union",
  ]);
});

test.each(["layered", "nestedTarget"])(
  "--print-config reads back when sources imply different values: %s",
  (name) => {
    const parse = (line, env) => parsers[name].tryParse(line, { env, cwd: project.directory });
    project.write("printed.json", parse("--quiet --print-config", { T_LOUD: "1" }).text);
    expect(parse("--config printed.json", {}).value).toEqual(parse("--quiet", { T_LOUD: "1" }).value);
  },
);

test("--print-config says that it cannot print such a value where a rule would take it for given", () => {
  const { errors } = parsers.ruled.tryParse("--quiet --silent --print-config", { env: { T_LOUD: "1" } });
  expect(errors).toMatchObject([{ code: "config-error", field: "level" }]);
});

test("each level of a recursive type adds the same work, and gets what it implies", () => {
  const readsAt = (depth) => {
    const step = Array.from({ length: depth }).reduce((next) => ({ a: true, x: "", y: "", next }), { z: "" });
    const spy = vi.spyOn(Object, "fromEntries");
    const { value } = parsers.recursive.tryParse(["--step", JSON.stringify(step)]);
    const objectsRead = spy.mock.calls.length;
    spy.mockRestore();
    expect(JSON.stringify(value).match(/"b":true/g)).toHaveLength(depth);
    return objectsRead;
  };
  const [four, eight, twelve] = [4, 8, 12].map(readsAt);
  expect(eight).toBeGreaterThan(four);
  expect(twelve - eight).toBe(eight - four);
});
