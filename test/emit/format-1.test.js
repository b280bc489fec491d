// Parsers and runtimes as format 1 had them. They are never regenerated.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RUNTIME_MODULE } from "../../dist/generator/model/runtime-files.js";
import { splitWords } from "../../dist/runtime/index.js";
import { folder as fixtures } from "../support/fixtures.js";
import { assertSameResult } from "../support/format-1.js";
import { openProject } from "../support/in-process.js";
import { STRICT } from "../support/project.js";
import { runs, seed } from "../support/properties.js";
import { randomLines } from "../support/random/lines.js";

const released = path.join(import.meta.dirname, "../released/1");

/** A user's code that takes from the runtime what it could at first. */
const USER = `import { UsageError } from "./cli-runtime/core.js";
  import type { Options, ParseError, Result, RunOptions } from "./cli-runtime/core.js";
  export type Used = [Options, ParseError, Result<1>, RunOptions];
  export { UsageError };`;

function releasedProject() {
  const tsconfig = { compilerOptions: { ...STRICT, lib: ["es2022", "dom"] }, include: ["src"] };
  const project = openProject({ "src/user.ts": USER, "tsconfig.json": tsconfig }, ["yaml", "smol-toml"]);
  fs.cpSync(released, project.at("src"), { recursive: true });
  const names = project.list("src").flatMap((file) => /^(\w+)\.gen\.ts$/.exec(file)?.[1] ?? []);
  const exports = names.map((name) => `export * as ${name} from "./src/${name}.gen.ts";`);
  project.write("all.ts", `export * from "./src/user.ts";\n${exports.join("\n")}`);
  return { project, names };
}

/** The lines of the fixture with this parser's name, if there is one. */
function transcriptLines(name) {
  const file = path.join(fixtures, name === "trip" ? "user-code" : name, "transcript.txt");
  const lines = fs.existsSync(file)
    ? fs.readFileSync(file, "utf8").match(new RegExp(`(?<=^\\$ ${name}\\b).*`, "gm"))
    : [];
  return lines.map(splitWords).filter(Boolean);
}

/** A flag that now has another main spelling, and a config report that held null for an unfinished item. */
const RENAMED_OR_MENDED = /replica-tls|--print-config/;

describe("format 1", () => {
  test("keeps compiling and running when one parser is regenerated, and then all", async () => {
    const { project } = releasedProject();
    const works = async () => {
      project.compile("--noEmit");
      const all = await project.load("all.ts");
      for (const [name, argv, value] of JSON.parse(project.read("src/cases.json"))) {
        const { tryParse, toArgv, help, invoke } = all[name];
        const options = { cwd: project.at("src"), env: { APP_DB_PORT: "1" }, color: false };
        expect(tryParse(argv, options).value).toMatchObject(value);
        expect(tryParse(toArgv(tryParse(argv, options).value), options).value).toMatchObject(value);
        expect(help()).toContain(`Usage: ${name}`);
        await expect(invoke(() => 0, { argv: "--no-such-flag" })).rejects.toBeInstanceOf(all.UsageError);
      }
    };
    await project.generate("src/nested.ts");
    expect(project.read("src/nested.gen.ts")).toContain(`cli-runtime/${RUNTIME_MODULE}.js`);
    for (const file of ["syntax.gen.ts", "cli-runtime/core.ts"])
      expect(project.read(`src/${file}`)).toBe(fs.readFileSync(path.join(released, file), "utf8"));
    await works();
    await project.generate();
    await project.generate("--check");
    expect(project.list("src/cli-runtime")).toEqual([".gitattributes", "core.ts", `${RUNTIME_MODULE}.ts`]);
    await works();
  });

  test("gives the values, sources, errors and words that today's parsers give", async () => {
    const { project, names } = releasedProject();
    const earlier = await project.load("all.ts");
    await project.generate();
    const today = await project.load("all.ts");
    const tally = { ok: 0, error: 0, help: 0, version: 0, output: 0 };
    for (const name of names) {
      const known = [[], ...transcriptLines(name)];
      const help = earlier[name].help([], { columns: 200, color: false });
      const vocabulary = ` ${known.flat().join(" ")} ${help}`.replace(/ (--help|-h)\b/g, "");
      const random = fc.sample(randomLines(vocabulary), { seed, numRuns: runs(400) });
      const lines = [
        ...known,
        ...random.map((line, index) => [...(index % 2 ? known[index % known.length] : []), ...line]),
      ];
      // The default command of `forge` has its flags suggested now.
      for (const argv of lines.filter(
        (line) => !RENAMED_OR_MENDED.test(line.join(" ")) && !(name === "forge" && line.includes("remote")),
      ))
        tally[assertSameResult(earlier[name], today[name], argv, { cwd: project.at("src") })]++;
    }
    expect(Math.min(tally.ok, tally.error)).toBeGreaterThan(500);
  });

  test("has the help that today's parsers have", async () => {
    const { project, names } = releasedProject();
    await project.generate();
    const frozen = (name) => fs.readFileSync(path.join(released, `${name}.help.txt`), "utf8");
    for (const name of ["copy", "shop", "trip"])
      expect(project.read(`src/${name}.help.txt`)).toBe(frozen(name));
    // The others show a wording that was mended on purpose, but still have each page and each flag.
    const entriesIn = (text) => [...new Set(text.match(/^\$ .*|(?<=^ +(-\S, )?)--?[^\s,[=]+/gm))];
    for (const name of names)
      expect(entriesIn(project.read(`src/${name}.help.txt`)), name).toEqual(
        expect.arrayContaining(entriesIn(frozen(name)).filter((entry) => !RENAMED_OR_MENDED.test(entry))),
      );
  });
});
