// A hint never advises what the source already says.
import { expect, test } from "vitest";
import { diagnosticsOf, sourceOf } from "../support/sources.ts";

const COMMANDS = '{ kind: "go" } | { kind: "stop" }';

/** A source, what its one hint must say, and what it must not. */
const CASES = [
  ["done?: () => void", "@skipUnsupported", "make it optional"],
  [sourceOf("done: () => void", "@skipUnsupported"), "make it optional", "@skipUnsupported"],
  ["/** @required */ all: boolean | undefined", "remove undefined", "?"],
  ["/** @cli */ export function tool(/** @required */ all = Array.of('a')) {}", "keep one", "?"],
  ["/**\n * @required if it rains\n */ coat: boolean", "remove the words", "line of its own"],
  [`/** @subcommand */ job?: ${COMMANDS} | null`, "remove null", "optional"],
  [`/** @subcommand @short j */ job: ${COMMANDS}`, "on a command", "belongs on a field"],
  ["/** @cli @handler pkg#main */ export const tool = () => {};", "its own handler", "belongs on"],
  [
    sourceOf("size?: Size", "", "/** @atMostOne a b */ type Size = number;"),
    "type of an object",
    "belongs on",
  ],
  [sourceOf("", "@handler ./tool.js#main"), "export a function", "#name"],
];

test("each hint advises something that is not there yet", async () => {
  const found = await diagnosticsOf(CASES.map(([source]) => source));
  for (const [index, [source, wanted, unwanted]] of CASES.entries()) {
    expect(found[index], source).toMatchObject([{ hint: expect.stringContaining(wanted) }]);
    expect(found[index][0].hint, source).not.toContain(unwanted);
  }
});
