import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { diagnosticsText } from "../../generator/cli/report.ts";
import { generate } from "../../generator/index.ts";
import { fixturesWith, folder, generatorArguments } from "../support/fixtures.ts";
import { bin, tool } from "../support/paths.ts";
import { transcriptFile, transcriptOf } from "../support/transcripts.ts";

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
  await expect(await transcriptOf(fixture)).toMatchFileSnapshot(transcriptFile(fixture));
});

test.each(fixturesWith("diagnostics.txt"))("%s gives its diagnostics", async (fixture) => {
  const cwd = path.join(folder, fixture);
  const { files, diagnostics } = await generate({ cwd, paths: ["."] });
  expect(files.size).toBe(0);
  await expect(diagnosticsText(diagnostics, false)).toMatchFileSnapshot(path.join(cwd, "diagnostics.txt"));
});
