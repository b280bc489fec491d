import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";
import { root, tool } from "../support/paths.ts";
import { succeeds } from "../support/project.ts";

test("the packed package passes publint and attw", () => {
  const project = openProject();
  // Packing the checkout itself would build it again, under the other tests.
  for (const part of ["bin", "dist", "docs", "tsdoc.json"])
    fs.cpSync(path.join(root, part), project.at(part), { recursive: true });
  project.write("package.json", {
    ...JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8")),
    scripts: {},
  });
  const [{ filename, files }] = JSON.parse(
    project.spawn("npm", ["pack", "--json"], { env: process.env }).stdout,
  );
  expect(files.map((file) => file.path)).toEqual(expect.arrayContaining(["tsdoc.json", "dist/runtime.json"]));
  succeeds(project.spawn(tool("publint"), ["run", filename, "--strict"]));
  succeeds(project.spawn(tool("attw"), [filename]));
});
