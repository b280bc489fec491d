import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { built, medians, node, printTable } from "./measure.js";

const here = (file) => path.join(import.meta.dirname, file);

/** A measure whose time counts only if the output matches a pattern, or the value has these properties. */
export function probe(module, words, expected, cwd) {
  return () => {
    const { stdout, stderr, report } = node([here("probe.js"), module, ...words], cwd);
    const { ms, value } = JSON.parse(report);
    const fields = { ...value, ...value?.command };
    if (expected instanceof RegExp) assert.match(stdout + stderr + report, expected, `${module} ${words}`);
    for (const key in expected) assert.deepEqual(fields[key], expected[key], `${module} misread ${key}`);
    return { ms };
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
  const measures = all.map(([, module]) => probe(module, line.split(" "), expected));
  const results = medians(31, measures);
  const commander = results[all.findIndex(([name]) => name === "commander")];
  printTable(
    ["Parser", "Import and parse, ms", "of commander", "Bundle, kB", "Lines of code"],
    all.map(([name, module, lines], index) => {
      const { ms } = results[index];
      return [name, ms, ms / commander.ms, bundledSize(module), lines];
    }),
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
