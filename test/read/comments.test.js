// Where a field's comment and tags come from, and what is said of those that have no effect.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { diagnosticsOf, sourceOf } from "../support/sources.ts";

/** Each source's parser, with a line's value or its errors as text, its help, and its warnings with their lines. */
async function programsOf(sources, files) {
  const { parsers } = await buildParsers(sources, { files, allowWarnings: true });
  const open = (parser) => ({
    ...parser,
    value: (line) => {
      const result = parser.tryParse(line, { env: {} });
      const pick = ({ value, text }) => value ?? text;
      return result instanceof Promise ? result.then(pick) : pick(result);
    },
    page: () => parser.help(undefined, { columns: 200, color: false }),
    warnings: parser.diagnostics.map(({ line, message }) => `${line}: ${message}`),
  });
  return Object.fromEntries(Object.entries(parsers).map(([name, parser]) => [name, open(parser)]));
}

const installed = (types) => ({
  "node_modules/press/package.json": { name: "press", types: "index.d.ts" },
  "node_modules/press/index.d.ts": types,
});

test("a comment that ends a line belongs to what stands before it", async () => {
  const { fields, params, members, joined } = await programsOf({
    fields: `type Size = number; /** @minimum 2 */
      ${cli(`
        warm?: boolean; /** Keep warm. @default true */
        wipe?: boolean;
        /** The size. */ size?: Size /** @short s */;
        last?: string /** @default end */`)}`,
    params: `/** @cli */ export function f(
        a = 0, /** @short x */
        b = 0 /** @short y */,
      ) {}`,
    members: `/** @cli */ export type T =
        | { kind: "up" } /** Go up. */
        | { kind: "down" }; /** Go down. */`,
    joined: "type A = 1; /** @cli */\nexport interface T { a?: string; /** @default b */ b?: string }",
  });
  expect(fields.value("-s 2")).toEqual({ warm: true, size: 2, last: "end" });
  expect(fields.value("-s 1")).toContain("at least 2");
  expect(params.value("-x 1 -y 2")).toEqual({ a: 1, b: 2 });
  expect(members.page()).toMatch(/up +Go up\.\n +down +Go down\./);
  expect(joined.value("")).toEqual({ b: "b" });
  expect([fields, params, members, joined].flatMap(({ warnings }) => warnings)).toEqual([]);
});

test("a field's comment is gathered from every declaration that it comes from", async () => {
  const base = "interface Base { /** The width. @default 3 @minimum 1 */ width?: number }\n";
  const all = await programsOf({
    second: `${base}interface One { width?: number }\n/** @cli */ export interface T extends One, Base {}`,
    indexed: base + cli('width?: Base["width"]'),
    inherited: base + cli("/** {@inheritDoc Base.width} */ width?: number"),
    block: base + cli("/** @inheritDoc Base#width */ width?: number"),
    implemented: `${base}/** @cli */ export class T implements Base { width?: number }`,
    renamed: `interface Base { /** The width. @default 3 @minimum 1 */ w?: number }
      /** @cli */ export type T = { [K in keyof Base as \`\${K}idth\`]: Base[K] };`,
    argument: `/** The width. @default 3 @minimum 1 */ type Width = number;
      interface Sized<T> { width?: T }
      /** @cli */ export interface T extends Sized<Width> {}`,
    wrapped: `/** The width. @default 3 @minimum 1 */ type Width = number;
      ${cli("width?: NonNullable<Width>")}`,
    property: `/** @property {number} [width] - The width. */
      interface Base { /** @default 3 @minimum 1 */ width?: number }
      /** @cli */ export interface T extends Base {}`,
  });
  for (const [name, one] of Object.entries(all)) {
    expect({ ...one.value("") }, name).toEqual({ width: 3 });
    expect(one.value("--width 0"), name).toContain("at least 1");
    expect(one.page(), name).toMatch(/--width <number> +The width\. \[/);
    expect(one.warnings, name).toEqual([]);
  }
});

test("a type's tags hold for its fields and items, whether or not a field is described", async () => {
  const { tool, merged } = await programsOf({
    tool: `/** @short j @placeholder N @minimum 1 */ type Jobs = number;
      /** @flatten */ interface Shared { deep?: string }
      interface Log extends Shared { level?: string }
      /** @parse toSpan */ interface Span { size: number }
      export const toSpan = (text: string): Span => ({ size: text.length });
      ${cli(`/** Described. */ jobs?: Jobs; more: Jobs[]; log: Log; /** @prefix old */ older: Log;
        spans: Span[]; byName: Record<string, Span>`)}`,
    merged: `/** @envPrefix APP */ export interface Tool { a?: string }\n${cli("b?: string")}`,
  });
  expect(tool.value("-j 2 --level a --old-deep b --spans abc --by-name k=de")).toEqual({
    jobs: 2,
    more: [],
    log: { level: "a" },
    older: { deep: "b" },
    spans: [{ size: 3 }],
    byName: { k: { size: 2 } },
  });
  expect(tool.page()).toContain("--more <N>");
  expect(tool.warnings).toEqual([]);
  expect(merged.tryParse([], { env: { APP_B: "x" } }).value).toEqual({ b: "x" });
});

test("a tag that is not obeyed is an error where it stands", async () => {
  const cases = [
    ["// @minimum 1\nsize?: number", "tag-outside-doc-comment"],
    ["// @password\npin?: string", "tag-outside-doc-comment"],
    ["pin?: string; /* it is @secret, so hide it */", "tag-outside-doc-comment"],
    ["/** @maximum 2 */\n/** The size. */ size?: number", "shadowed-doc-comment"],
    ["/** @max 2 */\n/** The size. */ size?: number", "unknown-tag"],
    ["/** @default 1 @default 2 */ size?: number", "unused-tag"],
    ["/** {@inheritDoc Gone.away} */ size?: number", "inherit-doc-not-found"],
    ['speed?: /** @ignore */ "fast" | "slow"', "unused-tag"],
    ["/** @cli */ inner?: string", "misplaced-tag"],
  ];
  const sources = cases.map(([members]) => `/** @cli */ export interface T {\n${members}\n}`);
  for (const [index, diagnostics] of (await diagnosticsOf(sources)).entries())
    expect
      .soft(diagnostics, cases[index][0])
      .toMatchObject([{ severity: "error", code: cases[index][1], line: 2 }]);
});

test("a type's tag that clashes is an error, whether or not the fields have comments", async () => {
  const sources = ["", "/** Described. */"].map((comment) =>
    sourceOf(`${comment} admin?: Port;\n${comment} port?: Port`, "", "/** @short p */ type Port = number;"),
  );
  for (const diagnostics of await diagnosticsOf(sources))
    expect(diagnostics).toMatchObject([{ severity: "error", code: "duplicate-flag" }]);
});

test("comments that are not for the command line are not reported", async () => {
  const source = `/** @version 2 @example see the manual */

    interface Base { /** @short k */ kept?: string; /** @minimum 1 */ dropped?: number }
    /** @param text - Any. */ type Hook = (text: string) => void;
    export class Pool { /** @default 5 */ private tries = 5; /** Reads the @default value. */ reset() {} }
    /** @cli @skipUnsupported */
    export interface T extends Omit<Base, "dropped"> {
      // /** @default 1 */ old?: number;
      // @ts-expect-error
      // @Min(1)
      // TODO: give it a @default later
      pool?: Pool;
      /** @ignore @minimum 1 */ ignored?: number;
      /** @deprecated @group Hooks */ hook?: Hook;
    }`;
  const [diagnostics] = await diagnosticsOf([source]);
  expect(diagnostics.filter(({ severity }) => severity !== "note")).toEqual([]);
});

test("@secret holds wherever it stands", async () => {
  const token = "/** @secret */ type Token = string;\n";
  const login = "/** @secret */ interface Login { key?: string }\n";
  const field = "interface Login { /** @secret */ key?: string }\n";
  const config = (members) => cli(members, "@config");
  const cases = {
    list: [token + config("a: Token[]"), "--a hush"],
    union: [token + config("a?: Token | false"), "--a hush"],
    record: [token + config("a: Map<string, readonly Token[]>"), "--a k=hush"],
    generic: [`${token}interface Box<T> { all: T[] }\n${config("a: Box<Token>")}`, "--a.all hush"],
    label: [config("a?: [user: string, /** @secret */ word: string]"), "--a me hush"],
    signature: [config("a: { /** @secret */ [key: string]: string }"), "--a k=hush"],
    base: [`${login}/** @cli @config */ export interface T extends Pick<Login, "key"> {}`, "--key hush"],
    indexed: [field + config('a: NonNullable<Login["key"]>[]'), "--a hush"],
    variant: [config('a?: /** @secret */ { kind: "x"; key: string } | { kind: "y" }'), "--a x --a.key hush"],
    parsed: [
      `${field}export const toLogin = (key: string): Login => ({ key });\n${config("/** @parse toLogin */ a?: Login")}`,
      "--a hush",
    ],
    parameter: [`${token}/** @cli @config */ export function f(a: Token[] = []) {}`, "--a hush"],
    root: [cli('/** @subcommand */ job: { kind: "go"; a?: string }', "@config @secret"), "go --a hush"],
    command: [
      `/** @secret */ interface Go { kind: "go"; /** @subcommand */ job: { kind: "on"; a?: string } }
       ${config("/** @subcommand */ job: Go")}`,
      "go on --a hush",
    ],
  };
  const all = await programsOf(
    Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])),
  );
  for (const [name, [, line]] of Object.entries(cases)) {
    expect(
      JSON.stringify(all[name].value(line), (_, one) => (one instanceof Map ? [...one] : one)),
      name,
    ).toContain("hush");
    const { kind, text } = all[name].tryParse(`${line} --print-config`, { env: {} });
    expect([name, kind, text.includes("hush"), all[name].warnings]).toEqual([name, "output", false, []]);
  }
});

test("a package's defaults apply only where they are surely values, and as the root says", async () => {
  const over = (tags) => `import type { Press, Maybe } from "press";
    /** @cli ${tags} */ export interface T extends Press { own?: Maybe<string> }`;
  const { silent, applied, shown } = await programsOf(
    { silent: over(""), applied: over("@packageDefaults apply"), shown: over("@packageDefaults show") },
    installed(`export declare const TRAY = "top";
      /** A value that may be absent. */ export type Maybe<T> = T | undefined;
      export interface Press {
        /** @default 2 */ copies?: number;
        /** @default matt */ finish?: "matt" | "gloss";
        /** @default root */ folder?: string;
        /** @default "[name].pdf" */ file?: string;
        /** @default [/draft/i] */ skip?: string[];
        /** @default false */ stamp?: string;
        /** @default see [the guide](https://example.com/guide) */ ink?: number;
        /** @default {@link TRAY} */ tray: string;
        duplex: boolean;
      }`),
  );
  const always = { tray: "top", duplex: false };
  expect(applied.value("")).toEqual({ ...always, copies: 2, finish: "matt" });
  expect(silent.value("")).toEqual(always);
  expect(shown.value("")).toEqual(always);
  expect([...silent.warnings, ...applied.warnings, ...shown.warnings]).toEqual([]);
  for (const text of ["2", "matt", "root", "[name].pdf", "see the guide (https://example.com/guide)"])
    expect(shown.page()).toContain(`[default: ${text}]`);
  expect(shown.page()).not.toContain("absent");
});

test("defaults and functions: as-const members, promises, and @parse beside a boolean", async () => {
  const { constant, waits, either } = await programsOf({
    constant: `export const Mode = { Slow: "slow", Fast: "fast", Tries: 3 } as const;
      ${cli(`/** @default Mode.Fast */ mode: string; /** @default [Mode.Slow] */ all: string[];
        /** @default Mode.Tries */ tries: number`)}`,
    waits: `export const size = async (text: string) => text.length;
      export const odd = (n: number): string | Promise<undefined> => (n % 2 ? Promise.resolve(undefined) : "not odd");
      export const user = async () => "me";
      ${cli("/** @parse size @validate odd */ n?: number; /** @default {@link user} */ user: string")}`,
    either: `export const toSize = (text: string) => ({ size: Number(text) });
      export const fromSize = ({ size }: { size: number }) => String(size);
      ${cli(`/** @parse toSize @serialize fromSize */ a?: boolean | { size: number };
        /** @parse toSize */ b?: false | { size: number }`)}`,
  });
  expect(constant.value("")).toEqual({ mode: "fast", all: ["slow"], tries: 3 });
  expect(await waits.value("--n abc")).toEqual({ n: 3, user: "me" });
  expect(await waits.value("--n ab")).toContain("not odd");
  expect(either.value("--a --no-b")).toEqual({ a: true, b: false });
  expect(either.value("--a 1 --b 0")).toEqual({ a: { size: 1 }, b: { size: 0 } });
  for (const a of [true, false, { size: 1 }]) expect(either.value(either.toArgv({ a }))).toEqual({ a });
});

test("@usage ends with its paragraph", async () => {
  const { tool } = await programsOf({
    tool: cli("coat: boolean", "\n@usage tool up\ntool down\n\nMoves the lift."),
  });
  expect(tool.page()).toMatch(/^Moves the lift\.\s+Usage: tool up\s+tool down\n/);
});

test("an initializer wins over the default of the field's type", async () => {
  const { tool } = await programsOf({
    tool: `/** @default 1 */ type Floor = number;
      /** @cli */ export class Lift { from: Floor = Math.max(2, 3); to!: Floor }`,
  });
  expect({ ...tool.value("") }).toEqual({ from: 3, to: 1 });
});

test("a root's @takesValue reaches every boolean, and a bare @short takes the flag's first letter", async () => {
  const { tool } = await programsOf({
    tool: cli("/** @short @name quick */ fast: boolean; log: { on: boolean }", "@takesValue"),
  });
  expect(tool.value("-q no --log.on yes")).toEqual({ fast: false, log: { on: true } });
});
