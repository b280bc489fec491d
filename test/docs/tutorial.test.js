// Follows the tutorial from its first step to its last.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bin, root, tool } from "../support/paths.js";
import { createProject } from "../support/project.js";

test("the tutorial leads from an empty folder to an installed command", () => {
  const page = fs.readFileSync(path.join(root, "docs/tutorial.md"), "utf8");
  const project = createProject({ "package.json": undefined, "tsconfig.json": undefined });
  const prefix = project.at("../global");
  const env = {
    ...project.env,
    PATH: `${prefix}/bin:${project.env.PATH}`,
    HOME: project.at(".."),
    npm_config_prefix: prefix,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  const shell = (script) => project.spawn("sh", ["-ec", `exec 2>&1\n${script}`], { env });
  /** Stands in for the one step that needs a network. */
  const install = (line) => {
    expect(line).toMatch(/ typescript @types\/node git\+\S+\/cli-gen$/);
    const links = {
      ".bin/cli-gen": bin,
      ".bin/tsc": tool("tsc"),
      "@types": path.join(root, "node_modules/@types"),
    };
    fs.mkdirSync(project.at("node_modules/.bin"), { recursive: true });
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(target, project.at(`node_modules/${name}`));
  };

  let shown = 0;
  for (const [, language, text] of page.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language === "sh") {
      for (const line of text.trim().split("\n")) {
        if (line.startsWith("npm install --save-dev")) install(line);
        else expect(shell(line), line).toMatchObject({ status: 0 });
      }
    } else if (language === "text") {
      for (const [, line, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expect(shell(line).stdout, line).toBe(output);
        shown++;
      }
    } else {
      const [label, file] = /^\/\/ (\S+)\n/m.exec(text);
      project.write(file, text.replace(label, ""));
    }
  }
  expect(shown).toBeGreaterThan(3);
  expect(fs.lstatSync(`${prefix}/lib/node_modules/notes`).isDirectory()).toBe(true);
});
