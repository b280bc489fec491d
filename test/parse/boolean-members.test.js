// A property that is `true` in one member of a union, and `false` or absent in another, is an ordinary boolean flag.
import Ajv from "ajv";
import { expect, test } from "vitest";
import { findBreaks } from "../../generator/breaking/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { planAll, readAll, sourceOf } from "../support/sources.ts";

const LAYERS = "@config @envPrefix APP @completion";
const program = (type, tags = LAYERS) => `/** @cli tool ${tags} */\nexport type Tool = ${type};`;
const SEALED = "{ sealed: false } | { /** Seals it. @short s */ sealed: true; wax: string }";
const PROXY = "{ on: false; reason?: string } | { /** Uses a proxy. */ on: true; host: string }";
const { parsers, project } = await buildParsers(
  {
    root: program(`{ to?: string } & (${SEALED})`),
    onByDefault: program("{ sealed: false } | { /** @default true */ sealed: true; wax?: string }"),
    absent: program("{ pipe: true } | { file: string; noPipe?: string }"),
    optional: program("{ pipe: true } | { pipe?: false; file: string }"),
    command: program(`({ kind: "send" } & (${SEALED})) | { kind: "list" }`),
    field: sourceOf(`proxy: ${PROXY}`, LAYERS),
    maybe: sourceOf(`proxy?: ${PROXY}; more?: (${PROXY})[]`),
    defaulted: sourceOf('/** @default { "on": true, "host": "h" } */ proxy: ' + PROXY),
    pair: sourceOf("as: { json: true; yaml?: false } | { json?: false; yaml: true }"),
    shared: sourceOf("as: { kind: 1; q: true } | { kind: 2; q: true } | { kind: 2; file: string }"),
    three: sourceOf("as: { on: false } | { on: false; loud: true } | { on: true; loud?: false }"),
    flattened: sourceOf(`/** @flatten */ a?: { on: false } | { on: true }; on?: string`, "@envPrefix APP"),
    plain: sourceOf(
      "from: { file: string } | { url: string }; as: { kind: 'a' } | { kind: 'b' }",
      "@standalone",
    ),
  },
  { typeCheck: true, schema: true },
);
const { root, field } = parsers;

/** Each line gives a value, which `toArgv` writes back, or else errors with these codes. */
function expectLines({ outcomeOf, toArgv }, lines) {
  for (const [line, wanted] of Object.entries(lines)) {
    expect(outcomeOf(line), line).toStrictEqual(wanted);
    if (typeof wanted !== "string") expect(outcomeOf(toArgv(wanted)), line).toStrictEqual(wanted);
  }
}

function withConfig(parser, config, words, env = {}) {
  project.write("config.json", config);
  return parser.tryParse(["--config", project.at("config.json"), ...words], { env });
}

test("among the members of a program or a command, the flag chooses one", () => {
  expectLines(root, {
    "": { sealed: false },
    "--no-sealed --to me": { to: "me", sealed: false },
    "--sealed=no": { sealed: false },
    "-s --wax red": { sealed: true, wax: "red" },
    "--sealed": "missing-required",
    "--wax red": "missing-required",
    "--no-sealed --wax red": "missing-required",
    "--sealed=maybe --wax red": "invalid-value",
  });
  expectLines(parsers.command, {
    send: { kind: "send", sealed: false },
    "send -s --wax red": { kind: "send", sealed: true, wax: "red" },
  });
  expectLines(parsers.onByDefault, { "": { sealed: true }, "--no-sealed": { sealed: false } });
  expect(root.help()).toMatch(/-s, --sealed +Seals it\. \[needs --wax\] \[env: APP_SEALED\]/);
});

test("false chooses a member that lacks the property", () => {
  expectLines(parsers.absent, {
    "--pipe": { pipe: true },
    "--pipe=false --file a": { file: "a" },
    "--pipe=false": "missing-required",
    "--pipe --file a": "conflict",
    "--file a --no-pipe x": { file: "a", noPipe: "x" },
  });
  expectLines(parsers.optional, {
    "--file a": { file: "a" },
    "--no-pipe --file a": { pipe: false, file: "a" },
  });
  expect(parsers.absent.parse("--file a", { env: { APP_PIPE: "0" } })).toStrictEqual({ file: "a" });
  expectLines(parsers.shared, {
    "--as 1 --as.q": { as: { kind: 1, q: true } },
    "--as 1 --no-as.q": "invalid-value",
  });
  expectLines(parsers.three, {
    "--as.loud": { as: { on: false, loud: true } },
    "--as.on --as.loud": "conflict",
  });
  expectLines(parsers.pair, { "--as.yaml": { as: { yaml: true } }, "--as.json --as.yaml": "conflict" });
});

test("a field's variants have the flag, and still take their names", () => {
  const on = { proxy: { on: true, host: "h" } };
  expectLines(field, {
    "": { proxy: { on: false } },
    "--proxy.reason r": { proxy: { on: false, reason: "r" } },
    "--proxy.on --proxy.host h": on,
    "--proxy true --proxy.host h": on,
    "--proxy.on --no-proxy.on": { proxy: { on: false } },
    "--proxy.on=maybe": "invalid-value",
    "--proxy.on": "missing-required",
  });
  expect(field.tryParse("--proxy.host h").text).toContain("--proxy.host needs --proxy.on");
  expect(field.help()).toMatch(/--proxy\.on +Uses a proxy\..*Without --proxy\.on:.*With --proxy\.on:/s);
  expectLines(parsers.maybe, {
    "": {},
    "--no-proxy.on": { proxy: { on: false } },
    "--more.on --more.host h --no-more.on": { more: [on.proxy, { on: false }] },
  });
  expectLines(parsers.defaulted, { "": on, "--no-proxy.on": { proxy: { on: false } } });
  expect(parsers.defaulted.help()).toContain("--proxy.on, --no-proxy.on");
});

test("the discriminant gives up a flag and a variable that another field has", () => {
  expectLines(parsers.flattened, { "--a true --on x": { a: { on: true }, on: "x" } });
  expect(parsers.flattened.parse("", { env: { APP_ON: "1" } })).toStrictEqual({ on: "1" });
});

test.each([
  ["root", { sealed: true, wax: "red" }, "APP_SEALED", "sealed", { sealed: false }],
  ["field", { proxy: { on: true, host: "h" } }, "APP_PROXY_ON", "proxy.on", { proxy: { on: false } }],
])(
  "in %s, a stronger false drops the rest, has a source, and is printed",
  (name, on, variable, path, off) => {
    const parser = parsers[name];
    expect(withConfig(parser, on, []).value).toStrictEqual(on);
    const { value, sources } = withConfig(parser, on, [], { [variable]: "0" });
    expect(value).toStrictEqual(off);
    expect(sources[path]).toEqual({ from: "env", name: variable });
    const isValid = new Ajv().compile(JSON.parse(parser.fileOf(".schema.json")));
    for (const config of [on, off]) {
      const { text } = withConfig(parser, config, ["--print-config"]);
      expect(JSON.parse(text.replace(/ \/\/.*/g, ""))).toEqual(config);
      expect(isValid(config)).toBe(true);
    }
  },
);

test("a boolean never names commands", async () => {
  const list = (key) => `/** @positional */ ${key}: string[]`;
  const readings = await readAll([
    program(`{ ok: true; ${list("a")} } | { ok: false; ${list("b")} }`, ""),
    sourceOf("/** @subcommand */ command: { ok: true } | { ok: false }"),
  ]);
  expect(readings.map(({ diagnostics }) => diagnostics[0].severity)).toEqual(["error", "error"]);
});

test("--breaking follows the flag", async () => {
  const proxy = sourceOf(`proxy: ${PROXY}`);
  const edits = [
    [proxy, proxy, []],
    [proxy, proxy.replace("Uses a proxy.", "@name up"), ["tool: --proxy.on was removed"]],
    [program(SEALED), program(SEALED.replace("wax", "wax?")), []],
    [
      program(SEALED),
      program(SEALED.replace("false", "false; why: string")),
      ["tool: --why, --sealed or --wax is now required"],
    ],
  ];
  const plans = await planAll(edits.flatMap(([before, after]) => [before, after]));
  const found = edits.map((_, index) => findBreaks([plans[2 * index]], [plans[2 * index + 1]]).breaks);
  expect(found).toEqual(edits.map(([, , wanted]) => wanted));
});

test("other unions link none of it", () => {
  expect(parsers.plain.fileOf(".gen.ts")).toContain("function oneOf");
  expect(parsers.plain.fileOf(".gen.ts")).not.toMatch(/oneOfWithBooleans|withBooleanNames/);
});
