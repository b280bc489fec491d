// Commands with hundreds of flags, and programs with hundreds of commands.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const NAMES = "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima".split(" ");
const numbers = (count) => times(count, (index) => `n${index}?: number;`).join(" ");

const FIELDS = `${NAMES.map((name) => `${name}?: { ${numbers(15)} inner?: { maxSize?: number; on?: boolean } };`).join("\n")}
  huge?: { ${NAMES.map((name) => `${name}Part?: { ${numbers(20)} };`).join(" ")} };
  pets?: { name: string; collar?: { size: number } }[];
  hosts?: Record<string, { tls?: { cert: string } }>;
  store?: { kind: "disk"; path: string } | { kind: "memory"; limit?: number };
  /** @prefix db */ database?: { poolSize?: number };
  near?: { /** @short q */ quiet?: boolean };
  remote?: { /** @env REMOTE_URL */ url?: string };
  login?: { password?: string };`;

const commands = times(
  100,
  (index) => `{ kind: "job${index}"; title?: string; ${NAMES[index] ?? "other"}?: string }`,
);

const { parsers, project } = await buildParsers(
  {
    wide: `/** @cli wide @completion */ export interface Wide { ${FIELDS} }`,
    parent: `/** @cli parent */ export interface Parent { ${FIELDS} /** @subcommand */ command: { kind: "go" } | { kind: "alpha" } }`,
    child: `/** @cli child */ export interface Child { db?: { ${numbers(150)} };
      /** @subcommand */ command: { kind: "go"; ${numbers(100)} } | { kind: "stop" } }`,
    many: `/** @cli many @completion @config */ export type Many = ${commands.join(" | ")};`,
    keyed: "/** @cli keyed @config */ export type Keyed = { kind: 'a' } | { kind: 'b'; extends?: string };",
  },
  {
    typeCheck: true,
    files: {
      "top.json": { extends: "./base.json", bravo: "for another command" },
      "base.json": { title: "base" },
    },
  },
);
const { wide, parent, child, many, keyed } = parsers;
const options = { env: {}, cwd: project.directory, columns: 200 };
const textOf = (parser, argv) => parser.tryParse(argv, options).text;
const offers = (line) => textOf(wide, ["--completion-line", "fish", `wide ${line}`]).match(/^-\S+/gm) ?? [];

test.each([
  ["--alpha.inner.max-size 3", { alpha: { inner: { maxSize: 3 } } }],
  ["--alpha.inner.maxSize=3", { alpha: { inner: { maxSize: 3 } } }],
  [
    "--no-bravo.inner.on --echo.inner.no-on",
    { bravo: { inner: { on: false } }, echo: { inner: { on: false } } },
  ],
  [`--golf '{"inner":{"on":true}}'`, { golf: { inner: { on: true } } }],
  ["--huge.limaPart.n3 1", { huge: { limaPart: { n3: 1 } } }],
  ["--pets[0].name a --pets[0].collar.size 2", { pets: [{ name: "a", collar: { size: 2 } }] }],
  ["--hosts.web.tls.cert c", { hosts: { web: { tls: { cert: "c" } } } }],
  ["--store disk --store.path p", { store: { kind: "disk", path: "p" } }],
  ["--db-pool-size 4 -q", { database: { poolSize: 4 }, near: { quiet: true } }],
])("%s gives its value, and is written back", (line, value) => {
  expect(wide.tryParse(line, options).value).toEqual(value);
  expect(wide.tryParse(wide.toArgv(value), options).value).toEqual(value);
  expect(parent.tryParse(`go ${line}`, options).value).toMatchObject(value);
});

test("a variable sets a field of an object that the line does not name", () => {
  expect(wide.tryParse([], { env: { REMOTE_URL: "u" } }).value).toEqual({ remote: { url: "u" } });
});

test.each([
  ["--charly.n1 1", "did you mean '--charlie.n1'"],
  ["--delta.iner.max-size 1", "did you mean '--delta.inner.max-size'"],
  ["--limit 1", "did you mean '--store.limit'"],
])("%s gets a suggestion", (line, tip) => {
  expect(textOf(wide, line)).toContain(tip);
});

/** The flags that a page lists, with those on the pages that it points to. */
function flagsInHelp(parser, path, topic = "", seen = new Set()) {
  if (seen.has(topic)) return [];
  seen.add(topic);
  const text = textOf(parser, `${path} --help=${topic}`);
  const flags = text.match(/(?<=^ +(?:-\w, )?)--[^\s,[]+/gm);
  expect(flags.length).toBeLessThanOrEqual(201);
  const topics = text.match(/(?<=options?: --help )[^\]]+/g) ?? [];
  return [...flags, ...topics.flatMap((next) => flagsInHelp(parser, path, next, seen))];
}

const NESTED = [
  ...NAMES.flatMap((name) => [`--${name}.n14`, `--${name}.inner.max-size`, `--huge.${name}-part.n19`]),
  ...["--pets.collar.size", "--store.path", "--store.limit", "--db-pool-size", "--login.password"],
];

test("a long page has one row for each object, and leads to every flag", () => {
  expect(wide.help()).not.toContain("--alpha.");
  expect(wide.help([], options)).toMatch(/--alpha <json> .*\[18 options: --help alpha\]/);
  const all = expect.arrayContaining([...NESTED, "--hosts.<key>.tls.cert"]);
  expect(flagsInHelp(wide, "")).toEqual(all);
  expect(flagsInHelp(parent, "go")).toEqual(all);
});

test("a page that is too long only with its parent's flags folds those", () => {
  expect(child.help()).toContain("--db.n149");
  expect(child.help("go")).not.toContain("--db.n149");
  expect(textOf(child, "go --help db")).toContain("--db.n149");
});

test.each([
  ["--help alpha", "--alpha.inner.max-size", "--bravo"],
  ["-h alpha.inner", "--alpha.inner.max-size", "--alpha.n1"],
  ["--help huge", "--huge.lima-part", "--huge.lima-part.n1"],
  ["--help huge.limaPart", "--huge.lima-part.n1", "--huge.kilo-part"],
  ["--help alpha.n3", "--alpha.n3", "--alpha.n4"],
  ["--help nothing", "--bravo", "--alpha.n1"],
])("%s shows %s and not %s", (line, shown, hidden) => {
  expect(textOf(wide, line)).toContain(shown);
  expect(textOf(wide, line)).not.toContain(hidden);
});

test("a command's name after --help means the command, and the object after =", () => {
  expect(textOf(parent, "--help alpha")).toBe(textOf(parent, "alpha --help"));
  expect(textOf(parent, "--help=alpha")).toContain("--alpha.n1");
});

test("an object's flags complete once its name is begun", () => {
  expect(offers("--")).toContain("--alpha");
  expect(offers("--")).not.toContain("--alpha.n1");
  for (const flag of NESTED) expect(offers(flag.slice(0, -1))).toContain(flag);
});

/** How many flags a parse enters in its tables, which is what its time follows. All of `many` would be 700. */
function flagsOpened(parser, argv) {
  const { set } = Map.prototype;
  let count = 0;
  Map.prototype.set = function (key, value) {
    if (String(key).startsWith("--")) count++;
    return set.call(this, key, value);
  };
  try {
    parser.tryParse(argv, options);
  } finally {
    Map.prototype.set = set;
  }
  return count;
}

test.each([
  ["wide", "--alpha.n1 1", 80],
  ["wide", "--alpha.nn1 1", 80],
  ["many", "job7 --titel x", 130],
  ["many", "job7 --zzzzzz", 550],
  ["many", "job7 --config top.json", 50],
  ["many", ["--completion-line", "zsh", "many job7 --"], 70],
])("%s %s opens fewer than %d flags", (name, argv, most) => {
  expect(flagsOpened(parsers[name], argv)).toBeGreaterThan(0);
  expect(flagsOpened(parsers[name], argv)).toBeLessThan(most);
});

test("a flag of a nearby command is traced to it", () => {
  expect(textOf(many, "job7 --charlie x")).toContain("--charlie belongs to 'job2', not to 'job7'");
});

test("extends names a file, unless some command has that key", () => {
  expect(many.tryParse("job7 --config top.json", options).value).toEqual({ kind: "job7", title: "base" });
  project.write("own.json", '{ "extends": "text" }');
  expect(keyed.tryParse("a --config own.json", options).value).toEqual({ kind: "a" });
  expect(keyed.tryParse("b --config own.json", options).value).toEqual({ kind: "b", extends: "text" });
});
