import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { built, medians, node, printTable, times } from "./measure.js";

const here = (file) => path.join(import.meta.dirname, file);

/** A measure that first checks that the module really parsed the line. */
function probe(module, line, expected, ...warm) {
  return () => {
    const { value, ...timing } = JSON.parse(node([here("probe.js"), module, line, ...warm]).stdout);
    for (const key in expected) assert.deepEqual(value[key], expected[key], `${module} misread ${key}`);
    return timing;
  };
}

function bundledSize(module) {
  const contents = `import { parse } from ${JSON.stringify(module)}; console.log(await parse(process.argv.slice(2)));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: "/" },
    bundle: true,
    minify: true,
    platform: "node",
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

export function small() {
  const line = "in.csv -e 10 --lr=0.01 -v --name run --mode fast --tag a --tag b";
  const expected = {
    input: "in.csv",
    epochs: 10,
    lr: 0.01,
    verbose: true,
    name: "run",
    mode: "fast",
    tag: ["a", "b"],
  };
  const own = path.join(
    built("small", { "src/small.ts": fs.readFileSync(here("small.ts"), "utf8") }),
    "dist/small.gen.js",
  );
  const all = [
    ["cli-gen", own],
    ...fs.readdirSync(here("peers")).map((file) => [path.basename(file, ".js"), here(`peers/${file}`)]),
  ];
  const cold = medians(
    61,
    all.map(([, module]) => probe(module, line, expected)),
  );
  const warm = medians(
    3,
    all.map(([, module]) => probe(module, line, expected, "warm")),
  );
  const at = (name) => all.findIndex(([one]) => one === name);
  printTable(
    ["Parser", "Import and first parse, ms", "of commander", "Warm parse, µs", "of arg", "Bundle, kB"],
    all.map(([name, module], index) => [
      name,
      cold[index].ms,
      cold[index].ms / cold[at("commander")].ms,
      warm[index].us,
      warm[index].us / warm[at("arg")].us,
      bundledSize(module),
    ]),
  );
}

/** The source of a CLI with this many commands, each of 20 options. */
export function manyCommands(count) {
  const options = times(
    20,
    (index) =>
      `/** Sets the value number ${index}. */ option${index}?: ${["string", "number", "boolean"][index % 3]};`,
  ).join("\n");
  const commands = times(
    count,
    (index) =>
      `/** Does the job number ${index}. */ interface C${index} { kind: "job${index}";\n${options} }`,
  );
  return `/** @cli big */ export type Big = ${times(count, (index) => `C${index}`).join(" | ")};\n${commands.join("\n")}`;
}

export function commands() {
  const option = (index) =>
    `.option("--option${index}${[" <string>", " <number>", ""][index % 3]}", "Sets the value number ${index}."${index % 3 === 1 ? ", Number" : ""})`;
  const command = (index) =>
    `program.command("job${index}").description("Does the job number ${index}.")\n${times(20, option).join("\n")}\n.action((options) => { value = { kind: "job${index}", ...options }; });`;
  const peer = `import { Command } from "commander"; const program = new Command("big"); let value;\n${times(200, command).join("\n")}
    export function parse(words) { program.parse(words, { from: "user" }); return value; }`;
  const directory = built("commands", { "src/big.ts": manyCommands(200), "commander.js": peer });
  const expected = { kind: "job150", option0: "a", option1: 2, option2: true };
  const [own, other] = medians(
    21,
    ["dist/big.gen.js", "commander.js"].map((file) =>
      probe(path.join(directory, file), "job150 --option0 a --option1 2 --option2", expected),
    ),
  );
  printTable(
    ["200 commands of 20 options", "cli-gen, ms", "commander, ms", "Ratio"],
    [["Import and first parse", own.ms, other.ms, own.ms / other.ms]],
  );
}
