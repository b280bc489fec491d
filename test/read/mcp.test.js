// Which commands `@mcp` makes tools of, and the declarations that it refuses.
import { expect, test } from "vitest";
import { toolsOf } from "../../generator/model/tools.ts";
import { readAll } from "../support/sources.ts";

const program = (tags, members, types = "") =>
  `/** @cli tool ${tags} */ export interface Tool { ${members} }\n${types}`;
const commands = (type, mark = "") => `/** @subcommand */ command${mark}: ${type}`;
const one = (tags, members = "") => `/** ${tags} */ interface One { kind: "one"; ${members} }`;
const TWO = commands('One | { kind: "two" }');

/** A source, and its tools or else the code and line of its error. */
const CASES = [
  [program("@mcp", "a?: string"), "tool"],
  [program("@mcp readonly", TWO, one("@mcp")), "one two(readonly)"],
  [program("@mcp", commands('{ kind: "db:migrate" }', "?")), "tool db_migrate"],
  [program("@mcp", TWO, one("@hidden @mcp")), "one two"],
  [program("@mcp", TWO, one("@hidden", commands('{ kind: "below" }'))), "two"],
  [
    "/** @cli tool @mcp */ export const tool = {\n/** @mcp readonly */ get() {},\n/** @mcp false */ put() {} };",
    "get(readonly)",
  ],
  [program("@mcp", `a?: string; ${TWO}`, one("", "/** @positional */ a: string")), "one two"],
  [program("@mcp", `a?: string; ${TWO}`, one("@mcp false", "a?: number")), "two"],
  [program("@mcp", `a?: string; ${TWO}`, one("", "a?: number")), "tool-argument-conflict 2"],
  [
    program("@mcp", commands('{ kind: "one_b" } | One'), one("", `\n${commands('{ kind: "b" }')}`)),
    "invalid-tool-name 3",
  ],
  [program("@mcp", TWO, one(`@name ${"a".repeat(65)}`)), "invalid-tool-name 2"],
  [program("@mcp", TWO, one("@name größe")), "invalid-tool-name 2"],
  [program("@mcp", TWO, one("", "mcp: boolean")), "built-in-flag-conflict 2"],
  [program("@mcp", TWO, one("@mcp")), "unused-tag 2"],
  [program("@mcp", TWO, one("@mcp no @hidden")), "text-after-tag 2"],
  [program("@mcp", commands("One"), one("@mcp false")), "unused-tag 1"],
  [program("", TWO, one("@mcp false")), "unused-tag 2"],
  [program("@mcp false", "a?: string"), "invalid-tag-value 1"],
  [program("@mcp @exports parse", "a?: string"), "unused-tag 1"],
];

test("each command is a tool, or the declaration is refused at its place", async () => {
  const results = await readAll(CASES.map(([source]) => source));
  for (const [index, { plan, diagnostics }] of results.entries()) {
    const found = plan
      ? toolsOf(plan.surface()).map(({ name, readOnly }) => name + (readOnly ? "(readonly)" : ""))
      : diagnostics.map(({ code, line }) => `${code} ${line}`);
    expect.soft([...new Set(found)].join(" "), CASES[index][0]).toBe(CASES[index][1]);
  }
});
