// A value is what was written, or an error: no digit is rounded, and no text is taken for something else.
import { expect, onTestFinished, test, vi } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { sourceOf } from "../support/sources.ts";

const { parsers, project } = await buildParsers({
  numbers: sourceOf(
    `n?: number; list?: number[]; pair?: [number, number]; map?: Record<string, number>; box?: { n: number };
    pets?: { n: number }[]; either?: number | "auto"; big?: bigint[]; any?: unknown`,
    "@envPrefix T @config @configFormats yaml toml",
  ),
  others: sourceOf(
    `id?: string | number; big?: string | bigint; width?: number | \`\${number}px\`; level?: Level | string;
    set?: Record<string, unknown>; url?: URL; /** @format uri */ uri?: string; at?: Date;
    /** @format date-time */ stamp?: string; /** @parse half */ half?: number; /** @parse day */ day?: Date;
    /** @parse Number */ plain?: number`,
    "",
    `export enum Level { Low, High }
    export const half = (text: string) => Number(text) / 2;
    export const day = (text: string) => new Date(text);`,
  ),
});
const { numbers, others } = parsers;
const ODD = "9007199254740993";

function fromFile(name, text) {
  project.write(name, text);
  return numbers.outcomeOf(["--config", project.at(name)]);
}

test.each([ODD, `-${ODD}`, `${ODD}.0`, "9.007199254740993e15", "9007199254740992.5"])(
  "%s is refused in every place and from every source",
  (digits) => {
    const lines = ["--n=#", "--list=[1,#]", "--pair 1 #", "--pair=[1,#]", "--map a=#", `--map='{"a":#}'`];
    lines.push(`--box='{"n":#}'`, `--pets='[{"n":#}]'`, "--pets.n=#", "--either=#");
    for (const line of lines)
      expect(numbers.outcomeOf(line.replace("#", digits)), line).toBe("invalid-value");
    for (const env of [{ T_N: digits }, { T_LIST: `[${digits}]` }])
      expect(numbers.tryParse([], { env }).errors[0].message).toContain("would be rounded");
    expect(fromFile("a.json", `{ "list": [${digits}] }`)).toBe("invalid-value");
    expect(fromFile("a.yaml", `box:\n  n: ${digits}`)).toBe("invalid-value");
    expect(fromFile("a.toml", `n = ${digits}`)).toBe("invalid-value");
  },
);

test.each([
  "9007199254740992",
  "18446744073709551616",
  "18446744073709552000",
  "6.02e23",
  "0.1234567890123456789",
])("%s is a number", (digits) => {
  const n = Number(digits);
  expect(numbers.outcomeOf(`--n ${digits} --list [${digits}]`)).toEqual({ n, list: [n] });
  expect(fromFile("a.json", `{ "n": ${digits} }`)).toEqual({ n });
  expect(numbers.outcomeOf(numbers.toArgv({ n }))).toEqual({ n });
});

test("JSON keeps the digits for a bigint, and for unknown", () => {
  const any = { id: ODD, mole: 6.02e23 };
  const json = `{"id":${ODD},"mole":6.02e23}`;
  expect(numbers.outcomeOf(["--big", `[${ODD}]`, "--any", json])).toEqual({ big: [BigInt(ODD)], any });
  expect(fromFile("a.json", `{ "any": ${json} }`)).toEqual({ any });
});

test.each([
  ["--id 007", { id: "007" }],
  ["--id 1.10", { id: "1.10" }],
  ["--id 1e3", { id: "1e3" }],
  [`--id ${ODD}`, { id: ODD }],
  ["--id -1.5", { id: -1.5 }],
  ["--big 010", { big: "010" }],
  ["--width 1.50", { width: 1.5 }],
  ["--level high", { level: 1 }],
  [`--set a=${ODD} --set b=12e345 --set c=12e34`, { set: { a: ODD, b: "12e345", c: "12e34" } }],
  ["--set a=12 --set b=1e+21", { set: { a: 12, b: 1e21 } }],
  [
    "--uri urn:isbn:123 --url http://localhost:3000",
    { uri: "urn:isbn:123", url: new URL("http://localhost:3000") },
  ],
  ["--uri tel:112", { uri: "tel:112" }],
  ["--uri sip:ada@pbx:5060", { uri: "sip:ada@pbx:5060" }],
  ["--uri jdbc:oracle:thin:@db:1521/shop", { uri: "jdbc:oracle:thin:@db:1521/shop" }],
])("%s is read as written, and written back", (line, value) => {
  expect(others.outcomeOf(line)).toEqual(value);
  expect(others.outcomeOf(others.toArgv(value))).toEqual(value);
});

test.each([
  "--url localhost:3000",
  "--url db.example.com:5432/app",
  "--url C:/work",
  "--uri localhost:3000",
  "--uri ada:pw@proxy:8080",
  "--half soon",
  "--day soon",
  "--plain 0x20000000000001",
])("%s is refused", (line) => expect(others.outcomeOf(line)).toBe("invalid-value"));

test("a local time that a clock change skips is refused", () => {
  vi.stubEnv("TZ", "Europe/Berlin");
  onTestFinished(() => vi.unstubAllEnvs());
  for (const flag of ["--at", "--stamp"])
    expect(others.tryParse([flag, "2025-03-30T02:15"]).errors[0].message).toContain(
      "a clock change skips it",
    );
  for (const time of ["2025-03-30T03:00", "2025-03-30T02:15Z", "2025-10-26T02:15", "2025-01-01T24:00"])
    expect(others.outcomeOf(["--at", time])).toEqual({ at: new Date(time) });
});
