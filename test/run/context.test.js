// The context from `before`, the narrowed program, and the hooks that shape output.
import { afterEach, expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { capture } from "../support/project.ts";

afterEach(() => void (process.exitCode = undefined));

const sources = {
  cloud: `/** @cli cloud @config */
    export interface Cloud { json: boolean; token?: string; /** @default eu */ region: string; /** @subcommand */ command: Env | { kind: "status" } }
    export interface Env { kind: "env"; app: string; /** @subcommand */ command: { kind: "list" } | { kind: "set"; /** @positional */ pair: string } }
    export interface Client { url: string }`,
  flat: `/** @cli flat */ export interface Flat { name: string }`,
  classes: `export class On { run(lamp: Lamp, context: { url: string }): string { return lamp.room + context.url; } }
    /** @handler ./off.js#off */ interface Off { kind: "off" }
    export class Dim { readonly kind = "dim"; run(): void {} }
    /** @cli lamp */ export interface Lamp { /** @default hall */ room: string; /** @subcommand */ command: On | Dim | Off }`,
  program: `/** @cli job */ export class Job { name = "a"; run(job: Job, context: { url: string }): string { return job.name + context.url; } }`,
  main: `/** @cli one @handler ./main.js#main */ export interface One { name: string }`,
  reading: `export const calls: string[] = [];
    export const note = (text: string): number => calls.push(text);
    /** @cli read @config */ export interface Read { json: boolean; /** @parse note */ size: number; /** @fromFile */ text: string }`,
  union: `/** @cli top */ export type Top = { kind: "up"; far: boolean; /** @subcommand */ how: { kind: "fast" } | { kind: "slow" } } | { kind: "down" }`,
};

const files = {
  "src/2/off.ts": `import type { Handlers } from "./lamp.gen.js";
    export const off: Handlers<{ port: number }>["off"] = (_off, lamp, { port }) => lamp.command.kind + port;`,
  "src/4/main.ts": `export const main = ({ name }: { name: string }, context: { url: string }): string => name + context.url;`,
  "src/types.ts": `import { invoke, parse, run, type Handlers, type Options, type RunOptions } from "./0/cloud.gen.js";
    import type { Client, Cloud } from "./0/tool.js";
    import * as flat from "./1/flat.gen.js";
    import * as lamp from "./2/lamp.gen.js";
    import * as job from "./3/job.gen.js";
    import { Job } from "./3/tool.js";
    import * as one from "./4/one.gen.js";
    import * as top from "./6/top.gen.js";

    const env = {
      "env list": (_list, cloud, client) => client.url + cloud.command.app,
      "env set": (_set, cloud) => cloud.command.command.pair,
    } satisfies Partial<Handlers<Client>>;
    const status: Handlers["status"] = (_status, cloud) => cloud.region;
    const handlers: Handlers<Client> = { ...env, status };
    const connect = async (cloud: Cloud): Promise<Client> => ({ url: cloud.region });

    void run(handlers, { before: connect, after: (_code, _seconds, client) => client?.url });
    void run(handlers, { before: (cloud, { sources, commandPath }) => ({ url: cloud.region + sources["a"]?.from + commandPath[0] }) });
    void invoke({ ...env, status: (_status, _cloud, client) => client.url }, { before: connect });
    void run({ ...env, status: (_status, _cloud, client) => client.url }, {
      before: (cloud: Cloud) => ({ url: cloud.region }),
      formatResult: (result, { json }) => (json ? undefined : String(result)),
      formatError: (_errors, text, _path, { json }) => (json ? "{}" : text),
      onError: (_error, { json }) => (json ? 3 : 4),
    });
    void flat.run((value, context) => value.name + context.url, { before: () => ({ url: "" }) });
    void flat.run((value, context) => value.name + context.url, { before: async (_: { name: string }) => ({ url: "" }), after: (code) => code });
    void lamp.run({}, { before: () => ({ url: "", port: 1 }) });
    void lamp.run({}, { before: ({ room }) => ({ url: room, port: 1 }) });
    void job.run(Job, { before: () => ({ url: "" }) });
    void one.run(undefined, { before: () => ({ url: "" }) });
    void top.run({ "up fast": (_fast, up) => up.far, "up slow": () => 0, down: () => 0 });

    // Programs with no context.
    const plain: Handlers = { "env list": () => 0, "env set": (_set, cloud: Cloud) => cloud.json, status };
    const options: Options = { formatError: (_errors, text) => text };
    const hooks: RunOptions<Cloud> = { ...options, before: ({ json }) => json };
    parse([], options);
    void run(plain);
    void run(plain, options);
    void run(plain, hooks);
    void run(plain, { before: connect });
    void run(plain, { before: (cloud: Cloud) => cloud.json && connect(cloud) });
    void flat.run(() => 0, { before: (value: { name: string }) => value.name && Promise.resolve() });
    void flat.invoke<number>(() => 1, { before: ({ name }) => name });
    status({ kind: "status" }, { json: true, region: "eu", command: { kind: "status" } });

    // @ts-expect-error: nothing makes the context.
    void run(handlers);
    // @ts-expect-error: nothing makes the context.
    void run(handlers, { argv: "status" });
    // @ts-expect-error: it is another context.
    void run(handlers, { before: () => ({ port: 1 }) });
    // @ts-expect-error: it returns none.
    void run(handlers, { before: () => {} });
    // @ts-expect-error: the context has no such property.
    void flat.run((_value, context) => context.port, { before: () => ({ url: "" }) });
    // @ts-expect-error: \`before\` may have thrown.
    void run(handlers, { before: connect, after: (_code, _seconds, client) => client.url });
    // @ts-expect-error: \`status\` is not below \`env\`.
    export const stray: Handlers["status"] = (_status, cloud) => cloud.command.app;
    // @ts-expect-error: the line may lack any value.
    parse([], { formatError: (_errors, _text, _path, values) => values.region.trim() });
    // @ts-expect-error: the module needs a port.
    void lamp.run({}, { before: () => ({ url: "" }) });
    // @ts-expect-error: the class needs a URL.
    void lamp.run({}, { before: () => ({ port: 1 }) });
    // @ts-expect-error: nothing makes the context.
    void lamp.run();
    // @ts-expect-error: nothing makes the context.
    void job.run(Job);
    // @ts-expect-error: nothing makes the context.
    void one.run();`,
};

const { parsers } = await buildParsers(sources, { files, typeCheck: true });

async function outcome(name, handlers, argv, options) {
  const [stdout, stderr] = [capture(), capture()];
  const code = await parsers[name].run(handlers, { argv, env: {}, stdout, stderr, ...options });
  return { code, stdout: stdout.text, stderr: stderr.text };
}

const status = (handler, line, options) => outcome("cloud", { status: handler }, `status ${line}`, options);
const throwing = (error) => () => Promise.reject(error);

test.each([
  ["cloud", { "env list": (_, cloud, { url }) => cloud.command.app + url }, "env --app a list", "a/u"],
  ["flat", ({ name }, { url }) => name + url, "--name a", "a/u"],
  ["classes", {}, "on", "hall/u"],
  ["classes", {}, "off", "off80"],
  ["program", undefined, "", "a/u"],
  ["main", undefined, "--name a", "a/u"],
  ["main", (_, { url }) => url, "--name a", "/u"],
])("a handler in %s gets the context last", async (name, handlers, argv, text) => {
  const before = async () => ({ url: "/u", port: 80 });
  expect(await outcome(name, handlers, argv, { before })).toEqual({
    code: 0,
    stdout: `${text}\n`,
    stderr: "",
  });
});

test("before sees the sources and the path, and after gets its context if there is one", async () => {
  const seen = [];
  const after = (code, _, context) => seen.push([code, context]);
  const before = (_, { sources, commandPath }) => `${sources.region.from} ${commandPath}`;
  await status(() => 3, "--region us", { before, after });
  await status(() => 3, "", { before: throwing(new Error("no")), after });
  expect(seen).toEqual([
    [3, "argv status"],
    [1, undefined],
  ]);
});

test.each([
  ["a result", () => ({ n: 2 }), "", "2 apps\n"],
  ["a result that it leaves alone", () => ({ n: 2 }), "--json", '{\n  "n": 2\n}\n'],
  ["each item", () => [{ n: 1 }, { n: 0 }, { n: 2 }].values(), "", "1 apps\n2 apps\n"],
  ["items that it leaves alone", () => [{ n: 1 }].values(), "--json", '{"n":1}\n'],
  ["no exit code", () => 0, "", ""],
])("formatResult gets %s", async (_, handler, line, stdout) => {
  const formatResult = ({ n }, { json }) => (json ? undefined : n === 0 ? "" : `${n} apps`);
  expect(await status(handler, line, { formatResult })).toEqual({ code: 0, stdout, stderr: "" });
});

test.each([
  ["status --json --nope", "unknown-option"],
  ["--json stats", "unknown-command"],
  ["--json env list", "missing-required"],
  ["status --json --config absent.json", "config-error"],
  ["status --json", "invalid-value"],
])("formatError sees --json in %s", async (argv, code) => {
  const formatError = (errors, text, _, { json }) => (json ? errors.map((one) => one.code).join() : text);
  const handlers = { status: throwing(new parsers.cloud.UsageError("no")) };
  expect(await outcome("cloud", handlers, argv, { formatError })).toEqual({
    code: 2,
    stdout: "",
    stderr: code,
  });
});

test("onError sees the value, and what it throws gets the standard report", async () => {
  const onError = (error, { json }) => (json ? 7 : Promise.reject(error));
  const failing = throwing(new Error("bad hunter2hunter2"));
  expect(await status(failing, "--json", { onError })).toMatchObject({ code: 7, stderr: "" });
  expect(await status(failing, "--token hunter2hunter2", { onError })).toMatchObject({
    code: 1,
    stderr: "error: bad ***\n",
  });
});

test.each([
  [
    new Error("fetch failed", { cause: new Error("no hunter2hunter2", { cause: "down" }) }),
    "fetch failed\ncaused by: no ***\ncaused by: down",
  ],
  [new Error("fetch failed: down", { cause: new Error("down") }), "fetch failed: down"],
])("an error's cause is printed once, without secrets", async (error, text) => {
  expect((await status(throwing(error), "--token hunter2hunter2")).stderr).toBe(`error: ${text}\n`);
});

test("formatError calls no function of the user's, and reads no input, when the parse ended early", () => {
  const formatError = (_errors, _text, _path, values) => JSON.stringify(values);
  const { text } = parsers.reading.tryParse("--json --size 1 --text-file - --config absent.json", {
    formatError,
  });
  expect([text, parsers.reading.calls]).toEqual(['{"json":true}', []]);
});
