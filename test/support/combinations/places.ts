// The places where a field may stand. The field is `myField` of `Holder`, which is an interface or a class, or
// else a parameter of its constructor or of a function.

export type Holder = "interface" | "class" | "constructor" | "parameter";

export interface Place {
  /** The CLI around `Holder`, unless that is the program itself. */
  readonly program?: (outerTag: string) => string;
  /** The holder's other members. */
  readonly members?: string;
  /** The kinds of holder that it allows. The default is all but a function's parameter. */
  readonly holders?: readonly Holder[];
  /** Leads to the holder in the parsed value. */
  readonly path: readonly (string | number)[];
  /** Puts the holder's data in a config file. */
  readonly config: (data: Record<string, unknown>) => Record<string, unknown>;
  /** What the flags of its fields start with. */
  readonly flag: string;
  /** The same for variables. Without it, the holder is given as JSON in the variable of the program's field. */
  readonly variable: string | undefined;
  /** The flag that takes the holder as JSON, if its fields have none. */
  readonly onlyJson?: string;
  /** The words that lead to its command, and those for that command's help. */
  readonly command?: readonly string[];
  readonly helpPath?: readonly string[];
  /** What chooses its variant. */
  readonly selects?: { readonly argv: readonly string[]; readonly env: Record<string, string> };
  readonly repeats?: boolean;
  readonly hasCommands?: boolean;
  readonly takesDefault?: boolean;
  readonly takesPositionals?: boolean;
  readonly takesRules?: boolean;
}

export const PROGRAM_TAGS = "@cli tool @envPrefix T @config @completion";

const tool = (members: string) => (outerTag: string) =>
  `/** ${PROGRAM_TAGS} */\nexport interface Tool {\n${members.replace("OUTER", outerTag)}\n}`;

const ROOT: Place = { path: [], flag: "--", variable: "T_", config: (data) => data, takesPositionals: true };

function inBox(member: string, more?: Partial<Place>): Place {
  return {
    program: tool(member),
    path: ["box"],
    flag: "--box.",
    variable: "T_BOX_",
    config: (box) => ({ box }),
    ...more,
  };
}

const variant = (others: string) =>
  inBox(`box: Holder | ${others}`, {
    members: 'readonly kind: "one"',
    selects: { argv: ["--box=one"], env: { T_BOX: "one" } },
    config: (data) => ({ box: { kind: "one", ...data } }),
  });

const command = (tags: string, words: readonly string[]): Place => ({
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
const onlyJson = (jsonFlag: string) => ({ variable: undefined, onlyJson: jsonFlag });

export const PLACES: Readonly<Record<string, Place>> = {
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
