import fc from "fast-check";
import { expect, test } from "vitest";
import { findBreaks } from "../dist/generator/breaking/index.js";
import { planSources } from "../dist/generator/pipeline.js";
import { openDisk } from "../dist/generator/project/disk.js";
import { cli, createProject, succeeds } from "./support/project.js";
import { runs, seed } from "./support/properties.js";
import { PRELUDE, objectOf, randomMembers } from "./support/random-types.js";

async function plansOf(source) {
  const text = source.includes("@cli") ? source : cli(source);
  const { jobs, diagnostics } = await planSources({
    cwd: "/app",
    paths: ["a.ts"],
    disk: openDisk({ files: new Map([["/app/a.ts", Buffer.from(text)]]) }),
  });
  expect(diagnostics).toEqual([]);
  return jobs.map(({ plan }) => plan);
}

const commands = (members, tags = "") => `/** @subcommand ${tags} */ command: ${members}`;
const [A, B] = ['{ kind: "a" }', '{ kind: "b" }'];

test.each([
  ["a?: string; b: boolean", "a?: string", "--b was removed"],
  ["/** @short x */ a?: string", "a?: string", "-x was removed"],
  ["a: boolean", "/** @noNegate */ a: boolean", "--no-a was removed"],
  [
    "/** @short x */ a?: string; b?: string",
    "a?: string; /** @short x */ b?: string",
    "-x now stands for --b",
  ],
  ['a: "x" | "y"', 'a: "x"', "--a no longer takes 'y'"],
  ["a: string", 'a: "x"', "--a no longer takes text"],
  ["a: number", "/** @integer */ a: number", "--a takes only integers"],
  [
    "/** @maximum 9 */ a: number[]",
    "/** @maximum 5 */ a: number[]",
    "--a has a narrower range: it must be at most 5, where the maximum was 9",
  ],
  ["a: string", "/** @minLength 2 */ a: string", "--a has a new @minLength 2"],
  ["a: string[]", "a?: string", ["--no-a was removed", "--a no longer takes a list"]],
  ["a?: boolean", "a?: string", ["--no-a was removed", "--a now needs a value"]],
  ["a?: string", "a: string", "--a is now required"],
  ["", "db: { host: string }", "--db.host is new and required"],
  ["/** @default 1 */ a: number", "/** @default 2 */ a: number", "the default of --a changed from 1 to 2"],
  ["/** @env A */ a: string", "/** @env B */ a: string", "the variable A was removed"],
  ["/** @positional */ a: string", "a: string", "<a> is no longer positional"],
  [
    "/** @positional */ a: string; /** @positional */ b: string",
    "/** @positional */ b: string; /** @positional */ a: string",
    ["<a> moved", "<b> moved"],
  ],
  [commands(`${A} | ${B}`), commands(A), "the command 'b' was removed"],
  [commands(`/** @alias x */ ${A}`), commands(A), "the alias 'x' was removed"],
  [
    commands(`${A} | ${B}`, "@default a"),
    commands(`${A} | ${B}`, "@default b"),
    "the default command changed from a to b",
  ],
  ["", commands(A), "a command is now required"],
  [
    cli("a?: string; b?: string"),
    cli("a?: string; b?: string", "@atMostOne a b"),
    "there is a new rule: @atMostOne --a --b",
  ],
  [
    cli("size?: string", "@config"),
    cli("/** @alias size */ width?: string", "@config"),
    "the config key 'size' was removed",
  ],
  [cli("", "@version 1"), cli(""), ["--version was removed", "-V was removed"]],
  [
    "a?: Record<string, { x: number; y?: 1 | 2; z?: string }[]>",
    "a?: Record<string, { w: string; x?: number; y: 1 }[]>",
    [
      "a.y no longer takes '2'",
      "a.y is now required",
      "the key 'a.z' was removed",
      "a.w is new and required",
    ],
  ],
  ["a?: { x?: number }", "a?: string | { x?: number; y: string }", "--a.y is new and required"],
  [cli(""), cli("", "", "other"), "the CLI was removed"],
])("%j, then %j, breaks", async (before, after, findings) => {
  expect(findBreaks(await plansOf(before), await plansOf(after))).toEqual(
    [findings].flat().map((finding) => `tool: ${finding}`),
  );
});

test.each([
  ['a: "x"', 'a?: "x" | "y"; b: boolean; auth?: { user: string }'],
  ['a: "x" | 1', "a: string"],
  ["/** @integer @minimum 1 */ a: number", "/** @exclusiveMinimum 0 */ a: number | null"],
  ["a?: string", "a?: string[]"],
  ["a?: string", "a?: string | { x: number }"],
  ["a?: { x: number }[]", "a?: { x: number } | { x: number }[]"],
  ["a?: { x: number }", "a?: { x: number } | { y: number }[]"],
  ["dryRun: boolean", "/** @alias dry-run */ simulate?: boolean"],
  ["/** @positional */ a: string", "/** @positional */ a: string; /** @positional */ b?: string"],
  [
    commands('{ kind: "a"; x?: string }'),
    `x?: string; ${commands('/** @alias a */ { kind: "c" } | { kind: "b"; y: string }')}`,
  ],
  [`v: ${A} | ${B}`, `v: ${A} | ${B} | { kind: "c"; y: string }`],
  [cli("a?: string"), cli("a?: string; b?: string", "@atMostOne a b")],
])("%j, then %j, breaks nothing", async (before, after) => {
  expect(findBreaks(await plansOf(before), await plansOf(after))).toEqual([]);
});

test("a random interface does not break itself", { timeout: 0 }, async () => {
  for (const { source } of fc.sample(randomMembers.map(objectOf), { seed, numRuns: runs(60) })) {
    const text = `${PRELUDE}\n/** @cli tool @config */\nexport interface Tool ${source}`;
    expect(findBreaks(await plansOf(text), await plansOf(text)), source).toEqual([]);
  }
});

test("--breaking reads imported types from the commit, and changes no file", () => {
  const project = createProject({
    "src/tool.ts": `import type { Mode } from "./mode.js";\n${cli("mode: Mode")}`,
    "src/mode.ts": 'export type Mode = "a" | "b";',
  });
  const git = (...args) =>
    succeeds(project.spawn("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]));
  expect(project.cliGen("--breaking", "HEAD")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("repository"),
  });
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "first");
  project.write("src/new.ts", cli("a: string", "", "new"));
  expect(project.generate("--breaking", "HEAD")).toBe("No breaking changes since HEAD.\n");
  project.write("src/mode.ts", 'export type Mode = "a";');
  const status = git("status", "--short");
  expect(project.cliGen("--breaking", "HEAD")).toMatchObject({
    status: 1,
    stdout: "tool: --mode no longer takes 'b'\n1 breaking change since HEAD.\n",
  });
  expect(project.cliGen("--breaking", "nope")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no commit 'nope'"),
  });
  expect(git("status", "--short")).toBe(status);
});
