// The places where a field may stand. The field is `myField` of `Holder`, which is an interface or a class, or
// else a parameter of its constructor or of a function.
//
// `program` is the CLI around `Holder`. `path` leads to the holder in the parsed value, and `config` puts the holder's
// data in a config file. `flag` and `variable` start the names of its fields. Without a `variable`, the holder is
// given as JSON in that of the program's field. `command` and `selects` are what it takes to get there.

export const PROGRAM_TAGS = "@cli tool @envPrefix T @config";

const tool = (members) => (outerTag) =>
  `/** ${PROGRAM_TAGS} */\nexport interface Tool {\n${members.replace("OUTER", outerTag)}\n}`;

const ROOT = { path: [], flag: "--", variable: "T_", config: (data) => data, takesPositionals: true };

function inBox(member, more) {
  return {
    program: tool(member),
    path: ["box"],
    flag: "--box.",
    variable: "T_BOX_",
    config: (box) => ({ box }),
    ...more,
  };
}

const variant = (others) =>
  inBox(`box: Holder | ${others}`, {
    members: 'readonly kind: "one"',
    selects: { argv: ["--box=one"], env: { T_BOX: "one" } },
    config: (data) => ({ box: { kind: "one", ...data } }),
  });

const command = (tags, words) => ({
  program: tool(`/** @subcommand ${tags} */\njob: Holder | { kind: "two" }`),
  members: 'readonly kind: "one"',
  path: ["job"],
  command: words,
  helpPath: ["one"],
  flag: "--",
  variable: "T_ONE_",
  config: (one) => ({ one }),
  takesPositionals: true,
});

const repeated = { variable: undefined, repeats: true };
const onlyJson = (jsonFlag) => ({ variable: undefined, onlyJson: jsonFlag });

/** `holders` are the kinds of holder that the place allows. By default it allows all but a function. */
export const PLACES = {
  "the program": ROOT,
  "a parent of commands": {
    ...ROOT,
    members: '/** @subcommand */\njob: { kind: "go" } | { kind: "stop" }',
    holders: ["interface"],
    command: ["go"],
    helpPath: [],
    hasCommands: true,
    takesPositionals: false,
  },
  "an object": inBox("/** OUTER */\nbox: Holder", { takesDefault: true }),
  "an optional object": inBox("box?: Holder"),
  "a nullable object": inBox("/** OUTER */\nbox: Holder | null", { takesDefault: true }),
  "a flattened object": inBox("/** @flatten OUTER */\nbox: Holder", {
    flag: "--",
    variable: "T_",
    takesDefault: true,
  }),
  "a prefixed object": inBox("/** @prefix pre OUTER */\nbox: Holder", {
    flag: "--pre-",
    variable: "T_PRE_",
    takesDefault: true,
  }),
  "a JSON object": inBox("/** @json OUTER */\nbox: Holder", { ...onlyJson("--box"), takesDefault: true }),
  "a list's item": inBox("box: Holder[]", {
    ...repeated,
    path: ["box", 0],
    flag: "--box.0.",
    config: (data) => ({ box: [data] }),
  }),
  "a record's item": inBox("box: Record<string, Holder>", {
    ...repeated,
    path: ["box", "web"],
    flag: "--box.web.",
    config: (web) => ({ box: { web } }),
  }),
  "a tuple's item": inBox("box: [Holder, number]", {
    ...onlyJson("--box"),
    path: ["box", 0],
    config: (data) => ({ box: [data, 1] }),
  }),
  "a recursive type": inBox("box: Holder", { members: "next?: Holder" }),
  "a variant": variant('{ kind: "two" }'),
  "a variant that shares its flags": variant('{ kind: "two"; id: string; myField?: SUBJECT }'),
  "a set of exclusive flags": inBox("box: Holder | { link: string }", {
    holders: ["interface"],
    takesRules: false,
  }),
  "a command": command("", ["one"]),
  "the default command": command("@default one", []),
  "a function": { ...ROOT, holders: ["parameter"] },
  "a function among commands": {
    ...ROOT,
    holders: ["parameter"],
    program: () => `/** ${PROGRAM_TAGS} */\nexport const tool = { one, two(): void {} };`,
    command: ["one"],
    helpPath: ["one"],
    variable: "T_ONE_",
    config: (one) => ({ one }),
  },
};
