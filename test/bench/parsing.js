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
    const fields = { ...value, ...value.command };
    for (const key in expected) assert.deepEqual(fields[key], expected[key], `${module} misread ${key}`);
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

/** The lines of a project's parser and runtime, without comments and blank ones. */
function committedLines(directory) {
  const files = fs
    .readdirSync(directory, { recursive: true })
    .filter((file) => /(\.gen|cli-runtime.\w+)\.ts$/.test(file));
  const lines = files.flatMap((file) => fs.readFileSync(path.join(directory, file), "utf8").split("\n"));
  return lines.filter((line) => /^\s*[^\s/*]/.test(line)).length;
}

/** Times our parsers, each a label and a source, beside the peers in a folder. */
function compare(peers, sources, line, expected) {
  const own = sources.map(([label, source], index) => {
    const directory = built(`${peers}-${index}`, { "src/cli.ts": source });
    return [
      label,
      path.join(directory, `dist/${peers}.gen.js`),
      String(committedLines(path.join(directory, "src"))),
    ];
  });
  const folder = here(`peers/${peers}`);
  const all = [
    ...own,
    ...fs.readdirSync(folder).map((file) => [path.basename(file, ".js"), path.join(folder, file), ""]),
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
    [
      "Parser",
      "Import and first parse, ms",
      "of commander",
      "Warm parse, µs",
      "of arg",
      "Bundle, kB",
      "Lines of code",
    ],
    all.map(([name, module, lines], index) => [
      name,
      cold[index].ms,
      cold[index].ms / cold[at("commander")].ms,
      warm[index].us,
      warm[index].us / warm[at("arg")].us,
      bundledSize(module),
      lines,
    ]),
  );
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
  compare("small", [["cli-gen", fs.readFileSync(here("small.ts"), "utf8")]], line, expected);
}

export function tool() {
  const source = fs.readFileSync(here("tool.ts"), "utf8");
  const full = source.replace("@cli tool", "@cli tool @config tool.json @envPrefix TOOL @completion");
  const single = source.replace("@cli tool", "@cli tool @standalone @exports parse");
  const line = "save photos -v --skip a --skip b --jobs=8 --dry-run";
  const expected = { kind: "save", folder: "photos", verbose: true, skip: ["a", "b"], jobs: 8, dryRun: true };
  compare(
    "tool",
    [
      ["cli-gen, with `@standalone @exports parse`", single],
      ["cli-gen", source],
      ["cli-gen, with config files and completion", full],
    ],
    line,
    expected,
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
