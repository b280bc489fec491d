// Reusing syntax trees rests on a part of ts-morph that it does not declare, so an upgrade could silently end it.
import { expect, test } from "vitest";
import { openSyntaxTrees } from "../../generator/project/syntax-trees.ts";
import { planSources } from "../../generator/pipeline.ts";
import { openDisk } from "../../generator/project/disk.ts";
import { createRequest } from "../../generator/request.ts";
import { createProject } from "../support/project.ts";
import { backup } from "./editor.js";

test("a second read parses only the file that changed, and an unused tree is dropped", async () => {
  const project = createProject({ "src/a.ts": backup("") });
  const trees = openSyntaxTrees();
  async function parsedByRead() {
    const parsed = [];
    const reuseParsed = (file, text, parse) => trees.reuse(file, text, () => (parsed.push(file), parse()));
    const disk = { ...openDisk(), reuseParsed };
    const { jobs } = await planSources(createRequest(disk, project.directory, { paths: ["src"] }));
    return { parsed, summary: jobs[0].plan.cli.shape.fields[0].summary };
  }
  const first = await parsedByRead();
  expect(first.parsed).toContainEqual(expect.stringContaining("lib.es5.d.ts"));
  project.write("src/a.ts", backup("Edited."));
  trees.prune();
  expect(await parsedByRead()).toEqual({ parsed: [project.at("src/a.ts")], summary: "Edited." });
  trees.prune();
  trees.prune();
  expect((await parsedByRead()).parsed).toEqual(first.parsed);
});
