// Holds a parser to the results of its counterpart in format 1 for the same source, but for the changes made on purpose since.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { withoutNewAdvice } from "./format-2-changes.js";

/** Takes out of a message what later versions add on purpose: the typed flag, an item's place, and hints. */
function plainMessage(message) {
  return message
    .replace(/ for -\S+ \((\S+)\)(?=:| \()/, " for $1")
    .replace(/ \(at \[\d+\] in [^)]*\)/, "")
    .replace(/\(at (.*?) in the argument\)/, "(at $1 in )")
    .replace(/(unexpected argument '.*'); write .*/, "$1")
    .replace(/(needs a value): .*/, "$1")
    .replace(/(missing required \w+ \S+) <.*>/, "$1")
    .replace(/ \(or set \w+\)$/, "")
    .replace(", 'nushell'", "");
}

/** An item of a list whose flag was misspelt or had no value was also reported as missing. */
function plainErrors(errors) {
  const hasSlip = errors.some(({ code }) => code === "unknown-option" || code === "missing-value");
  return errors
    .filter(({ code, field }) => !(hasSlip && code === "missing-required" && /\.\d+$/.test(field)))
    .map((error) => ({ ...error, message: plainMessage(error.message) }));
}

function wordsFor(parser, value) {
  try {
    return parser.toArgv(value);
  } catch (error) {
    return error.name;
  }
}

/** A union's own path had no source if one of its members was an object. */
function leafSources(sources, earlier) {
  return Object.fromEntries(Object.entries(sources).filter(([path]) => Object.hasOwn(earlier, path)));
}

/** Lines that were refused, and that the syntax added since then gives a meaning. */
const NEW_SYNTAX = /^--no-config$|^(--|(-[^=]*=)?@.*|-[^=]*[.[]\d.*)$/s;

/** A `@takesValue` flag now leaves a word that it refuses to the positionals. */
const NOW_MENDED = /for --cache:/;

/** A word that may be a secret gone astray is no longer quoted. */
function hidesWords(today, before, after) {
  const hidden = ({ text }) => text.match(/\.\.\.[' ]|invalid value for/g)?.length ?? 0;
  return /--(auth\.)?token/.test(today.help()) && hidden(after) > hidden(before);
}

/** Returns the earlier parser's kind of result. */
export function assertSameResult(earlier, today, argv, options) {
  const [before, after] = [earlier, today].map(({ tryParse }) =>
    tryParse(argv, { env: {}, color: false, columns: 80, ...options }),
  );
  const line = inspect({ argv, env: options?.env, before: before.errors, after: after.errors });
  if (before.kind === "error" && (argv.some((word) => NEW_SYNTAX.test(word)) || NOW_MENDED.test(before.text)))
    return before.kind;
  assert.equal(after.kind, before.kind, line);
  const same = (pick) =>
    assert.deepEqual(
      pick(after),
      pick(before),
      `${line}\n${inspect([before, after].map(pick), { depth: 6 })}`,
    );
  if (before.kind === "ok") {
    same(({ value }) => value);
    same(({ value }) => Object.keys(value));
    same(({ warnings }) => warnings.filter((text) => !text.includes("is read as short flags")));
    same(({ sources }) => leafSources(sources, before.sources));
    const words = wordsFor(earlier, before.value);
    if (Array.isArray(words)) same((result) => (result === before ? words : wordsFor(today, before.value)));
  } else if (before.kind === "error" && hidesWords(today, before, after))
    same(({ errors }) => plainErrors(errors).map(({ code, field }) => [code, field]));
  else if (before.kind === "error") {
    const [old, current] = withoutNewAdvice(before, after, "", { argv });
    same((result) => plainErrors((result === before ? old : current).errors));
  } else if (before.kind !== "help") same(({ text }) => text);
  return before.kind;
}
