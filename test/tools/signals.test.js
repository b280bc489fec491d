// A field of type `AbortSignal`, and Ctrl-C and SIGTERM in a real terminal.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { openShell, testWith } from "../support/terminal.ts";

const { parsers, project } = await buildParsers({
  field: cli("signal: AbortSignal; /** @positional */ job?: string", "@config @envPrefix T"),
  parameter: `/** @cli tool */
    export function tool(name: string, signal: AbortSignal, { stop }: { stop: AbortSignal }) {
      return [name, signal.aborted, signal === stop];
    }`,
  instance: `/** @cli tool */ export class Tool { signal!: AbortSignal; size = 1; run() { return this.signal; } }`,
});

project.write(
  "package.json",
  JSON.stringify({ type: "module", scripts: { start: "exec node main.mjs wait" } }),
);
project.write(
  "main.mjs",
  `import { setTimeout as sleep } from "node:timers/promises";
  import { parsers } from "./parsers.mjs";
  const jobs = {
    wait: (signal) => sleep(60_000, 0, { signal }).finally(() => sleep(300).then(() => console.log("cleaned"))),
    fail: (signal) => sleep(60_000, 0, { signal }).catch(() => Promise.reject(new Error("rollback failed"))),
    stuck: (signal) => sleep(60_000, 0, { signal }).catch(() => sleep(600)).then(() => { console.log("stuck"); for (;;); }),
    busy: () => void process.kill(process.pid, "SIGINT"),
    async repeat(signal) {
      const send = () => process.kill(process.pid, process.env.SIGNAL);
      await sleep(60_000, send(), { signal }).catch(send);
      // The repeat is delivered only after this synchronous work.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      await sleep(50);
      process.on("exit", () => console.log("cleaned"));
    },
    *endless(signal) { while (!signal.aborted) yield ""; },
  };
  const main = ({ job, signal }) => (console.error("pid", process.pid), jobs[job](signal));
  await parsers.field.run(main, { after: (code) => console.error("after", code) });`,
);

const spawnJob = (job, env = {}) =>
  spawnSync(process.execPath, ["main.mjs", job], { cwd: project.directory, env, encoding: "utf8" });

test("a signal is no option, has no source, and is not printed or written", () => {
  const { tryParse, toArgv, help, outcomeOf } = parsers.field;
  const { value, sources } = tryParse("a", { env: { T_SIGNAL: "x" } });
  expect(value.signal).toBeInstanceOf(AbortSignal);
  expect([Object.keys(sources), toArgv(value), outcomeOf("--signal x")]).toEqual([
    ["job"],
    ["a"],
    "unknown-option",
  ]);
  expect(help() + tryParse("--print-config").text).not.toMatch(/signal/i);
});

test("parameters and a class's field get it too, and invoke leaves no listener", async () => {
  const { parameter, instance } = parsers;
  const listeners = process.listenerCount("SIGINT");
  expect(await parameter.invoke(parameter.tool, { argv: "a" })).toEqual(["a", false, true]);
  expect(await instance.invoke(instance.Tool, { argv: "" })).toBeInstanceOf(AbortSignal);
  expect(process.listenerCount("SIGINT")).toBe(listeners);
});

test("a signal during synchronous work is not lost", () => {
  expect(spawnJob("busy").signal).toBe("SIGINT");
});

test.each([
  ["SIGINT", 130, { signal: "SIGINT" }],
  ["SIGTERM", 143, { status: 143 }],
])("a %s that a wrapper repeats does not cut the clean-up short", (SIGNAL, code, ending) => {
  const stderr = expect.stringContaining(`after ${code}`);
  expect(spawnJob("repeat", { SIGNAL })).toMatchObject({ stdout: "cleaned\n", stderr, ...ending });
});

testWith("tmux")("the first signal lets the handler finish, and a second ends the process", async () => {
  const terminal = await openShell({ cwd: project.directory });
  const start = async (line) => {
    terminal.enter(`clear; ${line}`);
    await terminal.shows(/^(?![^]*exit)[^]*pid \d+$/);
    return Number(/pid (\d+)$/.exec(terminal.screen())[1]);
  };
  const ends = async (pattern, code) => {
    await terminal.shows(/ready>$/);
    expect(terminal.screen()).toMatch(pattern);
    terminal.enter('echo "exit $?"');
    await terminal.shows(`exit ${code}`);
  };
  await start("node main.mjs wait");
  terminal.press("C-c");
  await ends(/\^Ccleaned\nafter 130\n/, 130);

  await start("bash -c 'node main.mjs wait; echo went on'");
  terminal.press("C-c");
  await ends(/\^Ccleaned\nafter 130\n+ready>$/, 130);

  process.kill(await start("node main.mjs fail"), "SIGTERM");
  await ends(/error: rollback failed\nafter 143\n/, 143);

  await start("node main.mjs endless > /dev/null");
  terminal.press("C-c");
  await ends(/after 130\n/, 130);

  await start("node main.mjs stuck");
  terminal.press("C-c");
  await terminal.shows(/stuck$/);
  terminal.press("C-c");
  await ends(/stuck\n\^C\n/, 130);

  // npm passes on the Ctrl-C that the terminal has sent, which must not count as a second.
  await start("npm start --silent --no-update-notifier");
  terminal.press("C-c");
  await terminal.shows(/cleaned\nafter 130\n/);
});
