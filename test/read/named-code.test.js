// Every tag that names code takes the same forms.
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const UNITS = `export const hours = (text: string): number => Number(text) * 60;
  export const inHours = (minutes: number): string => String(minutes / 60);
  export const short = (minutes: number) => minutes < 600 || "too long";
  export const offers = (): string[] => ["8"];
  export const WORKDAY = 480;
  export const main = ({ shift }: { shift: number }): string => \`\${shift} minutes\`;
  export const time = { hours, inHours, short, offers, WORKDAY };
  export type Minutes = number;
  export default hours;`;

const NAMES = "{ hours, inHours, short, offers, WORKDAY, main }";

/** How a tag writes a name, and what its file needs for that. */
const FORMS = {
  imported: [(name) => name, `import ${NAMES} from "../units.js";\nexport const used = ${NAMES};`],
  linked: [(name) => `{@link ${name}}`, `import ${NAMES} from "../units.js";`],
  namespace: [(name) => `{@link units.${name}}`, 'import * as units from "../units.js";'],
  file: [(name) => `../units.js#${name}`, ""],
  memberInFile: [(name) => `../units#time.${name}`, ""],
  reexported: [(name) => name, `export ${NAMES} from "../units.js";`],
  star: [(name) => name, 'export * from "../units.js";'],
};

test("each tag takes a name, a link, a file's export and a re-export", async () => {
  const sources = Object.entries(FORMS).map(([form, [write, before]]) => {
    const constant = write("WORKDAY").replace(/^(?!\{).*/, "{@link $&}");
    const field = `/**
       * @parse ${write("hours")} @serialize ${write("inHours")} @validate ${write("short")}
       * @complete ${write("offers")} @default ${constant} @showDefault 8
       */ shift: number;`;
    // A handler is loaded by its export's name, so it cannot be a member.
    return [form, sourceOf(field, `@completion @handler ${write("main").replace("#time.", "#")}`, before)];
  });
  const { parsers } = await buildParsers(Object.fromEntries(sources), {
    files: { "src/units.ts": UNITS },
    typeCheck: true,
  });
  for (const [form, parser] of Object.entries(parsers)) {
    const outcomes = ["", "--shift 2", "--shift 20"].map((line) => parser.outcomeOf(line));
    expect(outcomes, form).toEqual([{ shift: 480 }, { shift: 120 }, "invalid-value"]);
    expect(parser.toArgv({ shift: 180 }).join(" "), form).toMatch(/^--shift.3$/);
    expect(await parser.invoke(undefined, { argv: "--shift 1" }), form).toBe("60 minutes");
  }
});

test("a tag may name a global, unless its file has something of that name", async () => {
  const { parsers } = await buildParsers(
    {
      globals: `/** @parse Number @validate Number.isInteger */ a?: number;
        /** @parse JSON.parse */ b?: unknown; /** @parse BigInt */ c?: bigint;
        /** @default {@link Number.MAX_SAFE_INTEGER} */ d: number; /** @default {@link Date.now} */ e: number`,
      shadowed: sourceOf(
        "/** @parse parseInt */ a?: number",
        "",
        "export const parseInt = (text: string) => text.length;",
      ),
      defaultExport: "/** @parse ../units.js */ a?: number",
      word: "/** @default Number */ a: string",
    },
    { files: { "src/units.ts": UNITS }, typeCheck: true },
  );
  expect(parsers.globals.outcomeOf("--a 0x10 --b [1] --c 7")).toEqual({
    a: 16,
    b: [1],
    c: 7n,
    d: Number.MAX_SAFE_INTEGER,
    e: expect.any(Number),
  });
  expect(parsers.globals.outcomeOf("--a 1.5")).toBe("invalid-value");
  expect(parsers.shadowed.outcomeOf("--a 123")).toEqual({ a: 3 });
  expect(parsers.defaultExport.outcomeOf("--a 1")).toEqual({ a: 60 });
  expect(parsers.word.outcomeOf("")).toEqual({ a: "Number" });
});

/** The diagnostics of each source, which stands beside units.ts. */
async function diagnosticsBesideUnits(texts) {
  const sources = Object.fromEntries(
    texts.map((text, index) => [`${index}.ts`, text.replace("@cli tool", `@cli tool${index}`)]),
  );
  const { diagnostics } = await generate({ sources: { ...sources, "units.ts": UNITS } });
  return texts.map((_, index) => diagnostics.filter(({ file }) => file === `${index}.ts`));
}

test("a name that is not found gets a hint for its own mistake", async () => {
  const cases = [
    ["huors", 'import { hours } from "./units.js";', "did you mean 'hours'?"],
    ["./units.js#huors", "", "did you mean 'hours'?"],
    ["./gone.js#hours", "", "there is no ./gone.js"],
    ["units#hours", "", "import it from units"],
    ["hours", 'import { hours } from "./gone.js";', "cannot be resolved"],
    ["time.days", 'import { time } from "./units.js";', "no member 'days'"],
    ["Minutes", 'import type { Minutes } from "./units.js";', "is a type"],
    ["days", "", "declare and export it"],
  ];
  const found = await diagnosticsBesideUnits(
    cases.map(([name, before]) => sourceOf(`/** @parse ${name} */ a?: number`, "", before)),
  );
  expect(found).toMatchObject(
    cases.map(([, , hint]) => [{ code: "reference-not-found", hint: expect.stringContaining(hint) }]),
  );
});

test("a handler in the file that awaits run() is an error", async () => {
  const named = 'import { run } from "./tool.gen.js";';
  const cases = [
    ["./SELF.js#main", `${named} await run();`, true],
    ["{@link main}", `${named} if (Date.now()) process.exitCode = await run().catch(() => 1);`, true],
    ["./SELF.js#main", 'import * as parser from "./tool.gen.js"; await parser.invoke();', true],
    ["./SELF.js#main", 'import { run as start } from "./tool.gen.js"; await start();', true],
    ["./SELF.js#main", `${named} void run();`, false],
    ["./SELF.js#main", `${named} export async function start() { await run(); }`, false],
    ["./SELF.js#main", 'import { run } from "./other.js"; await run();', false],
    ["./units.js#main", `${named} await run();`, false],
  ];
  const found = await diagnosticsBesideUnits(
    cases.map(([handler, code], index) =>
      sourceOf(
        "shift: number",
        `@handler ${handler.replace("SELF", index)}`,
        `export function main() {}\n${code}`,
      ),
    ),
  );
  expect(found.map((diagnostics) => diagnostics.map(({ code }) => code))).toEqual(
    cases.map(([, , warns]) => (warns ? ["handler-awaits-run"] : [])),
  );
});

test.each([
  ["{ log }", ["handler-awaits-run"]],
  ["{ Tool }", []],
  ["type { log }", []],
])("a handler that imports %s from the file that awaits run() gives %j", async (names, codes) => {
  const main = 'import { run } from "./tool.gen.js"; export function log() {} await run();';
  const sources = {
    "tool.ts": sourceOf("shift: number", "@handler ./fire.js#fire", main),
    "fire.ts": `import ${names} from "./tool.js"; export function fire() {}`,
  };
  const { diagnostics } = await generate({ sources });
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test("a handler's export is found in each way that a file can write it", async () => {
  const cases = [
    ["#main", "export { start as main }; function start() {}", true],
    ["#main", "export const { main } = { main() {} };", true],
    ["#main", 'export * from "./units.js";', true],
    ["", "export default function () {}", true],
    ["", "export default () => {};", true],
    ["#main", "export default function main() {}", false],
    ["#main", "function main() {} export interface Main {}", false],
    ["", "export function main() {}", false],
  ];
  const sources = cases.flatMap(([name, text], index) => [
    [`${index}/tool.ts`, sourceOf("", `@handler ./handler.js${name}`)],
    [`${index}/handler.ts`, text],
  ]);
  const { diagnostics } = await generate({ sources: Object.fromEntries(sources) });
  expect(diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual(
    cases.flatMap(([, , isFound], index) => (isFound ? [] : `${index}/tool.ts handler-not-found`)),
  );
});

test("a completer must give an iterable of texts or of objects with a value", async () => {
  const fitting = ["string[]", "Set<'a'>", "Generator<string>", "Promise<{ value: string }[] | Set<string>>"];
  const others = ["Settings", "string", "number[]", "AsyncGenerator<string>", "Map<string, string>"];
  const results = await readAll(
    [...fitting, ...others].map((type) => {
      const before = `interface Settings { size: number }\nexport declare const offer: () => ${type};`;
      return sourceOf("/** @complete offer */ key?: string", "@completion", before);
    }),
  );
  expect(results.map(({ diagnostics }) => diagnostics[0]?.code)).toEqual([
    ...fitting.map(() => undefined),
    ...others.map(() => "wrong-signature"),
  ]);
});
