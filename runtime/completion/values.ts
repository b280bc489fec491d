// What a completer learns of the line so far, and of the variables, config files and defaults.
import { fork, partsWithin } from "../base/state.ts";
import type { Option, Parse } from "../base/state.ts";
import { readValue } from "../run/parse.ts";
import { UNEXPANDED } from "./typed-line.ts";

/** Adds the other sources to a scanned line. A stage's answer, such as help or an error, is of no interest. */
export function withSources(scanned: Parse): Parse {
  const settings = { ...scanned.settings, formatError: undefined };
  const parse = fork(scanned, { settings, dryRun: true, completing: true });
  for (const stage of parse.program.stages) stage(parse);
  return parse;
}

function isUnknown({ secret, path, inputs }: Option, invalid: ReadonlySet<string>): boolean {
  const isUnexpanded = (word: unknown) => typeof word === "string" && word.includes(UNEXPANDED);
  return !!secret || invalid.has(path) || inputs.flatMap(({ value }) => value).some(isUnexpanded);
}

/** An object loses only its unknown fields. Any other value is known whole, or not at all. */
function knownValue(option: Option, invalid: ReadonlySet<string>): unknown {
  const { value, contents, secret } = option;
  const hasFields = contents.some((part) => part.item !== part);
  if (!hasFields || !value || secret === true)
    return [option, ...partsWithin(option)].some((one) => isUnknown(one, invalid)) ? undefined : value;
  const entries = Object.entries(value).map(([key, read]) => {
    const field = contents.find((part) => part.key === key);
    return [key, field ? knownValue(field, invalid) : read];
  });
  return Object.fromEntries(entries.filter(([, known]) => known !== undefined));
}

export function completerValues(scanned: Parse): object {
  const { root, problems } = readValue(fork(withSources(scanned), { problems: [], stopReporting: false }));
  const invalid = problems.filter(({ code }) => code !== "missing-required");
  return knownValue(root, new Set(invalid.map(({ option }) => option.path))) ?? {};
}
