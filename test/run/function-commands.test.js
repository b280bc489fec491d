// Which function `run` calls when a command could run itself.
import { expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";

test("a function with a @subcommand parameter is called, even if the command is a class with run()", async () => {
  const project = openProject({
    "src/tool.ts": `export class Wash { run(): string { return "washed"; } }
      export class Dry { run(): string { return "dried"; } }
      /** @cli tool */
      export function main(/** @subcommand */ step: Wash | Dry, times = 1): string {
        return step.run() + " " + times;
      }`,
    "src/both.ts": 'export * from "./tool.js"; export * from "./tool.gen.js";',
  });
  await project.generate();
  const { invoke, main } = await project.load("src/both.ts");
  expect(await invoke(main, { argv: "dry --times 2" })).toBe("dried 2");
});
