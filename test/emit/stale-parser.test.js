// What the compiler catches when a source changes and its parser does not, or when a handler is wrong.
import { expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";

/** For each source, its edits by name: the text to replace, and what replaces it. */
const SOURCES = {
  fields: [
    `/** @cli */ export interface Tool { a: string; b?: number; mode: "x" | "y"; list: string[]; db: { host: string }; level: Level }
    export enum Level { Low }`,
    {
      added: ["a:", "c: string; a:"],
      "added-optional": ["a:", "c?: string; a:"],
      removed: ["b?: number;", ""],
      retyped: ["a: string", "a: number"],
      widened: ["a: string", "a: string | number"],
      narrowed: ["a: string", 'a: "only"'],
      "made-optional": ["a:", "a?:"],
      "made-required": ["b?:", "b:"],
      "made-nullable": ["b?: number", "b?: number | null"],
      "choice-added": ['"y"', '"y" | "z"'],
      "choice-removed": ['"x" | ', ""],
      "item-retyped": ["string[]", "number[]"],
      "nested-added": ["host:", "port?: number; host:"],
      "member-added": ["Low", "Low, High"],
    },
  ],
  unions: [
    `/** @cli */ export interface Tool {
      mixed: number | "auto"; many?: Date | Date[]; items: (boolean | bigint)[]; byName: Record<string, 1 | 2>;
      variant: { kind: "a"; inner: { is: "p" } | { is: "q" } } | { kind: "b" };
      pets: ({ kind: "cat" } | { kind: "dog" })[];
      from: { file: string } | { url: string };
    }`,
    {
      "scalar-added": ['"auto"', '"auto" | boolean'],
      "list-added": ['"auto"', '"auto" | number[]'],
      "object-added": ["Date[]", "Date[] | { at: Date }"],
      "item-added": ["bigint", 'bigint | "x"'],
      "entry-added": ["1 | 2", "1 | 2 | 3"],
      "variant-added": ['{ kind: "b" }', '{ kind: "b" } | { kind: "c" }'],
      "variant-renamed": ['kind: "b"', 'kind: "b" | "bee"'],
      "variant-grown": ['kind: "b"', 'kind: "b"; size?: number'],
      "beside-variants": ['{ kind: "b" }', '{ kind: "b" } | "off"'],
      "nested-variant-added": ['{ is: "q" }', '{ is: "q" } | { is: "r" }'],
      "listed-variant-added": ['{ kind: "dog" }', '{ kind: "dog" } | { kind: "eel" }'],
      "alternative-added": ["{ url: string }", "{ url: string } | { id: number }"],
    },
  ],
  subcommands: [
    `/** @cli */ export interface Tool { /** @subcommand */ command: { kind: "clone" } | Remote }
    interface Remote { kind: "remote"; /** @subcommand */ sub?: { kind: "add" } | { kind: "list" } }`,
    {
      added: ["| Remote", '| Remote | { kind: "push" }'],
      "nested-added": ['{ kind: "list" }', '{ kind: "list" } | { kind: "drop" }'],
      grown: ['kind: "add"', 'kind: "add"; name?: string'],
    },
  ],
  commands: [
    '/** @cli */ export type Tool = { kind: "a" } | { kind: "b" };',
    { added: ['{ kind: "b" }', '{ kind: "b" } | { kind: "c" }'] },
  ],
  function: [
    "/** @cli */ export function tool(name: string, loud = false) { return [name, loud]; }",
    {
      "optional-added": ["false)", "false, _times?: number)"],
      "default-added": ["false)", "false, _times = 1)"],
      "rest-added": ["false)", "false, ..._more: string[])"],
      retyped: ["name: string", "name: number"],
    },
  ],
  rest: [
    "/** @cli */ export function tool(name: string, ...more: string[]) { return [name, more]; }",
    { "optional-added": ["string, ", "string, _title?: string, "] },
  ],
  generic: [
    "/** @cli */ export function tool<T extends string>(this: void, size = 1, ...more: readonly T[]) { return [size, more]; }",
    {},
  ],
  overloaded: [
    `/** @cli */ export function tool(size: number, ...more: string[]): string;
    export function tool(...all: unknown[]) { return all.join(); }`,
    {},
  ],
  functions: [
    "/** @cli */ export const tool = { go() {}, remote: { add(name: string) { return name; } } };",
    {
      added: ["go() {},", "go() {}, stop() {},"],
      "nested-added": ["add(", "drop() {}, add("],
      "optional-added": ["go()", "go(_fast?: boolean)"],
    },
  ],
  methods: [
    "/** @cli */ export class Tool { size = 1; /** @command */ go() {} /** @command */ add(n: number) { return `${n}`; } }",
    {
      added: ["size = 1;", "size = 1; /** @command */ stop() {}"],
      "field-added": ["size = 1;", "size = 1; depth = 2;"],
      "optional-added": ["n: number", "n: number, _m?: number"],
    },
  ],
  classes: [
    `export class Go { fast = false; run() {} } export class Stop { now = false; run() {} } export class Wait { long = 1; run() {} }
    /** @cli */ export class Tool { /** @subcommand */ command!: Go | Stop }`,
    { added: ["Go | Stop", "Go | Stop | Wait"], grown: ["fast = false;", "fast = false; far = 1;"] },
  ],
  handlers: [
    `/** @cli */ export interface Tool {
      profile: string;
      /** @subcommand */ command: { kind: "clone"; url: string } | { kind: "remote"; /** @subcommand */ sub: { kind: "add"; name: string } };
    }`,
    {},
  ],
};

const HANDLERS = `clone: (clone, git) => clone.url + git.profile, "remote add": (add) => add.name`;
const CALLS = {
  good: HANDLERS,
  missing: "clone: () => 0",
  misspelt: `${HANDLERS}, clnoe: () => 0`,
  mistyped: HANDLERS.replace("add.name", "add.url"),
};

test("a stale parser does not compile, and nor does a missing, misspelt or mistyped handler", async () => {
  const sources = Object.entries(SOURCES);
  const project = openProject(
    Object.fromEntries(sources.map(([name, [text]]) => [`src/${name}/tool.ts`, text])),
  );
  await project.generate("--runtime-dir", "src/runtime");
  // An edited source gets a copy of the parser, beside the original that must still compile.
  const stale = sources.flatMap(([name, [text, edits]]) =>
    Object.entries(edits).map(([edit, [from, to]]) => {
      project.write(`src/${name}-${edit}/tool.ts`, text.replace(from, to));
      project.write(`src/${name}-${edit}/tool.gen.ts`, project.read(`src/${name}/tool.gen.ts`));
      return `${name}-${edit}/tool.gen`;
    }),
  );
  for (const [name, handlers] of Object.entries(CALLS))
    project.write(
      `src/${name}.ts`,
      `import { run } from "./handlers/tool.gen.js";\nvoid run({ ${handlers} });`,
    );
  const faulty = new Set(project.tsc("--noEmit").output.match(/(?<=^src\/)[\w/.-]+(?=\.ts\()/gm));
  expect([...faulty].sort()).toEqual([...stale, "missing", "misspelt", "mistyped"].sort());
});
