// What a parser answers when a shell asks it to complete a line.
import { expect, test } from "vitest";
import { load } from "../support/fixtures.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";

const offers = ({ tryParse }, line) =>
  tryParse(["--completion-line", "fish", line])
    .text.trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split("\t")[0]);

test.each([
  ["car ", ["order", "cancel"]],
  ["car help c", ["cancel"]],
  ["car order --in", []],
  ["car order --d", ["--dealer"]],
  ["car order --no", ["--no-seats.heated"]],
  ["car order --seats.heated=", ["--seats.heated=true", "--seats.heated=false"]],
  ["car order --bogus --help --power 1 ", ["saloon", "estate"]],
  ["A=1 car --completion ", ["bash", "zsh", "fish", "nushell", "powershell"]],
  ["car nope ", []],
])("%j offers %j", async (line, expected) => {
  expect(offers(await load("manual"), line)).toEqual(expected);
});

test("completion runs no handler, no conversion and no prompt, and survives a completer that throws", async () => {
  const source = `
    export const calls: string[] = [];
    export const record = (text: string): string => { calls.push(text); return text; };
    export const broken = (): string[] => { throw new Error("no"); };
    export const seen = (): string[] => [String(calls.length)];
    ${cli('/** @parse record @prompt */ a: string; /** @complete broken */ b: string; /** @complete seen */ c: string; /** @separator , */ d: ("x" | "y")[]', "@completion")}`;
  const [parser] = (await buildParsers([source])).parsers;
  expect([
    offers(parser, "tool --a 1 --b "),
    offers(parser, "tool --a 1 --c "),
    offers(parser, "tool --d x,"),
  ]).toEqual([[], ["0"], ["x,x", "x,y"]]);
  expect(
    await parser.invoke(() => "ran", { argv: ["--completion-line", "zsh", "tool "], stdout: { write() {} } }),
  ).toBeUndefined();
});

const { parsers: related } = await buildParsers({
  ruled: cli(
    `/** @short j */ json: boolean; yaml: boolean; /** @positional */ file?: string; stdin: boolean;
    db?: { host: string; port?: number }; url?: string`,
    "@completion\n@atMostOne json yaml\n@atMostOne file stdin\n@atMostOne db url",
  ),
  exclusive: `/** @cli tool @completion */
    export type Tool = { quiet: boolean } & ({ name: string; exact?: boolean } | { serial: number });`,
  defaulted: cli(
    `/** @subcommand @default serve */ command:
      | { kind: "serve"; port?: number; open: boolean; /** @positional */ root?: string }
      | { kind: "preview"; port?: number }
      | { kind: "pack" }`,
    "@completion",
  ),
});

test.each([
  ["ruled", "-j", ["--yaml"]],
  ["ruled", "--json --no-json", []],
  ["ruled", "--json=false", []],
  ["ruled", "a.txt", ["--stdin"]],
  ["ruled", "--db.port 1", ["--url"]],
  ["ruled", "--url u", ["--db", "--db.host", "--db.port"]],
  ["exclusive", "--exact", ["--serial"]],
  ["exclusive", "--serial 1", ["--name", "--exact"]],
])("in the %s program, %s leaves out %j", (name, words, expected) => {
  const left = offers(related[name], `tool ${words} --`);
  expect(offers(related[name], "tool --").filter((flag) => !left.includes(flag))).toEqual(expected);
});

test.each([
  ["tool p", ["preview", "pack"]],
  ["tool --port 80 p", ["preview"]],
  ["tool --open p", []],
  ["tool --port 80 src p", []],
  ["tool serve --port 80 p", []],
])("with a default command, %j offers the commands that would parse: %j", (line, expected) => {
  expect(offers(related.defaulted, line)).toEqual(expected);
});

const waiting = await buildParsers([
  `declare function setTimeout(done: () => void): void;
  export const later = (word: string) => new Promise<string[]>((done) => setTimeout(() => done([word + "y"])));
  ${cli("/** @complete later */ a?: string", "@completion")}`,
]);

test.each([
  ["run", 'await run(() => "ran");'],
  ["parse", 'parse(); console.log("ran");'],
  ["parse in an async function", 'void (async () => { parse(); console.log("ran"); })();'],
])("an async completer answers under %s, and the program goes no further", (_, call) => {
  const { project } = waiting;
  project.write("main.ts", `import { parse, run } from "./src/0/tool.gen.js"; ${call}`);
  expect(project.node(project.bundle("main.ts"), "--completion-line", "fish", "tool --a x")).toMatchObject({
    status: 0,
    output: "values\nxy\n",
  });
});

test("offers follow the variant that the line has chosen", async () => {
  const codec = `codec: { kind: "a"; mode: "fast" | "slow"; /** @hidden */ raw: boolean; level: number } | { kind: "b"; mode: "lossy" | "exact" };`;
  const tls = `tls: { on: true; /** The check. */ verify: "peer" | "host" } | { on: false; verify: "never"| "warn" };`;
  const [parser, plain] = (await buildParsers([cli(codec + tls, "@completion"), codec])).parsers;
  const expected = {
    "--codec a --codec.mode ": ["fast", "slow"],
    "--codec a --codec b --codec.mode=": ["--codec.mode=lossy", "--codec.mode=exact"],
    "--codec.mode ": ["fast", "slow", "lossy", "exact"],
    "--codec a --codec.": ["--codec.mode", "--codec.level"],
    "--codec b --codec.": ["--codec.mode"],
    "--tls.on --tls.verify ": ["peer", "host"],
    "--no-tls.on --tls.verify ": ["never", "warn"],
  };
  for (const [line, words] of Object.entries(expected))
    expect(offers(parser, `tool ${line}`), line).toEqual(words);
  expect(plain.tryParse("--codec a --codec.mode").errors[0].message).toMatch(/: 'fast', 'slow'$/);
});

test("a flag is offered with its own summary, whatever help's text looks like", async () => {
  const members = `/** Where to **write**, -x, --fake. @short o @placeholder a, -b */ out?: string;
    /** Paint. @default true */ color: boolean;
    /** @fromFile */ key?: string;
    /** @flagValues */ speed?: /** Quickly. */ "fast" | "slow";`;
  const [parser] = (await buildParsers([cli(members, "@completion @config")])).parsers;
  const { text } = parser.tryParse(["--completion-line", "fish", "tool -"]);
  expect(text.trim().split("\n").slice(1, 9)).toEqual([
    "--out\tWhere to write, -x, --fake.",
    "-o\tWhere to write, -x, --fake.",
    "--color\tPaint.",
    "--no-color\tPaint.",
    "--key",
    "--key-file\tRead --key from a file, or from standard input with -.",
    "--fast\tQuickly.",
    "--slow",
  ]);
  expect(text).toContain("--no-config\tSkip the default config files.\n");
});

const informed = await buildParsers(
  [
    `export const given: unknown[] = [];
    export const spy = (_word: string, values: Partial<Tool>): string[] => (given.push(values), ["ok"]);
    export const few = (_word: string, limit = 1): string[] => ["a", "b"].slice(0, limit);
    export const never = (text: string): string => { given.push("called"); return text; };
    export const made = (): string => never("made");
    /** @cli tool @completion @config tool.json @configFormats js @envPrefix T */
    export interface Tool {
      /** @default 3 */ tries: number; org?: string; token?: string; db?: { host: string; password?: string };
      /** @parse never */ parsed?: string; /** @default {@link made} */ made: string; tags?: number[];
      /** @complete few */ few?: string; /** @complete ./lazy.js#names */ lazy?: string;
      /** @subcommand */ command: { kind: "get"; all: boolean; /** @complete spy */ pod?: string };
    }`,
  ],
  {
    typeCheck: true,
    files: {
      "src/0/lazy.ts": "export const names = (_word: string, { org }: { org?: string }) => [`${org}-web`];",
      "set/tool.json": { org: "file", db: { host: "h", password: "p" } },
      "set/code.mjs": 'export default { org: "code" };',
    },
  },
);

test.each([
  ["", {}, { tries: 3 }],
  ["--tries 5 --org o --token t --parsed p --help", {}, { tries: 5, org: "o" }],
  ["--tries x --tags 1 --tags y --nope", {}, {}],
  ["--config set/tool.json", { T_TRIES: "9" }, { tries: 9, org: "file", db: { host: "h" } }],
  ["--config set/code.mjs", {}, { tries: 3 }],
  ["--org $(git rev-parse $(echo HEAD))", {}, { tries: 3 }],
  ['--org "it\'s $(echo "a b")" --tries `echo 1 2` --db.host $HOST', {}, { db: {} }],
  ["--org '$(a b)' --config <(echo a b)", {}, { tries: 3, org: "$(a b)" }],
])("after %j a completer gets only the values that are known, and no secret", (words, env, expected) => {
  const [parser] = informed.parsers;
  const line = `tool ${words} get --all --pod `;
  const { text } = parser.tryParse(["--completion-line", "bash", line], {
    env,
    cwd: informed.project.directory,
  });
  expect(text).toBe("values\nok\n");
  expect(parser.given.splice(0)).toEqual([{ ...expected, command: { kind: "get", all: true } }]);
});

test("a completer keeps its own second parameter, and one in another file is imported only to complete", async () => {
  const [parser] = informed.parsers;
  expect(offers(parser, "tool --few ")).toEqual(["a"]);
  expect((await parser.tryParse(["--completion-line", "fish", "tool --org o --lazy "])).text).toBe(
    "values\no-web\n",
  );
  expect(parser.fileOf(".gen.ts")).not.toMatch(/^import .*lazy/m);
});
