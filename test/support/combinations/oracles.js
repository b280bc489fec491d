// What must hold for the parser of any case. Each oracle yields a description of each fault that it finds.
import { inspect, isDeepStrictEqual } from "node:util";
import { splitWords } from "../../../runtime/index.ts";

/** A value as plain data, with its classes' names and its private state. */
function plain(value) {
  if (typeof value !== "object" || value === null) return value;
  if (value.reveal) return value.reveal();
  if (Array.isArray(value)) return value.map(plain);
  const type = value.constructor.name.replace(/\d+$/, "");
  if (value instanceof Set || value instanceof Map) return { [type]: [...value].map(plain) };
  if ([Date, URL, RegExp].some((one) => value instanceof one))
    return { [type]: value.toJSON?.() ?? String(value) };
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return {
    ...Object.fromEntries(entries.map(([key, part]) => [key, plain(part)])),
    ...(type !== "Object" && { type }),
  };
}

const same = (a, b) => isDeepStrictEqual(plain(a), plain(b));
const shown = (value) => inspect(plain(value), { depth: null, breakLength: Infinity });
const described = (result) => (result.kind === "ok" ? shown(result.value) : result.text.split("\n\n")[0]);
const codesOf = ({ errors = [] }) => [...new Set(errors.map(({ code }) => code))].sort().join();

/** A case with its parser, and the results of each of its samples by each way of giving it. */
export async function tryCase(testCase, parser, project) {
  const parse = async ({ argv, env = {}, config }, flags = []) => {
    if (config) project.write("given.json", config);
    const words = [...(config ? ["--config", "given.json"] : []), ...flags, ...argv];
    parser.calls.length = 0;
    const { kind, value, text, errors, warnings } = await parser.tryParse(words, {
      env,
      cwd: project.directory,
      color: false,
      columns: 1000,
    });
    return { kind, value, text, errors, warnings, calls: parser.calls.splice(0) };
  };
  const { type, rule, defaultSample, place, holder } = testCase;
  const trials = [];
  for (const sample of [undefined, ...type.samples.filter(({ partial }) => defaultSample || !partial)])
    for (const withOther of rule ? [false, true] : [false]) {
      const runs = [];
      for (const input of testCase.inputsFor(sample, withOther))
        runs.push({ input, label: JSON.stringify(input), result: await parse(input) });
      trials.push({ sample, withOther, runs });
    }
  /** The field's value as the user's code gets it. A function fills in its own parameter's default. */
  const fieldOf = (value) =>
    holder === "parameter"
      ? parser.one(value.myField).myField
      : place.path.reduce((part, key) => part[key], value).myField;
  const help = parser.help(place.helpPath ?? [], { color: false, columns: 1000 });
  return { ...testCase, parser, parse, trials, runs: trials.flatMap(({ runs }) => runs), fieldOf, help };
}

function* sourcesAgree({ trials }) {
  for (const [first, ...others] of trials.map(({ runs }) => runs))
    for (const { label, result } of others)
      if (codesOf(result) !== codesOf(first.result) || !same(result.value, first.result.value))
        yield `${first.label} gives ${described(first.result)}, but ${label} gives ${described(result)}`;
}

/** Whether the tags and the rule allow a trial, or undefined if the manual does not say. */
function isAllowed({ type, tags, rule, defaultSample, holder }, { sample, withOther, runs }) {
  const used = sample ?? defaultSample;
  if (!used) return undefined;
  if (rule && !rule.holds(!!sample && !sample.blank, withOther)) return false;
  // The parser cannot check a default that it leaves for the function to evaluate.
  const { kind, value } = runs[0].result;
  if (holder === "parameter" && kind === "ok" && value.myField === undefined) return true;
  const verdicts = tags.flatMap(({ accepts }) =>
    accepts ? [accepts(used, type.samples.indexOf(used))] : [],
  );
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

function* valuesAreAsWritten(tried) {
  const { type, defaultSample, parser, fieldOf } = tried;
  const valueOf = (sample) => plain(parser.SAMPLES[type.samples.indexOf(sample)]);
  const overDefault = (sample) =>
    type.construct?.(parser, { ...defaultSample.data, ...sample.data }) ?? {
      ...valueOf(defaultSample),
      ...valueOf(sample),
    };
  for (const trial of tried.trials) {
    const [{ label, result }] = trial.runs;
    const [allowed, sample] = [isAllowed(tried, trial), trial.sample ?? defaultSample];
    if (allowed === false && result.kind !== "error")
      yield `${label} should be refused, but gives ${described(result)}`;
    if (!allowed) continue;
    const expected = sample.partial ? overDefault(sample) : valueOf(sample);
    if (result.kind !== "ok" || !same(fieldOf(result.value), expected))
      yield `${label} should give myField ${shown(expected)}, but gives ${described(result)}`;
  }
}

const accepted = ({ runs }) => runs.filter(({ result }) => result.kind === "ok");

async function* toArgvReadsBack(tried) {
  // toArgv cannot wait for an async default, so it cannot leave out one that a rule would count as given.
  const mayRefuse = tried.type.cannotBeWritten || (tried.hasAsyncDefault && !!tried.rule);
  for (const { result } of accepted(tried)) {
    let argv;
    try {
      argv = tried.parser.toArgv(result.value, { secrets: true });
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
async function* printedConfigReadsBack(tried) {
  for (const { input, label, result } of tried.isSecret ? [] : accepted(tried)) {
    const { kind, text } = await tried.parse(input, ["--print-config"]);
    const again = kind === "output" && (await tried.parse({ argv: tried.place.command ?? [], config: text }));
    if (!again || !same(again.value, result.value))
      yield `${label} gives ${described(result)}, but prints ${text}which gives ${again && described(again)}`;
  }
}

/** Each row of help, as its flags and the text after them. */
const rowsOf = (help) =>
  help
    .split("\n")
    .filter((line) => /^ {2,6}-/.test(line))
    .map((line) => {
      const [term, ...rest] = line.trim().split(/ {2,}/);
      return { flags: term.match(/(?<=^|, |\| ?)-(<key>|[\w.-])+/g), notes: rest.join(" ") };
    });

async function* shownFlagsAreAccepted({ help, parse, place }) {
  for (const flag of rowsOf(help).flatMap(({ flags }) => flags)) {
    const result = await parse({ argv: [...(place.helpPath ?? []), flag.replaceAll("<key>", "k")] });
    if (codesOf(result).includes("unknown-option"))
      yield `help shows ${flag}, which gives ${described(result)}`;
  }
}

/** The ways to type a default after its flag: as one word, as a shell splits it, or with the flag repeated at each comma. */
function waysToType(flag, text) {
  const split = (part) => {
    const words = splitWords(part) ?? [part];
    return words.length === 1 ? [`${flag}=${words[0]}`] : [flag, ...words];
  };
  const uses = text.match(/("(\\.|[^"])*"|(?!, ).)+/g).map((use) => use.trim());
  return [[`${flag}=${text}`], [flag, ...text.split(" ")], split(text), uses.flatMap(split)];
}

async function* shownDefaultsAreReal(tried) {
  const { help, parse, place, trials, fieldOf, flag: own, initializer, rule, type, defaultSample } = tried;
  // The defaults within an item, or within an object that is absent, are no part of the value until one is given.
  if (type.declarations?.includes("Endpoint") && !(type.construct && defaultSample)) return;
  const { runs } = trials.find(({ sample, runs }) => !sample && runs[0].result.kind === "ok") ?? {};
  if (!runs) return;
  const [{ input, result }] = runs;
  for (const { flags, notes } of rowsOf(help)) {
    const text = /\[default: (.*?)\](?= \[[a-z]|$)/.exec(notes)?.[1];
    if (text === undefined || !flags[0].includes(own.split(/^--|\./).at(-1))) continue;
    // A call is shown as its code.
    if (text === initializer && text.includes("(")) continue;
    const flag = flags[0].replace(/^--box\.(<key>\.)?/, place.flag);
    const results = [];
    for (const typed of waysToType(flag, text))
      results.push(await parse({ argv: [...input.argv, ...typed] }));
    // A default that is typed counts as given, which a rule may forbid.
    const isReal = (again) =>
      again.kind === "ok"
        ? same(fieldOf(again.value), fieldOf(result.value))
        : !!rule && /^(conflict|missing-required)$/.test(codesOf(again));
    if (!results.some(isReal))
      yield `the default is ${shown(fieldOf(result.value))}, but help shows ${text} for ${flag}, which gives ${described(results[0])}`;
  }
}

function* functionsRunOnce({ runs }) {
  for (const { label, result } of runs)
    if (new Set(result.calls).size < result.calls.length) yield `${label} calls ${result.calls.join(", ")}`;
}

async function* secretsStayHidden({ isSecret, type, parser, parse, runs, flag, place }) {
  const marks = type.samples.flatMap((sample) => sample.marks);
  if (!isSecret || marks.length === 0) return;
  const texts = parser.files.filter(([file]) => !file.endsWith(".ts"));
  const add = (label, { text = "", warnings = [], errors = [] }) =>
    texts.push([label, [text, ...warnings, ...errors.map(({ message }) => message)].join("\n")]);
  for (const { input, label, result } of runs) {
    add(label, result);
    for (const builtIn of ["--print-config", "--help"])
      add(`${label} with ${builtIn}`, await parse(input, [builtIn]));
  }
  const [{ argv: start }] = runs.map(({ input }) => input);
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
  "each default that help shows is the real one": shownDefaultsAreReal,
  "a user's function runs once for each value": functionsRunOnce,
  "no text holds a secret": secretsStayHidden,
};
