import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { diagnosticsText } from "../../dist/generator/cli/report.js";
import { generate } from "../../dist/generator/index.js";
import { splitWords } from "../../dist/runtime/index.js";
import { fixturesWith, folder, generatorArguments, load, mainOf, pathWith } from "../support/fixtures.js";
import { bin, tool } from "../support/paths.js";

/** A fixture with a `main.ts` runs in a shell. Its exit code follows its output, unless that is 0. */
function runProgram(fixture, line) {
  const env = { PATH: pathWith(fixture) };
  const { stdout, status } = spawnSync("sh", ["-c", `${line} 2>&1`], {
    cwd: path.join(folder, fixture),
    env,
    encoding: "utf8",
  });
  return stdout + (status ? `[exit ${status}]\n` : "");
}

/** Any other shows what `tryParse` returns. Each value must also survive `toArgv`. */
async function runParser({ tryParse, toArgv }, fixture, line) {
  const words = splitWords(line);
  const name = words?.findIndex((word) => !word.includes("="));
  const env = Object.fromEntries(words?.slice(0, name).map((word) => word.split(/=(.*)/, 2)) ?? []);
  const cwd = path.join(folder, fixture);
  const result = await tryParse(words?.slice(name + 1) ?? line, { env, cwd, columns: 80, color: false });
  if (result.kind !== "ok")
    return (
      result.text +
      (result.errors
        ? `[${result.errors.map(({ code, field }) => `${code} ${field ?? "-"}`).join(", ")}]\n`
        : "")
    );
  const start = process.cwd();
  try {
    process.chdir(cwd);
    const empty = fs.existsSync("good/empty.json") ? ["--config", "good/empty.json"] : [];
    const { value } = await tryParse([...empty, ...toArgv(result.value)], { env: {} });
    assert.deepEqual(value, result.value, line);
  } finally {
    process.chdir(start);
  }
  return inspect(result.value, { depth: null, breakLength: 100, compact: 6 }) + "\n";
}

test("the committed output is what the generator writes", () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...generatorArguments(), "--check"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
});

test("the fixtures and their parsers compile", () => {
  const { status, stdout } = spawnSync(tool("tsc"), ["--project", folder, "--noEmit"], { encoding: "utf8" });
  expect(status, stdout).toBe(0);
});

test.each(fixturesWith("transcript.txt"))("%s gives its transcript", async (fixture) => {
  const file = path.join(folder, fixture, "transcript.txt");
  const lines = fs.readFileSync(file, "utf8").match(/(?<=^\$ ).*/gm);
  const parser = mainOf(fixture) ? undefined : await load(fixture);
  const outputs = [];
  for (const line of lines)
    outputs.push(`$ ${line}\n${parser ? await runParser(parser, fixture, line) : runProgram(fixture, line)}`);
  await expect(outputs.join("\n")).toMatchFileSnapshot(file);
});

test.each(fixturesWith("diagnostics.txt"))("%s gives its diagnostics", async (fixture) => {
  const cwd = path.join(folder, fixture);
  const { files, diagnostics } = await generate({ cwd, paths: ["."] });
  expect(files.size).toBe(0);
  await expect(diagnosticsText(diagnostics, false)).toMatchFileSnapshot(path.join(cwd, "diagnostics.txt"));
});
