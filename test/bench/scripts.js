// The start of a script that Node runs with no build. NODE24 names a Node that strips types, if this one does not.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { bin } from "../support/paths.ts";
import { medians, node, printTable, project } from "./measure.js";

const here = (file) => path.join(import.meta.dirname, file);
const LINE = "in.csv -e 10 --lr=0.01 -v --name run --mode fast --tag a --tag b";

export function scripts() {
  const program = process.env.NODE24 ?? (process.features.typescript && process.execPath);
  if (!program) return console.log("Set NODE24 to the path of a Node 24 to measure scripts.\n");
  const [source, peer] = ["small.ts", "peers/small/commander.js"].map((file) =>
    fs.readFileSync(here(file), "utf8"),
  );
  const main = (module) => `export { parse } from "./${module}";\nexport type Typed = true;`;
  const directory = project("scripts", {
    "ts/cli.ts": source,
    "ts/main.ts": main("small.gen.ts"),
    "js/cli.ts": source,
    "js/main.ts": main("small.gen.js"),
    "commander.ts": peer,
  });
  node([bin, "ts", "--import-extension", "ts"], directory);
  node([bin, "js", "--emit", "js"], directory);

  const start = (file, env) => () => {
    const args = [here("probe.js"), path.join(directory, file), ...LINE.split(" ")];
    const { output } = spawnSync(program, args, { env, stdio: ["ignore", "ignore", "inherit", "pipe"] });
    const { value, ms } = JSON.parse(output[3]);
    assert.equal(value.epochs, 10);
    return { ms };
  };
  const rows = [
    ["cli-gen, `--emit js`", "js/main.ts"],
    ["cli-gen, TypeScript output", "ts/main.ts"],
    ["commander", "commander.ts"],
  ];
  const environments = [{}, { NODE_COMPILE_CACHE: path.join(directory, "compiled") }];
  const found = medians(
    21,
    rows.flatMap(([, file]) => environments.map((env) => start(file, env))),
  );
  const peerMs = found.at(-2).ms;
  printTable(
    ["Parser", "No cache", "Compile cache"],
    rows.map(([name], index) => [name, found[2 * index].ms / peerMs, found[2 * index + 1].ms / peerMs]),
  );
}
