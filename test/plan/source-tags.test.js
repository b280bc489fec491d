// A tag on config files, `.env` files or value files is obeyed, or it is an error.
import { expect, test } from "vitest";
import { diagnosticsOf, sourceOf } from "../support/sources.ts";

const tagged = (tags, members = "/** @env A */ a?: string") => sourceOf(members, tags);

const CASES = [
  [tagged("@config\n * @configRelative"), "error", /delete it/],
  [tagged("@config $APPDATA/tool.json"), "error", /\$APPDATA in/],
  [tagged("@config %APPDATA%/tool.json"), "error", /%APPDATA% in/],
  [tagged("@envFile .env.${STAGE}"), "error", /\$\{STAGE\} in/],
  [tagged("@config\n * @configMerge"), "error", /no file to look for/],
  [tagged("@configFormats toml"), "error", /need the package 'smol-toml'/],
  [tagged("@envFile", "a?: string"), "error", /no field has a variable/],
  [tagged("@config", "config?: string"), "error", /no flag names a config file/],
  [tagged("@config a.json", "config?: string"), "warning", /no flag names a config file/],
  ["/** @fromFile */ key?: string; keyFile?: string", "error", /--key-file belongs to 'keyFile'/],
  ["/** @fromFile @env KEY */ key?: string; /** @env KEY_FILE */ b?: string", "error", /KEY_FILE is taken/],
  ['a: { kind: "a"; /** @fromFile */ key: string } | { kind: "b"; key: string }', "error", /another variant/],
];

const found = await diagnosticsOf(CASES.map(([source]) => source));

test.each(CASES.map((row, index) => [...row, index]))("%s gets one %s", (_, expected, words, index) => {
  expect(found[index].map(({ severity, message, hint }) => [severity, `${message}: ${hint}`])).toEqual([
    [expected, expect.stringMatching(words)],
  ]);
});
