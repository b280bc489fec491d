// Each feature beyond flags, with a small input and with a large one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { bin } from "../support/paths.ts";
import { afterEdit } from "./generation.js";
import { built, cost, medians, node, printTable, project, times } from "./measure.js";
import { probe } from "./parsing.js";

const fields = (job) => times(10, (index) => `/** Sets it. */ job${job}Option${index}?: string;`).join("\n");

/** A program with every source, whose first command has a field for each feature. */
const application = (count) => `
/** Does jobs. @cli app @config app.json @envPrefix APP @envFile @completion @mcp */
export interface App {
  token?: string;
  /** @profile */ profile?: string;
  /** @subcommand */ command: First | ${times(count - 1, (job) => `Job${job}`).join(" | ")};
}
interface First {
  kind: "first";
  /** @complete ./code.js#names */ name?: string;
  /** @format duration */ wait: number[];
  pets: Pet[];
}
/** @validate {@link petSchema} */
interface Pet { name: string; age: number }
${times(count - 1, (job) => `interface Job${job} { kind: "job${job}";\n${fields(job)} }`).join("\n")}
export const petSchema = {
  "~standard": { version: 1, vendor: "own", validate: (value: unknown) => ({ value: value as Pet }) },
} as const;`;

const CODE = `export const names = (_word: string, values: { profile?: string }) => [values.profile ?? "anyone"];`;

const MAIN = `import * as app from "./dist/app.gen.js";
const stream = function* (count) { for (let index = 0; index < count; index++) yield { index }; };
const JOBS = {
  argv: (count) => app.toArgv({ command: { kind: "first", wait: Array(count).fill(1000), pets: [] } }).at(-2),
  stream: (count) => app.run({ first: () => stream(count) }, { argv: "first" }),
  fail: (count) => app.run(
    { first() { throw new Error("Refused hunter2-hunter2. " + "x".repeat(count)); } },
    { argv: "first --token hunter2-hunter2" },
  ),
};
export const parse = ([job, count]) => JOBS[job](Number(count));`;

const json = (data) => ({ "app.json": JSON.stringify(data) });
const keyed = (count, entry) => Object.fromEntries(times(count, entry));
const sections = (commands) => keyed(commands - 1, (job) => [`job${job}`, { [`job${job}Option0`]: "a" }]);

/** Each row is a title, its two sizes, and a function that gives the files, the words and the output for a size. */
const BY_INPUT = [
  [
    "Lines of `.env`, with `${NAME}`",
    [10, 10_000],
    (count) => [
      {
        ".env": `V0=far\n${times(count, (at) => `V${at + 1}=\${V0}\n`).join("")}APP_FIRST_NAME=\${V${count}}`,
      },
      ["first"],
      /"far"/,
    ],
  ],
  [
    "Profiles",
    [3, 3000],
    (count) => [
      json({ profiles: keyed(count, (at) => [`p${at}`, { first: { name: `n${at}` } }]) }),
      ["--profile", "p2", "first"],
      /"n2"/,
    ],
  ],
  [
    "Files in a chain of `extends`",
    [1, 100],
    (count) => [
      {
        ...json({ extends: "./0.json" }),
        ...keyed(count, (at) => [
          `${at}.json`,
          JSON.stringify(at + 1 < count ? { extends: `./${at + 1}.json` } : { name: "far" }),
        ]),
      },
      ["first"],
      /"far"/,
    ],
  ],
  [
    "Durations",
    [10, 100_000],
    (count) => [json({ wait: times(count, () => "1h30m") }), ["first"], /5400000/],
  ],
  [
    "Objects that a schema checks",
    [10, 100_000],
    (count) => [json({ pets: times(count, (age) => ({ name: "a", age })) }), ["first"], /"age":9/],
  ],
  [
    "Objects for `--print-config`",
    [10, 100_000],
    (count) => [
      json({ pets: times(count, (age) => ({ name: "a", age })) }),
      ["first", "--print-config"],
      /"age":9}.* app\.json/,
    ],
  ],
  ["Items for `toArgv`", [10, 100_000], (count) => [{}, ["argv", count], /--wait=1s/, "main.js"]],
  ["Items that `run` prints", [10, 100_000], (count) => [{}, ["stream", count], /"index":9/, "main.js"]],
  [
    "Characters of an error with a secret",
    [100, 1_000_000],
    (count) => [{}, ["fail", count], /Refused \*\*\*/, "main.js"],
  ],
];

/** The same, where the size is the number of commands. */
const BY_COMMANDS = [
  ["No file", () => [{}, ["first"], /"first"/]],
  ["A config file with a section for each", (count) => [json(sections(count)), ["job1"], /"a"/]],
  ["A key of the last command", (count) => [json({ [`job${count - 2}Option0`]: "a" }), ["first"], /"first"/]],
  ["A misspelt key", () => [json({ nmae: "a" }), ["first"], /did you mean 'name'/]],
  [
    "A completer that takes `values`",
    (count) => [json(sections(count)), ["--completion-line", "fish", "app first --name "], /anyone/],
  ],
];

/** Times a parse in a folder of its own, which has these files. */
function parsing(directory, [files, words, expected, module = "dist/app.gen.js"]) {
  const cwd = fs.mkdtempSync(path.join(directory, "input-"));
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, file), text);
  return probe(path.join(directory, module), words.map(String), expected, cwd);
}

/** An MCP server from its start to the end of its list of tools, with a section for each in its config file. */
function listing(directory, count) {
  const request = { jsonrpc: "2.0", id: 1, method: "tools/list" };
  const cwd = fs.mkdtempSync(path.join(directory, "input-"));
  fs.writeFileSync(path.join(cwd, "app.json"), JSON.stringify(sections(count)));
  const script = path.join(directory, "serve.js");
  return () => {
    const { ms, stdout } = node([script, "--mcp"], cwd, JSON.stringify(request) + "\n");
    assert.equal(JSON.parse(stdout).result.tools.length, count);
    return { ms };
  };
}

/** `--breaking`, after a flag is added. */
function comparing(count) {
  const source = application(count);
  const directory = project(`breaking-${count}`, { "src/app.ts": source, "src/code.ts": CODE });
  const git = (...args) => execFileSync("git", args, { cwd: directory, stdio: "ignore" });
  git("init");
  node([bin], directory);
  git("add", ".");
  git("-c", "user.name=bench", "-c", "user.email=bench@example.com", "commit", "-m", "First");
  fs.writeFileSync(
    path.join(directory, "src/app.ts"),
    source.replace('{ kind: "job0";', "$& added?: string;"),
  );
  return () => cost([bin, "--breaking", "HEAD"], directory);
}

function generating(count, ...args) {
  const files = { "src/app.ts": application(count), "src/code.ts": CODE };
  return afterEdit(project(`edited-${count}${args.join("")}`, files), "src/app.ts", "src/app.help.txt", args);
}

export function features() {
  const counts = [3, 300];
  const programs = counts.map((count) =>
    built(`features-${count}`, {
      "src/app.ts": application(count),
      "src/code.ts": CODE,
      "main.js": MAIN,
      "serve.js": `import { run } from "./dist/app.gen.js"; await run({});`,
    }),
  );
  const timesOf = (rounds, measures) => medians(rounds, measures).map(({ ms }) => ms);
  printTable(
    ["Input", "Small", "ms", "Large", "ms"],
    BY_INPUT.map(([title, sizes, input]) => {
      const [less, more] = timesOf(
        5,
        sizes.map((size) => parsing(programs[0], input(size))),
      );
      const [small, large] = sizes.map((size) => size.toLocaleString("en"));
      return [title, small, less, large, more];
    }),
  );
  const row = (title, rounds, measure) => [title, ...timesOf(rounds, counts.map(measure))];
  printTable(
    ["With", "3 commands, ms", "300 commands, ms"],
    [
      ...BY_COMMANDS.map(([title, input]) =>
        row(title, 5, (count, at) => parsing(programs[at], input(count))),
      ),
      row("`--mcp`, to the list of tools", 5, (count, at) => listing(programs[at], count)),
      row("Generation after an edit", 3, (count) => generating(count)),
      row("The same with `--emit js`", 3, (count) => generating(count, "--emit", "js")),
      row("`--breaking`", 3, comparing),
    ],
  );
}
