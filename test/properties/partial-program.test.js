// The reader tries a partial program first. Whatever it accepts from that must be what the whole project gives.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openDisk } from "../../generator/project/disk.ts";
import { CLI_TAG, scanPaths } from "../../generator/project/scan.ts";
import { readSources } from "../../generator/read/index.ts";
import { folder } from "../support/fixtures.ts";
import { STRICT, createProject } from "../support/project.ts";
import { runs, seed } from "../support/properties.ts";

/** What one extent makes of each CLI, by its name and place. A source for which it is too small has no entry. */
function readWith(extent, cwd, sources, disk = openDisk()) {
  const request = { disk, cwd, sources, augmentations: [], project: undefined, extents: [extent] };
  const results = new Map();
  for (const { declarations } of readSources(request)) {
    for (const [index, { reading }] of declarations.entries()) {
      const { cli, omissions, diagnostics } = reading;
      const file = cli?.declaration.module ?? diagnostics[0].file;
      results.set(`${file}#${index}`, { cli, omissions, diagnostics });
    }
  }
  return results;
}

/** Compares the partial program with the whole, and returns the CLIs that it accepted. */
function compareExtents(cwd, sources) {
  const disk = openDisk();
  const whole = readWith("whole", cwd, sources, disk);
  // One augmented source would rule a partial program out for all that share it, so each gets its own.
  const partial = sources.flatMap((source) => [...readWith("partial", cwd, [source], disk)]);
  for (const [key, result] of partial) {
    const file = path.join(cwd, key.split("#")[0]);
    expect(result, `${key}\n${fs.readFileSync(file, "utf8")}`).toEqual(whole.get(key));
  }
  return { all: whole.size, partial: partial.map(([key]) => key) };
}

test("every fixture reads the same in each program that accepts it", () => {
  const sources = scanPaths(openDisk(), folder, ["."]).sources.filter(
    (file) => /(?<!\.gen|\.d)\.ts$/.test(file) && CLI_TAG.test(fs.readFileSync(file, "utf8")),
  );
  const { all, partial } = compareExtents(folder, sources);
  expect(all).toBeGreaterThan(20);
  expect(partial.length).toBeGreaterThan(all / 2);
});

test("a file that only a tag names is read without the whole project", () => {
  const tool = (name) =>
    `/** @cli ${name} */\nexport interface Tool {\n/** @parse ./${name}.js#size */ size?: number }`;
  const project = createProject({
    "src/one.ts": tool("plain"),
    "src/plain.ts": "export const size = (text: string) => text.length;",
    "src/two.ts": tool("awaited"),
    "src/awaited.ts": "export const size = (text: string) => Promise.any([text.length]);",
  });
  const sources = [project.at("src/one.ts"), project.at("src/two.ts")];
  expect(compareExtents(project.directory, sources)).toEqual({ all: 2, partial: ["src/one.ts#0"] });
});

/** Object types, each declared as `Base` in base.ts. */
const BASES = [
  "export interface Base { name?: string; at?: Date; home?: URL; tags: string[] }",
  'export type Base = Pick<URL, "port" | "hostname">;',
  'type Link = URL; export type Base = Partial<Pick<Link, "port">>;',
  'interface Holder { home: URL } export type Base = Pick<Holder["home"], "hash">;',
  "export interface Base extends URL {}",
  "export type Base = URL & { extra?: string };",
  "type Deep<T> = { [K in keyof T]?: T[K] extends object ? Deep<T[K]> : T[K] }; export type Base = Deep<{ home: URL }>;",
  "type Deep<T> = { [K in keyof T]?: T[K] extends object ? Deep<T[K]> : T[K] }; export type Base = Deep<{ db: { port: number } }>;",
  "export interface Base { method?: keyof string[] & string }",
  "export interface Base { method?: Extract<keyof string, `pad${string}` | 'trim'> }",
  "export type Base = Pick<RegExp, 'source' | 'flags'>;",
  "export type Base = Partial<Error>;",
  "export type Base = Intl.NumberFormatOptions;",
  "export type Base = Partial<RequestInit>;",
  "export type Base = EventInit;",
  'const MODES = ["b", "a"] as const; export interface Base { mode?: (typeof MODES)[number] }',
  'const home = new URL("https://example.com"); const { port } = home; export interface Base { port?: typeof port }',
  "const sizes = { last: [1].at(0), pad: ''.padEnd(1) }; export type Base = typeof sizes;",
  "export const status = (url: string) => fetch(url).then((reply) => reply.status);\nexport interface Base {\n/** @parse status */ status?: number }",
  "export const first = (text: string) => Promise.any([text]);\nexport interface Base {\n/** @parse first */ first?: string }",
  "export interface Base { level?: GlobalLevel }",
];

/** How tool.ts comes by `Base`. */
const IMPORTS = [
  'import type { Base } from "./base.js";',
  'import type { Base } from "./named.js";',
  'import type { Base } from "./star.js";',
  'import type { Renamed as Base } from "./renamed.js";',
  'import type * as types from "./star.js"; type Base = types.Base;',
  'type Base = import("./base.js").Base;',
];

const USES = [
  "export interface Tool extends Base { own?: 1 | 2 }",
  "export type Tool = Base;",
  "export type Tool = Partial<Base>;",
  'export type Tool = Omit<Base, "name"> & { own?: string };',
  "export interface Tool { base?: Base }",
  "export function tool(options: Base) { return options; }",
];

/** The module that a file which nothing imports augments, with the name that `Base` has there. */
const AUGMENTED = [
  ["base", "Base"],
  ["named", "Base"],
  ["star", "Base"],
  ["renamed", "Renamed"],
];

function filesOf(directory, { base, imported, use, augmented }) {
  const files = {
    base,
    named: 'export type { Base } from "./base.js";',
    star: 'export * from "./base.js";',
    renamed: 'export type { Base as Renamed } from "./base.js";',
    tool: `${imported}\n/** @cli tool @skipUnsupported */\n${use}\n// ${base.replaceAll("\n", " ").replaceAll("@", "")} ${augmented ?? ""}`,
    ...(augmented &&
      base.startsWith("export interface") && {
        plugin: `export {};\ndeclare module "./${augmented[0]}.js" { interface ${augmented[1]} { added?: number } }`,
      }),
  };
  return Object.entries(files).map(([name, text]) => [`${directory}/${name}.ts`, text]);
}

test.each([
  ["Node's types", ["@types/node"]],
  ["no ambient types", []],
])("random projects with %s read the same in each program that accepts them", (_, packages) => {
  const pick = (choices) => fc.constantFrom(...choices);
  const random = fc.record({
    base: fc.oneof(fc.constant(BASES[0]), pick(BASES)),
    imported: pick(IMPORTS),
    use: pick(USES),
    augmented: fc.option(pick(AUGMENTED), { freq: 2, nil: undefined }),
  });
  const plain = { base: BASES[0], imported: IMPORTS[0], use: USES[0] };
  const cases = [
    ...BASES.map((base) => ({ ...plain, base })),
    ...AUGMENTED.map((augmented) => ({ ...plain, augmented })),
    ...fc.sample(random, { seed, numRuns: runs(30) }),
  ];
  const project = createProject(
    {
      "tsconfig.json": { compilerOptions: { ...STRICT, types: packages.length > 0 ? ["node"] : [] } },
      "src/globals.d.ts": 'type GlobalLevel = "low" | "high";',
      ...Object.fromEntries(cases.flatMap((one, index) => filesOf(`src/${index}`, one))),
    },
    packages,
  );
  const sources = cases.map((_, index) => project.at(`src/${index}/tool.ts`));
  const { all, partial } = compareExtents(project.directory, sources);
  expect(all).toBe(cases.length);
  // An ordinary interface must stay quick, and the partial program must have stepped aside for some.
  expect(partial).toContain("src/0/tool.ts#0");
  expect(partial.length).toBeLessThan(all);
});
