// Installs the last commit as a user of npm 12 would.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { root } from "../support/paths.ts";
import { createProject, succeeds } from "../support/project.ts";
import { NODE_24, NPM_12 } from "./programs.js";

test.each(["a tarball", "a git URL"])("the package works when installed from %s", (how) => {
  const project = createProject();
  const env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
      ),
    ),
    ...project.env,
    PATH: [NPM_12, path.dirname(NODE_24), process.env.PATH].join(path.delimiter),
  };
  const run = (program, ...args) => succeeds(project.spawn(program, args, { env, timeout: 500_000 }));
  let source = `git+${pathToFileURL(root)}`;
  if (how === "a tarball") {
    run("git", "clone", "--quiet", root, "../clone");
    run(
      "sh",
      "-c",
      "cd ../clone && npm ci && npm pack && mv cli-gen-*.tgz ../cli-gen.tgz && rm -rf ../clone",
    );
    source = "../cli-gen.tgz";
  }
  run("npm", "install", "--save-dev", "--allow-git=root", source, "typescript@6");
  run("npx", "--no", "--", "cli-gen", "--init");
  run("npm", "run", "build");
  expect(
    run(
      "node",
      "--input-type=module",
      "-e",
      'console.log([...(await (await import("cli-gen")).generate()).files.keys()][0])',
    ),
  ).toBe("src/app.gen.ts\n");
  project.remove("node_modules");
  expect(run("node", "dist/main.js", "Ada")).toBe("Hello, Ada!\n");
});
