// `@flagOnly`, and `@confirm` without a terminal. test/tools/prompts.test.js answers the question.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll } from "../support/sources.ts";

const tool = (members) =>
  `/** @cli tool @config tool.json @envPrefix APP */ export interface Tool { ${members} }`;

const { parsers, project } = await buildParsers(
  {
    only: tool(`name?: string; /** @flagOnly */ force: boolean; /** @flagOnly */ risk?: { level: number };
      db: { host?: string; /** @flagOnly */ wipe: boolean }`),
    drop: tool("/** @positional */ table: string; /** @confirm Drop {table}? */ yes: boolean"),
    parsing:
      "/** @cli tool @exports tryParse */ export interface Tool { /** @confirm Sure? */ yes?: boolean }",
    classy: "/** @cli tool */ export class Tool { /** @confirm Sure? */ yes = false }",
    below: tool(
      `/** @subcommand */ command: { kind: "list" } | { kind: "wipe"; /** @flatten */ safety: { /** @confirm Sure? */ yes: boolean } }`,
    ),
  },
  { typeCheck: true, docs: ["json"], schema: true },
);

function parse(name, line, file = {}, env = {}) {
  project.write("tool.json", file);
  return parsers[name].tryParse(line, { cwd: project.directory, env });
}

const NOTHING = { force: false, db: { wipe: false } };

test("no variable gives a flag-only field", () => {
  const env = { APP_FORCE: "1", APP_RISK_LEVEL: "3", APP_RISK: '{"level":3}', APP_DB_WIPE: "1" };
  expect(parse("only", "", {}, env).value).toEqual(NOTHING);
  expect(parse("only", "", {}, { APP_DB: '{"wipe":true}' }).text).toContain(
    "'wipe' in APP_DB can only be given",
  );
});

test("its key in a file is an error", () => {
  const file = { name: "a", force: true, risk: { level: 3 }, db: { host: "h", wipe: true } };
  expect(parse("only", "", file).errors.map(({ code, message }) => `${code} ${message}`)).toEqual(
    ["force", "risk", "db.wipe"].map(
      (key) => `config-error '${key}' in tool.json can only be given on the command line; remove it`,
    ),
  );
  expect(parse("drop", "users", { yes: true }).errors[0].code).toBe("config-error");
});

test("flags give it, in JSON too, and --print-config leaves it out", () => {
  const line = `--force --risk.level 3 --db '{"wipe":true,"host":"h"}'`;
  expect(parse("only", line).value).toEqual({
    force: true,
    risk: { level: 3 },
    db: { host: "h", wipe: true },
  });
  expect(parse("only", `${line} --print-config`).text).not.toMatch(/force|risk|wipe/);
  expect(parsers.only.toArgv(NOTHING)).toEqual([]);
});

test.each([
  ["drop", "users --yes", undefined],
  ["drop", "users", "missing required option --yes to confirm"],
  ["drop", "users --no-yes", "missing required option --yes to confirm"],
  ["drop", "", "missing required argument <table> (or set APP_TABLE)"],
  ["parsing", "", "missing required option --yes to confirm"],
  ["classy", "", "missing required option --yes to confirm"],
  ["classy", "--yes", undefined],
  ["below", "list", undefined],
  ["below", "wipe", "missing required option --yes to confirm"],
  ["below", "wipe --yes", undefined],
])("only the flag confirms: %s %s", (name, line, message) => {
  const { errors } = parse(name, line, {}, { APP_YES: "1", APP_WIPE_YES: "1" });
  expect(errors?.map((error) => error.message).join()).toBe(message);
});

test("--print-config needs no confirmation", () => {
  expect(parse("drop", "users --print-config").text).toBe('{\n  "table": "users" // command line\n}\n');
});

test("help, the schema and the description tell of both tags", () => {
  expect(parsers.only.help()).toMatch(/--force +\[command line only\]/);
  expect(parsers.drop.help()).toMatch(/--yes +\[asked if not given\]/);
  expect(parsers.only.fileOf(".schema.json")).not.toMatch(/force|risk|wipe/);
  const [, yes] = JSON.parse(parsers.drop.fileOf(".cli.json")).commands[0].options;
  expect(yes).toMatchObject({ flagOnly: true, confirm: "Drop {table}?" });
});

const REFUSED = [
  ["/** @flagOnly @env A */ a?: string", "@env does not fit 'a'"],
  ["/** @flagOnly */ db: { /** @env */ a?: string }", "@env does not fit 'a'"],
  ["items: { /** @flagOnly */ a?: string }[]", "an item as a whole"],
  ["/** @json */ db?: { /** @flagOnly */ a?: string }", "one piece of JSON"],
  ['store: { kind: "a"; /** @flagOnly */ size?: number } | { kind: "b"; size?: number }', "another variant"],
  [
    'a: boolean; /** @subcommand */ command: { kind: "x"; /** @flagOnly */ a: boolean } | { kind: "y" }',
    "differ in @flagOnly",
  ],
  [
    "/** @implies yes */ force: boolean; /** @confirm Sure? */ yes: boolean",
    "only the command line may give 'yes'",
  ],
  ["/** @confirm Sure? */ yes: string", "a plain boolean"],
  ["/** @confirm */ yes: boolean", "@confirm needs"],
  ["/**\n * @confirm Sure?\n * @default true\n */ yes: boolean", "its default could confirm"],
  ["/**\n * @confirm Sure?\n * @prompt\n */ yes: boolean", "also has @prompt"],
  ["safety?: { /** @confirm Sure? */ yes: boolean }", "does not always have it"],
  ["name: string; /** @confirm Drop {nam}? */ yes: boolean", "names 'nam'"],
  ["token: string; /** @confirm Revoke {token}? */ yes: boolean", "the secret 'token'"],
  ["db: { a: string }; /** @confirm Drop {db}? */ yes: boolean", "holds an object"],
];

test("what cannot be honoured is refused", async () => {
  const results = await readAll(REFUSED.map(([members]) => tool(members)));
  expect(
    results.map(({ diagnostics }) => diagnostics.map(({ severity, message }) => `${severity} ${message}`)),
  ).toEqual(REFUSED.map(([, text]) => [expect.stringMatching(new RegExp(`^error .*${text}`))]));
});
