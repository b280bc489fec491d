// What must hold for the parser of any case. Each oracle yields a description of each fault that it finds.
import { inspect, isDeepStrictEqual } from "node:util";
import { propertyOf, splitWords } from "../../../runtime/index.ts";
import type { ParseError, Result } from "../../../runtime/index.ts";
import type { BuiltParser } from "../parsers.ts";
import type { Project } from "../project.ts";
import type { Case, Input } from "./cases.ts";
import type { Sample } from "./types.ts";

/** With what a case's source exports. */
interface CaseParser extends BuiltParser {
  readonly calls: string[];
  readonly SAMPLES: readonly unknown[];
  readonly one: (myField: unknown) => { myField?: unknown };
}

/** Any result, with the calls of the user's functions that led to it. */
interface Outcome {
  readonly kind: Result<object>["kind"];
  readonly value?: object;
  readonly text?: string;
  readonly errors?: readonly ParseError[];
  readonly warnings?: readonly string[];
  readonly calls: readonly string[];
}

interface Run {
  readonly input: Input;
  readonly label: string;
  readonly result: Outcome;
}

/** One sample, given in each way. */
interface Trial {
  readonly sample: Sample | undefined;
  readonly withOther: boolean;
  readonly runs: readonly Run[];
}

type Tried = Awaited<ReturnType<typeof tryCase>>;

/** A value as plain data, with its classes' names and its private state. */
function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("reveal" in value && typeof value.reveal === "function") return value.reveal();
  if (Array.isArray(value)) return value.map(plain);
  const type = value.constructor.name.replace(/\d+$/, "");
  if (value instanceof Set || value instanceof Map) return { [type]: [...value].map(plain) };
  if ([Date, URL, RegExp].some((one) => value instanceof one))
    return { [type]: (value as Partial<Date>).toJSON?.() ?? String(value) };
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return {
    ...Object.fromEntries(entries.map(([key, part]) => [key, plain(part)])),
    ...(type !== "Object" && { type }),
  };
}

const same = (a: unknown, b: unknown) => isDeepStrictEqual(plain(a), plain(b));
const shown = (value: unknown) => inspect(plain(value), { depth: null, breakLength: Infinity });
const described = (result: Outcome) =>
  result.kind === "ok" ? shown(result.value) : result.text!.split("\n\n")[0];
const codesOf = ({ errors = [] }: Outcome) => [...new Set(errors.map(({ code }) => code))].sort().join();

/** A case with its parser, and the results of each of its samples by each way of giving it. */
export async function tryCase(testCase: Case, parser: CaseParser, project: Project) {
  const parse = async (
    { argv, env = {}, config }: Input,
    flags: readonly string[] = [],
  ): Promise<Outcome> => {
    if (config) project.write("given.json", config);
    const words = [...(config ? ["--config", "given.json"] : []), ...flags, ...argv];
    parser.calls.length = 0;
    const result = await parser.tryParse(words, {
      env,
      cwd: project.directory,
      color: false,
      columns: 1000,
    });
    // A spread would also read `sources`, which may call the user's functions.
    return Object.assign(result, { calls: parser.calls.splice(0) });
  };
  const { type, rule, defaultSample, place, holder } = testCase;
  const trials: Trial[] = [];
  for (const sample of [undefined, ...type.samples.filter(({ partial }) => defaultSample || !partial)])
    for (const withOther of rule ? [false, true] : [false]) {
      const runs: Run[] = [];
      for (const input of testCase.inputsFor(sample, withOther))
        runs.push({ input, label: JSON.stringify(input), result: await parse(input) });
      trials.push({ sample, withOther, runs });
    }
  /** The field's value as the user's code gets it. A function fills in its own parameter's default. */
  const fieldOf = (value: unknown): unknown =>
    holder === "parameter"
      ? parser.one(propertyOf(value, "myField")).myField
      : [...place.path, "myField"].map(String).reduce(propertyOf, value);
  const help = parser.help(place.helpPath ?? [], { color: false, columns: 1000 });
  return { ...testCase, parser, parse, trials, runs: trials.flatMap(({ runs }) => runs), fieldOf, help };
}

function* sourcesAgree({ trials }: Tried) {
  for (const [first, ...others] of trials.map(({ runs }) => runs as [Run, ...Run[]]))
    for (const { label, result } of others)
      if (codesOf(result) !== codesOf(first.result) || !same(result.value, first.result.value))
        yield `${first.label} gives ${described(first.result)}, but ${label} gives ${described(result)}`;
}

/** Whether the tags and the rule allow a trial, or undefined if the manual does not say. */
function isAllowed(
  { type, tags, rule, defaultSample, holder }: Tried,
  { sample, withOther, runs }: Trial,
): boolean | undefined {
  const used = sample ?? defaultSample;
  if (!used) return undefined;
  if (rule && !rule.holds(!!sample && !sample.blank, withOther)) return false;
  // The parser cannot check a default that it leaves for the function to evaluate.
  const { kind, value } = runs[0]!.result;
  if (holder === "parameter" && kind === "ok" && propertyOf(value, "myField") === undefined) return true;
  const verdicts = tags.flatMap(({ accepts }) =>
    accepts ? [accepts(used, type.samples.indexOf(used))] : [],
  );
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

function* valuesAreAsWritten(tried: Tried) {
  const { type, defaultSample, parser, fieldOf } = tried;
  const valueOf = (sample: Sample) => plain(parser.SAMPLES[type.samples.indexOf(sample)]);
  const overDefault = (sample: Sample) =>
    type.construct?.(parser, Object.assign({}, defaultSample!.data, sample.data)) ??
    Object.assign({}, valueOf(defaultSample!), valueOf(sample));
  for (const trial of tried.trials) {
    const { label, result } = trial.runs[0]!;
    const [allowed, sample] = [isAllowed(tried, trial), trial.sample ?? defaultSample];
    if (allowed === false && result.kind !== "error")
      yield `${label} should be refused, but gives ${described(result)}`;
    if (!allowed || !sample) continue;
    const expected = sample.partial ? overDefault(sample) : valueOf(sample);
    if (result.kind !== "ok" || !same(fieldOf(result.value), expected))
      yield `${label} should give myField ${shown(expected)}, but gives ${described(result)}`;
  }
}

const accepted = ({ runs }: Tried) => runs.filter(({ result }) => result.kind === "ok");

async function* toArgvReadsBack(tried: Tried) {
  // toArgv cannot wait for an async default, so it cannot leave out one that a rule would count as given.
  const mayRefuse = tried.type.cannotBeWritten || (tried.hasAsyncDefault && !!tried.rule);
  for (const { result } of accepted(tried)) {
    let argv;
    try {
      argv = tried.parser.toArgv(result.value!, { secrets: true });
    } catch (error) {
      if (!(error instanceof RangeError && mayRefuse)) yield `toArgv(${shown(result.value)}) throws ${error}`;
      continue;
    }
    const again = await tried.parse({ argv });
    if (!same(again.value, result.value))
      yield `toArgv(${shown(result.value)}) is ${JSON.stringify(argv)}, which gives ${described(again)}`;
  }
}

/** A secret is left out of the printed file on purpose. */
async function* printedConfigReadsBack(tried: Tried) {
  for (const { input, label, result } of tried.isSecret ? [] : accepted(tried)) {
    const { kind, text } = await tried.parse(input, ["--print-config"]);
    const again = kind === "output" && (await tried.parse({ argv: tried.place.command ?? [], config: text }));
    if (!again || !same(again.value, result.value))
      yield `${label} gives ${described(result)}, but prints ${text}which gives ${again && described(again)}`;
  }
}

/** Each row of help, as its flags and the text after them. */
const rowsOf = (help: string) =>
  help
    .split("\n")
    .filter((line) => /^ {2,6}-/.test(line))
    .map((line) => {
      const [term = "", ...rest] = line.trim().split(/ {2,}/);
      return { flags: term.match(/(?<=^|, |\| ?)-(<key>|[\w.-])+/g)!, notes: rest.join(" ") };
    });

async function* shownFlagsAreAccepted({ help, parse, place }: Tried) {
  const resultOf = (flag: string) =>
    parse({ argv: [...(place.helpPath ?? []), flag.replaceAll("<key>", "k")] });
  for (const { flags } of rowsOf(help))
    for (const flag of flags) {
      const result = await resultOf(flag);
      if (codesOf(result).includes("unknown-option") || flag.includes("<key>") !== flags[0].includes("<key>"))
        yield `help shows ${flag}, which gives ${described(result)}`;
    }
}

/** The words that a shell offers for the last of these. */
async function offersFor({ parse }: Tried, words: readonly string[]): Promise<string[]> {
  const { text } = await parse({ argv: ["--completion-line", "fish", ["tool", ...words].join(" "), ""] });
  return text!.match(/^-[^\t\n]+/gm) ?? [];
}

async function* offersAreAccepted(tried: Tried) {
  const { parse, place, tags } = tried;
  const start = [...(place.command ?? []), ...(place.selects?.argv ?? [])];
  for (const flag of [
    ...(await offersFor(tried, [...start, "-"])),
    ...(await offersFor(tried, [...start, "--no"])),
  ]) {
    const alone = await parse({ argv: [...start, flag] });
    if (codesOf(alone).includes("unknown-option")) yield `${flag} is offered, but gives ${described(alone)}`;
    // A validator may refuse any choice.
    if (tags.some(({ accepts }) => accepts)) continue;
    for (const word of await offersFor(tried, [...start, `${flag}=`])) {
      const result = await parse({ argv: [...start, word] });
      if (codesOf(result).includes("invalid-value"))
        yield `${word} is offered, but gives ${described(result)}`;
    }
  }
}

function* requiredIsAsShown({ help, trials, flag, rule, tags, type, place }: Tried) {
  const row = rowsOf(help).find(({ flags }) =>
    flags.some((one) => one.replace(/^--box\.(<key>\.)?/, place.flag) === flag),
  );
  // An object is required through its fields, and one of a set of exclusive flags is shown as a rule.
  if (!row || rule || place.takesRules === false || type.is.includes("object")) return;
  // The row of a hidden field is that of another variant.
  if (tags.some(({ text }) => text === "@hidden")) return;
  const { label, result } = trials.find(({ sample }) => !sample)!.runs[0]!;
  if (/\[(required|asked)/.test(row.notes) !== codesOf(result).includes("missing-required"))
    yield `help says '${row.notes}' of ${flag}, and ${label} gives ${described(result)}`;
}

/** A line with each of the slips that get a hint: a misspelt flag, a value without its `=`, and the command last. */
function slipsIn(argv: readonly string[], { flag, place: { command = [] } }: Tried): string[][] {
  const inOwn = (change: (word: string) => string | string[]) =>
    argv.flatMap((word) => (word.startsWith(flag) ? change(word) : word));
  return [
    inOwn((word) => word.replace(flag, flag.slice(0, -2) + flag.slice(-1))),
    inOwn((word) => word.split(/=(.*)/s, 2)),
    [...argv.slice(command.length), ...command],
  ];
}

/** The line as a message says to write it, or undefined if it gives no advice. */
function advisedLine(argv: readonly string[], message: string): string[] | undefined {
  const [, typed = "", meant] = /^unknown option '(.+)'; did you mean '?(-[^'?]+)/.exec(message) ?? [];
  if (meant) return argv.map((word) => (word.split("=")[0] === typed ? word.replace(typed, meant) : word));
  const [, written] = /; write (-.+) (for one that|to give it)/.exec(message) ?? [];
  if (written) {
    const word = splitWords(written)![0]!;
    const at = argv.findIndex((one, index) => `${one}=${argv[index + 1]}` === word);
    return argv.toSpliced(at, 2, word);
  }
  const [, command] = /belongs to '(.+)', so it must come after/.exec(message) ?? [];
  return command ? [command, ...argv.filter((word) => word !== command)] : undefined;
}

async function* hintsWork(tried: Tried) {
  for (const { input, result: intended } of accepted(tried).filter(
    ({ input }) => !input.env && !input.config,
  ))
    for (const slip of slipsIn(input.argv, tried)) {
      let argv = slip;
      let result = await tried.parse({ argv });
      const first = result;
      for (let steps = 0; result.errors && steps < slip.length; steps++) {
        const advised = advisedLine(argv, result.errors[0]!.message);
        if (advised) result = await tried.parse({ argv: (argv = advised) });
      }
      // A message does not repeat a secret, so its hint cannot be copied.
      if (argv !== slip && !tried.isSecret && !same(result.value, intended.value))
        yield `${JSON.stringify(slip)} gives ${described(first)}, but ${JSON.stringify(argv)} gives ${described(result)}`;
    }
}

/** The ways to type a default after its flag: as one word, as a shell splits it, or with the flag repeated at each comma. */
function waysToType(flag: string, text: string): string[][] {
  const split = (part: string) => {
    const words = splitWords(part) ?? [part];
    return words.length === 1 ? [`${flag}=${words[0]}`] : [flag, ...words];
  };
  const uses = text.match(/("(\\.|[^"])*"|(?!, ).)+/g)!.map((use) => use.trim());
  return [[`${flag}=${text}`], [flag, ...text.split(" ")], split(text), uses.flatMap(split)];
}

async function* shownDefaultsAreReal(tried: Tried) {
  const { help, parse, place, trials, fieldOf, flag: own, initializer, rule, type, defaultSample } = tried;
  // The defaults within an item, or within an object that is absent, are no part of the value until one is given.
  if (type.declarations?.includes("Endpoint") && !(type.construct && defaultSample)) return;
  const { runs } = trials.find(({ sample, runs }) => !sample && runs[0]!.result.kind === "ok") ?? {};
  if (!runs) return;
  const { input, result } = runs[0]!;
  // The lines choose the first variant, and the second may have other defaults.
  for (const { flags, notes } of rowsOf(help.replace(/^With --box two:\n(.+\n)+/m, ""))) {
    const text = /\[default: (.*?)\](?= \[[a-z]|$)/.exec(notes)?.[1];
    if (text === undefined || !flags[0].includes(own.split(/^--|\./).at(-1)!)) continue;
    // A call is shown as its code.
    if (text === initializer && text.includes("(")) continue;
    const flag = flags[0].replace(/^--box\.(<key>\.)?/, place.flag);
    const results = [];
    for (const typed of waysToType(flag, text))
      results.push(await parse({ argv: [...input.argv, ...typed] }));
    // A default that is typed counts as given, which a rule may forbid.
    const isReal = (again: Outcome) =>
      again.kind === "ok"
        ? same(fieldOf(again.value), fieldOf(result.value))
        : !!rule && /^(conflict|missing-required)$/.test(codesOf(again));
    if (!results.some(isReal))
      yield `the default is ${shown(fieldOf(result.value))}, but help shows ${text} for ${flag}, which gives ${described(results[0]!)}`;
  }
}

function* functionsRunOnce({ runs }: Tried) {
  for (const { label, result } of runs)
    if (new Set(result.calls).size < result.calls.length) yield `${label} calls ${result.calls.join(", ")}`;
}

async function* secretsStayHidden({ isSecret, type, parser, parse, runs, flag, place }: Tried) {
  const marks = type.samples.flatMap((sample) => sample.marks);
  if (!isSecret || marks.length === 0) return;
  const texts = parser.files.filter(([file]) => !file.endsWith(".ts"));
  const add = (label: string, { text = "", warnings = [], errors = [] }: Outcome) =>
    texts.push([label, [text, ...warnings, ...errors.map(({ message }) => message)].join("\n")]);
  for (const { input, label, result } of runs) {
    add(label, result);
    for (const builtIn of ["--print-config", "--help"])
      add(`${label} with ${builtIn}`, await parse(input, [builtIn]));
  }
  const start = runs[0]!.input.argv;
  for (const slip of place.onlyJson ? [] : [`${marks[0]}?`, `{"a":"${marks[0]}"`, `[["${marks[0]}"]]`]) {
    const argv = [...start, `${flag}=${slip}`];
    add(JSON.stringify(argv), await parse({ argv }));
  }
  for (const [label, text] of texts) {
    const line = text.split("\n").find((one) => marks.some((mark) => one.includes(mark)));
    if (line) yield `${label} shows the secret: ${line.trim()}`;
  }
}

export const ORACLES = {
  "a value is the same by flag, variable and file": sourcesAgree,
  "a value or a default arrives as written, unless a tag or a rule refuses it": valuesAreAsWritten,
  "toArgv reads back": toArgvReadsBack,
  "--print-config reads back": printedConfigReadsBack,
  "each flag that help shows is accepted": shownFlagsAreAccepted,
  "each flag and choice that a shell offers is accepted": offersAreAccepted,
  "help calls a field required if it is": requiredIsAsShown,
  "following an error's hint gives the value that was meant": hintsWork,
  "each default that help shows is the real one": shownDefaultsAreReal,
  "a user's function runs once for each value": functionsRunOnce,
  "no text holds a secret": secretsStayHidden,
};
