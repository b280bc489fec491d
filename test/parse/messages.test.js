// Each message leads to the fix.
import { expect, test } from "vitest";
import { splitWords } from "../../runtime/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";

const { parsers, project } = await buildParsers({
  note: "/** @short d */ dir?: string; dryRun: boolean; note?: string; /** @positional */ file?: string",
  doubled: "full: boolean; follow: boolean",
  nested: cli(
    `db?: { host: string; port?: number }; hosts: Record<string, { port: number }>; pets: { name: string }[];
    sizes: number[]; span?: [[number, number], [number, number]]`,
    "@config",
  ),
  commands: `/** Bake it. */ interface Bake { kind: "bake"; slowly: boolean }
    ${cli('/** @env OVEN */ oven: string; /** @subcommand */ command: Bake | { kind: "serve" }')}`,
  crashes: `export function explode(text: string): string { throw new Error(text === "quiet" ? "" : "no " + text); }
    ${cli("/** @parse explode @secret */ token?: string; /** @parse Number */ size?: number")}`,
});

const resultOf = (name, argv, env = {}) =>
  parsers[name].tryParse(argv, { env, cwd: project.directory, color: false });
const messagesOf = (...args) => resultOf(...args).errors.map(({ message }) => message);

test("the bare name of a program lists its commands, and has no other error", () => {
  const { errors, text } = resultOf("commands", []);
  expect(errors.map(({ code }) => code)).toEqual(["missing-command"]);
  expect(text).toMatch(/bake +Bake it\./);
});

test.each(["-a=b c", "-it's", "-$(x)", '-"'])(
  "the advice for the value %s can be pasted into a shell",
  (value) => {
    const [, advice] = /write (.*) for one/.exec(messagesOf("note", ["--note", value])[0]);
    expect(resultOf("note", splitWords(advice)).value.note).toBe(value);
  },
);

test("an argument that starts with a dash is pointed to --", () => {
  expect(messagesOf("note", ["-x.txt"])).toEqual([
    "unknown option '-x'; put -- before an argument that starts with a dash",
  ]);
  expect(resultOf("note", ["--", "-x.txt"]).value.file).toBe("-x.txt");
});

test.each([
  ["--fll", "--full"],
  ["--flul", "--full"],
  ["--fuull", "--full"],
  ["--follw", "--follow"],
  ["--fxx", undefined],
])("the suggestion for %s is %s, where a name has a double letter", (typed, meant) => {
  expect(/did you mean '(.*)'/.exec(messagesOf("doubled", typed)[0])?.[1]).toBe(meant);
});

test("suggestions know a nested flag's last part, and the other commands' flags", () => {
  expect(messagesOf("nested", "--port 1")[0]).toContain("did you mean '--db.port'?");
  expect(messagesOf("commands", "--oven a serve --slowly")).toEqual([
    "--slowly belongs to 'bake', not to 'serve'",
  ]);
  expect(messagesOf("commands", "--oven a --slwly bake")).toEqual([
    "unknown option '--slwly'; did you mean '--slowly'?",
  ]);
});

test("a missing field names its entry or item, and its file", () => {
  project.write("c.json", { hosts: { web: {} }, pets: [{ name: "a" }, {}] });
  expect(messagesOf("nested", "--config c.json")).toEqual([
    "missing required option --hosts.<key>.port for hosts.web.port in c.json",
    "missing required option --pets.name for pets.1.name in c.json",
  ]);
});

test.each([
  ['{"host":"a",}', " at character 13"],
  ["{host:1}", " at character 2"],
  ['{"host" "a"}', " at character 9"],
  ['{"host":"a"} x', " at character 14"],
  ['{"host":[1,{"a":01}]}', " at character 17"],
  ['{"host":[1}', " at character 11"],
  ['{"host":"a', " at character 9"],
  ['{"host":{}', ", as it ends too soon"],
])("broken JSON says where it breaks: %s", (json, where) => {
  expect(messagesOf("nested", ["--db", json])[0].split("; ")[1]).toBe(`it is not valid JSON${where}`);
});

test("so does a broken array for a list", () => {
  expect(messagesOf("nested", "--sizes [1,,2]")[0]).toContain("not valid JSON at character 4");
});

test("a tuple of tuples takes a word for each element, or one for all", () => {
  for (const line of ["--span [1,2] [3,4]", "--span [[1,2],[3,4]]"])
    expect(resultOf("nested", line).value.span).toEqual([
      [1, 2],
      [3, 4],
    ]);
});

test("a function's failure always has a reason, and DEBUG=1 adds its stack without its message", () => {
  expect(messagesOf("crashes", "--token quiet --size many")).toEqual([
    "invalid value for --token: it is not valid",
    "invalid value 'many' for --size: expected a number",
  ]);
  expect(resultOf("crashes", "--token hunter2").text).not.toContain("at explode");
  const { text } = resultOf("crashes", "--token hunter2", { DEBUG: "1" });
  expect(text).toContain("at explode");
  expect(text).not.toContain("hunter2");
});
