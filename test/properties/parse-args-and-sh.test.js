import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { splitWords } from "../../runtime/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { awkwardText, runs, seed, settings } from "../support/properties.ts";

test("plain syntax reads as util.parseArgs reads it", async () => {
  const members = `/** @short n */ name?: string; /** @short t */ tag?: string[]; /** @short a */ all?: boolean; /** @short b */ brief?: boolean; /** @positional */ files: string[]`;
  const [{ tryParse }] = (await buildParsers([members], { typeCheck: true })).parsers;
  const options = {
    name: { type: "string", short: "n" },
    tag: { type: "string", short: "t", multiple: true },
    all: { type: "boolean", short: "a" },
    brief: { type: "boolean", short: "b" },
  };
  const plain = awkwardText.filter((text) => text === "-" || !text.startsWith("-"));
  const piece = fc.oneof(
    // After a boolean flag, these two are refused.
    fc.tuple(plain.filter((text) => !/^(true|false)$/i.test(text))),
    fc.tuple(fc.constantFrom("--all", "-a", "-b", "-ab", "-bab")),
    fc.tuple(fc.constantFrom("--name", "-n", "--tag", "-t", "-abn"), plain),
    fc.tuple(fc.constantFrom("--name=", "--tag="), awkwardText).map((parts) => [parts.join("")]),
    fc
      .tuple(
        fc.constantFrom("-n", "-at"),
        plain.filter((text) => /^[^=-]*$/.test(text) && text),
      )
      .map((parts) => [parts.join("")]),
  );
  const line = fc
    .tuple(fc.array(piece), fc.option(fc.array(awkwardText)))
    .map(([pieces, rest]) => [...pieces.flat(), ...(rest ? ["--", ...rest] : [])]);
  fc.assert(
    fc.property(line, (args) => {
      const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
      expect(tryParse(args).value).toEqual({ ...values, files: positionals });
    }),
    settings(2000),
  );
});

test("a string splits as sh splits it", () => {
  // Nothing here expands, redirects or ends a command.
  const line = fc.string({
    unit: fc.constantFrom("a", "é", "-", "=", " ", "\t", "'", '"', "\\", "#", "\\\n", "\\$", "'\n'"),
    maxLength: 14,
  });
  const harmless = (text) =>
    !/\\\\[$\n]|#.*\n/s.test(text) && !/\n/.test(text.replace(/\\\n|^[^'"\\]*'\n'/g, ""));
  const lines = fc.sample(line.filter(harmless), { seed, numRuns: runs(1500) });
  const script =
    'for line do (eval "set -- $line" && for word do printf "%s\\1" "$word"; done) 2>/dev/null || printf "\\3"; printf "\\2"; done';
  for (let start = 0; start < lines.length; start += 1000) {
    const batch = lines.slice(start, start + 1000);
    const answers = execFileSync("sh", ["-c", script, "sh", ...batch], { encoding: "utf8" }).split("\x02");
    batch.forEach((text, index) =>
      expect(splitWords(text), JSON.stringify(text)).toEqual(
        answers[index] === "\x03" ? undefined : answers[index].split("\x01").slice(0, -1),
      ),
    );
  }
});
