// Runs the manual's examples. `npm run update` writes their output into the pages.
import path from "node:path";
import { expect, test } from "vitest";
import {
  buildPrograms,
  followPage,
  pagesIn,
  readPage,
  readersProject,
  sourcesIn,
} from "../support/manual.ts";
import { root } from "../support/paths.ts";

/** The two generated pages have tests of their own, and test/compat runs the editor's set-ups in real editors. */
const TESTED_ELSEWHERE = ["docs/reference/tags.md", "docs/reference/diagnostics.md", "docs/guides/editor.md"];

const pages = [...pagesIn("docs/guides"), ...pagesIn("docs/reference")].filter(
  (name) => !TESTED_ELSEWHERE.includes(name),
);

test.each(pages)("%s shows what its examples print", async (name) => {
  const page = readPage(name);
  const project = readersProject({ ".gitignore": "node_modules\ndist\n", ...sourcesIn(page) });
  if (project.exists("src")) buildPrograms(project);
  // `--breaking main` needs a commit to compare with.
  const adapt = (script) => `git init -q && git add . && git commit -qm example --allow-empty\n${script}`;
  await expect(followPage(page, project, adapt)).toMatchFileSnapshot(path.join(root, name));
});

test("the tutorial leads from an empty folder to an installed command", async () => {
  const project = readersProject({ "package.json": undefined, "tsconfig.json": undefined });
  // The tutorial generates and builds by itself. Its one step that needs a network is done already.
  const adapt = (script) => script.replace(/^npm install --save-dev .*\/cli-gen-[\d.]+\.tgz$/m, "");
  const followed = followPage(readPage("docs/tutorial.md"), project, adapt);
  await expect(followed).toMatchFileSnapshot(path.join(root, "docs/tutorial.md"));
  expect(project.shell("notes --version").stdout).toContain("1.0.0");
});
