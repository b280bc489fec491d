// Words that could be read in two ways. Each is read as it was meant, or refused.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";

const FORCE = "/** @short f */ force?: boolean; /** @short v @count */ verbose?: number";
const FILES = "/** @positional */ files: string[]";
const DIR = "/** @short d */ dir?: string";
const TAGS = "/** @variadic */ tags?: string[]";
const commands = (first, second = "") =>
  `/** @subcommand @default publish */ command: { kind: "publish"; ${first} } | { kind: "preview"; ${second} }`;
const { parsers } = await buildParsers({
  files: `${FORCE}; color?: boolean | "never" | null; db?: { ssl: boolean }; on?: Record<string, boolean>; ${FILES}`,
  copy: `${FORCE}; /** @positional */ from: string; /** @positional */ to: string`,
  last: `${FORCE}; /** @positional */ sizes: number[]; /** @positional */ name: string`,
  typed:
    'level?: boolean | 1 | 2; /** @positional */ size?: number; /** @positional */ answer?: "true" | "no"',
  below: `${FORCE}; ${commands(`port?: number; ${FILES}`, `port?: number; ${FILES}`)}`,
  dashes: `${DIR}; dryRun?: boolean; /** @short n */ n?: string; note?: string; /** @positional */ text?: string`,
  dashesAbove: `${DIR}; ${commands("dryRun?: boolean")}`,
  variadic: `${TAGS}; at?: [number, string?]; ${commands("")}`,
  variadicBelow: commands(TAGS, TAGS),
  wrapper: `${FORCE}; /** @positional */ program: string; /** @positional @passthrough */ args: string[]`,
  open: `${FORCE}; /** @positional @passthrough @unknown */ rest: string[]`,
  openLater: `${FORCE}; /** @positional */ first?: string; /** @positional @passthrough @unknown */ rest: string[]`,
});
const publish = (fields) => ({ command: { kind: "publish", ...fields } });
const preview = (fields) => ({ command: { kind: "preview", ...fields } });

test.each([
  ["files", "--force -- false", { force: true, files: ["false"] }],
  ["files", "false --force a never", { force: true, files: ["false", "a", "never"] }],
  ["files", "--force=true false", { force: true, files: ["false"] }],
  ["files", "-v true", { verbose: 1, files: ["true"] }],
  ["typed", "--level 2", { level: true, size: 2 }],
  ["typed", "1 --level true", { level: true, size: 1, answer: "true" }],
  ["below", "--port 1 --force preview false", { force: true, ...preview({ port: 1, files: ["false"] }) }],
  ["dashes", "-ddist -n=1", { dir: "dist", n: "1" }],
  ["dashes", "-d ry-run -n-", { dir: "ry-run", n: "-" }],
  ["dashes", "--note '- a=b' '--to do'", { note: "- a=b", text: "--to do" }],
  ["dashes", "'-d a b' '--note=c d'", { dir: " a b", note: "c d" }],
  ["variadic", "--tags a b preview", { tags: ["a", "b"], ...preview() }],
  ["variadic", "--tags preview '- b'", { tags: ["preview", "- b"], ...publish() }],
  ["variadic", "--at 1 preview", { at: [1], ...preview() }],
  ["variadic", "--at=1 preview", { at: [1, "preview"], ...publish() }],
  ["variadicBelow", "--tags a preview", preview({ tags: ["a"] })],
  ["variadicBelow", "publish --tags a preview", publish({ tags: ["a", "preview"] })],
  ["wrapper", "-f grep -v --help", { force: true, program: "grep", args: ["-v", "--help"] }],
  ["wrapper", "git -- a", { program: "git", args: ["--", "a"] }],
  ["wrapper", "-f -- false", { force: true, program: "false", args: [] }],
  ["open", "-f --trace -v -- a", { force: true, rest: ["--trace", "-v", "--", "a"] }],
  ["openLater", "--trace -v a", { rest: ["--trace", "-v", "a"] }],
  ["openLater", "a -v", { first: "a", rest: ["-v"] }],
])("%s reads %s, and writes it back", (name, line, value) => {
  const { outcomeOf, toArgv } = parsers[name];
  expect(outcomeOf(line)).toEqual(value);
  expect(outcomeOf(toArgv(value))).toEqual(value);
});

test.each([
  ["files", "--force false a", "unexpected-argument", "write --force=false"],
  ["files", "a -vf TRUE", "unexpected-argument", "write -f=TRUE"],
  ["files", "--color Never a", "unexpected-argument", "write --color=Never"],
  ["files", "--color none a", "unexpected-argument", "write --color=none"],
  ["files", "--db.ssl false", "unexpected-argument", "write --db.ssl=false"],
  ["files", "--on.a false", "unexpected-argument", "write --on.a=false"],
  ["copy", "--force false a b", "unexpected-argument", "write --force=false"],
  ["copy", "a --force false", "unexpected-argument", "put -- before it"],
  ["below", "--force false a", "unexpected-argument", "write --force=false"],
  ["wrapper", "--force false ls -l", "unexpected-argument", "write --force=false"],
  ["files", "-force", "unknown-option", "did you mean '--force'"],
  ["dashes", "-dry-run", "unknown-option", "did you mean '--dry-run'"],
  ["dashes", "-dryRun=yes", "unknown-option", "did you mean '--dry-run'"],
  ["dashes", "-no-dry-run", "unknown-option", "did you mean '--no-dry-run'"],
  ["dashesAbove", "-dryrun publish", "unknown-option", "did you mean '--dry-run'"],
  ["dashesAbove", "-dry-run", "unknown-option", "did you mean '--dry-run'"],
  ["dashes", "--note '-d a'", "missing-value", "--note needs a value"],
  ["dashes", "'--nope=a b'", "unknown-option", "'--nope'"],
])("%s refuses %s", (name, line, code, text) => {
  const { errors } = parsers[name].tryParse(line);
  expect(errors).toMatchObject([{ code, message: expect.stringContaining(text) }]);
});

test("toArgv writes a wrapper's flags before its program", () => {
  const words = parsers.wrapper.toArgv({ force: true, program: "ls", args: ["-l"] });
  expect(words).toEqual(["--force", "--", "ls", "-l"]);
});

test("a flag's value is not taken for the text positional after a list", () => {
  expect(parsers.last.outcomeOf("1 2 --force false")).toBe("unexpected-argument");
  expect(parsers.last.outcomeOf("1 2 --force -- false")).toEqual({
    force: true,
    sizes: [1, 2],
    name: "false",
  });
});
