// A program with @mcp as a server, in real processes.
import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv/dist/2020.js";
import { describe, expect, test, vi } from "vitest";
import { folder, mainOf } from "../support/fixtures.ts";
import { OFFICIAL_CLIENTS, startServer, textOf } from "../support/mcp.ts";
import { buildParsers } from "../support/parsers.ts";
import { tool } from "../support/paths.ts";

const SHOP = `
/** A shop.
 * @cli shop @mcp @version 1.2.0 @config shop.json */
export interface Shop {
  /** @default eu @env REGION */ region: "eu" | "us";
  /** @env TOKEN @fromFile */ token?: string;
  /** @subcommand @default status */ command: Item | Status | Internal | Debug;
}
interface Status { kind: "status"; /** @flagOnly */ wide: boolean }
/** @mcp readonly */
interface Item { kind: "item"; /** @env STORE */ store: string; /** @subcommand */ command: Find | Drop }
/** Find an item. */
interface Find { kind: "find"; /** What to look for. @positional */ text: string; /** @maximum 50 @default 10 */ most: number; region: "eu" | "us" }
/** @mcp */
interface Drop { kind: "drop"; /** @positional */ id: bigint; /** @confirm Drop {id}? */ yes: boolean }
/** @mcp false */
interface Internal { kind: "internal"; /** @subcommand */ command: { kind: "reset" } }
/** @hidden */
interface Debug { kind: "debug" }
export const handlers = {
  status: (_: object, { region }: Shop) => region,
  "item find": ({ kind, ...find }: Find, { region, token }: Shop) => ({ ...find, above: region, token }),
  "item drop": ({ id }: Drop) => "dropped " + id,
};`;

const TYPES = `
interface Tree { name: string; below?: Tree[] }
/** @cli types @mcp @standalone */
export interface Types {
  text?: string;
  /** @integer @minimum 1 */ maxSize?: number;
  /** @minItems 1 */ tags?: string[];
  at?: [number, number?];
  /** @flatten */ db?: { hostName: string; password?: string; /** @hidden */ trace?: boolean; /** @flagOnly */ force?: boolean };
  pets?: { name: string; apiKey?: string }[];
  limits?: Record<string, number>;
  store?: { kind: "disk"; path: string } | { kind: "memory" };
  tree?: Tree;
  note?: string | null;
  /** @format duration */ wait?: number;
  /** @hidden */ internal?: string;
}
export const handlers = (value: Types) => value;`;

const ACTS = `
/** @cli acts @mcp */
export interface Acts { /** @positional */ act: string; file?: string; password?: string; signal: AbortSignal }`;

const MAIN = `
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import { parsers } from "./parsers.mjs";
const forever = () => new Promise(() => setInterval(() => {}, 1000));
const started = (file, ...pids) => fs.writeFileSync(file, JSON.stringify([process.pid, ...pids]));
const idle = () => spawn(process.execPath, ["-e", "setTimeout(() => {}, 20000)"], { stdio: "inherit" });
const acts = {
  log: () => (console.log("one"), console.error("careful"), "two"),
  child: () => void spawnSync("echo", ["from a child"], { stdio: "inherit" }),
  background: () => (spawn("sleep", ["5"], { stdio: "inherit" }).unref(), "left"),
  stdin: () => ({ read: fs.readFileSync(0, "utf8") }),
  list: () => [1],
  *stream() { yield { a: 1 }; },
  bytes: () => Uint8Array.of(255, 0),
  exit: () => process.exit(3),
  kill: () => process.kill(process.pid, "SIGKILL"),
  throw: ({ password }) => { throw new Error("refused " + password); },
  stall: () => new Promise(() => {}),
  words: () => ({ words: process.argv.slice(2), variables: Object.keys(process.env).filter((name) => /CLI_GEN/.test(name)) }),
  large: () => "x".repeat(4 * 2 ** 20),
  *endless() { for (;;) yield "x".repeat(2 ** 20); },
  wait: ({ file, signal }) => {
    signal.onabort = () => (fs.writeFileSync(file + ".aborted", ""), process.exit());
    return started(file, idle().pid), forever();
  },
  spin: ({ file }) => { for (started(file); ; ); },
};
const { run, handlers = (value) => acts[value.act](value) } = parsers[process.argv[2]];
await run(handlers, { argv: process.argv.slice(3) });`;

const { parsers, project } = await buildParsers(
  { shop: SHOP, types: TYPES, acts: ACTS },
  {
    files: {
      "main.mjs": MAIN,
      "other.json": { region: "us", item: { store: "north" } },
      "stray.json": { debug: { depth: 1 } },
    },
    typeCheck: true,
  },
);
const start = (line, env) => ({
  args: ["main.mjs", ...line.split(" "), "--mcp"],
  cwd: project.directory,
  env,
});
const serve = (line, env) => startServer(start(line, env));
const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
/** The processes that a call has started, once it says so. */
const pidsIn = (file) => soon(() => JSON.parse(fs.readFileSync(project.at(file), "utf8")));
const isRunning = (pid) =>
  /^[^Z]/.test(project.spawn("ps", ["-o", "stat=", "-p", String(pid)]).output.trim());

describe.each(OFFICIAL_CLIENTS)("%s", (name, connect) => {
  test("lists and calls the tools", async () => {
    const client = await connect(start("shop", { STORE: "north", TOKEN: "t0ken" }));
    const tools = await client.tools();
    expect(tools.map(({ name, annotations }) => [name, annotations?.readOnlyHint])).toEqual([
      ["item_find", true],
      ["item_drop", undefined],
      ["status", undefined],
    ]);
    const found = await client.call("item_find", { text: "--help", region: "us" });
    expect(found.structuredContent).toEqual({
      text: "--help",
      most: 10,
      region: "us",
      above: "us",
      token: "t0ken",
    });
    expect(JSON.parse(textOf(found))).toEqual(found.structuredContent);
    await expect(client.call("debug")).rejects.toMatchObject({ code: -32602 });
  });

  test("lists and calls the commands of the cloud fixture", async () => {
    const cwd = path.join(folder, "cloud");
    const client = await connect({ args: [mainOf("cloud"), "--mcp"], cwd, env: { HOME: cwd } });
    const calls = {
      apps_list: [{ profile: "test" }, "NAME     REGION\npreview  eu\n"],
      apps_create: [{ name: "blog" }, "created=blog region=eu\n", { created: "blog", region: "eu" }],
      apps_delete: [{ name: "shop", yes: true }, "deleted=shop\n", { deleted: "shop" }],
      apps_logs: [{ name: "shop" }, "level=info text=started\nlevel=warn text=slow query\n"],
      env_list: [{ app: "none" }, "error: there is no app 'none'\n"],
      status: [{}, "org=acme apps=2\n", { org: "acme", apps: 2 }],
    };
    const tools = await client.tools();
    expect(tools.map(({ name }) => name)).toEqual(Object.keys(calls));
    for (const { name, inputSchema } of tools) {
      const [values, text, structured] = calls[name];
      const result = await client.call(name, values);
      expect([new Ajv().validate(inputSchema, values), textOf(result), result.structuredContent]).toEqual([
        true,
        text,
        structured,
      ]);
    }
  });

  test("cancels a call, which aborts its signal and ends what it started", async () => {
    const client = await connect(start("acts"));
    const controller = new AbortController();
    const call = client.call("acts", { act: "wait", file: name }, controller.signal);
    const pids = await pidsIn(name);
    expect(textOf(await client.call("acts", { act: "child" }))).toBe("from a child\n");
    controller.abort();
    await expect(call).rejects.toThrow();
    await soon(() => expect(pids.filter(isRunning)).toEqual([]));
    expect(fs.existsSync(project.at(name + ".aborted"))).toBe(true);
  });
});

describe("arguments", () => {
  test("a schema has the help, limits and defaults of a command and its parents, and no secret", async () => {
    const tools = await serve("shop").tools();
    expect(tools.item_find).toEqual({
      name: "item_find",
      description: "Find an item.",
      annotations: { readOnlyHint: true },
      inputSchema: {
        type: "object",
        properties: {
          text: { description: "What to look for.", type: "string" },
          most: { type: "number", maximum: 50, default: 10 },
          region: { enum: ["eu", "us"] },
          store: { type: "string" },
        },
        required: ["text", "region", "store"],
        additionalProperties: false,
      },
    });
    expect(tools.item_drop.inputSchema).toMatchObject({
      required: ["id", "yes", "store"],
      properties: { yes: { const: true } },
    });
    expect(tools.status.inputSchema.properties.wide).toEqual({ type: "boolean" });
  });

  test("an error names the argument", async () => {
    const { call } = serve("shop", { STORE: "north", REGION: "eu" });
    for (const [name, values, message] of [
      ["item_find", { text: "a", most: 99 }, "invalid value 99 for 'most': expected a number of at most 50"],
      ["item_find", {}, "missing required argument 'text'"],
      ["item_find", { txet: "a" }, "unknown argument 'txet'; did you mean 'text'?"],
      ["item_find", { text: "a", token: "t0ken" }, "unknown argument 'token'"],
      ["item_drop", { id: 1, yes: false }, "missing required option 'yes' to confirm"],
    ])
      expect
        .soft(await call(name, values))
        .toEqual({ content: [{ type: "text", text: `error: ${message}\n` }], isError: true });
  });

  test("a number keeps all its digits", async () => {
    const line =
      '{"jsonrpc":"2.0","id":"a","method":"tools/call","params":{"name":"item_drop","arguments":{"id":12345678901234567891,"yes":true,"store":""}}}';
    expect(textOf((await serve("shop").send(line, "a")).result)).toBe("dropped 12345678901234567891\n");
  });

  test("the schema accepts what the parser accepts", async () => {
    const { tools, call } = serve("types");
    const isValid = new Ajv({ allowUnionTypes: true }).compile((await tools()).types.inputSchema);
    const good = {
      text: "@main.mjs",
      maxSize: 1,
      tags: ["-"],
      at: [1],
      db: { hostName: "h", force: true },
      pets: [{ name: "a" }],
      limits: { a: 1 },
      store: { kind: "disk", path: "p" },
      tree: { name: "a", below: [{ name: "b" }] },
      note: null,
    };
    expect([
      isValid({ ...good, wait: "2s" }),
      (await call("types", { ...good, wait: "2s" })).structuredContent,
    ]).toEqual([true, { ...good, wait: 2000 }]);
    const bad = [
      [{ text: 1 }, "'text'"],
      [{ maxSize: 1.5 }, "'maxSize'"],
      [{ "max-size": 1 }, "unknown argument"],
      [{ tags: [] }, "'tags'"],
      [{ at: [1, "b"] }, "'at[1]'"],
      [{ db: "@other.json" }, "'db'"],
      [{ db: {} }, "missing required argument 'db.hostName'"],
      [{ db: { hostName: "h", password: "p" } }, "unknown key 'db.password'"],
      [{ db: { hostName: "h", trace: true } }, "unknown key 'db.trace'"],
      [{ pets: [{ name: "a", apiKey: "k" }] }, "unknown key 'pets[0].apiKey'"],
      [{ limits: { a: "b" } }, "'limits.a'"],
      [{ store: { kind: "memory", path: "p" } }, "'store.path' needs 'store' to be 'disk'"],
      [{ tree: { name: "a", below: [{}] } }, "'tree.below.0.name'"],
      [{ internal: "a" }, "unknown argument"],
    ];
    // One call has all the mistakes that are in different arguments.
    while (bad.length > 0) {
      const round = [...new Map(bad.map((row) => [Object.keys(row[0])[0], row])).values()];
      const text = textOf(await call("types", Object.assign({}, ...round.map(([values]) => values))));
      for (const row of round)
        expect.soft([isValid(row[0]), text]).toEqual([false, expect.stringContaining(row[1])]);
      for (const row of round) bad.splice(bad.indexOf(row), 1);
    }
  });

  test("the server reads a config file once for all its tools, so that may be a pipe", async () => {
    project.spawn("mkfifo", ["piped.json"]);
    const { tools } = serve("shop --config piped.json");
    await fs.promises.writeFile(
      project.at("piped.json"),
      '{ "region": "us", "Item": { "store": "north", "find": { "text": "a" } } }',
    );
    const required = Object.values(await tools()).map(({ name, inputSchema }) => [
      name,
      inputSchema.required,
    ]);
    expect(required).toEqual([
      ["item_find", []],
      ["item_drop", ["id", "yes"]],
      ["status", []],
    ]);
  });

  test("variables and config files apply below arguments, and make them optional", async () => {
    const { tools, call } = serve("shop --config other.json");
    const { item_find, status } = await tools();
    expect([item_find.inputSchema.required, status.inputSchema.properties.region]).toEqual([
      ["text"],
      { enum: ["eu", "us"] },
    ]);
    expect((await Promise.all([call("status"), call("status", { region: "eu" })])).map(textOf)).toEqual([
      "us\n",
      "eu\n",
    ]);
  });

  test("what stands beside --mcp is fixed, and a command there narrows the tools", async () => {
    const { tools, call } = serve("shop --region us item --store north");
    const listed = Object.values(await tools()).map(({ name, inputSchema }) => [
      name,
      ...Object.keys(inputSchema.properties),
    ]);
    expect(listed).toEqual([
      ["item_find", "text", "most"],
      ["item_drop", "id", "yes"],
    ]);
    expect((await call("item_find", { text: "a" })).structuredContent).toMatchObject({
      region: "us",
      above: "us",
    });
    expect(textOf(await call("item_find", { text: "a", region: "eu" }))).toContain(
      "'region' was set when the server was started",
    );
  });

  test("a fixed field leaves the rest of its object to the agent, in no other spelling", async () => {
    const { tools, call } = serve("types --host-name h --limits.a 1");
    const { db, limits } = (await tools()).types.inputSchema.properties;
    expect([Object.keys(db.properties), db.required, limits]).toEqual([["force"], [], undefined]);
    const values = [{ force: true }, { hostName: "x" }, { "host-name": "x" }, null];
    const [open, ...refused] = await Promise.all(values.map((db) => call("types", { db })));
    expect(open.structuredContent.db).toEqual({ hostName: "h", force: true });
    for (const result of refused) expect(textOf(result)).toContain("a part of 'db' was set");
  });

  test.each([
    ["--region mars", "invalid value 'mars' for --region"],
    ["--regoin eu", "unknown option"],
    ["--config none.json", "there is no such file"],
    ["--token-file -", "cannot read standard input"],
    ["--config stray.json", "unknown key 'debug.depth'"],
    ["--print-config", "cannot be used together"],
    ["internal", "'internal' has no tool"],
  ])("no server starts with %s", (line, message) => {
    const { status, output } = project.spawn(process.execPath, start(`shop ${line}`).args);
    expect([status, output]).toEqual([2, expect.stringContaining(message)]);
  });

  test("only run serves", () => {
    expect(parsers.acts.tryParse("a --mcp").text).toContain(
      "--mcp needs a program that is started with run()",
    );
  });
});

describe("calls", () => {
  test("a call gives what its command line would, whatever the handler does", async () => {
    const { call } = serve("acts --password hunter2");
    const texts = (...all) => all.map((text) => ({ type: "text", text }));
    const failed = (text) => ({ content: texts(expect.stringContaining(text)), isError: true });
    const expected = {
      log: { content: texts("one\ntwo\n", "careful\n") },
      background: { content: texts("left\n") },
      stdin: { content: texts('{\n  "read": ""\n}\n'), structuredContent: { read: "" } },
      list: { content: texts("[\n  1\n]\n") },
      stream: { content: texts('{"a":1}\n') },
      bytes: { content: [{ type: "resource", resource: expect.objectContaining({ blob: "/wA=" }) }] },
      exit: failed("status 3"),
      kill: failed("status SIGKILL"),
      throw: failed("refused ***"),
      stall: failed("never settles"),
      words: expect.objectContaining({ structuredContent: { words: ["acts", "--mcp"], variables: [] } }),
      large: { content: texts("x".repeat(4 * 2 ** 20) + "\n") },
      endless: failed("larger than the limit of 8 MiB"),
    };
    await Promise.all(
      Object.entries(expected).map(async ([act, result]) =>
        expect.soft(await call("acts", { act }), act).toEqual(result),
      ),
    );
  });

  test.each([
    ["its input ends", "spin", (server) => server.stdin.end(), [0, null]],
    ["it gets SIGTERM", "wait", (server) => server.kill(), [null, "SIGTERM"]],
    ["it is killed", "wait", (server) => server.kill("SIGKILL"), [null, "SIGKILL"]],
  ])("the server leaves no process when %s", async (file, act, end, status) => {
    const { server, call, closed } = serve("acts");
    void call("acts", { act, file });
    const pids = await pidsIn(file);
    end(server);
    expect(await closed).toEqual(status);
    await soon(() => expect(pids.filter(isRunning)).toEqual([]));
  });

  test("a call past the limit is refused", async () => {
    const { server, send } = serve("acts");
    const message = (id) =>
      JSON.stringify({
        jsonrpc: "2.0",
        id,
        method: "tools/call",
        params: { name: "acts", arguments: { act: "list" } },
      });
    const ids = Array.from({ length: 33 }, (_, id) => id);
    const cancellations = ids.map((requestId) =>
      JSON.stringify({ jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId } }),
    );
    const { result } = await send([...ids.map(message), ...cancellations.slice(0, -1)].join("\n"), 32);
    expect([result.isError, textOf(result), server.exitCode]).toEqual([
      true,
      expect.stringContaining("32 calls are running"),
      null,
    ]);
  });
});

test("a bad message gets the protocol's error, and the server goes on", async () => {
  const { send, request } = serve("shop");
  const meta = (version, more) => ({
    _meta: { "io.modelcontextprotocol/protocolVersion": version, ...more },
  });
  for (const [line, code] of [
    ["{", -32700],
    ["[]", -32600],
    ["null", -32600],
    ['{"jsonrpc":"2.0","id":null,"method":"ping"}', -32600],
  ])
    expect((await send(line)).error.code, line).toBe(code);
  for (const [method, params, error] of [
    ["resources/list", {}, { code: -32601 }],
    ["tools/call", undefined, { code: -32602 }],
    ["tools/call", { name: "status", arguments: [] }, { code: -32602 }],
    [
      "tools/call",
      { name: "status", arguments: { id: "x".repeat(2 ** 24) } },
      { code: -32600, message: expect.stringContaining("16 MiB") },
    ],
    ["tools/list", meta("2026-07-28"), { code: -32602 }],
    [
      "tools/list",
      meta("1999-01-01"),
      { code: -32022, data: { supported: ["2026-07-28"], requested: "1999-01-01" } },
    ],
  ])
    expect((await request(method, params)).error, method).toMatchObject(error);
  for (const [asked, protocolVersion] of [
    ["2025-06-18", "2025-06-18"],
    ["1999-01-01", "2025-11-25"],
  ])
    expect((await request("initialize", { protocolVersion: asked })).result).toMatchObject({
      protocolVersion,
      serverInfo: { name: "shop", version: "1.2.0" },
      instructions: "A shop.",
    });
});

test("a server runs under tsx", async () => {
  project.write(
    "main.ts",
    'import { run } from "./src/1/types.gen.js";\nawait run((value: object) => value);',
  );
  const { call } = startServer({ args: [tool("tsx"), "main.ts", "--mcp"], cwd: project.directory });
  expect((await call("types", { text: "a" })).structuredContent).toMatchObject({ text: "a" });
});
