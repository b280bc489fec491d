// Tags and spellings that change how a value is given, each through every source.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { diagnosticsOf, sourceOf } from "../support/sources.ts";

const tool = (members, before) => sourceOf(members, "@envPrefix T @config @completion", before);

const { parsers, project } = await buildParsers({
  required: tool(
    `/** @required */ sure: boolean; /** @required */ limit: number | null;
    /** @required */ tags: string[]; /** @required */ labels: Record<string, string>;`,
  ),
  json: tool(
    `/** @json @positional */ first?: { a: number }; /** @json */ words?: string[];
    /** @json @default {"host":"h","port":1} */ db: { host: string; port: number };`,
  ),
  flagValues: tool(
    `/** @flagValues @default lower */ letters: "upper" | "lower"; /** @flagValues */ level?: Level; /** @short */ name?: string;`,
    "export enum Level { Low, VeryHigh }",
  ),
  prefix: tool(
    "/** @prefix db */ store: { host?: string; pool: { size?: number; tls?: { strict: boolean } } };",
  ),
  indexes: tool("sizes: number[]; box: { tags: Set<string> };"),
  files: tool(
    `db?: { host: string; port?: number }; pets: { name: string }[]; labels: Record<string, number>;
    mode?: { kind: "a"; n: number } | { kind: "b" }; /** @json */ whole?: { a: number }; name?: string;`,
  ),
  lengths: tool(
    "/** @parse lengthOf */ list: bigint[]; box?: { /** @parse lengthOf */ sizes: bigint[] };",
    "export function lengthOf(text: string): bigint { return BigInt(text.length); }",
  ),
  exclusive: tool("list: ({ f: string; g?: string; all?: boolean } | { u: number; all?: boolean })[];"),
  parsed: tool(
    `open?: Hours | "always" | number; when?: Hours | { cron: string }; days: (Hours | "shut")[];`,
    `/** @parse toHours @serialize fromHours */ export interface Hours { from: number; to: number }
    export function toHours(text: string): Hours {
      const [, from, to] = /^(\\d+)-(\\d+)$/.exec(text) ?? [];
      if (!to) throw new Error("write it as 9-17");
      return { from: Number(from), to: Number(to) };
    }
    export function fromHours({ from, to }: Hours): string { return from + "-" + to; }`,
  ),
});

const parsed = (name, line, env = {}) => parsers[name].tryParse(line, { env, cwd: project.directory });
const messages = (...args) => parsed(...args).errors?.map(({ message }) => message);

function offers(name, line) {
  const { text } = parsed(name, ["--completion-line", "fish", `tool ${line}`, ""]);
  return text.match(/^[^\t\n]+/gm).slice(1);
}

/** The line, the variables and the config file each give the value, as do its own words and its printed config. */
function expectEverywhere(name, value, { line, env, config }) {
  const valueOf = (...args) => parsed(name, ...args).value ?? messages(name, ...args);
  project.write("given.json", JSON.stringify(config ?? value));
  project.write("printed.json", parsed(name, `${line} --print-config`).text);
  expect(valueOf(line)).toEqual(value);
  if (env) expect(valueOf("", env)).toEqual(value);
  expect(valueOf("--config given.json")).toEqual(value);
  expect(valueOf("--config printed.json")).toEqual(value);
  expect(valueOf(parsers[name].toArgv(value))).toEqual(value);
}

test("@required is met by any source, even with an empty value", () => {
  expect(parsed("required", "").errors.map(({ code, field }) => `${code} ${field}`)).toEqual(
    ["sure", "limit", "tags", "labels"].map((field) => `missing-required ${field}`),
  );
  expectEverywhere(
    "required",
    { sure: false, limit: null, tags: [], labels: {} },
    {
      line: "--no-sure --no-limit --no-tags --no-labels",
      env: { T_SURE: "no", T_LIMIT: "null", T_TAGS: "[]", T_LABELS: "{}" },
    },
  );
  expect(offers("required", "--no-s")).toEqual(["--no-sure"]);
});

test("@json takes one word, which lies over the default", () => {
  expectEverywhere(
    "json",
    { first: { a: 1 }, words: ["a,b", "-c"], db: { host: "h", port: 2 } },
    {
      line: `'{"a":1}' --words '["a,b","-c"]' --db '{"port":2}'`,
      env: { T_FIRST: '{"a":1}', T_WORDS: '["a,b","-c"]', T_DB: '{"port":2}' },
    },
  );
  expect(messages("json", "--words a")).toEqual(["invalid value 'a' for --words: expected JSON"]);
  expect(parsed("json", "--db.port 2").errors[0].code).toBe("unknown-option");
  expect(offers("json", "--d")).toEqual(["--db"]);
});

test("@flagValues gives each choice a flag, and a bare @short takes the first letter", () => {
  expectEverywhere(
    "flagValues",
    { letters: "upper", level: 1, name: "x" },
    {
      line: "--lower --upper --low --very-high -n x",
      env: { T_LETTERS: "upper", T_LEVEL: "very-high", T_NAME: "x" },
    },
  );
  expectEverywhere("flagValues", { letters: "lower", level: 0 }, { line: "--low" });
  expect(parsed("flagValues", "--lower", { T_LETTERS: "upper" }).value.letters).toBe("lower");
  expect(offers("flagValues", "--u")).toEqual(["--upper"]);
});

test("@prefix joins every depth with dashes", () => {
  const value = { store: { host: "h", pool: { size: 2, tls: { strict: false } } } };
  const line = "--db-host h --db-pool-size 2 --no-db-pool-tls-strict";
  const env = { T_DB_HOST: "h", T_DB_POOL_SIZE: "2", T_DB_POOL_TLS_STRICT: "0" };
  expectEverywhere("prefix", value, { line, env });
  expect(parsed("prefix", "--db-pool.size 2").errors).toMatchObject([{ code: "unknown-option" }]);
  expect(offers("prefix", "--db-pool-s")).toEqual(["--db-pool-size"]);
});

test("a list of scalars takes indexes", () => {
  expectEverywhere(
    "indexes",
    { sizes: [1, 2, 3], box: { tags: new Set(["a"]) } },
    {
      line: "--sizes[1] 2 --sizes.0 1 --sizes 3 --box.tags[0] a",
      env: { T_SIZES: "1,2,3", T_BOX_TAGS: "a" },
      config: { sizes: [1, 2, 3], box: { tags: ["a"] } },
    },
  );
  expect(messages("indexes", "--sizes[1] 2", { T_SIZES: "1" })).toEqual([
    "--sizes has an item 1 but no item 0",
  ]);
});

test("@path reads an object's JSON from a file", () => {
  const value = {
    db: { host: "h", port: 2 },
    pets: [{ name: "a" }, { name: "b" }],
    labels: { x: 1 },
    mode: { kind: "a", n: 1 },
    whole: { a: 1 },
    name: "@db.json",
  };
  for (const [key, part] of Object.entries({ ...value, db: { host: "h", port: 1 } }))
    project.write(`${key}.json`, JSON.stringify(part));
  const line = Object.keys(value).map((key) => `--${key} @${key === "name" ? "db" : key}.json`);
  expectEverywhere("files", value, { line: `${line.join(" ")} --db.port 2` });
  expect(messages("files", "--db @none.json")).toEqual([
    expect.stringMatching(/^invalid value '@none.json' for --db: /),
  ]);
  project.write("loose.json", '{ "host": "h" "port": 1 }');
  expect(messages("files", "--db @loose.json")[0]).toContain("line 1: expected");
  expect(messages("files", "--db @labels.json")[0]).toBe("unknown key 'x' in labels.json");
});

test("in a list, a field of another alternative starts the next item", () => {
  expectEverywhere(
    "exclusive",
    { list: [{ f: "a", all: true, g: "b" }, { u: 1 }, { u: 2, all: true }, { g: "c", f: "d" }] },
    { line: "--list.f a --list.all --list.g b --list.u 1 --list.u 2 --list.all --list.g c --list.f d" },
  );
  expect(parsed("exclusive", "--list[0].f a --list[0].u 1").errors[0].code).toBe("conflict");
});

test("@parse on an interface holds within a union", () => {
  const hours = { from: 9, to: 17 };
  const both = (open, when, days, line) =>
    expectEverywhere(
      "parsed",
      { open, when, days },
      {
        line,
        config: JSON.parse(JSON.stringify({ open, when, days }).replaceAll(JSON.stringify(hours), '"9-17"')),
      },
    );
  both(hours, hours, [hours, "shut"], "--open 9-17 --when 9-17 --days 9-17 --days shut");
  both("always", { cron: "x" }, [], "--open always --when.cron x");
  both(3, undefined, [], "--open 3");
  expect(messages("parsed", "--open never")[0]).toContain("write it as 9-17");
});

test("@parse on a variant is reported, since its name chooses it", async () => {
  const code = `/** @parse toA */ export interface A { kind: "a" }\nexport function toA(): A { return { kind: "a" }; }`;
  const [diagnostics] = await diagnosticsOf([sourceOf('one?: A | { kind: "b" };', "", code)]);
  expect(diagnostics).toMatchObject([
    { severity: "error", line: 1, message: expect.stringContaining("variant") },
  ]);
});

test("a parser gets each number of a file or of JSON as it was written", () => {
  project.write("numbers.json", '{ "list": [1, 1.10, 2.5, 3.000] }');
  expect(parsed("lengths", `--config numbers.json --box '{"sizes":[10, 1.0]}'`).value).toEqual({
    list: [1n, 4n, 3n, 5n],
    box: { sizes: [2n, 3n] },
  });
});
