// Each tag, in each place where a comment can stand, changes the generated files or is reported.
import { expect, test } from "vitest";
import { emitCli } from "../../dist/generator/emit/index.js";
import { TAGS } from "../../dist/generator/model/tags/index.js";
import { runs, seed } from "../support/properties.js";
import { readAll } from "../support/sources.js";

const OBJECT = "{ x?: string }";

/** For each tag, a use of it and a type that it suits. */
const USES = {
  cli: ["other"],
  version: ["1.0"],
  helpFlags: ["--aid"],
  versionFlags: ["--edition"],
  builtInGroup: ["General"],
  usageExitCode: ["3"],
  packageDefaults: ["show"],
  autoShort: [""],
  skipUnsupported: [""],
  envPrefix: ["APP"],
  config: ["app.json"],
  configFormats: ["json"],
  configFlag: ["settings"],
  configEnv: ["APP_CONFIG"],
  configSearch: [""],
  configMerge: [""],
  envFile: [".env"],
  completion: [""],
  standalone: [""],
  exports: ["parse"],
  positional: [""],
  name: ["renamed"],
  short: ["z"],
  alias: ["another"],
  placeholder: ["THING"],
  flatten: ["", OBJECT],
  prefix: ["pre", OBJECT],
  noNegate: ["", "boolean"],
  negation: ["--plain", "boolean"],
  flagValues: ["", '"up" | "down"'],
  default: ["word"],
  count: ["", "number"],
  required: ["", "boolean"],
  json: ["", OBJECT],
  takesValue: ["", "boolean"],
  variadic: ["", "string[]"],
  allowDash: [""],
  unknown: ["", "string[]"],
  separator: [",", "string[]"],
  passthrough: ["", "string[]"],
  parse: ["same"],
  serialize: ["same"],
  env: ["THING"],
  prompt: [""],
  secret: [""],
  fromFile: [""],
  complete: ["offer"],
  ignore: [""],
  integer: ["", "number"],
  asType: ["integer", "number"],
  minimum: ["1", "number"],
  maximum: ["1", "number"],
  exclusiveMinimum: ["1", "number"],
  exclusiveMaximum: ["1", "number"],
  multipleOf: ["2", "number"],
  minLength: ["1"],
  maxLength: ["1"],
  pattern: ["^a"],
  minItems: ["1", "string[]"],
  maxItems: ["1", "string[]"],
  uniqueItems: ["", "string[]"],
  format: ["uuid"],
  validate: ["judge"],
  atMostOne: ["a b"],
  exactlyOne: ["a b"],
  atLeastOne: ["a b"],
  allOrNone: ["a b"],
  requires: ["b"],
  implies: ["b"],
  group: ["Extras"],
  groupOrder: ["Extras"],
  hidden: [""],
  deprecated: ["Soon gone."],
  showDefault: ["something"],
  example: ["tool --a 1"],
  param: ["a - Described."],
  property: ["a - Described."],
  usage: ["tool [things]"],
  epilog: ["Goodbye."],
  subcommand: ["", '{ kind: "go" } | { kind: "stop" }'],
  handler: ["some-package#main"],
  command: ["renamed"],
};

const CODE = `
export const same = (text: string) => text;
export const offer = (word: string) => [word];
export const judge = (value: unknown) => value !== 0;`;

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
const FOR_CALLERS = ["example", "param", "deprecated", "hidden", "ignore"];

function sourceFor(template, tag, type) {
  const filled = template.replace("DOC", tag && "/** TAG */").replace("TAG", tag);
  return filled.replaceAll("TYPE", type) + CODE;
}

/** CI tries every pair, as does `RUNS=4`. A quarter of them still has every tag and every place. */
const isTried = (row, column) => !!process.env.CI || (row + column + seed) % 4 < runs(1);

const UNFORMATTED = { format: (_file, text) => text };

/** The JSON description is left out, since it can pass on what no parser or help acts on. */
async function outputOf({ jobs }) {
  const outputs = await Promise.all(
    jobs.map((job) => emitCli(job, { docs: ["markdown"], schema: true }, UNFORMATTED)),
  );
  return outputs.flatMap(({ parser, files }) => [parser, ...files.values()]).join("\n");
}

/** These say what to do with things that no source here has, so the model must show that they were read. */
const CONDITIONAL = ["packageDefaults", "skipUnsupported"];

const modelOf = ({ plan }) =>
  JSON.stringify(plan.cli, (key, value) => (key === "location" || key === "module" ? undefined : value));

test("each tag in each place has an effect or is reported", { timeout: 0 }, async () => {
  // These three are part of the description, which any declaration may have.
  expect([...Object.keys(USES), "remarks", "summary", "description"].sort()).toEqual(
    Object.keys(TAGS).sort(),
  );
  const cases = Object.entries(PLACES).flatMap(([place, template], row) =>
    Object.entries(USES)
      .filter((_, column) => isTried(row, column))
      .filter(([name]) => !(/private|method/.test(place) && FOR_CALLERS.includes(name)))
      .filter(([name]) => !(name === "subcommand" && place === "the commands' field"))
      .map(([name, [argument, type = "string"]]) => ({
        label: `@${name} on ${place}`,
        effectOf: CONDITIONAL.includes(name) ? modelOf : outputOf,
        tagged: sourceFor(template, `@${name} ${argument}`, type),
        plain: sourceFor(template, "", type),
      })),
  );
  const sources = [...new Set(cases.flatMap(({ tagged, plain }) => [tagged, plain]))];
  const results = new Map((await readAll(sources)).map((result, index) => [sources[index], result]));
  expect(cases.flatMap(({ plain }) => results.get(plain).diagnostics)).toEqual([]);

  const silent = [];
  for (const { label, effectOf, tagged, plain } of cases) {
    if (results.get(tagged).diagnostics.length > 0) continue;
    if ((await effectOf(results.get(tagged))) === (await effectOf(results.get(plain)))) silent.push(label);
  }
  expect(silent).toEqual([]);
});
