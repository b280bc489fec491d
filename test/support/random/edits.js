// Random CLIs, edits to them, and the lines that a script for one might hold. A CLI is plain data:
// `{ tags, fields, commands }`, where a field is `{ key, type, optional, tags }`.

export const PRELUDE = `
enum Level { Low = 1, High = 2 }
enum Swapped { Low = 2, High = 1 }
interface Tree { n?: number; kids?: Tree[] }
interface Bush { n: number; kids?: Bush[] }
export const shout = (text: string): string => text + "!";
export const unshout = (text: string): string => text.slice(0, -1);
export const notSeven = (value: unknown): boolean => String(value) !== "7";
export const offers = (): string[] => ["a"];
export const two = (): number => 2;`;

const TEXT = ["a", "b", "007", "a,b", "true", "run", "-1", "x=y", "none", "http://A"];
const NUMBERS = ["0", "1", "2", "7", "1.5", "-1", "none", "1,2"];
const SWITCH = ["", "=true", "=false", "=yes"];
const DISK = '{ kind: "disk"; dir?: string }';
const OBJECT = [
  '{"x":1}',
  '{"x":1,"y":"a"}',
  '{"y":"a"}',
  ".x 2",
  ".y b",
  ".x 2 .y b",
  ".x 1 .x 2",
  ".y a .y b",
  "none",
];
const VARIANT = ["disk", "ram", "disk .dir d", ".dir d", "ram .size 2", "none", '{"kind":"disk","dir":"d"}'];

/** Each type with what may follow its flag, in families whose members an edit swaps. */
const FAMILIES = [
  [
    TEXT,
    [
      "string",
      "string | null",
      "string[]",
      "string | string[]",
      '"a" | "b"',
      '"a"',
      "unknown",
      "string | number",
      "string[] | null",
      "Set<string>",
      '"a" | "b" | null',
      '"a" | "none"',
      '"A" | (string & {})',
      "string | URL",
      "string | RegExp",
      "string | Date",
    ],
  ],
  [
    NUMBERS,
    [
      "number",
      "number | null",
      "number[]",
      "1 | 2",
      'number | "auto"',
      "bigint",
      "string",
      "number[] | null",
      "(number | null)[]",
      "Set<number>",
      "number | number[]",
      "number | false",
    ],
  ],
  [
    [...SWITCH, "true", "=a", "a"],
    [
      "boolean",
      "boolean | null",
      "boolean | string",
      'boolean | "a"',
      "string",
      "boolean | number",
      'boolean | "a" | null',
      "boolean[]",
    ],
  ],
  [
    ["low", "high", "1", "2"],
    ["Level", "Swapped", '"low" | "high"', "1 | 2", "Level[]"],
  ],
  [
    ["1", "1 2", "1 2 3", "[1,2]", "none"],
    [
      "[number, number]",
      "[number, number?]",
      "[number, number?, number?]",
      "number[]",
      "string[]",
      "[number, number] | null",
      "[number, number][]",
      "([number, number] | null)[]",
      "[string, string]",
    ],
  ],
  [
    ["k=1", "k=a", ".k 1", '{"k":1}', ".k", "k=none", ".k 1 2"],
    [
      "Record<string, number>",
      "Record<string, string>",
      "Record<string, string> | string[]",
      "Record<string, string> | string",
      "Record<string, number> | null",
      "Record<string, number | null>",
      "Record<string, number | boolean>",
      "Record<string, number[]>",
      "Record<string, [number, number?]>",
      "Map<string, number>",
    ],
  ],
  [
    OBJECT,
    [
      "{ x: number; y?: string }",
      "{ x?: number; y?: string }",
      "{ x: number; y: string }",
      "{ x?: string; y?: string }",
      "{\n/** @default 3 */\nx: number; y?: string }",
      "{ x: number } | { y: string }",
      "{ x: number; y?: string }[]",
      "{ x: number; y?: string } | { x: number; y?: string }[]",
      "boolean | { x?: number; y?: string }",
      "{ x?: number; y?: string } | null",
      "{ x?: number; y?: string }[]",
      "{ x?: number[]; y?: string }[]",
      "{ x?: number; y?: string[] }[] | null",
      "({ x: number } | { y: string })[]",
      "{ x: number } | { y: string } | null",
      "{ x: number; y?: string } | { y: string; z?: number }",
      "{ x: number } | { y: string } | { x: number; y: string }",
      "{ x?: number } | { y?: string }",
    ],
  ],
  [
    VARIANT,
    [
      `${DISK} | { kind: "ram"; size?: number }`,
      `${DISK} | { kind: "ram"; size: number }`,
      `${DISK} | { kind: "ram" | "swap"; size?: number }`,
      '{ kind?: "disk"; dir?: string } | { kind: "ram"; size?: number }',
      `"off" | ${DISK} | { kind: "ram"; size?: number }`,
      `string | ${DISK} | { kind: "ram"; size?: number }`,
      '"disk" | "ram"',
      `${DISK} | { kind: "ram"; size?: number } | null`,
      `(${DISK} | { kind: "ram"; size?: number })[]`,
      `${DISK} | { kind: "ram"; size?: number; dir?: string }`,
      `${DISK} | { kind?: "ram"; size?: number }`,
    ],
  ],
  [
    [".n 1", '.kids [{"kids":[{}]}]', '.n 1 .kids [{"n":1,"kids":[{}]}]', '.n 1 .kids [{"n":1}]'],
    ["Tree", "Bush"],
  ],
];

/** Each tag with the types that it fits. */
const FIELD_TAGS = [
  ["@positional", /./],
  ["@positional", /./],
  ["@short x", /./],
  ["@short h", /./],
  ["@short 1", /./],
  ["@alias other", /./],
  ["@name named", /./],
  ["@name -t", /./],
  ["@env THE_VALUE", /./],
  ["@noNegate", /boolean|\[\]|null/],
  ["@negation -N", /boolean|\[\]|null/],
  ["@takesValue", /boolean/],
  ["@required", /boolean|\[\]|null/],
  ["@json", /[[{]/],
  ["@flagValues", /"a"|Level|"low"/],
  ["@variadic", /\[\]/],
  ["@allowDash", /^string/],
  ["@separator ,", /\[\]/],
  ["@passthrough", /^string\[\]/],
  ["@positional @passthrough", /^string\[\]/],
  ["@unknown", /^string\[\]/],
  ["@flatten", /^\{/],
  ["@prefix p", /^\{/],
  ["@integer", /^number/],
  ["@minimum 1", /^number/],
  ["@maximum 2", /^number/],
  ["@minLength 2", /^string/],
  ["@maxItems 1", /\[\]/],
  ["@default 1", /^(number|1|string)/],
  ["@default 2", /^(number|1|string)/],
  ["@default true", /^boolean/],
  ["@default disk", /kind/],
  ["@default ram", /kind/],
  ["@requires alpha", /./],
  ["@implies alpha", /./],
  ["@fromFile", /./],
  ["@count", /^number( \| null)?$/],
  ["@asType integer", /^number/],
  ["@exclusiveMinimum 0", /^number/],
  ["@exclusiveMaximum 7", /^number/],
  ["@multipleOf 2", /^number/],
  ["@maxLength 1", /^string/],
  ["@pattern ^[a-z]+$", /^string/],
  ["@format uri", /^string/],
  ["@format path", /^string/],
  ["@minItems 2", /\[\]/],
  ["@uniqueItems", /\[\]/],
  ["@separator =", /\[\]/],
  ["@parse shout", /^string(\[\])?$/],
  ["@parse shout @serialize unshout", /^string$/],
  ["@validate notSeven", /./],
  ["@default {@link two}", /^number( \| null)?$/],
  ["@default null", /null$/],
  ['@default {"x":5}', /^\{ x/],
  ["@env", /./],
  ["@prompt", /./],
  ["@ignore", /./],
];

/** Tags that change only help, messages or the program's own code, so they may come and go freely. */
const HARMLESS_FIELD_TAGS = [
  "@hidden",
  "@secret",
  "@deprecated Gone soon.",
  "@group More",
  "@showDefault some",
  "@placeholder THING",
  "@remarks More.",
  "@summary Short.",
  "@description Long.",
  "@example tool",
  "@complete offers",
];
const HARMLESS_ROOT_TAGS = [
  "@usage tool",
  "@epilog Bye.",
  "@builtInGroup General",
  "@groupOrder Options",
  "@property alpha - First.",
  "@skipUnsupported",
  "@packageDefaults show",
  "@standalone",
  "@exports tryParse",
];
const COMMAND_TAGS = [
  "@alias a",
  "@alias make",
  "@name other",
  "@hidden",
  "@deprecated",
  "@atMostOne delta zeta",
];

const ROOT_TAGS = [
  "@envPrefix APP",
  "@config",
  "@autoShort",
  "@version 1",
  "@takesValue",
  "@atMostOne alpha beta",
  "@exactlyOne alpha beta",
  "@atLeastOne alpha beta",
  "@allOrNone alpha beta",
  "@helpFlags --help",
  "@version 1 @versionFlags -x",
  "@usageExitCode 3",
  "@completion",
  "@configFlag settings",
  "@configEnv THE_FILE",
  "@configFormats json",
  "@config tool.json @configSearch",
  "@config tool.json .toolrc @configMerge",
  "@envPrefix APP @envFile",
  "@noNegate",
  "@validate notSeven",
];

export const EDITED_TAGS = new Set(
  [...FIELD_TAGS.map(([tag]) => tag), ...ROOT_TAGS, ...HARMLESS_FIELD_TAGS, ...HARMLESS_ROOT_TAGS]
    .join(" ")
    .match(/(?<=@)\w+/g),
);
const KEYS = ["alpha", "beta", "gamma", "delta", "zeta", "eta", "theta", "iota", "kappa", "lambda"];

/** `next` gives a number from 0 up to 1. */
export function chance(next) {
  const pick = (items) => items[Math.floor(next() * items.length)];
  return {
    pick,
    odds: (share) => next() < share,
    shuffled: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

function tagFor({ pick }, { type }) {
  return pick(FIELD_TAGS.filter(([, fits]) => fits.test(type)))[0];
}

function randomField(random, key) {
  const [words, types] = random.pick([...FAMILIES, ...FAMILIES.slice(0, 3)]);
  const field = { key, words, types, type: random.pick(types), optional: random.odds(0.7) };
  return { ...field, tags: [0.6, 0.2].filter(random.odds).map(() => tagFor(random, field)) };
}

export function randomCli(random) {
  const fields = (from, to) => KEYS.slice(from, to).map((key) => randomField(random, key));
  const commands = random.odds(0.3)
    ? [
        { name: "build", tags: [], fields: fields(3, 5) },
        { name: "test", tags: [], fields: fields(5, 6) },
      ]
    : [];
  const tags = ROOT_TAGS.filter((_, index) => random.odds(index < 2 ? 0.3 : 0.025));
  return {
    tags,
    fields: fields(0, commands.length > 0 ? 2 : 3),
    commands,
    defaultCommand: random.odds(0.4) ? "build" : undefined,
  };
}

function toggled(items, item) {
  return items.includes(item) ? items.filter((one) => one !== item) : [...items, item];
}

/** A copy of a CLI after `edit` has had it, one of its commands, and one field of that. */
function edited(random, cli, edit) {
  const copy = structuredClone(cli);
  const owner = random.pick([copy, ...copy.commands]);
  edit({ cli: copy, owner, field: random.pick(owner.fields) });
  return copy;
}

export function anyEdit(random, original) {
  const { pick } = random;
  const retype = ({ field }) => (field.type = pick(field.types));
  const retag = ({ field }) =>
    (field.tags = toggled(field.tags, pick([...field.tags, tagFor(random, field)])));
  const edit = pick([
    retype,
    retype,
    retype,
    retag,
    retag,
    retag,
    ({ field }) => (field.optional = !field.optional),
    ({ owner }) => owner.fields.splice(pick([0, 9]), 0, randomField(random, "kappa")),
    ({ owner, field }) => (owner.fields = toggled(owner.fields, field)),
    ({ owner }) => owner.fields.reverse(),
    ({ cli, owner }) =>
      owner === cli || (owner.tags = toggled(owner.tags, pick([...owner.tags, ...COMMAND_TAGS]))),
    ({ cli }) => (cli.tags = toggled(cli.tags, pick([...cli.tags, ...ROOT_TAGS]))),
    ({ cli }) =>
      cli.commands.push({ name: pick(["run", "a"]), tags: [], fields: [] }) &&
      (cli.defaultCommand ??= pick([undefined, cli.commands[0].name])),
    ({ cli }) => (cli.defaultCommand = cli.defaultCommand ? undefined : cli.commands[0]?.name),
    ({ cli, owner, field }) =>
      (owner.fields = toggled(owner.fields, field)) && pick([cli, ...cli.commands]).fields.push(field),
  ]);
  return edited(random, original, edit);
}

const LIMITS =
  /^@(integer|asType|min|max|exclusive|multipleOf|pattern|format|uniqueItems|validate|requires|prompt)/;

/** Types with one that takes the same values and more. */
const WIDER = new Map([
  ["number", "number | null"],
  ['"a"', '"a" | "b"'],
  ["Bush", "Tree"],
  ["{ x: number; y: string }", "{ x: number; y?: string }"],
  [`${DISK} | { kind: "ram"; size: number }`, `${DISK} | { kind: "ram"; size?: number }`],
]);

/** An edit that only reorders, renames within the code, or relaxes. */
export function harmlessEdit(random, original) {
  const isOrdered = ({ tags }) => tags.some((tag) => tag.startsWith("@positional"));
  const keepsUnknown = JSON.stringify(original).includes("@unknown");
  const edit = random.pick([
    ({ field }) => (field.tags = field.tags.filter((tag) => !LIMITS.test(tag))),
    ({ cli }) => (cli.tags = cli.tags.filter((tag) => !/^@(at|exactly|all)/.test(tag))),
    ({ cli }) => cli.commands.reverse(),
    ({ cli, field }) =>
      cli.tags.includes("@autoShort") || (field.tags = toggled(field.tags, random.pick(HARMLESS_FIELD_TAGS))),
    ({ cli }) => (cli.tags = toggled(cli.tags, random.pick(HARMLESS_ROOT_TAGS))),
    // The negation of a count would give null in place of 0.
    ({ field }) => field.tags.includes("@count") || (field.type = WIDER.get(field.type) ?? field.type),
    ({ field }) => keepsUnknown || field.tags.push("@alias one-more"),
    ({ cli, owner }) =>
      cli.tags.includes("@autoShort") ||
      (owner.fields = [
        ...owner.fields.filter(isOrdered),
        ...owner.fields.filter((one) => !isOrdered(one)).reverse(),
      ]),
    ({ owner }) =>
      keepsUnknown || owner.fields.push({ key: "kappa", type: "string", optional: true, tags: [] }),
    ({ field }) => {
      if (field.tags.some((tag) => /^@(name|flatten|prefix)/.test(tag))) return;
      // A tag that names the old key would lose its effect.
      if (JSON.stringify(original).includes("@implies")) return;
      field.tags.push(`@name ${field.key}`);
      field.key += "Renamed";
    },
  ]);
  return edited(random, original, edit);
}

export function sourceOf({ tags, fields, commands, defaultCommand }) {
  const comment = (lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
  const members = (all) =>
    all
      .map(({ key, type, optional, tags: own }) => `${comment(own)}${key}${optional ? "?" : ""}: ${type};\n`)
      .join("");
  const union = commands
    .map(
      ({ name, tags: ownTags, fields: own }) => `\n${comment(ownTags)}{ kind: "${name}";\n${members(own)} }`,
    )
    .join(" | ");
  const command =
    union &&
    `${comment(["@subcommand", ...(defaultCommand ? [`@default ${defaultCommand}`] : [])])}command: ${union};`;
  return `${PRELUDE}\n${comment(["@cli tool", ...tags])}export interface Tool {\n${members(fields)}${command}\n}\n`;
}

/** One way to give an option: as words, as a variable or in a config file. */
function give(random, option, { words: samples }, run) {
  const { pick, odds } = random;
  const sample = pick(samples);
  const words = sample.split(" ");
  const { flags, field, positional, env, choiceFlags, nested } = option;
  const within = (key) =>
    [...nested.values()].flat().find((one) => one.field.key === key)?.flags[0] ?? `${flags[0]}.${key}`;
  const isPlain = /^[^.=]/.test(sample) && words.length === 1;
  if (isPlain && env && odds(0.3)) return void (run.env[env] = sample);
  if (isPlain && run.config && odds(0.3))
    return void (run.config[field.key] =
      /^[\d[{t]/.test(sample) && !["007", "1,2"].includes(sample) ? JSON.parse(sample) : sample);
  if (field.unknown && odds(0.7)) return [pick(["--kappa", "-x", "-V", "--other", "-t"])];
  if (field.passthrough && !positional) return void run.rest.push("--", ...words);
  if (positional && flags.length < 2)
    return void run.positionals.push(...(sample[0] === "=" ? [sample.slice(1)] : words));
  const others = [
    ...choiceFlags.map(([flag]) => flag),
    ...(field.negations ?? []),
    "--no" + flags[0]?.slice(1),
  ];
  if (odds(0.15)) return [pick(others)];
  if (field.type.kind === "count") return Array(pick([1, 2])).fill(flags[0]);
  const flag = pick(flags) ?? "--none";
  const dotted = words.map((word) => (word[0] === "." ? within(word.slice(1)) : word));
  if (sample[0] === ".") return dotted;
  if (sample === "" || sample[0] === "=") return [flag + sample];
  return odds(0.1) ? [flag, "-z"] : [flag, ...dotted, ...(field.variadic ? [pick(samples)] : [])];
}

/** What a script might run, which the CLI need not accept. */
export function randomRun(random, cli, plan) {
  if (random.odds(0.02)) return { argv: [random.pick(["-h", "-V"])], env: {} };
  const run = { argv: [], env: {}, config: plan.cli.config && {}, rest: [] };
  const command = random.pick(cli.commands);
  const levels = [
    [cli, plan.root],
    ...(command
      ? [
          [
            command,
            plan.root.commands.find(
              ({ path }) => path[0] === (command.tags.includes("@name other") ? "other" : command.name),
            ),
          ],
        ]
      : []),
  ];
  for (const [{ name, fields }, { options, command: planned }] of levels) {
    if (name && !(name === cli.defaultCommand && random.odds(0.5)))
      run.argv.push(random.pick([planned.name, ...(planned.aliases ?? [])]));
    run.positionals = [];
    const given = options.flatMap((option) => {
      if (option.fixed || (option.presence === "optional" && random.odds(0.5))) return [];
      return option.takes.collects && random.odds(0.3) ? [option, option] : [option];
    });
    const groups = given.map(
      (option) =>
        give(
          random,
          option,
          fields.find(({ key }) => key === option.field.key),
          run,
        ) ?? [],
    );
    const positionals = run.rest.length === 0 && !command && random.odds(0.1) ? [] : [run.positionals];
    if (positionals.length === 0) run.rest.push("--", ...run.positionals);
    run.argv.push(...random.shuffled([...groups, ...positionals]).flat());
  }
  return { argv: [...run.argv, ...run.rest], env: run.env, config: run.config };
}
