// What `--breaking` finds, as records, and the one place that turns them into sentences. Each row of a table is a
// kind of record: its parameter lists the record's members. An `option` is a label such as `--port` or `<file>`.
import { inWords } from "../model/names.ts";

type Bound = { side: "minimum" | "maximum"; limit: number; exclusive: boolean; was: number | undefined };

function boundText({ side, limit, exclusive, was }: Bound): string {
  const relation = side === "minimum" ? (exclusive ? "above" : "at least") : exclusive ? "below" : "at most";
  return `${relation} ${limit}${was === undefined ? "" : `, where the ${side} was ${was}`}`;
}

/** Changes in the values or words that one option takes. Each completes a sentence that starts with its flag. */
const VALUE_CHANGES = {
  "type-refused": (it: { noun: string }) => `no longer takes ${it.noun}`,
  "word-refused": (it: { word: string }) => `no longer takes '${it.word}'`,
  "word-reread": (it: { word: string; as: string }) => `now reads '${it.word}' as ${it.as}`,
  "text-reread": (it: { noun: string }) => `now reads some text as ${it.noun}`,
  "read-as-text": (it: { noun: string }) => `now reads ${it.noun} as text`,
  "needs-quotes": (it: { what: string }) => `needs ${it.what} in quotes in JSON and config files`,
  "limit-added": (it: { tag: string; limit: number }) => `has a new @${it.tag} ${it.limit}`,
  "limit-tightened": (it: { tag: string; limit: number; was: number }) =>
    `has @${it.tag} ${it.limit}, where it had ${it.was}`,
  "range-narrowed": (it: Bound) => `has a narrower range: it must be ${boundText(it)}`,
  "only-integers": () => "takes only integers",
  "multiple-required": (it: { of: string }) => `must be a multiple of ${it.of}`,
  "pattern-required": (it: { pattern: string }) => `must match the pattern ${it.pattern}`,
  "format-required": (it: { format: string }) => `must have the format ${it.format}`,
  "template-required": (it: { template: string }) => `must have the form ${it.template}`,
  "validator-added": (it: { name: string }) => `is checked by the new validator ${it.name}`,
  "parser-removed": (it: { name: string }) => `is no longer read by the function ${it.name}`,
  "repeats-refused": () => "no longer takes a value twice",
  "repeats-dropped": () => "now drops a value that is given twice",
  "repeats-kept": () => "now keeps a value that is given twice",
  "separator-changed": () => "has another @separator",
  "value-split": (it: { separator: string }) => `now splits its value at '${it.separator}'`,
  "variable-split": () => "now splits its variable at commas",
  "tuple-length": (it: { length: number; was: number }) => `takes ${it.length} values, not ${it.was}`,
  "variant-name-required": () => "now needs a variant's name",
  "variant-name-shadowed": (it: { name: string }) => `no longer takes '${it.name}' as a variant's name`,
  "discriminant-renamed": (it: { key: string }) => `no longer takes the key '${it.key}'`,
  "default-variant-changed": (it: { name: string }) =>
    `no longer means '${it.name}' when no variant is named`,
  "value-required": () => "now needs a value",
  "next-word-left": () => "no longer takes the next word",
  "next-word-taken": () => "now takes the next word",
  "other-words-taken": () => "now takes words that it left to others",
  "longer-tuple": (it: { most: number }) => `now takes up to ${it.most} words`,
  "variadic-removed": () => "no longer takes several words",
  "variadic-added": () => "now takes every word up to the next flag",
  "dash-refused": () => "no longer takes a word that starts with a dash",
  "only-json": () => "now takes only one word of JSON",
  "negation-changed": (it: { value: string; was: string }) =>
    `is now ${it.value} when negated, not ${it.was}`,
  "item-start-changed": (it: { starts: boolean }) =>
    `${it.starts ? "now starts" : "no longer starts"} the next item when it is repeated`,
  "rest-of-line-changed": (it: { takes: boolean }) =>
    `${it.takes ? "now takes" : "no longer takes"} the flags that follow it`,
  "path-base-changed": (it: { fromFile: boolean }) =>
    `is now resolved from ${it.fromFile ? "its config file's folder" : "the working directory"} when a config file gives it`,
  "passthrough-removed": () => "no longer takes the words after --",
  "unknown-removed": () => "no longer takes unknown flags",
  "implication-added": (it: { other: string }) => `now implies a value for ${it.other}`,
  "implication-removed": (it: { other: string }) => `no longer implies a value for ${it.other}`,
  "implication-changed": (it: { other: string }) => `implies another value for ${it.other}`,
  "prompt-added": () => "is now asked for on a terminal",
};

/** Changes that break a script. */
const BREAKS = {
  "cli-removed": () => "the CLI was removed",
  "exit-code-changed": (it: { code: number; was: number }) =>
    `the exit code for bad usage changed from ${it.was} to ${it.code}`,
  "config-file-removed": (it: { file: string }) => `the default config file ${it.file} was removed`,
  "config-files-reordered": (it: { first: string; second: string }) =>
    `the default config file ${it.first} now comes before ${it.second}`,
  "config-format-removed": (it: { format: string }) => `the config format ${it.format} was removed`,
  "config-search-changed": (it: { searches: boolean }) =>
    `config files are ${it.searches ? "now" : "no longer"} looked for in parent folders`,
  "config-merge-changed": (it: { merges: boolean }) =>
    `${it.merges ? "every default config file that is found is now" : "only the first default config file that is found is now"} read`,
  "env-file-removed": (it: { file: string }) => `variables are no longer read from ${it.file}`,
  "env-files-reordered": (it: { first: string; second: string }) =>
    `the variables in ${it.first} now override those in ${it.second}`,

  "command-required": () => "a command is now required",
  "default-command-changed": (it: { name: string | undefined; was: string | undefined }) =>
    `the default command changed from ${it.was ?? "none"} to ${it.name ?? "none"}`,
  "command-removed": (it: { word: string; isAlias: boolean }) =>
    `the ${it.isAlias ? "alias" : "command"} '${it.word}' was removed`,
  "command-reassigned": (it: { word: string; command: string }) =>
    `'${it.word}' now stands for the command '${it.command}'`,
  "command-takes-value": (it: { word: string; option: string }) =>
    `'${it.word}' is now a command, not a value of ${it.option}`,
  "command-hides-command": (it: { word: string; command: string }) =>
    `'${it.word}' is now another command than '${it.command}'`,
  "trailing-words-moved": (it: { to: string; from: string }) =>
    `the words after -- now go to ${it.to}, not to ${it.from}`,

  "flag-removed": (it: { flag: string }) => `${it.flag} was removed`,
  "flag-reassigned": (it: { flag: string; meaning: string }) => `${it.flag} now stands for ${it.meaning}`,
  "flag-changed-command": (it: { flag: string; owner: "command" | "parent"; named: boolean }) =>
    `${it.flag} is now ${it.owner === "command" ? "this" : "the parent"} command's ${it.named ? "after this command's name" : "when no command is named"}`,
  "key-changed-command": (it: { key: string }) =>
    `the config key '${it.key}' is now the parent command's outside this command's section`,
  "flag-now-known": (it: { flag: string; option: string }) => `${it.flag} is no longer left to ${it.option}`,
  "flag-takes-value": (it: { flag: string; option: string }) =>
    `${it.flag} is now a flag, not a value of ${it.option}`,
  "positional-moved": (it: { option: string }) => `${it.option} moved`,
  "positional-removed": (it: { option: string }) => `${it.option} is no longer positional`,
  "positional-shares-words": (it: { option: string }) =>
    `${it.option} now shares its words with another positional`,
  "positional-takes-word": (it: { option: string; from: string }) =>
    `${it.option} now takes the word of ${it.from}`,
  "variable-removed": (it: { variable: string }) => `the variable ${it.variable} was removed`,
  "variable-shared": (it: { variable: string; option: string }) =>
    `the variable ${it.variable} now gives ${it.option} too`,
  "key-removed": (it: { key: string; inConfig: boolean }) =>
    `the ${it.inConfig ? "config key" : "key"} '${it.key}' was removed`,
  "key-reassigned": (it: { key: string; inConfig: boolean; option: string }) =>
    `the ${it.inConfig ? "config key" : "key"} '${it.key}' now stands for ${it.option}`,

  "value-changed": (it: { option: string; change: ValueChange }): string =>
    `${it.option} ${wordWith(VALUE_CHANGES, it.change)}${it.change.inKeys ? " in its keys" : ""}`,
  "now-required": (it: { options: readonly string[] }) => `${inWords(it.options, "or")} is now required`,
  "new-and-required": (it: { option: string }) => `${it.option} is new and required`,
  "rule-added": (it: { rule: string; options: readonly string[] }) =>
    `there is a new rule: @${it.rule} ${it.options.join(" ")}`,
  "combination-refused": (it: { options: readonly string[] }) =>
    `${inWords(it.options, "and")} can no longer be given ${it.options.length > 1 ? "together" : "alone"}`,

  /** `values` is absent for a secret. */
  "default-changed": (it: { option: string; values?: { was: string; is: string } }) =>
    `the default of ${it.option} changed${it.values ? ` from ${it.values.was} to ${it.values.is}` : ""}`,
  "default-constant-changed": (it: { option: string; name: string }) =>
    `the default of ${it.option} changed with the constant ${it.name}`,
  "nested-default-changed": (it: { option: string; object: string; applies: boolean }) =>
    `the default of ${it.option} ${it.applies ? "now" : "no longer"} holds when no part of ${it.object} is given`,

  "not-known-harmless": (it: { subject: string; member: string }) =>
    `the setting '${it.member}' of ${it.subject} changed, and that is not known to be harmless`,
};

/** Changes that are not counted as breaks, but that the user should look at. */
const NOTES = {
  "function-changed": (it: { name: string }) =>
    `the function ${it.name} changed, and what it does cannot be compared`,
  "function-added": (it: { name: string }) => `what the new function ${it.name} takes cannot be compared`,
  "env-file-added": (it: { file: string }) => `variables are now read from ${it.file} too, if it exists`,
  "unlisted-flag-removed": (it: { flag: string; option: string }) =>
    `${it.flag}, which help did not list, no longer gives ${it.option}`,
};

type Wording = Readonly<Record<string, (record: never) => string>>;

type RecordsOf<Table extends Wording> = {
  [Kind in keyof Table]: { readonly kind: Kind } & (Parameters<Table[Kind]> extends [infer Members]
    ? Readonly<Members>
    : unknown);
}[keyof Table];

/** With `inKeys`, it is a change in the keys of a record, not in its values. */
export type ValueChange = RecordsOf<typeof VALUE_CHANGES> & { readonly inKeys?: true };
export type Break = RecordsOf<typeof BREAKS>;
export type Note = RecordsOf<typeof NOTES>;

export interface Finding {
  /** The words that run the command, starting with the program's name. */
  readonly command: readonly string[];
  readonly change: Break | Note;
}

function wordWith(table: Wording, record: { readonly kind: string }): string {
  return table[record.kind]!(record as never);
}

/** A finding as one line, such as `ship deploy: --token is new and required`. */
export function describeFinding({ command, change }: Finding): string {
  return `${command.join(" ")}: ${wordWith({ ...BREAKS, ...NOTES }, change)}`;
}
