import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { bin, tool } from "../support/paths.ts";

export const work = path.join(import.meta.dirname, ".work");

/** Variables such as NODE_EXTRA_CA_CERTS slow every start, and would flatter a ratio. */
export const env = { PATH: process.env.PATH, CLI_GEN_CACHE: path.join(work, "cache") };

export function node(args, cwd = work, input = "") {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, args, {
    cwd,
    env,
    input,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  assert.equal(status, 0, stdout + stderr);
  return { ms: performance.now() - start, stdout, stderr, report: output[3] };
}

/** Time, CPU time on all threads, and peak memory of a whole process. */
export function cost(args, cwd) {
  const { ms, stderr } = node(["--require", path.join(import.meta.dirname, "peak-memory.cjs"), ...args], cwd);
  return {
    ms,
    cpu: Number(/ cpu (\d+)/.exec(stderr)[1]) / 1000,
    mb: Number(/peak (\d+)/.exec(stderr)[1]) / 1024,
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes the measures in turn, round after round, so that a change in the machine's load falls on all alike. */
export function medians(rounds, measures) {
  const samples = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => {
    const own = samples.map((round) => round[index]);
    return Object.fromEntries(
      Object.keys(own[0])
        .filter((key) => typeof own[0][key] === "number")
        .map((key) => [key, median(own.map((sample) => sample[key]))]),
    );
  });
}

/** Writes a project with a usual tsconfig, and returns its folder. */
export function project(name, files) {
  const directory = path.join(work, name);
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    strict: true,
    skipLibCheck: true,
    types: ["node"],
    rootDir: "src",
    outDir: "dist",
  };
  const all = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ".prettierrc": "{}",
    ...files,
  };
  for (const [file, text] of Object.entries(all)) {
    fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
    fs.writeFileSync(path.join(directory, file), text);
  }
  return directory;
}

/** Generates and compiles a project's parsers, as its build would. */
export function built(name, files) {
  const directory = project(name, files);
  node([bin], directory);
  node([tool("tsc"), "--noCheck"], directory);
  return directory;
}

export const figure = (value) => String(Number(value.toPrecision(3)));

export function printTable(head, rows) {
  const cells = [head, head.map(() => "---"), ...rows].map((row) =>
    row.map((cell) => (typeof cell === "number" ? figure(cell) : cell)),
  );
  console.log(cells.map((row) => `| ${row.join(" | ")} |`).join("\n") + "\n");
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
