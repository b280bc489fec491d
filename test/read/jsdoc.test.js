// JavaScript sources, whose types JSDoc gives.
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { openProject } from "../support/in-process.ts";
import { cli, succeeds } from "../support/project.ts";

const doc = (...lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
const typedef = (name, ...lines) =>
  doc(`@typedef {object} ${name}`, ...lines.map((line) => `@property ${line}`));
const program = (...properties) => typedef("Tool", ...properties).replace("*/", "* @cli\n */");

const SOURCES = {
  flat: program(
    "{number} [port=8080] - Where to listen. @short p @integer",
    '{"slow" | "fast"} mode @readonly',
    "{string} [who=John Doe] @env WHO",
    '{string[]} [tags=["a b", "]"]]',
    "{?number} [a=null] @minimum 1",
    "{object} [db]",
    "{string} db.host The host. @short H",
    "{number} [db.size=3]",
    "{{ x: { y: number } | null }} [at] A place.",
  ),
  aliases:
    doc(
      "A port. @maximum 9",
      "@typedef {number} Port",
      "@typedef {string} Pin - The code. @secret @minLength 4",
    ) +
    program(
      "{Port} [one]",
      "{Array<Port>} [many]",
      "{Pin[]} [pins]",
      "{string} [open] @minLength 4",
      '{import("./size.js").Size} [size]',
    ),
  commands:
    doc(
      "Add one.",
      "@typedef {object} Add",
      '@property {"add"} kind',
      "@property {string} file @positional",
      "@property {Tree} [tree]",
    ) +
    typedef("Tree", "{string} name @minLength 1", "{Tree[]} [children]") +
    typedef("Drop", '{"drop"} kind', "{boolean} force @short f", "{Date} [when]") +
    doc("@cli", "@typedef {Add | Drop} Tool"),
  options:
    doc(
      "@cli",
      "@param {string} a @minLength 2",
      "@param {object} [options={}]",
      "@param {number} [options.jobs=4] How many. @short j",
      "@param {string=} options.out",
      "@param {...number} rest",
    ) + "export function tool(a, options = {}, ...rest) {}",
  destructured:
    doc(
      "@cli",
      "@param {object} [o={}]",
      "@param {number} [o.jobs=4] How many. @short j",
      "@param {string} [o.dir=HERE] @short d",
    ) + 'export function tool({ jobs = 4, dir = HERE } = {}) {}\nconst HERE = ".";',
  instance: `/** @cli */
    export class Tool {
      /** The mode. @type {"a" | "b"} @short m */
      mode = "a";
      /** @param {number} [size=2] How big. @short s */
      constructor(size = 2) {
        this.size = size;
        /** @type {string[]} Who. @short w */
        this.who = [];
        /** @private */
        this.cache = 1;
      }
      run() { this.done = true; }
    }`,
  inline: `/** @cli */
    export class Tool { /** @type {number | undefined} */ port; /** @private */ cache = 1; /** @command @param {number} n @short n */ add(n) {} }`,
  untyped: "/** @cli */\nexport function tool(a, { b }, ...c) {}",
  group: `/** @cli */
    export const tool = {
      /** Add them. @param {number[]} terms @positional */
      add: (terms) => String(terms),
    };`,
};

const CALLER = `import { parse, run } from "./flat.gen.js";
import * as commands from "./commands.gen.js";
import * as options from "./options.gen.js";
/** @type {[number, "slow" | "fast", number | null, number | undefined]} */
export const flat = ((value) => [value.port, value.mode, value.a, value.db?.size])(parse());
// @ts-expect-error: a port is a number.
run(({ port }) => port.length);
commands.run({ add: ({ tree }) => tree?.children?.[0]?.name, drop: ({ when }) => when?.toISOString() });
// @ts-expect-error: a command has no handler.
commands.run({ add() {} });
options.parse().options?.out?.length;
`;

describe("JSDoc", () => {
  const compilerOptions = { module: "nodenext", allowJs: true, strict: true, noEmit: true, types: [] };
  const project = openProject({
    ...Object.fromEntries(
      Object.entries(SOURCES).map(([name, source]) => [
        `src/${name}.js`,
        source.replace("@cli", `@cli ${name}`) + "\nexport {};",
      ]),
    ),
    "src/size.js":
      doc("@typedef {number} Size @parse size") +
      "export const size = (/** @type {string} */ text) => text.length;",
    "src/caller.js": `// @ts-check\n${CALLER}`,
    "tsconfig.json": { compilerOptions, files: ["src/caller.js"] },
  });
  const load = (name) => import(pathToFileURL(project.at(`src/${name}.gen.js`)).href);
  beforeAll(async () => expect(await project.generate()).not.toMatch(/warning/));

  const FLAT = { port: 8080, mode: "fast", who: "John Doe", tags: ["a b", "]"], a: null };
  test.each([
    ["flat", "--mode fast", FLAT],
    ["flat", "--mode fast -p 1 -H h", { ...FLAT, port: 1, db: { host: "h", size: 3 } }],
    ["flat", "--mode fast --a 0", /at least 1/],
    ["flat", "--mode x", /'slow', 'fast'/],
    ["flat", "--help", /--port <\w+> +Where to listen\.[^]*The host\.[^]*A place\./],
    ["aliases", "--one 9 --size four", { one: 9, size: 4 }],
    ["aliases", "--many 10", /at most 9/],
    ["aliases", "--pins xyz --open abc", /^(?![^]*xyz)[^]*'abc'/],
    ["aliases", "--help", /--one <\w+> +A port\./],
    ["commands", "drop -f", { kind: "drop", force: true }],
    ["commands", `add f --tree '{"name":"a","children":[{"name":""}]}'`, /at least 1/],
    ["commands", "--help", /add +Add one\.\n/],
    ["options", "ab --out o 1 2", { a: "ab", options: { jobs: 4, out: "o" }, rest: [1, 2] }],
    ["options", "a", /at least 2/],
    ["options", "--help", /-j, --jobs <number> +How many\./],
    ["destructured", "-j 2 -d x", { jobs: 2, dir: "x" }],
    ["instance", "-m b -s 3 -w me", { mode: "b", size: 3, who: ["me"], cache: 1 }],
    ["instance", "--help", /^(?![^]*(cache|done|@type))[^]*The mode\.[^]*How big\.[^]*Who\./],
    ["inline", "add 2 --port 1", { port: 1, cache: 1, command: { kind: "add", n: 2 } }],
    ["inline", "add 2 --cache 2", /unknown option/],
    ["untyped", "1 2 --b true", { a: "1", b: "true", c: ["2"] }],
    ["group", "add 1 2", { kind: "add", terms: [1, 2] }],
  ])("%s %s", async (name, line, expected) => {
    const { value, text } = (await load(name)).tryParse(line, { env: {}, columns: 200 });
    if (expected instanceof RegExp) expect(text).toMatch(expected);
    else expect({ ...value }, text).toEqual(expected);
  });

  test("the declaration files type a caller, even where the compiler cuts a typedef short", () => {
    expect(project.typeErrors()).toBe("");
  });
});

test("a mistake is an error at its place, and no default is dropped", async () => {
  const mistakes = {
    "invalid-default 3": doc("@cli", "@param {number} [n=2]") + "export function a(n = 3) {}",
    "unused-tag 3": doc("@cli", "@param {number} [typo=2]") + "export function b(n) {}",
    "invalid-default 4": program("{string} s @short s", "{number} [n=many]"),
    "unknown-tag 3": program("{string} s @secert"),
    "unresolved-type 3": program("{Missing} s"),
    "misplaced-tag 4": program("{number} n\n * @minimum 1"),
    "cli-not-exported 2": "/** @cli */\nfunction c() {}\nmodule.exports = {};",
    "misplaced-cli 3": "function d() {}\n/** @cli */\nmodule.exports = d;",
  };
  const sources = Object.fromEntries(
    Object.values(mistakes).map((source, index) => [`${index}/a.js`, source]),
  );
  const { diagnostics } = await generate({ sources });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.map(({ code, line }) => `${code} ${line}`).sort()).toEqual(Object.keys(mistakes).sort());
});

test("a CommonJS file may export in any way, and require its own parser first", async () => {
  const greet = (name) => doc(`@cli ${name}`, "@param {number} n @parse size");
  const size = "/** @param {string} text */\nfunction size(text) { return text.length; }\n";
  const files = {
    listed: `${size}${greet("listed")}function f(n) { return "got " + n; }\nmodule.exports = { g: f, size };\nrun(f);`,
    named: `${size}exports.measure = size;\n${greet("named")}exports.f = (n) => "got " + n;\nrun(exports.f);`,
    whole: `const { size } = require("./size.js");\n${greet("whole")}module.exports = function (n) { return "got " + n; };\nrun(module.exports);`,
    klass: `/** @cli klass */\nclass K { /** @positional */ s = ""; run() { return "got " + this.s.length; } }\nmodule.exports = K;\nrun();`,
    lazy: `${doc("@cli lazy", "@handler ./size.js#show", "@typedef {object} Lazy", "@property {string} s @positional")}run();`,
  };
  const project = openProject({
    "package.json": { name: "app" },
    "tsconfig.json": undefined,
    "src/size.js": `${size}module.exports = { size, show: ({ s }) => "got " + size(s) };`,
    ...Object.fromEntries(
      Object.entries(files).map(([name, code]) => [
        `src/${name}.js`,
        `const { run } = require("./${name}.gen.js");\n${code}`,
      ]),
    ),
  });
  await project.generate();
  for (const name of Object.keys(files))
    expect(project.node(`src/${name}.js`, "four").output, name).toBe("got 4\n");
});

test("an .mjs source in a CommonJS package gets the parser that it imports, unless Node could not load that", async () => {
  const source = (ending) => `import { run } from "./tool.gen${ending}";
    /** @cli tool */\nexport class Tool { run() { return "ran"; } }\nawait run();`;
  const project = openProject({ "package.json": { name: "app" }, "src/tool.mjs": source(".js") });
  expect((await project.cliGen()).output).toMatch(/mixed-module-systems[^]*as tool\.gen\.mjs/);
  project.write("src/tool.mjs", source(".mjs"));
  await project.generate();
  expect(succeeds(project.node("src/tool.mjs"))).toBe("ran\n");
});

test("JavaScript that a build wrote is no second CLI", async () => {
  const built = (name) => `/** @cli ${name} */\nexport function tool(n) {}\n`;
  const project = openProject({
    "src/tool.ts": cli("n: number"),
    "lib/bundle.js": built("tool"),
    "lib/mapped.js": `${built("mapped")}//# sourceMappingURL=mapped.js.map\n`,
    "lib/own.js": built("own"),
  });
  await project.generate(".");
  expect(project.list("lib").filter((file) => file.endsWith(".gen.js"))).toEqual(["own.gen.js"]);
});
