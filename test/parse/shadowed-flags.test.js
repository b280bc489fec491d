// A flag that both a command and its parent have is the parent's before the command's name, and the command's after it.
import { expect, test } from "vitest";
import { findBreaks } from "../../generator/breaking/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { planAll, readAll, sourceOf } from "../support/sources.ts";

const tool = (parent, command, tags = "", subcommand = "") =>
  sourceOf(
    `${parent}; /** @subcommand ${subcommand} */ command: { kind: "make"; ${command} } | { kind: "run"; fast?: boolean }`,
    tags,
  );
const PARENT = "/** How many jobs. @short l */ limit?: number; /** Says more. @short v */ verbose?: boolean";
const COMMAND = '/** How much. */ limit?: "few" | "all"; /** The release. @short v */ release?: string';
const { parsers, project } = await buildParsers(
  {
    plain: tool(PARENT, COMMAND),
    layered: tool(PARENT, COMMAND, "@config @envPrefix APP @completion"),
    byDefault: tool(PARENT, COMMAND, "", "@default make"),
    moved: tool("limit?: number", "limit?: string; fast?: boolean", "", "@default run"),
    unshadowed: tool(PARENT, "", "@config @standalone", "@default make"),
  },
  { typeCheck: true },
);
const { plain, layered, byDefault } = parsers;
const made = (fields) => ({ command: { kind: "make", ...fields } });

test("the command's name divides the line", () => {
  const value = { limit: 1, verbose: true, ...made({ limit: "few", release: "2" }) };
  expect(plain.outcomeOf("--limit 1 -v make --limit few -v 2")).toEqual(value);
  expect(plain.outcomeOf("make -l 1 --verbose")).toEqual({ limit: 1, verbose: true, ...made({}) });
  expect(plain.outcomeOf("run --limit 2")).toEqual({ limit: 2, command: { kind: "run" } });
  expect(plain.outcomeOf("make --limit 1")).toBe("invalid-value");
  expect(plain.outcomeOf(plain.toArgv(value))).toEqual(value);
});

test("each has its own variable and source", () => {
  const { value, sources } = layered.tryParse("make --limit all", {
    env: { APP_LIMIT: "3", APP_MAKE_LIMIT: "few" },
  });
  expect(value).toEqual({ limit: 3, ...made({ limit: "all" }) });
  expect([sources.limit.from, sources["command.limit"].from]).toEqual(["env", "argv"]);
});

test("while no command is named, the flag is the parent's", () => {
  expect(byDefault.outcomeOf("--release 2 --limit 1 -v")).toEqual({
    limit: 1,
    verbose: true,
    ...made({ release: "2" }),
  });
  expect(byDefault.outcomeOf("make --limit few")).toEqual(made({ limit: "few" }));
  expect(parsers.moved.outcomeOf("--fast --limit 1 make --limit 2")).toEqual({
    limit: 1,
    ...made({ fast: true, limit: "2" }),
  });
});

test("a config key is the parent's at the top and the command's in its section, also as --print-config writes it", () => {
  for (const [line, value] of [
    ["--limit 1 make", { limit: 1, ...made({}) }],
    ["make --limit few", made({ limit: "few" })],
    ["--limit 1 make --limit few", { limit: 1, ...made({ limit: "few" }) }],
  ]) {
    project.write("printed.json", layered.tryParse(`${line} --print-config`, { env: {} }).text);
    expect(layered.outcomeOf(["--config", project.at("printed.json"), "make"]), line).toEqual(value);
  }
});

test("a program with no such flag links none of it", () => {
  expect(parsers.unshadowed.fileOf(".gen.ts")).toContain("function defaultScopes");
  expect(parsers.unshadowed.fileOf(".gen.ts")).not.toMatch(/shadows|yieldToParent/);
});

test("help lists only the flags that work where it stands", () => {
  const [, inherited] = plain.tryParse("make --help").text.split("Global options:");
  expect(inherited).toMatch(/ -l <number> +How many jobs/);
  expect(inherited).toMatch(/\n +--verbose +Says more/);
  const [, ofDefault] = byDefault.help().split("Options (make):");
  expect(ofDefault.trim()).toMatch(/^--release <string> +The release\.$/);
});

test("the flag of a parent's @passthrough list cannot be shadowed", async () => {
  const [{ diagnostics }] = await readAll([tool("/** @passthrough */ rest: string[]", "rest?: number")]);
  expect(diagnostics).toContainEqual(expect.objectContaining({ severity: "error", code: "duplicate-flag" }));
});

test("--breaking reports a flag that changes its command", async () => {
  const FLAG = "size?: number";
  const BOTH = "--size is now a flag of both a command and its parent";
  const SHARES = "shares its value with a parent command's field";
  const edits = [
    [tool(FLAG, ""), tool(FLAG, FLAG), [`tool make: ${BOTH}`]],
    [
      tool(FLAG, FLAG),
      tool(FLAG, ""),
      [
        "tool make: --size now gives the same field as a parent command's",
        `tool make: --size no longer ${SHARES}`,
      ],
    ],
    [
      tool("a?: string", FLAG),
      tool(`a?: string; ${FLAG}`, FLAG),
      [`tool: ${BOTH}`, `tool make: --size now ${SHARES}`],
    ],
    [
      tool(FLAG, FLAG),
      tool(FLAG, "/** @name size */ width?: number"),
      [`tool make: --size no longer ${SHARES}`],
    ],
    [tool(FLAG, "size?: string"), tool(FLAG, "size?: string"), []],
  ];
  const plans = await planAll(edits.flatMap(([before, after]) => [before, after]));
  const found = edits.map((_, index) => findBreaks([plans[2 * index]], [plans[2 * index + 1]]).breaks);
  expect(found).toEqual(edits.map(([, , wanted]) => wanted));
});
