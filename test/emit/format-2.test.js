// Today's parsers against those of format 2 for the same sources. test/released/2 is never regenerated.
// Each program there has a folder, with some lines and variables for it in cases.json.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import * as yaml from "yaml";
import { RUNTIME_MODULE } from "../../dist/generator/model/runtime-files.js";
import {
  NEW_DEFAULTS_IN_HELP,
  withNotesWhole,
  withoutDefaults,
  withoutNoConfig,
  withoutIntendedChanges,
} from "../support/format-2-changes.js";
import { openProject } from "../support/in-process.js";
import { STRICT, capture } from "../support/project.js";
import { runs, seed } from "../support/properties.js";
import { randomData, randomLines, randomVariables } from "../support/random/lines.js";

const released = path.join(import.meta.dirname, "../released/2");
const frozen = (file) => fs.readFileSync(path.join(released, file), "utf8");

const PROGRAMS = fs
  .readdirSync(released, { recursive: true })
  .filter((file) => file.endsWith(".gen.ts"))
  .sort()
  .map((parser) => {
    const folder = path.dirname(parser);
    const source = path.join(folder, /from (\S+\.ts)\. Do not edit/.exec(frozen(parser))[1]);
    const helpFile = parser.replace(".gen.ts", ".help.txt");
    return { folder, parser, source, helpFile, cases: JSON.parse(frozen(`${folder}/cases.json`)) };
  });

function releasedProject() {
  const tsconfig = { compilerOptions: { ...STRICT, types: ["node"] }, include: ["src"] };
  const project = openProject({ "tsconfig.json": tsconfig }, [
    "yaml",
    "smol-toml",
    "prettier",
    "@types/node",
  ]);
  fs.cpSync(released, project.at("src"), { recursive: true });
  const imports = PROGRAMS.map(
    ({ parser, source }, index) =>
      `import * as parser${index} from "./src/${parser}"; import * as source${index} from "./src/${source}";`,
  );
  const entries = PROGRAMS.map(
    ({ folder }, index) => `"${folder}": { ...source${index}, ...parser${index} }`,
  );
  project.write(
    "all.js",
    `${imports.join("\n")}
    export const programs = { ${entries.join(",\n")} };`,
  );
  return {
    ...project,
    regenerate: (...args) => project.generate(...args, "--runtime-dir", "src/cli-runtime"),
    loadAll: () => import(pathToFileURL(project.bundle("all.js", { keepNames: true }))),
  };
}

/** Tells apart all that a user could: key order, class names, -0, and an absent key from an undefined one. */
const show = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, compact: false });

async function resultOrError(action) {
  try {
    return await action();
  } catch (error) {
    return { threw: error.name, message: error.message, errors: error.errors };
  }
}

/** All that a program does with one input. A source may export `handlers` to run, and a log of its `calls`. */
async function observe({ tryParse, toArgv, run, handlers, calls = [] }, { argv, env = {}, options }, cwd) {
  const settings = { env, cwd, columns: 80, color: false, ...options };
  calls.length = 0;
  const returned = tryParse(argv, settings);
  const { kind, value, sources, warnings, errors, text } = await returned;
  const seen = {
    kind,
    isAsync: returned instanceof Promise,
    value: show(value),
    sources: sources && Object.entries(sources).map(([field, { from, name }]) => [field, from, name]),
    warnings,
    errors: errors?.map((error) => ({ ...error })),
    text,
    calls: calls.splice(0),
    words: kind === "ok" ? await resultOrError(() => toArgv(value)) : undefined,
  };
  if (!handlers) return seen;
  const [stdout, stderr] = [capture(), capture()];
  process.exitCode = undefined;
  const exitCode = await run(handlers, { ...settings, argv, stdout, stderr });
  return { ...seen, exitCode, stdout: stdout.text, stderr: stderr.text };
}

afterEach(() => void (process.exitCode = undefined));

const project = releasedProject();
const earlier = await project.loadAll();
// Each parser gets a runtime of its own, so a branch that is wrongly left out shows.
await project.generate("src");
const today = await project.loadAll();

async function assertSame(programs, folder, input) {
  const cwd = project.at(`src/${folder}`);
  if (input.file) fs.writeFileSync(path.join(cwd, input.file.name), input.file.text);
  const before = await observe(earlier.programs[folder], input, cwd);
  const after = await observe(programs[folder], input, cwd);
  const [expected, actual] = withoutIntendedChanges(before, after, folder, input);
  expect(actual, `${folder} ${JSON.stringify(input)}`).toStrictEqual(expected);
  return expected.kind;
}

/** The path of each command in a help file, whose pages start with a line such as `$ git remote add --help`. */
const commandsIn = (helpText) =>
  helpText.match(/(?<=^\$ \S+).*(?= \S+$)/gm).map((words) => words.split(" ").slice(1));

/** The frozen cases, each also with every built-in flag, and with its words completed one by one. */
function knownInputs({ cases }, helpText) {
  const lines = [{ argv: [] }, ...commandsIn(helpText).map((argv) => ({ argv })), ...cases];
  const completions = ({ argv }) =>
    [...argv, "", "-", "--"].flatMap((word, index) =>
      [word, word.slice(0, -1)].map((typed) => ["tool", ...argv.slice(0, index), typed].join(" ")),
    );
  const shells = ["bash", "zsh", "fish", "nushell"];
  return [
    ...lines.flatMap((line) => [
      line,
      { ...line, options: { color: true, helpOnError: true, columns: 50 } },
      { ...line, argv: ["help", ...line.argv] },
      ...["-h", "--help", "--version", "--print-config"].map((flag) => ({
        ...line,
        argv: [...line.argv, flag],
      })),
    ]),
    ...(helpText.includes("--completion")
      ? [
          ...shells.map((shell) => ({ argv: ["--completion", shell] })),
          ...lines
            .flatMap(completions)
            .map((line, index) => ({ argv: ["--completion-line", shells[index % shells.length], line, ""] })),
        ]
      : []),
  ];
}

/** What `--print-config` shows for each case that parses. */
async function configsOf({ folder, cases }) {
  const configs = [{}];
  for (const { argv, env = {} } of cases) {
    const cwd = project.at(`src/${folder}`);
    const { kind, text } = await earlier.programs[folder].tryParse(["--print-config", ...argv], { env, cwd });
    if (kind === "output" && /^[{/]/.test(text)) configs.push(JSON.parse(text.replace(/(^| )\/\/ .*/gm, "")));
  }
  return configs;
}

/** The frozen cases cut, joined and added to, with random variables and a random config file. */
async function randomInputs(program, helpText) {
  const known = [{ argv: [] }, ...program.cases];
  const words = known.flatMap(({ argv }) => argv);
  const vocabulary = ` --bogus ${`${words.join(" ")} ${helpText}`.replace(/ (--help|-h|--version|-V)\b/g, "")}`;
  const often = (usual, other) => fc.oneof(fc.constant(usual), other);
  const configFlag = /(--\S+) <file>\s+Read options from a file/.exec(helpText)?.[1];
  const formats = [
    ["json", JSON.stringify],
    ...(helpText.includes("YAML") ? [["yaml", yaml.stringify]] : []),
  ];
  const file = fc
    .tuple(randomData(vocabulary, configFlag ? await configsOf(program) : [{}]), fc.constantFrom(...formats))
    .map(([data, [extension, stringify]]) => ({ name: `random.${extension}`, text: stringify(data) }));
  const inputs = fc.record({
    start: fc.constantFrom(...known),
    more: often({ argv: [] }, often({ argv: [] }, fc.constantFrom(...known))),
    dropped: often(-1, often(-1, fc.nat(8))),
    end: often([], randomLines(vocabulary)),
    env: often({}, randomVariables(vocabulary, words)),
    file: configFlag ? often(undefined, file) : fc.constant(undefined),
    prints: configFlag ? fc.nat(7).map((eighth) => eighth === 0) : fc.constant(false),
  });
  return fc
    .sample(inputs, { seed, numRuns: runs(300) })
    .map(({ start, more, dropped, end, env, file, prints }) => ({
      argv: [
        ...(file ? [configFlag, file.name] : []),
        ...(prints ? ["--print-config"] : []),
        ...[...start.argv, ...more.argv].filter((_, index) => index !== dropped),
        ...end,
      ],
      env: { ...start.env, ...more.env, ...env },
      file,
    }));
}

const eachProgram = test.each(PROGRAMS.map((program) => [program.folder, program]));

eachProgram("%s gives the results of format 2", async (folder, program) => {
  const helpText = frozen(program.helpFile);
  const kinds = new Set();
  for (const input of [...knownInputs(program, helpText), ...(await randomInputs(program, helpText))])
    kinds.add(await assertSame(today.programs, folder, input));
  expect([...kinds]).toEqual(expect.arrayContaining(["ok", "error", "help"]));
});

eachProgram("%s has the help of format 2 for every command", (folder, { helpFile }) => {
  const plain = (text) =>
    NEW_DEFAULTS_IN_HELP.test(folder) ? withoutDefaults(withoutNoConfig(text)) : withoutNoConfig(text);
  const assertSameHelp = (before, after) => {
    const [expected, actual] = withNotesWhole(plain(before), plain(after));
    expect(actual).toBe(expected);
  };
  assertSameHelp(frozen(helpFile), project.read(`src/${helpFile}`));
  for (const command of commandsIn(frozen(helpFile)))
    for (const options of [
      { columns: 30, color: false },
      { columns: 120, color: true },
    ])
      assertSameHelp(
        earlier.programs[folder].help(command, options),
        today.programs[folder].help(command, options),
      );
});

test("a folder of format 2 keeps compiling and running when one parser is regenerated, and then all", async () => {
  const upgraded = releasedProject();
  upgraded.write(
    "all.js",
    `${upgraded.read("all.js")} export { UsageError } from "./src/cli-runtime/core.ts";`,
  );
  const works = async () => {
    upgraded.compile("--noEmit");
    const { programs, UsageError } = await upgraded.loadAll();
    for (const { folder, cases } of PROGRAMS) {
      for (const input of cases) await assertSame(programs, folder, input);
      const argv = "'an open quote";
      await expect(programs[folder].invoke({}, { argv, env: {} }), folder).rejects.toBeInstanceOf(UsageError);
      expect(programs[folder].UsageError, folder).toBe(UsageError);
    }
  };
  const first = PROGRAMS.find(({ folder }) => folder.endsWith("server"));
  await upgraded.regenerate(`src/${first.source}`);
  expect(upgraded.read(`src/${first.parser}`)).toContain(`cli-runtime/${RUNTIME_MODULE}.js`);
  for (const { parser } of PROGRAMS.filter((program) => program !== first))
    expect(upgraded.read(`src/${parser}`)).toBe(frozen(parser));
  await works();
  await upgraded.regenerate("src");
  await upgraded.regenerate("src", "--check");
  expect(upgraded.list("src/cli-runtime")).toEqual([".gitattributes", "core.ts", `${RUNTIME_MODULE}.ts`]);
  await works();
});
