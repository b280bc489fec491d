// A rule that names a field of a command above its own, and exclusive flags in several sets.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { diagnosticsOf } from "../support/sources.ts";

const { parsers } = await buildParsers(
  {
    nested: `/** @atMostOne offline proxy */
      interface Fetch { kind: "fetch";\n/** @env OFFLINE */ offline: boolean;\n/** @requires auth.token */ private: boolean }
      interface Show { kind: "show"; offline: boolean; private: boolean }
      /** @atLeastOne url name proxy */
      interface Add { kind: "add"; url?: string }
      interface Remote { kind: "remote"; name?: string;\n/** @subcommand */ action: Add | { kind: "list" } }
      /** @cli tool */
      export interface Tool {
        /** @env PROXY */ proxy?: string;
        auth?: { token: string };
        /** @subcommand @default fetch */ command: Fetch | Show | Remote;
      }`,
    sets: "/** @cli tool */ export type Tool = ({ id: 1 } | { name: 1 }) & ({ json: 1 } | { csv: 1; header: 1 });",
  },
  { typeCheck: true },
);
const { nested, sets } = parsers;

test("a rule on a parent's field holds for the command that has it, and for no other", () => {
  expect(nested.tryParse("fetch --private").text).toContain("--auth must be given with --private");
  expect(nested.outcomeOf("--private")).toBe("missing-required");
  expect(nested.outcomeOf("fetch --private --auth.token t")).toMatchObject({ command: { private: true } });
  expect(nested.outcomeOf("--proxy p fetch --offline")).toBe("conflict");
  expect(nested.outcomeOf("--proxy p show --offline --private")).toMatchObject({ command: { kind: "show" } });
  expect(nested.help("fetch")).toContain("[not with --proxy]");
});

test("a rule may name fields of several commands above it", () => {
  expect(nested.tryParse("remote add", { env: {} }).text).toContain(
    "one of --url, --name or --proxy is required",
  );
  for (const line of ["remote add --url u", "remote --name n add", "--proxy p remote add", "remote list"])
    expect(nested.tryParse(line, { env: {} }).kind, line).toBe("ok");
});

test("a flag overrides the variable of a field that it excludes, in either command", () => {
  expect(nested.parse("fetch --offline", { env: { PROXY: "p" } })).toEqual({
    command: { kind: "fetch", offline: true, private: false },
  });
  expect(nested.parse("fetch --proxy p", { env: { OFFLINE: "1" } })).toMatchObject({
    proxy: "p",
    command: { offline: false },
  });
  expect(nested.parse("show --offline", { env: { PROXY: "p" } })).toMatchObject({ proxy: "p" });
});

test("toArgv writes a value that such a rule allows", () => {
  const value = nested.parse("fetch --private --auth.token t", { env: {} });
  expect(nested.parse(nested.toArgv(value, { secrets: true }), { env: {} })).toEqual(value);
});

test("a rule is refused if it names another command's field, or excludes a required one above", async () => {
  const program = (names) => `/** @atMostOne ${names} */ interface A { kind: "a"; x?: 1 }
    /** @cli tool */
    export interface Tool { top: string;\n/** @subcommand */ command: A | { kind: "b"; y?: 1 } }`;
  const results = await diagnosticsOf([program("x y"), program("x top")]);
  expect(results).toMatchObject([[{ code: "unknown-field" }], [{ code: "rule-on-required-field" }]]);
});

test("each set of exclusive flags is reported as missing on its own", () => {
  const messages = (line) => sets.tryParse(line).errors.map(({ message }) => message);
  expect(messages("")).toEqual(["one of --id or --name is required", "one of --json or --csv is required"]);
  expect(messages("--name 1")).toEqual(["one of --json or --csv is required"]);
  expect(messages("--csv 1")).toEqual([
    "one of --id or --name is required",
    expect.stringContaining("--header"),
  ]);
});
