// Runs the command lines of a fixture's transcript.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { splitWords } from "../../runtime/index.ts";
import { compiled, folder, load, mainOf, pathWith } from "./fixtures.ts";
import type { Parser } from "./parsers.ts";

/** A fixture with a `main.ts` runs in a shell. Its exit code follows its output, unless that is 0. */
function runProgram(fixture: string, line: string, built: string): string {
  const env = { PATH: pathWith(fixture, built) };
  const { stdout, status } = spawnSync("sh", ["-c", `${line} 2>&1`], {
    cwd: path.join(folder, fixture),
    env,
    encoding: "utf8",
  });
  return stdout + (status ? `[exit ${status}]\n` : "");
}

/** Any other shows what `tryParse` returns. Each value must also survive `toArgv`. */
async function runParser({ tryParse, toArgv }: Parser, fixture: string, line: string): Promise<string> {
  const words = splitWords(line);
  const name = words?.findIndex((word) => !word.includes("=")) ?? 0;
  const env = Object.fromEntries(words?.slice(0, name).map((word) => word.split(/=(.*)/, 2)) ?? []);
  const cwd = path.join(folder, fixture);
  const result = await tryParse(words?.slice(name + 1) ?? line, { env, cwd, columns: 80, color: false });
  if (result.kind !== "ok")
    return (
      result.text +
      (result.kind === "error"
        ? `[${result.errors.map(({ code, field }) => `${code} ${field ?? "-"}`).join(", ")}]\n`
        : "")
    );
  const start = process.cwd();
  try {
    process.chdir(cwd);
    const empty = fs.existsSync("good/empty.json") ? ["--config", "good/empty.json"] : [];
    const again = await tryParse([...empty, ...toArgv(result.value, { secrets: true })], { env: {} });
    assert.deepEqual(again.kind === "ok" ? again.value : again.text, result.value, line);
  } finally {
    process.chdir(start);
  }
  return inspect(result.value, { depth: null, breakLength: 100, compact: 6 }) + "\n";
}

export const transcriptFile = (fixture: string): string => path.join(folder, fixture, "transcript.txt");

/** The transcript that the fixture's parser gives, as it is compiled in `built`. */
export async function transcriptOf(fixture: string, built = compiled): Promise<string> {
  const lines = fs.readFileSync(transcriptFile(fixture), "utf8").match(/(?<=^\$ ).*/gm)!;
  const parser = mainOf(fixture, built) ? undefined : await load(fixture, built);
  const outputs = [];
  for (const line of lines)
    outputs.push(
      `$ ${line}\n${parser ? await runParser(parser, fixture, line) : runProgram(fixture, line, built)}`,
    );
  return outputs.join("\n");
}
