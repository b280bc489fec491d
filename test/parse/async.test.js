// Async @parse, @validate and default functions.
import { afterEach, expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { capture } from "../support/project.ts";
import { sourceOf } from "../support/sources.ts";

/** Each function notes its call, and a later call answers sooner than an earlier one. */
const CODE = `
  export const calls: string[] = [];
  async function answer(call: string): Promise<void> {
    for (let turns = 50 - calls.push(call); turns > 0; turns--) await 0;
  }
  export async function lookUp(name: string): Promise<{ name: string }> {
    await answer("lookUp " + name);
    if (name.startsWith("bad")) throw new Error("no such user");
    return { name };
  }
  export function nameOf(user: { name: string }): string { return user.name; }
  export async function free(value: unknown): Promise<string> {
    await answer("free " + JSON.stringify(value));
    return JSON.stringify(value).includes("taken") ? "it is taken" : "";
  }
  export async function even(value: number): Promise<boolean> { await answer("even " + value); return value % 2 === 0; }
  export function note(value: unknown): void { calls.push("note " + JSON.stringify(value)); }
  export async function home(): Promise<string> { await answer("home"); return "here"; }
  export async function broken(): Promise<string> { await answer("broken"); throw new Error("no network"); }
  export async function usualDb(): Promise<Db> { await answer("usualDb"); return { host: "far", ssl: true }; }
  export const lookups = { place: "there", async find(): Promise<string> { await answer("find"); return this.place; } };
  /** @parse lookUp @serialize nameOf */ export interface User { name: string }
  /** @validate even */ export type Even = number & { even?: true };
  export interface Db { /** @default {@link home} */ host: string; ssl: boolean }`;
const tool = (members, tags = "") => sourceOf(members, tags, CODE);

const { parsers, project } = await buildParsers({
  places: tool(
    `one?: User; list: User[]; record: Record<string, User>; pair?: [User, number];
    nested?: { user: User }; items: { user: User }[];
    variant?: { kind: "by"; user: User } | { kind: "none" };
    union?: User | "nobody"; port?: number;`,
    "@envPrefix T @config",
  ),
  chain: tool(
    `/** @validate free */ users: User[];
    /** @validate note */ size?: Even | string;
    /** @validate note */ sizes?: (Even | string)[];
    /** @validate note */ box?: { size: Even | string };`,
  ),
  defaults: tool(
    `/** @default {@link home} */ place: string;
    /** @default {@link lookups.find} */ found: string;
    /** @default {@link usualDb} */ db: Db;`,
    "@config",
  ),
  failing: tool("/** @default {@link broken} */ place: string; size: number;"),
  rivals: tool(
    "/** @validate free */ from: { file?: string; url?: string };",
    "@envPrefix T\n * @atMostOne from.file from.url",
  ),
  commands: tool(
    `owner?: User; /** @subcommand */ command: { kind: "add"; /** @positional */ user: User } | { kind: "go"; /** @default {@link home} */ to: string };`,
    "@validate free",
  ),
  oneWay:
    tool("/** @parse shout */ word?: string;") +
    "export async function shout(text: string) { return text + '!'; }",
  empty: tool("", "@validate free"),
  sync: tool("/** @validate note @default 1 */ size: number;"),
});

afterEach(() => void (process.exitCode = undefined));

/** The outcome of a line, with the calls that it made. */
async function outcome(name, line, options) {
  const { tryParse, calls } = parsers[name];
  calls.length = 0;
  const result = await tryParse(line, { env: {}, cwd: project.directory, ...options });
  return { ...result, sources: result.sources, calls: calls.splice(0) };
}

const everywhere = (prefix) =>
  `--port ${prefix}1 --union ${prefix}j --variant by --variant.user ${prefix}i --items.user ${prefix}g --items.user ${prefix}h
  --nested.user ${prefix}f --pair ${prefix}e 1 --record k=${prefix}d --list ${prefix}b --list ${prefix}c --one ${prefix}a`;

test("a parser is called once for each value, wherever that stands", async () => {
  const { value, calls, sources } = await outcome("places", everywhere(""));
  const [a, b, c, d, e, f, g, h, i, j] = [..."abcdefghij"].map((name) => ({ name }));
  expect(value).toEqual({
    one: a,
    list: [b, c],
    record: { k: d },
    pair: [e, 1],
    nested: { user: f },
    items: [{ user: g }, { user: h }],
    variant: { kind: "by", user: i },
    union: j,
    port: 1,
  });
  expect(calls).toEqual([..."abcdefghij"].map((name) => `lookUp ${name}`));
  expect(sources["items.1.user"]).toEqual({ from: "argv", name: "--items.user" });
  expect(await parsers.places.parse(parsers.places.toArgv(value), { env: {} })).toEqual(value);
});

test("a repeated item is a value of its own", async () => {
  const { value, calls } = await outcome("places", "--list a --list a");
  expect(calls).toEqual(["lookUp a", "lookUp a"]);
  expect(value.list[0]).not.toBe(value.list[1]);
});

test("errors come together, in the order of the fields, and are formatted once", async () => {
  const formatted = [];
  const formatError = (errors) => (formatted.push(errors), "");
  const { errors, text } = await outcome("places", everywhere("bad") + " --bogus", { formatError });
  expect(errors.map(({ field }) => field ?? "none").join(" ")).toBe(
    "none one list list record.k pair nested.user items.0.user items.1.user variant.user union port",
  );
  expect(errors[1].message).toBe("invalid value 'bada' for --one: no such user");
  expect([text, formatted]).toEqual(["", [errors]]);
});

test("variables, config files and --print-config wait too, and help does not", async () => {
  project.write("users.json", '{ "list": ["b"], "union": "nobody" }');
  const { text, calls } = await outcome("places", "--config users.json --print-config", {
    env: { T_ONE: "a" },
  });
  expect(JSON.parse(text.replace(/\/\/.*/g, ""))).toMatchObject({ one: "a", list: ["b"], union: "nobody" });
  expect(calls).toEqual(["lookUp a", "lookUp b"]);
  expect(await outcome("places", "--one a --help")).toMatchObject({ kind: "help", calls: [] });
});

test("a validator sees a value only once its parts are settled", async () => {
  expect(await outcome("chain", "--users a --users taken")).toMatchObject({
    errors: [{ message: "invalid value for --users: it is taken" }],
    calls: ["lookUp a", "lookUp taken", 'free [{"name":"a"},{"name":"taken"}]'],
  });
  expect((await outcome("chain", "--users bad")).calls).toEqual(["lookUp bad"]);
  expect((await outcome("empty", "")).calls).toEqual(["free {}"]);
  const { value, calls } = await outcome("chain", "--size 2 --sizes 4 --sizes 5 --sizes x --box.size 6");
  expect(value).toMatchObject({ size: 2, sizes: [4, "5", "x"], box: { size: 6 } });
  expect(calls.slice(1, -3)).toEqual(["even 2", "even 4", "even 5", "even 6"]);
  expect(calls.filter((call) => call.startsWith("note"))).toEqual([
    "note 2",
    'note [4,"5","x"]',
    'note {"size":6}',
  ]);
});

test("a validator's verdict is on what is left once a rival is displaced", async () => {
  const { value, calls } = await outcome("rivals", "--from.url u", { env: { T_FROM_FILE: "f" } });
  expect(value).toEqual({ from: { url: "u" } });
  expect(calls.at(-1)).toBe('free {"url":"u"}');
});

test("a default is asked for once, and only if it is needed", async () => {
  expect(await outcome("defaults", "--no-db.ssl")).toMatchObject({
    value: { place: "here", found: "there", db: { host: "far", ssl: false } },
    calls: ["home", "find", "usualDb"],
  });
  expect((await outcome("defaults", "--place a --found b")).calls).toEqual(["usualDb"]);
  expect((await outcome("defaults", "--print-config")).text).toContain('"place": "here"');
  expect((await outcome("failing", "")).errors.map(({ message }) => message)).toEqual([
    "invalid value for --place: no network",
    "missing required option --size",
  ]);
});

test("toArgv calls no async function, and writes out all that one might decide", async () => {
  const { toArgv, calls } = parsers.defaults;
  const value = { place: "here", found: "there", db: { host: "near", ssl: false } };
  const words = toArgv(value);
  expect(calls).toEqual([]);
  expect((await outcome("defaults", words)).value).toEqual(value);
  expect(() => parsers.oneWay.toArgv({ word: "a!" })).toThrow("--word has @parse but no @serialize");
});

test("only the chosen command's functions are called, before its handler", async () => {
  const { run, invoke, calls } = parsers.commands;
  expect(
    await invoke({ add: ({ user }) => [user, ...calls.splice(0)] }, { argv: "add b --owner a" }),
  ).toEqual([
    { name: "b" },
    "lookUp a",
    "lookUp b",
    'free {"owner":{"name":"a"},"command":{"kind":"add","user":{"name":"b"}}}',
  ]);
  const [stderr, formatError] = [capture(), ([{ message }], _text, path) => `${path}: ${message}`];
  expect(await run({}, { argv: "go --to taken", stderr, formatError })).toBe(2);
  expect(stderr.text).toBe("go: it is taken");
});

test("a program with no async function stays synchronous", () => {
  expect(parsers.sync.parse([])).toEqual({ size: 1 });
  expect(parsers.sync.files.join()).not.toMatch(/Waiting|Promise<Tool>/);
  expect(parsers.places.files.join()).toContain("Promise<Tool>");
});
