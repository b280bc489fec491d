// What `run` prints for a handler's result, and that all of it arrives.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createServer } from "node:http";
import { Readable, Writable } from "node:stream";
import { afterEach, expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { capture, cli } from "../support/project.ts";

const { parsers, project } = await buildParsers({ tool: cli("/** @positional */ job?: string") });

afterEach(() => void (process.exitCode = undefined));

async function outcome(main, options) {
  const [stdout, stderr] = [capture(), capture()];
  const code = await parsers.tool.run(main, { argv: [], env: {}, stdout, stderr, ...options });
  return [code, stdout.text, stderr.text];
}

project.write(
  "main.mjs",
  `import { Readable } from "node:stream";
  import { parsers } from "./parsers.mjs";
  const line = "x".repeat(999);
  function* lines(count) {
    let sent = 0;
    try { while (sent++ < count) yield line; } finally { if (sent < count) console.error("ended"); }
  }
  const jobs = {
    text: () => (line + "\\n").repeat(300),
    logged: () => { for (const one of lines(300)) console.log(one); },
    bytes: () => new Uint8Array(300_000).fill(255),
    generator: () => lines(300),
    endless: () => lines(Infinity),
    stream: () => Readable.from(lines(Infinity)),
    piped: () => Readable.from(["a"]).pipe(process.stdout),
    stalled: () => new Promise(() => {}),
    late: () => new Promise((resolve) => process.once("beforeExit", () => setTimeout(resolve, 50, "late"))),
    *timed() {
      let stop = false;
      setTimeout(() => process.kill(process.pid, "SIGUSR2"));
      process.on("SIGUSR2", () => (stop = true));
      while (!stop) yield "";
      return 3;
    },
  };
  const options = process.argv[2] === "stream" ? { stdout: process.stdout } : {};
  process.exit(await parsers.tool.run(({ job }) => jobs[job](), options));`,
);

/** Runs a line of shell in which `tool` is the program, followed on stderr by its exit code. */
function shell(line) {
  const script = `tool() { "$0" main.mjs "$@"; echo "exit $?" >&2; }; ${line}`;
  const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath], {
    cwd: project.directory,
    encoding: "utf8",
    timeout: 60_000,
  });
  return [stdout.trim(), stderr];
}

test.each(["text", "logged", "bytes", "generator"])(
  "process.exit loses no %s output to a slow reader",
  (job) => {
    // The reader takes one byte, so the program has started to write, and then leaves the pipe full for a while.
    expect(shell(`tool ${job} | { dd bs=1 count=1 2>/dev/null; sleep 0.1; cat; } | wc -c`)).toEqual([
      "300000",
      "exit 0\n",
    ]);
  },
);

test("run opens no stream that nothing has written to", () => {
  project.write(
    "quiet.mjs",
    `import fs from "node:fs";
    import { parsers } from "./parsers.mjs";
    let opened = 0;
    for (const name of ["stdout", "stderr"]) {
      const { get } = Object.getOwnPropertyDescriptor(process, name);
      Object.defineProperty(process, name, { get: () => (opened++, get()) });
    }
    fs.writeSync(1, \`exit \${await parsers.tool.run(() => {})}, opened \${opened}\`);`,
  );
  expect(shell('"$0" quiet.mjs')).toEqual(["exit 0, opened 0", ""]);
});

test("a closed pipe ends a generator or a stream quietly", () => {
  expect(shell("tool endless | head -c 3")).toEqual(["xxx", "ended\nexit 0\n"]);
  expect(shell("tool stream | head -c 3")).toEqual(["xxx", expect.stringMatching(/^(ended\n)?exit 0\n$/)]);
});

test.runIf(fs.existsSync("/dev/full"))("a full disk is a failure", () => {
  expect(shell("tool endless > /dev/full")[1]).toMatch(/^ended\nerror: ENOSPC.*\nexit 1\n$/);
});

test("timers and signal listeners fire while an endless generator is printed", () => {
  expect(shell("tool timed > /dev/null")).toEqual(["", "exit 3\n"]);
});

test("a handler that never settles is an error, unless the end of the event loop settles it", () => {
  expect(shell("tool stalled")).toEqual(["", expect.stringMatching(/^error: .* never settles\nexit 1\n$/)]);
  expect(shell("tool late")).toEqual(["late", "exit 0\n"]);
});

test("after a handler that never settles, the process ends by itself", () => {
  project.write(
    "stalled.mjs",
    `import { parsers } from "./parsers.mjs";
    void parsers.tool.run(() => new Promise(() => {}));`,
  );
  const options = { cwd: project.directory, timeout: 20_000 };
  expect(spawnSync(process.execPath, ["stalled.mjs"], options).status).toBe(1);
});

test("stdout as a result, which `pipe` returns, is no output and no error", () => {
  expect(shell("tool piped | cat")[1]).toBe("exit 0\n");
});

test("process.exitCode counts as text, from `after`, and when an earlier run left the same", async () => {
  const setting = (code) => () => void (process.exitCode = code);
  expect((await outcome(setting("3")))[0]).toBe(3);
  expect((await outcome(setting(3)))[0]).toBe(3);
  expect((await outcome(() => {}, { after: setting(5) }))[0]).toBe(5);
  expect((await outcome(() => 4, { after: setting(0) }))[0]).toBe(0);
  expect((await outcome(() => 4, { after: () => {} }))[0]).toBe(4);
});

test("a generator waits for its reader", async () => {
  const events = [];
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      setImmediate(() => (chunk.length > 0 && events.push(`wrote ${chunk}`.trim()), done()));
    },
  });
  async function* main() {
    for (const item of ["a", "b"]) yield (events.push(`made ${item}`), item);
  }
  await outcome(main, { stdout, after: () => events.push("after") });
  expect(events).toEqual(["made a", "wrote a", "made b", "wrote b", "after"]);
});

function* giving(items, end) {
  yield* items;
  if (end instanceof Error) throw end;
  return end;
}
const bytes = Buffer.from("é!");

test.each([
  ["items", () => giving(["a", "", { n: 1n }, [1], 2, undefined]), [0, 'a\n\n{"n":"1"}\n[1]\n2\nnull\n', ""]],
  ["a generator's exit code", () => giving(["a"], 3), [3, "a\n", ""]],
  ["a generator that throws", () => giving(["a"], new Error("late")), [1, "a\n", "error: late\n"]],
  ["a list, which is no stream", () => ["a"], [0, '[\n  "a"\n]\n', ""]],
  ["a stream of objects", () => Readable.from(["a", { b: 1 }]), [0, 'a\n{"b":1}\n', ""]],
  [
    "a stream of text",
    () => Readable.from(["a", "b"], { objectMode: false, encoding: "utf8" }),
    [0, "ab", ""],
  ],
  ["bytes that cut a character", () => giving([bytes.subarray(0, 1), bytes.subarray(1)]), [0, "é!", ""]],
  ["a web stream", () => new Response("a").body, [0, "a", ""]],
  ["a web stream of text", () => ReadableStream.from(["a", "b\n", "c"]), [0, "ab\nc", ""]],
  ["a web stream of objects", () => ReadableStream.from([{ a: 1 }, 2]), [0, '{"a":1}\n2\n', ""]],
  ["a Response", () => new Response("é"), [0, "é", ""]],
  ["a Response with no body", () => new Response(null, { status: 204 }), [0, "", ""]],
  ["a Blob", () => new Blob(["a", "b"]), [0, "ab", ""]],
  ["a timer", () => setTimeout(() => {}), [0, "", ""]],
  ["a server", () => createServer(), [0, "", ""]],
  ["data with the names of those methods", () => ({ unref: 1 }), [0, '{\n  "unref": 1\n}\n', ""]],
  ["an ArrayBuffer", () => new Uint8Array([97]).buffer, [0, "a", ""]],
])("a result: %s", async (_name, main, expected) => {
  expect(await outcome(main)).toEqual(expected);
});

class Several extends AggregateError {
  name = "Several";
}
const withCode = (error, fields) => Object.assign(error, fields);

test.each([
  [withCode(new Error("bad"), { exitCode: 4 }), 4, "error: bad\n"],
  [new AggregateError([new Error("a"), new AggregateError(["b"])]), 1, "error: a\nb\n"],
  [new Several([new Error("a")], "all failed"), 1, "error: all failed\na\n"],
  [new AggregateError([]), 1, "error: AggregateError\n"],
  [new TypeError(), 1, "error: TypeError\n"],
  [withCode(new Error(), { code: "EBUSY" }), 1, "error: Error EBUSY\n"],
  [new Error("", { cause: new Error("root") }), 1, "error: Error\ncaused by: root\n"],
  [new Error("top", { cause: new Error("root") }), 1, "error: top\ncaused by: root\n"],
  [withCode(new Error(), { exitCode: 3 }), 3, ""],
])("%o is reported alike, thrown or returned", async (error, code, stderr) => {
  expect(await outcome(() => error)).toEqual([code, "", stderr]);
  expect(await outcome(() => Promise.reject(error))).toEqual([code, "", stderr]);
});

test.each([
  [{ status: 404 }, "{ status: 404 }"],
  [Object.create(null), "[Object: null prototype] {}"],
  [undefined, "undefined"],
])("%o may be thrown", async (thrown, text) => {
  expect(await outcome(() => Promise.reject(thrown))).toEqual([1, "", `error: ${text}\n`]);
});

test("DEBUG=1 shows each cause with its stack, even in a circle", async () => {
  const error = new Error("top", { cause: new Error("middle", { cause: "bottom" }) });
  const debug = async () => (await outcome(() => error, { env: { DEBUG: "1" } }))[2];
  expect(await debug()).toMatch(
    /^error: top\n[^]* at [^]*caused by: middle\n[^]* at [^]*caused by: bottom\n$/,
  );
  error.cause = error;
  expect(await debug()).toContain("caused by: top");
});
