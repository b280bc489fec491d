// Each kind of line at each size of CLI, beside peers that are written from the same description.
import fs from "node:fs";
import path from "node:path";
import { built, medians, printTable, times } from "./measure.js";
import { probe } from "./parsing.js";

const TYPES = ["string", "number", "boolean"];
const optionHelp = (index) => `Sets the value number ${index}.`;
const commandHelp = (index) => `Does the job number ${index}.`;

function fields(count) {
  return times(count, (index) => `/** ${optionHelp(index)} */ option${index}?: ${TYPES[index % 3]};`).join(
    "\n",
  );
}

/** The calls that add the same flags in commander or in cac. */
function optionCalls(count, prefix = "") {
  const term = (index) => `--${prefix}option${index}${index % 3 < 2 ? ` <${TYPES[index % 3]}>` : ""}`;
  return times(count, (index) => `.option("${term(index)}", "${optionHelp(index)}")`).join("\n");
}

/** The source of a CLI with this many commands. */
export function manyCommands(count, optionCount = 20) {
  const commands = times(
    count,
    (index) =>
      `/** ${commandHelp(index)} */ interface C${index} { kind: "job${index}";\n${fields(optionCount)} }`,
  );
  return `/** @cli big */ export type Big = ${times(count, (index) => `C${index}`).join(" | ")};\n${commands.join("\n")}`;
}

/** `declare` is the code that describes the CLI to `program`. Its actions call `keep`. */
const PEERS = {
  commander: (declare) => `import { Command } from "commander";
    const program = new Command("big"); let value; const keep = (options) => void (value = options);
    ${declare((name, help) => `program.command("${name}").description("${help}")`, "program")}
    export function parse(words) { program.parse(words, { from: "user" }); return value; }`,
  cac: (declare) => `import { cac } from "cac";
    const program = cac("big").help(); let value; const keep = (options) => void (value = options);
    ${declare((name, help) => `program.command("${name}", "${help}")`, 'program.command("")')}
    export function parse(words) {
      try { program.parse(["node", "big", ...words]); } catch (error) { console.error(error.message); }
      return value;
    }`,
};

function withCommands(count) {
  const job = `job${count - 1}`;
  return {
    source: manyCommands(count, 10),
    declare: (command) =>
      times(
        count,
        (index) => `${command(`job${index}`, commandHelp(index))}${optionCalls(10)}.action(keep);`,
      ).join("\n"),
    handlers: `{ ${job}: keep }`,
    command: [job],
    flag: "--option0",
    help: [job, "--help"],
  };
}

/** 40 objects, each of 10 objects of 10 flags. */
function withObjects() {
  const names = (noun, count) => times(count, (index) => `${noun}${String(index).repeat(4)}x`);
  const [outer, inner] = [names("area", 40), names("part", 10)];
  const members = (keys, type) => keys.map((key) => `${key}?: ${type};`).join("\n");
  const calls = outer.flatMap((one) => [
    `.option("--${one} <json>", "Several of these at once.")`,
    ...inner.map((other) => optionCalls(10, `${one}.${other}.`)),
  ]);
  return {
    source: `/** @cli big */ export interface Big { ${members(outer, "Area")} }
      interface Area { ${members(inner, "Part")} } interface Part { ${fields(10)} }`,
    declare: (_, root) =>
      `const root = ${root};\n${calls.map((one) => `root${one};`).join("\n")}\nroot.action(keep);`,
    handlers: "keep",
    command: [],
    flag: `--${outer[7]}.${inner[3]}.option0`,
    help: ["--help"],
  };
}

/** A row for each kind of line. The peers have no completion, so a Tab is set beside their parse. */
function rowsFor([size, { source, declare, handlers, command, flag, help }], index) {
  const directory = built(`lines-${index}`, {
    "src/big.ts": source.replace("@cli big", "@cli big @completion"),
    "run.js": `import { run } from "./dist/big.gen.js"; let value; const keep = (one) => void (value = one);
      export async function parse(argv) { await run(${handlers}, { argv }); return value; }`,
    ...Object.fromEntries(Object.entries(PEERS).map(([name, write]) => [`${name}.js`, write(declare)])),
  });
  const measure = (file, line) => probe(path.join(directory, file), ...line);
  const valid = [[...command, flag, "given"], /"given"/];
  const typo = [[...command, flag.replace(/^--(.)(.)/, "--$2$1"), "given"], /unknown option/i];
  const tab = [["--completion-line", "zsh", ["big", ...command, flag.slice(0, -1)].join(" ")], /option9/];
  const kinds = [
    ["`parse`", "dist/big.gen.js", valid, valid],
    ["`run`", "run.js", valid, valid],
    ["`--help`", "dist/big.gen.js", [help, /Usage:/], [help, /Usage:/]],
    ["A misspelt flag", "dist/big.gen.js", typo, typo],
    ["Tab", "dist/big.gen.js", tab, valid],
  ];
  return kinds.map(([kind, file, ownLine, peerLine], row) => {
    const measures = [measure(file, ownLine), measure("commander.js", peerLine), measure("cac.js", peerLine)];
    const [own, commander, cac] = medians(11, measures).map(({ ms }) => ms);
    return [row === 0 ? size : "", kind, own, commander, own / commander, cac, own / cac];
  });
}

export function lines() {
  const sizes = [
    ["3 commands of 10 flags", withCommands(3)],
    ["300 commands of 10 flags", withCommands(300)],
    ["4,000 nested flags", withObjects()],
  ];
  printTable(
    ["CLI", "Line", "cli-gen, ms", "commander, ms", "Ratio", "cac, ms", "Ratio"],
    sizes.flatMap(rowsFor),
  );
}

export function config() {
  const directory = built("config", {
    "src/pets.ts":
      "/** @cli pets @config */ export interface Pets { pets: { name: string; age: number; tags: string[] }[] }",
    "own.js": `import * as parser from "./dist/pets.gen.js";
      export const parse = (words) => parser.parse(words).pets.length;`,
    "plain.js": `import fs from "node:fs";
      export const parse = (words) => JSON.parse(fs.readFileSync(words[1], "utf8")).pets.length;`,
  });
  const file = path.join(directory, "pets.json");
  const pets = times(350_000, (index) => ({ name: `p${index}`, age: index % 20, tags: ["a"] }));
  fs.writeFileSync(file, JSON.stringify({ pets }));
  const measure = (module) => probe(path.join(directory, module), ["--config", file], /350000/);
  const [own, plain] = medians(3, [measure("own.js"), measure("plain.js")]);
  printTable(
    ["Config file", "cli-gen, ms", "`JSON.parse`, ms", "Ratio"],
    [["A list of 350,000 objects, 14 MB", own.ms, plain.ms, own.ms / plain.ms]],
  );
}
