import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { bin, tool } from "../support/paths.ts";
import { manyCommands } from "./lines.js";
import { cost, env, median, medians, node, printTable, project, times, work } from "./measure.js";

const source = fs.readFileSync(path.join(import.meta.dirname, "small.ts"), "utf8");
let edits = 0;

/** 300 commands with 3,000 flags. */
export const large = `/** Does jobs.\n * ${manyCommands(300, 10).slice("/** ".length)}`;

/** A hundred small CLIs among other files. */
export function thousandFiles() {
  const other = (index) =>
    `import { f${index + 1} } from "./file${index + 1}.js";\n/** Adds. */\nexport function f${index}(a: number): number { return a + f${index + 1}(a); }\n`;
  return Object.fromEntries([
    ...times(100, (index) => [`src/cli${index}.ts`, source.replace("@cli small", `@cli cli${index}`)]),
    ...times(900, (index) => [`src/lib/file${index}.ts`, other(index)]),
  ]);
}

/** Edits a comment, and returns a check that the edit shows in the help. */
function edit(directory, file, help) {
  const mark = `Edit ${++edits}.`;
  const text = fs.readFileSync(path.join(directory, file), "utf8");
  fs.writeFileSync(
    path.join(directory, file),
    text.replace(/(?<=\/\*\*\s[\s*]*)(Edit \d+\. )?(?=[A-Z])/, `${mark} `),
  );
  return () => assert.ok(fs.readFileSync(path.join(directory, help), "utf8").includes(mark));
}

/** A run after an edit to a comment. */
export function afterEdit(directory, file, help, args = []) {
  return () => {
    const check = edit(directory, file, help);
    const measured = cost([bin, ...args], directory);
    check();
    return measured;
  };
}

/** The time from the start of a run under `--watch` to its end, after each of five edits. */
async function watched(directory, file, help) {
  const child = spawn(process.execPath, [bin, "--watch"], {
    cwd: directory,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const durations = [];
  let start, check;
  try {
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith("Generating")) start = performance.now();
      if (!line.startsWith("Watching")) continue;
      if (check) durations.push(performance.now() - start);
      check?.();
      if (durations.length === 5) return median(durations);
      check = edit(directory, file, help);
    }
    throw new Error("--watch has ended.");
  } finally {
    child.kill();
  }
}

function peer(directory, file, type) {
  const args = [tool("ts-json-schema-generator"), "--path", file, "--type", type, "--no-type-check"];
  assert.match(node(args, directory).stdout, /"properties"/);
  return () => cost(args, directory);
}

export async function generation() {
  const one = [project("one", { "src/small.ts": source }), "src/small.ts", "src/small.help.txt"];
  const many = [project("many", thousandFiles()), "src/cli0.ts", "src/cli0.help.txt"];
  const big = [project("large", { "src/big.ts": large }), "src/big.ts", "src/big.help.txt"];
  const withEmptyCache = (measure) => () => {
    const cache = path.join(work, "cache");
    fs.renameSync(cache, `${cache}-kept`);
    const measured = measure();
    fs.rmSync(cache, { recursive: true, force: true });
    fs.renameSync(`${cache}-kept`, cache);
    return measured;
  };
  const check = ([directory]) => withEmptyCache(() => cost([bin, "--check"], directory));
  for (const [directory] of [one, many, big]) node([bin], directory);

  const [cold, edited, smallPeer, among, alone] = medians(5, [
    withEmptyCache(afterEdit(...one)),
    afterEdit(...one),
    peer(one[0], one[1], "Small"),
    afterEdit(...many),
    afterEdit(...many, [many[1]]),
  ]);
  const [bigEdited, bigCheck, bigPeer, manyCheck] = medians(3, [
    afterEdit(...big),
    check(big),
    peer(big[0], big[1], "Big"),
    check(many),
  ]);
  for (const [directory] of [one, many]) node([bin], directory);
  const [unchanged, unchangedMany, bare] = medians(11, [
    () => cost([bin], one[0]),
    () => cost([bin], many[0]),
    () => cost(["-e", "0"]),
  ]);

  const PEER = "ts-json-schema-generator";
  const row = (title, own, other, its) => [
    title,
    own.ms,
    own.mb,
    other,
    its.ms,
    own.ms / its.ms,
    own.cpu / its.cpu,
  ];
  printTable(
    ["Generation", "ms", "Peak MB", "Compared with", "Its ms", "Ratio", "CPU ratio"],
    [
      row("One CLI, after an edit", edited, PEER, smallPeer),
      row("One CLI, with an empty cache", cold, PEER, smallPeer),
      row("One CLI, nothing changed", unchanged, "`node -e 0`", bare),
      row("The large CLI, after an edit", bigEdited, PEER, bigPeer),
      row("The large CLI, `--check`", bigCheck, PEER, bigPeer),
      row("100 CLIs, after an edit to one", among, "that file alone", alone),
      row("100 CLIs, `--check`", manyCheck, "that file alone", alone),
      row("100 CLIs, nothing changed", unchangedMany, "`node -e 0`", bare),
    ],
  );
  printTable(
    ["Under `--watch`", "One CLI", "One of 100 CLIs", "The large CLI"],
    [["An edit, ms", await watched(...one), await watched(...many), await watched(...big)]],
  );
}
