// What each feature needs under Deno, as the manual lists it, and where the words start under Bun.
import { expect, test } from "vitest";
import { cli, createProject } from "../support/project.ts";
import { installed } from "./programs.js";

function generated(tags) {
  const project = createProject({
    "src/tool.ts": cli("/** @positional */ words: string[]; size?: number", tags),
    "src/main.ts": 'import { parse } from "./tool.gen.js"; console.log(JSON.stringify(parse()));',
    ".config/tool.json": { size: 2 },
  });
  project.spawnGenerate();
  const env = { ...project.env, HOME: project.directory, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const main = project.bundle("src/main.ts");
  return {
    main,
    start: (program, ...args) =>
      project.spawn(installed(`.bin/${program}`), args, { env: { ...env, TOOL_SIZE: "1" } }),
  };
}

test("Deno needs no permission for flags, help and errors", () => {
  const { main, start } = generated("@completion");
  expect(start("deno", "run", main, "a").output).toBe('{"words":["a"]}\n');
  expect(start("deno", "run", main, "--help")).toMatchObject({ status: 0, stderr: "" });
  expect(start("deno", "run", main, "--completion", "zsh")).toMatchObject({ status: 0, stderr: "" });
  expect(start("deno", "run", main, "--sise")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'--size'"),
  });
});

test.each([
  ["@envPrefix TOOL", ["--allow-env=TOOL_SIZE,TOOL_WORDS"], 1],
  ["@config .config/tool.json", ["--allow-read=.config"], 2],
  ["@config $XDG_CONFIG_HOME/tool.json", ["--allow-read=.config", "--allow-env=HOME,XDG_CONFIG_HOME"], 2],
])("under Deno, %s needs %j and says so", (tags, flags, size) => {
  const { main, start } = generated(tags);
  expect(JSON.parse(start("deno", "run", ...flags, main).output).size).toBe(size);
  expect(start("deno", "run", ...flags.slice(0, -1), main)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*(denied|needs access)/),
  });
});

test("bun -e keeps the first word", () => {
  const { main, start } = generated("");
  expect(start("bun", "-e", `import(${JSON.stringify(main)})`, "a", "b").output).toBe(
    '{"words":["a","b"]}\n',
  );
});
