// What stands behind a written type is obeyed, or else the type is refused.
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const PORT = `/** @minimum 1 */ type Port = number;
  type Ports = Port[];
  declare const usual: Port;
  type Choice = Port | "auto" | "off";
  type Outer = Choice | "none";`;
const PORTS = [
  "Ports[number]",
  '{ all: Ports }["all"][number]',
  "Readonly<Ports>[number]",
  "Record<string, Port>[string]",
  "[string, Port][1]",
  "typeof usual",
  'Exclude<Choice, "off">',
  "Outer | 1n",
];
const { parsers } = await buildParsers(PORTS.map((type) => sourceOf(`port: ${type}`, "", PORT)));

test.each(PORTS)("an alias's limit holds through %s", (type) => {
  const index = PORTS.indexOf(type);
  expect(parsers[index].outcomeOf("--port=80")).toEqual({ port: 80 });
  expect(parsers[index].outcomeOf("--port=0")).toBe("invalid-value");
});

const BEHIND = `/** @secret @minLength 4 */ type Pin = string;
  interface Config { pin: Pin; name: string; db: { pin: string } }
  interface Pins { [name: string]: Pin }
  /** @validate check */ type Tree = { name: string; next?: Tree };
  export const check = (tree: Tree) => !!tree;
  type Get<T, Key extends keyof T> = T[Key];
  declare function unlock(pin: Pin): void;`;
const OUTCOMES = {
  'Record<"a", Pin>': "obeyed",
  "{ [K in keyof { a: 1 }]: Pin }": "obeyed",
  "[Pin, ...Pin[]]": "obeyed",
  Pins: "obeyed",
  "Parameters<typeof unlock>[0]": "tags-not-traced",
  'Get<Config, "pin">': "tags-not-traced",
  'Config["pin" | "name"]': "tags-not-traced",
  "Config extends { pin: infer Found } ? Found : never": "tags-not-traced",
  'Get<Config, "name">': "plain",
  'Config["db"]["pin"]': "plain",
  "keyof Config": "plain",
  Tree: "plain",
};

test("a tag behind a computed type is obeyed or an error, even if another field uses it", async () => {
  const types = Object.keys(OUTCOMES);
  const results = await readAll(types.map((type) => sourceOf(`used: Pin; other: ${type}`, "", BEHIND)));
  const outcomes = results.map(({ diagnostics, plan }) => {
    if (!plan) return diagnostics[0].code;
    return JSON.stringify(plan.cli.shape.fields[1].type).includes('"minLength":4') ? "obeyed" : "plain";
  });
  expect(Object.fromEntries(types.map((type, index) => [type, outcomes[index]]))).toEqual(OUTCOMES);
});

const INFERRED = {
  PIN: "tags-not-traced",
  "[COPY]": "tags-not-traced",
  "config.pin": "tags-not-traced",
  "config.name || read(1)": "tags-not-traced",
  "`${PIN}!`": undefined,
  "mask(PIN)": undefined,
  "config.name": undefined,
};

test("a tag on the type that an initializer gives its field is an error", async () => {
  const before = `${BEHIND}
    declare const PIN: Pin, config: Config;
    const COPY = PIN;
    declare function read(slot: number): Pin;
    declare function mask(pin: Pin): string;`;
  const codes = Object.keys(INFERRED);
  const results = await readAll(
    codes.map((code) => `${before}\n/** @cli */ export class Tool { a = ${code}; }`),
  );
  const found = codes.map((code, index) => [code, results[index].diagnostics[0]?.code]);
  expect(Object.fromEntries(found)).toEqual(INFERRED);
});

test("a secret is found from each of two aliases that name each other", async () => {
  const before = `/** @secret */ type Pin = string; type Pins = Group[] | Pin; type Group = { [key: string]: Pins };`;
  const [{ plan }] = await readAll([sourceOf("pins?: Pins; group?: Group", "", before)]);
  expect(plan.root.options.map(({ secret }) => secret)).toEqual([true, true]);
});

const OPEN = `interface Open { a?: string; b?: string; [key: string]: unknown }
  type Without<T, Key> = Pick<T, Exclude<keyof T, Key>>;
  type Lists<T> = Record<string, T[]>;
  type Made<F extends () => any> = { [K in "a"]: ReturnType<F>[K] };
  type Either<T> = { [K in "c"]: K extends keyof T ? T[K] : string };`;
const CODES = {
  'Omit<Open, "a">': "properties-lost",
  'Without<Open, "a">': "properties-lost",
  'Omit<Open, "a" | "b">': undefined,
  'Pick<Open, "a">': undefined,
  "Lists<Open>": undefined,
  "Made<() => { a: string }>": "tags-not-traced",
  "Either<{ a: string }>": undefined,
  '{ inner: Omit<Missing, "a"> }["inner"]': "unresolved-type",
  "{ [K in keyof Missing]: string }": "unresolved-type",
};

test("a type that drops properties or hides their tags is an error", async () => {
  const results = await readAll(Object.keys(CODES).map((type) => sourceOf(`rest?: ${type}`, "", OPEN)));
  const codes = results.map(
    ({ diagnostics }) => diagnostics.find(({ severity }) => severity === "error")?.code,
  );
  expect(Object.fromEntries(Object.keys(CODES).map((type, index) => [type, codes[index]]))).toEqual(CODES);
  expect(results[0].diagnostics[0].message).toContain("Omit loses 'b', since Open has an index signature");
});

const derived = (type, before) => `${before}\n/** @cli tool */\nexport type Tool = ${type};`;
const SETTINGS = `const size = 2 * 3;
  export const settings = { backup: true, size, tags: ["a"], tls: { verify: true, port: 443 } };`;
const ALL = { backup: true, size: 6, tags: ["a"], tls: { verify: true, port: 1 } };
const KEPT = [
  ["typeof settings", SETTINGS, ALL],
  ["Readonly<typeof copy>", `${SETTINGS}\nconst copy = Object.freeze({ ...settings });`, ALL],
  [
    "ReturnType<typeof usual>",
    "const usual = () => ({ tls: { verify: true, port: 443 } });",
    { tls: ALL.tls },
  ],
  [
    '{ backup: typeof settings.backup; size: All["size"]; tags: typeof TAGS; tls: All["tls"] }',
    `${SETTINGS}\ntype All = typeof settings; const TAGS = ["a"];`,
    ALL,
  ],
  ["Partial<typeof settings>", SETTINGS, { tls: ALL.tls }],
  [
    "typeof typed",
    "const typed: { tls: { verify: boolean; port: number } } = { tls: { verify: true, port: 443 } };",
    { tls: ALL.tls },
  ],
  [
    "{ /** @default {@link tls} */ tls: typeof tls }",
    "export const tls = { verify: Math.random() < 2, port: 443 };",
    { tls: ALL.tls },
  ],
];
const { parsers: kept } = await buildParsers(KEPT.map(([type, before]) => derived(type, before)));

test.each(KEPT.map(([type, , value], index) => [type, value, kept[index]]))(
  "a constant's values are the defaults of %s",
  (_, value, parser) => expect(parser.outcomeOf("--tls.port 1")).toEqual(value),
);

test("a default that only running the source would give is an error", async () => {
  const schema = (member) => `import { z } from "zod";\nconst schema = z.object({ ${member} });`;
  const valibot = (member) => `import * as v from "valibot";\nconst schema = v.object({ ${member} });`;
  const flag = 'import { z } from "zod";\nconst flag = z.boolean().default(true);';
  const define = "const define = <T,>(value: T) => value;\nconst settings = define";
  const cases = [
    ["ReturnType<typeof load>", "function load() { return { on: Math.random() < 2 }; }", "default-lost"],
    ["{ backup: z.infer<typeof flag> }", flag, "default-lost"],
    ["{ /** @default true */ a: z.infer<typeof flag>; b: z.input<typeof flag> }", flag],
    ['{ on: z.infer<typeof schema>["on"] }', schema("on: z.boolean().default(true)"), "default-lost"],
    ["z.infer<typeof schema>", schema("on: z.boolean().catch(true)"), "default-lost"],
    ...["optional", "exactOptional", "fallback"].map((wrap) => [
      "v.InferOutput<typeof schema>",
      valibot(`on: v.${wrap}(v.boolean(), true)`),
      "default-lost",
    ]),
    ["v.InferOutput<typeof schema>", valibot("on: v.boolean(), name: v.nullable(v.string())")],
    ["typeof settings", "const settings = { dir: String(Math.random()) };", "default-lost"],
    ["z.infer<typeof schema>", schema("backup: z.boolean().default(true)"), "default-lost"],
    ["z.output<typeof schema>", schema("tls: z.object({ on: z.boolean().default(true) })"), "default-lost"],
    ["typeof settings", `${define}({ backup: true });`, "default-lost"],
    ["typeof settings", `${define}({ /** @default true */ backup: true, name: "a", force: false });`],
    ["z.input<typeof schema>", schema("backup: z.boolean().default(true)")],
    ["z.infer<typeof schema>", schema("port: z.coerce.number(), name: z.string().optional()")],
  ];
  const sources = Object.fromEntries(
    cases.map(([type, before], index) => [`${index}/tool.ts`, derived(type, before)]),
  );
  const { diagnostics } = await generate({ sources });
  const codes = Object.keys(sources).map((source) => diagnostics.find(({ file }) => file === source)?.code);
  expect(codes).toEqual(cases.map(([, , code]) => code));
});

test.each([
  ["export function add(a: number) { return a + 1; }", "ambiguous-result"],
  ["export const math = { add: async (a: number) => (a ? a : undefined) };", "ambiguous-result"],
  ["export class Calc { /** @command */ add(a: number): number { return a; } }", "ambiguous-result"],
  ["export function same(a: number): 0 | 1 { return a ? 0 : 1; }", undefined],
  ["export class Calc { a = 1; run(): number { return this.a; } }", undefined],
  ["export function add(a: number) { return a + 1; }", undefined, "@exports parse invoke"],
])("the result of %s gives %s", async (source, code, tags = "") => {
  const [{ diagnostics }] = await readAll([`/** @cli tool ${tags} */\n${source}`]);
  expect(diagnostics[0]?.code).toBe(code);
});

test("fields whose types are written alike keep what is their own", async () => {
  const declarations = `interface Sizes { size: number }
    type Nullable<T> = { [K in keyof T]: T[K] | null };
    type Texts<T> = { [K in keyof T]: string };`;
  const members = `size: number; /** @minimum 1 */ least: number; open: Nullable<Sizes>; text: Texts<Sizes>;
    mode?: "a" | "b";
    told?: "a" /** The second. */ | "b";
    first?: string | null[]; second?: string | null[];`;
  const source = sourceOf(members, "@skipUnsupported", declarations);
  const [parser] = (await buildParsers([source], { allowWarnings: true })).parsers;
  const line = (least) => `--size 0 --least ${least} --open.size null --text.size 007`;
  expect(parser.outcomeOf(line(1))).toEqual({
    size: 0,
    least: 1,
    open: { size: null },
    text: { size: "007" },
  });
  expect(parser.outcomeOf(line(0))).toBe("invalid-value");
  expect(parser.help().match(/The second\./g)).toHaveLength(1);
  expect(parser.fileOf(".gen.ts")).toContain("first (in part), second (in part)");
});
