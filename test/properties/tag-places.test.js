// Each tag, in each place where a comment can stand, is obeyed or is an error.
import { expect, test } from "vitest";
import { TAGS } from "../../generator/model/tags/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { runs, seed } from "../support/properties.ts";
import { readAll } from "../support/sources.ts";

const OBJECT = "{ x?: string }";

/** The words that must come before a flag in some of the places. */
const LEADS = ["", "one", "one two", "--part one"];

/** What a line gives, as text: its value, or else what it prints. */
function textOf(parser, line) {
  const { value, text } = parser.tryParse(line, { env: {}, color: false });
  return text ?? JSON.stringify(value);
}

/** The line with each flag that help lists in place of `FLAG` or `NEGATION`, since each place gives its field another flag. */
function linesOf(parser, line) {
  const flags = new Set(parser.fileOf(".help.txt").match(/--(?!help)[\w.-]+(?![\w.-]*<)/g));
  return LEADS.flatMap((lead) =>
    ["", ...flags].map(
      (flag) => `${lead} ${line.replaceAll("FLAG", flag).replace("NEGATION", flag.replace("--", "--no-"))}`,
    ),
  );
}

// The signs that a parser obeys a tag.
const shows = (text) => (parser) => parser.fileOf(".help.txt").replace(/\s+/g, " ").search(text) >= 0;
const gives = (line, text) => (parser) => linesOf(parser, line).some((one) => text.test(textOf(parser, one)));
const writes = (text) => (parser) => text.test(parser.fileOf(".gen.ts"));
/** No source here has `@completion`, `@config` or a heading, so the tag must be reported. */
const cannotHold = () => false;
const lacks = (sign) => (parser) => !sign(parser);
const fewer = (count) => (parser, plain) => count(parser) < count(plain);
const showsFewer = (text) => fewer((parser) => parser.fileOf(".help.txt").split(text).length);
const givesFewer = (line, text) =>
  fewer((parser) => linesOf(parser, line).filter((one) => text.test(textOf(parser, one))).length);
const exitsWith = (code) => async (parser) => {
  const result = await parser.run(() => 0, { argv: "--bogus", stderr: { write() {} } });
  process.exitCode = 0;
  return result === code;
};
const writesBack = (parser) =>
  linesOf(parser, "FLAG=Word").some((line) => {
    const { value } = parser.tryParse(line, { env: {} });
    return /WORD/.test(JSON.stringify(value)) && /word/.test(parser.toArgv(value));
  });

/** For each tag: a use of it, the sign that it is obeyed, and a type that it suits. */
const USES = {
  cli: ["other", shows("Usage: other")],
  version: ["1.5", gives("--version", /1\.5/)],
  helpFlags: ["--aid", gives("--aid", /^Usage/)],
  versionFlags: ["--edition @version 1.5", gives("--edition", /1\.5/)],
  builtInGroup: ["General", shows("General:")],
  usageExitCode: ["3", exitsWith(3)],
  autoShort: ["", shows(/-[ab], --/)],
  envPrefix: ["APP", shows("env: APP_")],
  config: ["app.json", shows("app.json")],
  configFormats: ["json", shows("--config")],
  configFlag: ["settings", shows("--settings")],
  configEnv: ["APP_CONFIG", shows("APP_CONFIG")],
  configSearch: ["@config app.json", shows(/parent|above/)],
  configMerge: ["@config a.json b.json", writes(/merge/i)],
  envFile: [".envy @envPrefix APP", shows(".envy")],
  completion: ["", gives("--completion fish", /complete /)],
  standalone: ["", lacks(writes(/from ".*cli-runtime/))],
  exports: ["parse tryParse", (parser) => !parser.run],
  positional: ["", shows("Arguments:")],
  name: ["renamed", shows("renamed")],
  short: ["z", shows(/ -z\b/)],
  alias: ["another", shows("another")],
  placeholder: ["THING", shows("<THING>")],
  flatten: ["", showsFewer(/\w\.\w/), OBJECT],
  prefix: ["pre", shows(/[-.]pre-/), OBJECT],
  noNegate: ["", givesFewer("NEGATION", /^\{/), "boolean"],
  negation: ["--plain", shows("--plain"), "boolean"],
  flagValues: ["", shows(/[-.](up|word|one)\b/), '"up" | "down"'],
  default: ["word", shows("default: word")],
  count: ["", gives("FLAG FLAG", /:2\b/), "number"],
  required: ["", gives("", /missing required/), "boolean"],
  json: ["", shows("keys: "), OBJECT],
  takesValue: ["", gives("FLAG false", /:false/), "boolean"],
  variadic: ["", gives("FLAG {} {}", /\{\}"?\]?,\[?"?\{\}/), "string[]"],
  allowDash: ["", gives("FLAG --help", /"--help"|'--help'/)],
  unknown: ["", gives("--bogus", /\["--bogus"\]/), "string[]"],
  separator: [",", gives("FLAG x,y", /"x","y"/), "string[]"],
  passthrough: ["", gives("-- -x", /\["-x"\]/), "string[]"],
  parse: ["loud", gives("FLAG=word", /WORD/)],
  serialize: ["quiet @parse loud", writesBack],
  env: ["THING", shows("env: THING")],
  prompt: ["", writes(/prompted\(/)],
  flagOnly: ["", shows("command line only")],
  confirm: ["Sure?", writes(/confirm: "Sure/), "boolean"],
  profile: ["", cannotHold],
  secret: ["", givesFewer("FLAG hush x", /hush/), "number"],
  fromFile: ["", shows(/-file <path>/)],
  complete: ["offer", cannotHold],
  ignore: ["", showsFewer("\n")],
  integer: ["", shows("integer"), "number"],
  asType: ["integer", shows("integer"), "number"],
  minimum: ["1", shows("at least 1"), "number"],
  maximum: ["1", shows("at most 1"), "number"],
  exclusiveMinimum: ["1", shows("above 1"), "number"],
  exclusiveMaximum: ["1", shows("below 1"), "number"],
  multipleOf: ["2", shows("multiple of 2"), "number"],
  minLength: ["1", shows("at least 1 character")],
  maxLength: ["1", shows("at most 1 character")],
  pattern: ["^a", shows(/pattern: \^a/)],
  minItems: ["1", shows("at least 1 value"), "string[]"],
  maxItems: ["1", shows("at most 1 value"), "string[]"],
  uniqueItems: ["", shows("no repeats"), "string[]"],
  format: ["uuid", shows("uuid")],
  validate: ["judge", gives("FLAG=word", /judged/)],
  atMostOne: ["a b", shows("not with")],
  exactlyOne: ["a b", shows("either this or")],
  atLeastOne: ["a b", shows("required without")],
  allOrNone: ["a b", shows(/needs|requires/)],
  requires: ["b", shows(/needs|requires/)],
  implies: ["b=word", shows("implies")],
  group: ["Extras", shows("Extras:")],
  groupOrder: ["Extras", cannotHold],
  hidden: ["", showsFewer("\n")],
  deprecated: ["Soon gone.", shows("Soon gone")],
  showDefault: ["something", shows("default: something")],
  example: ["tool --a 1", shows("tool --a 1")],
  param: ["a - Described here.", shows("Described here")],
  property: ["a - Described here.", shows("Described here")],
  usage: ["tool [things]", shows(/\[things\]/)],
  epilog: ["Goodbye.", shows("Goodbye")],
  subcommand: ["", shows(/Commands:.* stop/), '{ kind: "go" } | { kind: "stop" }'],
  handler: ["some-package#main", writes(/import\("some-package"\)/)],
  mcp: ["readonly", writes(/readOnlyHint: true/)],
  command: ["renamed", shows(/Commands:.* renamed/)],
};

/** The description may stand anywhere. The other two are for types that no source here has. */
const NOT_TRIED = ["remarks", "summary", "description", "packageDefaults", "skipUnsupported"];

const CODE = `
export const loud = (text: string) => text.toUpperCase();
export const quiet = (text: string) => text.toLowerCase();
export const offer = (word: string) => [word];
export const judge = (value: unknown) => "judged";`;

const root = (members, before = "") => `${before}\n/** @cli */\nexport interface Tool {\n${members}\n}`;
const tool = (declaration, before = "") => `${before}\n/** @cli */\nexport ${declaration}`;
const BOTH = "a?: TYPE; b?: string";

/** `DOC` stands for a doc comment with the tag, `TAG` for the tag alone and `TYPE` for the type. */
const PLACES = {
  "the root": `/**\n * @cli\n * TAG\n */\nexport interface Tool { ${BOTH} }`,
  "a merged declaration": root("b?: string", "DOC\nexport interface Tool { a?: TYPE }"),
  "a base": tool("interface Tool extends Base {}", `DOC\ninterface Base { ${BOTH} }`),
  "a second base's field": tool(
    "interface Tool extends One, Two {}",
    `interface One { ${BOTH} }\ninterface Two {\nDOC\na?: TYPE }`,
  ),
  "a field": root(`DOC\n${BOTH}`),
  "the end of a field's line": root("a?: TYPE; DOC\nb?: string"),
  "before a semicolon": root("a?: TYPE DOC;\nb?: string"),
  "before a field's type": root("a?: DOC TYPE; b?: string"),
  "after the last field": root(`${BOTH};\nDOC`),
  "a line comment": root(`// TAG\n${BOTH}`),
  "a line comment after a field": root("a?: TYPE; // TAG\nb?: string"),
  "a block comment": root(`/* TAG */\n${BOTH}`),
  "a hidden doc comment": root(`DOC\n/** Described. */\n${BOTH}`),
  "an alias": root("/** Described. */\na?: Named; b?: string", "DOC\ntype Named = TYPE;"),
  "an item's alias": root("a?: Named[]; b?: string", "DOC\ntype Named = TYPE;"),
  "an alias within a union": root("a?: Named | 0; b?: string", "DOC\ntype Named = TYPE;"),
  "an alias as a type argument": root(
    "box?: Box<Named>",
    "DOC\ntype Named = TYPE;\ninterface Box<T> { a?: T; b?: string }",
  ),
  "an interface": root("part?: Part", `DOC\ninterface Part { ${BOTH} }`),
  "an item's interface": root("parts?: Part[]", `DOC\ninterface Part { ${BOTH} }`),
  "an interface's base": root(
    "part?: Part",
    `DOC\ninterface Base { ${BOTH} }\ninterface Part extends Base { c?: 1 }`,
  ),
  "a field's class": root("part?: Part", `DOC\nexport class Part { ${BOTH} }`),
  "an enum": root("a?: Level; b?: string", 'DOC\nexport enum Level { Low = "word", High = "high" }'),
  "an enum's member": root("a?: Level", 'export enum Level {\nDOC\nLow = "word", High = "high" }'),
  "a literal in a union": root('a?:\nDOC\n| "word"\n| "other"'),
  "a tuple's item": root("a?: [DOC first: TYPE, second: string]"),
  "an index signature": root("a?: {\nDOC\n[key: string]: TYPE }"),
  "a renamed key": tool(
    "type Tool = { [K in keyof Base as `my${K}`]: Base[K] };",
    `interface Base {\nDOC\n${BOTH} }`,
  ),
  "an indexed property": root('a?: Base["a"]; b?: string', "interface Base {\nDOC\na: TYPE }"),
  "an inherited comment": root(`/** {@inheritDoc Other.a} */\n${BOTH}`, "interface Other {\nDOC\na: TYPE }"),
  "a variant": root('part?: One | { kind: "two" }', `DOC\ninterface One { kind: "one"; ${BOTH} }`),
  "a variant's name": root(`part?: {\nDOC\nkind: "one"; ${BOTH} } | { kind: "two" }`),
  "a command": tool('type Tool = One | { kind: "two" };', `DOC\ninterface One { kind: "one"; ${BOTH} }`),
  "the commands' field": root(`/**\n * @subcommand\n * TAG\n */\njob: { kind: "one"; ${BOTH} }`),
  "the commands' alias": root(
    "/** @subcommand */ job: Job",
    `DOC\ntype Job = { kind: "one"; ${BOTH} } | { kind: "two" };`,
  ),
  "a function": "/**\n * @cli\n * TAG\n */\nexport function tool(a?: TYPE, b?: string) {}",
  "a parameter": tool("function tool(\nDOC\na?: TYPE, b?: string) {}"),
  "the end of a parameter's line": tool("function tool(\na?: TYPE, DOC\nb?: string) {}"),
  "a destructured parameter": tool(`function tool(DOC { a, b }: { ${BOTH} }) {}`),
  "a function among commands": tool("const tool = {\nDOC\none(a?: TYPE, b?: string) {}, two() {} };"),
  "a group of functions": tool("const tool = {\nDOC\none: { two(a?: TYPE) {} }, three() {} };"),
  "a class's field": tool(`class Tool {\nDOC\n${BOTH} }`),
  "an implemented field": tool(`class Tool implements Base { ${BOTH} }`, "interface Base {\nDOC\na?: TYPE }"),
  "a private field": tool("class Tool {\nDOC\nprivate a?: TYPE; b?: string }"),
  "a method": tool("class Tool { b?: string;\nDOC\nhelper() {} }"),
};

/** These say the same to a class's callers as they would to a user, so they may stand on any member. */
const FOR_CALLERS = ["example", "param", "deprecated", "hidden", "ignore", "default", "group"];

function sourceFor(template, tag, type) {
  const filled = template.replace("DOC", tag && "/** TAG */").replace("TAG", tag);
  return filled.replaceAll("TYPE", type) + CODE;
}

/** CI tries every pair, as does `RUNS=4`. A quarter of them still has every tag and every place. */
const isTried = (row, column) => !!process.env.CI || (row + column + seed) % 4 < runs(1);

/** A tag that only styles help may be a warning, and so may JSDoc's own `@version`. */
const isRefusal = (name, { severity }) => severity === "error" || TAGS[name].stylesHelp || name === "version";

test("each tag in each place is obeyed or refused", { timeout: 0 }, async () => {
  expect([...Object.keys(USES), ...NOT_TRIED].sort()).toEqual(Object.keys(TAGS).sort());
  const cases = Object.entries(PLACES).flatMap(([place, template], row) =>
    Object.entries(USES)
      .filter((_, column) => isTried(row, column))
      .filter(([name]) => !(/private|method/.test(place) && FOR_CALLERS.includes(name)))
      .filter(([name]) => !(name === "subcommand" && place === "the commands' field"))
      .map(([name, [argument, isObeyed, type = "string"]]) => ({
        name,
        label: `@${name} on ${place}`,
        isObeyed,
        tagged: sourceFor(template, `@${name} ${argument}`, type),
        plain: sourceFor(template, "", type),
      })),
  );
  const readings = await readAll(cases.map(({ tagged }) => tagged));
  const accepted = cases.filter(
    ({ name }, index) => !readings[index].diagnostics.some((one) => isRefusal(name, one)),
  );

  const sources = [...new Set(accepted.flatMap(({ tagged, plain }) => [tagged, plain]))];
  const { parsers } = await buildParsers(sources, { allowWarnings: true });
  const parserOf = (source) => parsers[sources.indexOf(source)];
  for (const { label, isObeyed, tagged, plain } of accepted) {
    const [withTag, without] = [parserOf(tagged), parserOf(plain)];
    // A sign that also shows without the tag would prove nothing.
    expect
      .soft([await isObeyed(withTag, without), await isObeyed(without, without)], label)
      .toEqual([true, false]);
  }
});
