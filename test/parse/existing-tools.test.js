// The shapes of command line that existing tools have, as they parse, complete and are written back.
import { expect, test } from "vitest";
import { load } from "../support/fixtures.ts";
import { buildParsers } from "../support/parsers.ts";
import { capture } from "../support/project.ts";
import { sourceOf } from "../support/sources.ts";

const VERBOSE = "/** @short v */ verbose?: boolean;\n";
const MEMBERS = {
  wrapper: `${VERBOSE}/** @positional */ stage: "dev" | "live";\n/** @positional @passthrough */ line: string[]`,
  keeper: `${VERBOSE}/** @positional */ script: string;\n/** @positional @unknown */ rest: string[]`,
  keeperBelow: `${VERBOSE}/** @subcommand @default go */ to: { kind: "stop" } | { kind: "go";\n/** @positional @unknown */ rest: string[] }`,
  words: `/** @variadic @short o */ out?: ("a" | "b")[];
    /** @allowDash @short g */ grep?: string;
    /** @name -t */ tone?: "x" | "y";
    /** @negation --plain -C */ color?: boolean;
    /** @takesValue @short l */ level?: boolean | number;
    host?: string | boolean;
    /** @subcommand */ to?: { kind: "go" } | { kind: "stop" }`,
  server: `/** @short m */ mode?: string;
    /** @subcommand @default dev */ to: { kind: "dev"; port?: number;\n/** @positional */ root?: string }
      | { kind: "build"; outDir?: string;\n/** @takesValue */ minify?: boolean | "terser";\n/** @positional */ root?: string }`,
  nested: `/** @subcommand @default db */ to: { kind: "x" } | { kind: "db"; url?: string;
    /** @subcommand @default up */ way: { kind: "up"; steps?: number } | { kind: "down" } }`,
};
const { parsers } = await buildParsers(
  Object.fromEntries(
    Object.entries(MEMBERS).map(([name, members]) => [name, sourceOf(members, "@completion")]),
  ),
  { allowWarnings: true },
);

test.each([
  ["wrapper", "-v dev node -v --help", { verbose: true, stage: "dev", line: ["node", "-v", "--help"] }],
  ["wrapper", "dev node -- x", { stage: "dev", line: ["node", "--", "x"] }],
  ["wrapper", "dev -- x", { stage: "dev", line: ["--", "x"] }],
  ["wrapper", "dev '' -v", { stage: "dev", line: ["", "-v"] }],
  ["keeper", "--inspect a.js x -v", { verbose: true, script: "a.js", rest: ["--inspect", "x"] }],
  ["keeper", "-vx a.js -- -v", { script: "a.js", rest: ["-vx", "-v"] }],
  ["keeperBelow", "-v --x stop", { verbose: true, to: { kind: "go", rest: ["--x", "stop"] } }],
  ["keeperBelow", "-v stop", { verbose: true, to: { kind: "stop" } }],
  ["words", "-o a b -- go", { out: ["a", "b"], to: { kind: "go" } }],
  ["words", "--out=a go", { out: ["a"], to: { kind: "go" } }],
  ["words", "-g --help", { grep: "--help" }],
  ["words", "-g -- go", { grep: "--", to: { kind: "go" } }],
  ["words", "-t x --plain", { tone: "x", color: false }],
  ["words", "-Cl -3", { color: false, level: -3 }],
  ["words", "-lC", { color: false, level: true }],
  ["words", "-l go", { level: true, to: { kind: "go" } }],
  ["server", "--port 1 app -m x", { mode: "x", to: { kind: "dev", port: 1, root: "app" } }],
  ["server", "--port 1 dev build", { to: { kind: "dev", port: 1, root: "build" } }],
  ["server", "--port 1 -- build", { to: { kind: "dev", port: 1, root: "build" } }],
  ["server", "-m x build --minify app", { mode: "x", to: { kind: "build", minify: true, root: "app" } }],
  ["server", "build --minify terser", { to: { kind: "build", minify: "terser" } }],
  ["nested", "--url u down", { to: { kind: "db", url: "u", way: { kind: "down" } } }],
  ["nested", "--steps 1 --url u", { to: { kind: "db", url: "u", way: { kind: "up", steps: 1 } } }],
])("%s reads %j, and writes it back", (name, line, value) => {
  const { tryParse, toArgv } = parsers[name];
  expect(tryParse(line).value).toEqual(value);
  expect(tryParse(toArgv(value)).value).toEqual(value);
});

test.each([
  ["wrapper", "--verbos dev", "did you mean '--verbose'"],
  ["words", "--host 0.0.0.0", "write --host=0.0.0.0"],
  ["words", "-o a c", "'c' for -o (--out)"],
  ["words", "--plain=1", "--plain takes no value"],
  ["server", "--prot 3 app", "did you mean '--port'"],
  ["server", "--out-dir x build", "--out-dir belongs to 'build'"],
  ["nested", "--stpes 1", "did you mean '--steps'"],
])("%s has one error for %j", (name, line, message) => {
  expect(parsers[name].tryParse(line).errors).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test.each([
  ["wrapper", "", "values dev live"],
  ["wrapper", "dev ", "files"],
  ["wrapper", "--v", "values --verbose"],
  ["wrapper", "dev --v", "files"],
  ["words", "-o a ", "values go stop a b"],
  ["words", "-o a --p", "values --plain"],
  ["words", "-g -", "values"],
  ["words", "-Ct ", "values x y"],
  ["words", "-l ", "values go stop true false"],
  ["server", "-m x ", "values dev build"],
  ["server", "--po", "values --port"],
  ["server", "--port 1 b", "values"],
  ["server", "build --minify t", "values terser true"],
  ["nested", "d", "values db down"],
  ["nested", "--url u ", "values db up down"],
])("%s completes %j", (name, line, answer) => {
  const { text } = parsers[name].tryParse(["--completion-line", "fish", `tool ${line}`]);
  expect(text.replace(/\t.*/g, "").trim().split("\n")).toEqual(answer.split(" "));
});

test("@usageExitCode is the code for bad usage", async () => {
  const { invoke } = await load("wrapper");
  const outcome = invoke({ run() {}, report() {} }, { argv: "--bogus", stderr: capture() });
  await expect(outcome).rejects.toMatchObject({ exitCode: 1 });
});

test("a command after the default command's flag is that command, and never its positional", () => {
  expect(parsers.server.tryParse("--port 1 -m x build").errors).toMatchObject([{ code: "unknown-option" }]);
});
