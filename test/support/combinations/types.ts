// The types that a field may have, each with samples of its values in every form that a user can write.

export interface Sample {
  /** As TypeScript. */
  readonly code: string;
  /** As a variable or after `@default`. Undefined if no text gives it. */
  readonly text: string | undefined;
  /** As JSON. */
  readonly data: unknown;
  readonly words: (flag: string) => string[];
  /** Parts of it that occur in no other text, so that a leaked secret can be found. */
  readonly marks: readonly string[];
  /** It does not count as given. */
  readonly blank?: boolean;
  /** It gives only a part, so it needs a default for the rest. */
  readonly partial?: boolean;
  readonly items?: readonly Sample[];
}

export interface FieldType {
  readonly source: string;
  readonly samples: readonly Sample[];
  /** Its kinds, such as "scalar", by which tags say what they fit. */
  readonly is: readonly string[];
  /** Each accepts the first sample and refuses the second. */
  readonly constraints: readonly string[];
  readonly declarations?: string;
  readonly isSecret?: boolean;
  readonly cannotBeWritten?: boolean;
  readonly takesNoDefault?: boolean;
  /** Makes the instance from its fields, with the class that the source exports. */
  readonly construct?: (exports: object, fields: Record<string, unknown>) => object;
}

type Pair = readonly [Sample, Sample];

type Wrap = (code: string) => string;

const negation = (flag: string) => flag.replace("--", "--no-");

function sample(code: string, text: string, data: unknown, more?: Partial<Sample>): Sample {
  return { code, text, data, marks: [], words: (flag) => [`${flag}=${text}`], ...more };
}

const marked = (code: string, text: string, data: unknown = text, mark = text) =>
  sample(code, text, data, { marks: [mark] });
const string = (text: string) => marked(JSON.stringify(text), text);
const number = (value: number) => marked(String(value), String(value), value, String(Math.abs(value)));
const literal = (value: unknown, more?: Partial<Sample>) =>
  sample(JSON.stringify(value), String(value), value, more);
const NULL = literal(null, { blank: true, words: (flag) => [negation(flag)] });
const FALSE = literal(false, { blank: true, words: (flag) => [negation(flag)] });
const TRUE = literal(true, { words: (flag) => [flag] });

/** A sample that is made of others. As one word, it is JSON. */
function composite(code: string, data: unknown, parts: readonly Sample[], words?: Sample["words"]): Sample {
  const text = JSON.stringify(data);
  return sample(code, text, data, { marks: parts.flatMap(({ marks }) => marks), ...(words && { words }) });
}

const empty = (code: string, data: unknown): Sample => ({
  ...composite(code, data, [], (flag) => [negation(flag)]),
  blank: true,
});

function object(fields: Record<string, Sample>, code: Wrap = (body) => body): Sample {
  const entries = Object.entries(fields);
  return composite(
    code(`{ ${entries.map(([key, part]) => `${key}: ${part.code}`).join(", ")} }`),
    Object.fromEntries(entries.map(([key, part]) => [key, part.data])),
    Object.values(fields),
    (flag) => entries.flatMap(([key, part]) => part.words(key === "kind" ? flag : `${flag}.${key}`)),
  );
}

const scalar = (source: string, samples: readonly Sample[], more?: Partial<FieldType>): FieldType => ({
  source,
  samples,
  is: ["scalar"],
  constraints: [],
  ...more,
});

const STRING = scalar("string", [string("plumtree"), string("-Quince, 'jam' #2")], {
  is: ["scalar", "text"],
  constraints: ["@maxLength 8", "@pattern ^[a-z]+$"],
});
const NUMBER = scalar("number", [number(48611), number(-7325.5)], {
  is: ["scalar", "number"],
  constraints: ["@integer", "@minimum 0", "@exclusiveMinimum -1"],
});

/** No comparison from outside can tell two of these apart. */
const MONEY = `export class Money {
  #cents: number;
  constructor(cents: number) { this.#cents = cents; }
  reveal(): string { return this.#cents + "c"; }
}
export const fromMoney = (money: Money): string => money.reveal();`;

function parsed(tags: string, modifier = ""): FieldType {
  const result = modifier ? "Promise<Money>" : "Money";
  const money = (cents: number) => marked(`new Money(${cents})`, `${cents}c`, `${cents}c`, String(cents));
  return scalar("Price", [money(91357), money(62084)], {
    declarations: `${MONEY}
      export ${modifier} function toMoney(text: string): ${result} {
        calls.push("toMoney " + text);
        if (!/^\\d+c$/.test(text)) throw new Error(text + " is no price");
        return new Money(parseInt(text));
      }
      /** ${tags} */
      export type Price = Money;`,
    cannotBeWritten: !tags.includes("@serialize"),
  });
}

const date = (text: string) => marked(`new Date("${text}")`, text, text, text.slice(0, 10));
const url = (host: string) =>
  marked(`new URL("https://${host}.test/")`, `https://${host}.test/`, undefined, host);

const SCALARS = [
  STRING,
  NUMBER,
  scalar("boolean", [TRUE, FALSE], { is: ["boolean"] }),
  scalar(
    "bigint",
    ["9007199254740993", "-55123"].map((text) => marked(`${text}n`, text)),
  ),
  scalar("Date", [date("2031-07-19T00:00:00.000Z"), date("1987-02-03T04:05:06.000Z")]),
  scalar("URL", [url("walnut"), url("hazel")]),
  scalar("RegExp", [
    marked("/^medlar/i", "/^medlar/i", undefined, "medlar"),
    marked("/sloe+/", "/sloe+/", undefined, "sloe"),
  ]),
  scalar('"fast" | "slow"', [literal("fast"), literal("slow")], { is: ["scalar", "choice"] }),
  scalar("Level", [sample("Level.VeryHigh", "very-high", "very-high"), sample("Level.Low", "low", 0)], {
    is: ["scalar", "choice"],
    declarations: "export enum Level { Low, VeryHigh = 5 }",
  }),
  scalar("`${number}px`", [string("8213px"), string("5746px")]),
  scalar('"auto" | number', [number(48611), literal("auto")]),
  scalar("Duration", [marked("48611", "48.611s"), marked("26_220_000", "7h17m")], {
    declarations: "/** @format duration */\nexport type Duration = number;",
    constraints: ["@maximum 1m"],
  }),
  scalar("Bytes", [marked("7_325_000", "7325kB"), marked("62_084 * 1024", "62084KiB")], {
    declarations: "/** @format bytes */\nexport type Bytes = number;",
    constraints: ["@exclusiveMaximum 10MB"],
  }),
  parsed("@parse toMoney @serialize fromMoney"),
  parsed("@parse toMoney @serialize fromMoney", "async"),
  parsed("@parse toMoney"),
];

const compound = (source: string, samples: readonly Sample[], more?: Partial<FieldType>): FieldType => ({
  source,
  samples,
  is: [],
  constraints: [],
  ...more,
});
const [TEXTS, NUMBERS] = [STRING.samples as Pair, NUMBER.samples as Pair];
const BOTH = [0, 1] as const;
const servers = (code?: Wrap) =>
  BOTH.map((index) => object({ host: TEXTS[index], port: NUMBERS[index] }, code));

const PORT_ONLY = { ...object({ port: number(30557) }), partial: true };

/** A class that takes `host` and `port`. Each sample is `new Endpoint(...values)`, and so is a default with a part given. */
function constructed(members: string, more?: Partial<FieldType>): FieldType {
  const samples = servers().map((one, index) => ({
    ...one,
    code: `new Endpoint(${TEXTS[index]!.code}, ${NUMBERS[index]!.code})`,
  }));
  return compound("Endpoint", [...samples, PORT_ONLY], {
    is: ["object"],
    declarations: `export class Endpoint {\n${members}\n}`,
    construct: (exports, { host, port }) => Reflect.construct(Reflect.get(exports, "Endpoint"), [host, port]),
    ...more,
  });
}

const CONSTRUCTED = [
  constructed("constructor(public host: string, public port: number) { Object.freeze(this); }"),
  constructed(`#address: string;
    constructor(public host = "none", public port = 1) { this.#address = host + ":" + port; Object.freeze(this); }
    reveal(): string { return [this.host, this.port, this.#address].join(); }`),
  constructed("constructor(public host: string, public port = 1) { this.port = port + 1; }", {
    cannotBeWritten: true,
  }),
];

const OBJECTS = [
  ...CONSTRUCTED,
  compound("{ host: string; port: number }", [...servers(), PORT_ONLY], { is: ["object"] }),
  compound("Server", [...servers((body) => `Object.assign(new Server(), ${body})`), PORT_ONLY], {
    is: ["object"],
    declarations:
      "export class Server { host!: string; port!: number; address() { return this.host + this.port; } }",
  }),
  compound(
    '{ kind: "disk"; path: string } | { kind: "memory"; size: number }',
    [
      object({ kind: literal("disk"), path: TEXTS[0] }),
      object({ kind: literal("memory"), size: NUMBERS[0] }),
    ],
    { is: ["object"] },
  ),
  compound(
    "{ file: string } | { size: number }",
    [object({ file: TEXTS[0] }), object({ size: NUMBERS[0] })],
    {
      is: ["object"],
    },
  ),
  compound(
    "{ signed: true; key: string } | { signed: false }",
    [object({ signed: literal(true), key: TEXTS[0] }), object({ signed: literal(false) })],
    { is: ["object"] },
  ),
  compound(
    "Tree",
    BOTH.map((index) => {
      const { code, data } = object({ leaf: NUMBERS[index] });
      return object({ leaf: TEXTS[index], next: composite(code, data, [NUMBERS[index]]) });
    }),
    { is: ["object"], declarations: "export interface Tree { leaf: string | number; next?: Tree }" },
  ),
];

/** An item as one word: an object is JSON. */
const itemWords = (item: Sample, flag: string) => [`${flag}=${item.text}`];
const full = ({ samples }: FieldType) => samples.filter(({ partial }) => !partial);

function holding(
  item: FieldType,
  source: string,
  samples: readonly Sample[],
  more?: Partial<FieldType>,
): FieldType {
  const { declarations, cannotBeWritten, isSecret, constraints } = item;
  return { source, samples, is: [], declarations, cannotBeWritten, isSecret, constraints, ...more };
}

function listOf(item: FieldType, source = `(${item.source})[]`, wrap: Wrap = (code) => code): FieldType {
  const [first, second] = full(item) as [Sample, Sample];
  const list = (...items: Sample[]): Sample => ({
    ...composite(
      wrap(`[${items.map(({ code }) => code).join(", ")}]`),
      items.map(({ data }) => data),
      items,
      (flag) => items.flatMap((one) => itemWords(one, flag)),
    ),
    items,
  });
  return holding(item, source, [list(first), list(second, first), empty(wrap("[]"), [])], {
    is: ["list", ...(item.is.includes("scalar") && !item.is.includes("text") ? ["list of words"] : [])],
    constraints: [...item.constraints, "@maxItems 1"],
  });
}

function recordOf(
  item: FieldType,
  source = `Record<string, ${item.source}>`,
  code: Wrap = (value) => `{ key: ${value} }`,
): FieldType {
  const entry = (one: Sample) =>
    composite(code(one.code), { key: one.data }, [one], (flag) => itemWords(one, `${flag}.key`));
  return holding(item, source, full(item).map(entry), { is: ["record"] });
}

function tupleOf(item: FieldType): FieldType {
  const pair = (one: Sample) => composite(`[${one.code}, true]`, [one.data, true], [one]);
  return holding(item, `[${item.source}, boolean]`, full(item).map(pair), { is: ["tuple"] });
}

function nullable(item: FieldType): FieldType {
  // In a variable, "null" is text to a type that takes text. The negation of a boolean is false.
  const takesText = ["string", "Token", "RegExp", "Price", "`${number}px`"].includes(item.source);
  const blank = takesText
    ? { ...NULL, text: undefined }
    : item.source === "boolean"
      ? literal(null, { blank: true })
      : NULL;
  const is = ["nullable", ...(item.is.includes("object") ? ["nullable object"] : [])];
  return holding(item, `${item.source} | null`, [...full(item), blank], { is });
}

const TOKEN = { declarations: "/** @secret */\nexport type Token = string;", isSecret: true };

/** Types that are secret in part, with no tag on the field. */
const SECRETS = [
  scalar("Token", TEXTS, { ...TOKEN, is: ["scalar", "text"] }),
  compound(
    "{ key: Token; size: number }",
    TEXTS.map((key) => object({ key, size: literal(1) })),
    { ...TOKEN, is: ["object"] },
  ),
];

const OTHERS = [
  compound('boolean | "inline"', [literal("inline"), TRUE, FALSE]),
  compound("unknown", [
    TEXTS[0],
    composite("{ deep: [48611, null] }", { deep: [48611, null] }, [NUMBERS[0]]),
  ]),
  compound("number | number[]", [NUMBERS[0], listOf(NUMBER).samples[1]!]),
  compound("Times", [literal(3, { words: (flag) => [flag, flag, flag] }), literal(0, { blank: true })], {
    declarations: "/** @count */\nexport type Times = number;",
    // The uses of the flag add to a default, while a variable replaces it.
    takesNoDefault: true,
  }),
];

const ITEMS = [...SCALARS, ...OBJECTS, ...SECRETS];

/** Groups of types. A case picks a group first, so that the many containers do not crowd out the scalars. */
export const TYPE_GROUPS: readonly (readonly FieldType[])[] = [
  [STRING, NUMBER],
  SCALARS,
  [SCALARS.find(({ source }) => source === "boolean")!, ...OTHERS],
  [...OBJECTS, ...SECRETS],
  CONSTRUCTED,
  ITEMS.map((item) => listOf(item)),
  ITEMS.flatMap((item) => [
    listOf(item, `Set<${item.source}>`, (code) => `new Set<${item.source}>(${code})`),
    recordOf(item),
    recordOf(
      item,
      `Map<string, ${item.source}>`,
      (value) => `new Map<string, ${item.source}>([["key", ${value}]])`,
    ),
    tupleOf(item),
    nullable(item),
  ]),
];
