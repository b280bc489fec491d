// Random types, each with its source and an arbitrary for its values.
import fc from "fast-check";
import { awkwardText } from "../properties.ts";

type Values<Value = unknown> = fc.Arbitrary<Value>;

interface RandomType {
  readonly source: string;
  readonly values: Values;
  /** Any word may be its value. */
  readonly text?: boolean;
  /** It is a union with such a member. */
  readonly mixesText?: boolean;
}

interface Member {
  readonly key: string;
  readonly optional: boolean;
  readonly type: RandomType;
  readonly comment?: string;
}

type MoreTypes = (members: Values<Member[]>, item: Values<RandomType>) => fc.WeightedArbitrary<RandomType>[];

const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const date = fc.date({ noInvalidDate: true });
const of = (source: string, values: Values, more?: Partial<RandomType>): RandomType => ({
  source,
  values,
  ...more,
});

/** Declarations that the random types may name. */
export const PRELUDE = `
export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
`;

const SCALARS = [
  of("string", awkwardText, { text: true }),
  of("number", number),
  of("boolean", fc.boolean()),
  of("bigint", fc.bigInt()),
  of("Date", date),
  of(
    "URL",
    fc.webUrl().map((url) => new URL(url)),
  ),
  of("RegExp", fc.constantFrom(/a/, /^\/[/]x$/gi, /(?:)/, /-\n/s), { text: true }),
  of("Level", fc.constantFrom(0, 5)),
  of("Size", fc.constantFrom("s", "null"), { text: true }),
  of("Brand", number),
  of('("b" | "-a" | "" | "B")', fc.constantFrom("b", "-a", "", "B")),
  of('(1 | -2 | "x")', fc.constantFrom(1, -2, "x")),
  of(
    "`${number}px`",
    fc.integer().map((size) => `${size}px`),
    { text: true },
  ),
  of('("auto" | number)', fc.oneof(fc.constant("auto"), number)),
  of('(boolean | "inline")', fc.constantFrom(true, false, "inline")),
  of("(Date | number)", fc.oneof(date, number)),
  of('("red" | (string & {}))', awkwardText, { text: true }),
  of(
    "unknown",
    fc.oneof(
      awkwardText,
      fc
        .jsonValue({ maxDepth: 2 })
        .map((value) => JSON.stringify(value))
        // An integer beyond 2^53 stays text here, so no word gives it.
        .filter((json) => !/(?<![\d.])\d{16}/.test(json))
        .map((json) => JSON.parse(json)),
    ),
    { text: true },
  ),
];

const few = <Value>(values: Values<Value>) => fc.array(values, { maxLength: 3 });
const entries = (values: Values) => few(fc.tuple(awkwardText, values));

export function objectOf(members: readonly Member[], extra: object = {}): RandomType {
  const fields = members.map(
    ({ key, optional, type, comment }) => `${comment ?? ""} ${key}${optional ? "?" : ""}: ${type.source};`,
  );
  const tags = Object.entries(extra).map(([key, value]) => `${key}: ${JSON.stringify(value)};`);
  const model = Object.fromEntries(members.map(({ key, type }) => [key, type.values]));
  const requiredKeys = members.filter(({ optional }) => !optional).map(({ key }) => key);
  return of(
    `{\n${[...tags, ...fields].join("\n")}\n}`,
    fc.record(model, { requiredKeys, noNullPrototype: true }).map((value) => ({ ...extra, ...value })),
  );
}

/** `more` gives further kinds of type, from arbitraries for an object's members and for an item. */
const membersWith = (more: MoreTypes) =>
  fc.letrec<{ members: Member[]; type: RandomType }>((tie) => {
    const scalar = fc.constantFrom(...SCALARS);
    const type = tie("type");
    const members = tie("members");
    const item = fc.oneof(scalar, scalar, type);
    return {
      members: fc
        .uniqueArray(
          fc.record({
            key: fc.constantFrom("a", "maxHTTPSize", "snake_case", "valueOf", "größe", "x1"),
            optional: fc.boolean(),
            type,
          }),
          { selector: ({ key }) => key, minLength: 1, maxLength: 4 },
        )
        // A missing valueOf is inherited, which TypeScript itself holds against an optional one.
        .map((all) =>
          all.map((member) => ({ ...member, optional: member.optional && member.key !== "valueOf" })),
        ),
      type: fc.oneof(
        { maxDepth: 3, depthSize: "large" },
        { weight: 5, arbitrary: scalar },
        // Where an item may be any text, no word is left to mean null or a list.
        item.filter((one) => !one.mixesText).map((one) => of(`(${one.source})[]`, few(one.values))),
        scalar.map((one) =>
          of(
            `ReadonlySet<${one.source}>`,
            few(one.values).map((items) => new Set(items)),
          ),
        ),
        fc
          .tuple(item, item)
          .map(([a, b]) => of(`readonly [${a.source}, ${b.source}]`, fc.tuple(a.values, b.values))),
        item.map((one) => of(`Record<string, ${one.source}>`, entries(one.values).map(Object.fromEntries))),
        item.map((one) =>
          of(
            `Map<string, ${one.source}>`,
            entries(one.values).map((all) => new Map(all)),
          ),
        ),
        fc
          .oneof(
            scalar,
            members.map((all) => objectOf(all)),
          )
          .map((one) =>
            of(`(${one.source} | null)`, fc.option(one.values, { freq: 2 }), { mixesText: one.text }),
          ),
        fc
          .constantFrom(...SCALARS.slice(0, 2))
          .map((one) =>
            of(
              `(${one.source} | ${one.source}[])`,
              fc.oneof(one.values, fc.array(one.values, { minLength: 2, maxLength: 3 })),
              { mixesText: one.text },
            ),
          ),
        members.map((all) => objectOf(all)),
        item.map((one) =>
          of(
            `Record<Size, ${one.source}>`,
            fc.record({ s: one.values, null: one.values }, { noNullPrototype: true }),
          ),
        ),
        // An object beside a list of the same objects, or of others.
        fc.tuple(members, fc.option(members, { freq: 2 })).map(([a, b]) => {
          const [one, other] = [objectOf(a), objectOf(b ?? a)];
          return of(`(${one.source} | ${other.source}[])`, fc.oneof(one.values, few(other.values)));
        }),
        fc.tuple(members, members).map(([a, b]) => {
          const variants = [objectOf(a, { kind: "one" }), objectOf(renamed(b, "Too"), { kind: "two" })];
          return either(...variants);
        }),
        ...more(members, item),
      ),
    };
  }).members;

const either = (...types: RandomType[]) =>
  of(`(${types.map(({ source }) => source).join(" | ")})`, fc.oneof(...types.map(({ values }) => values)));
const renamed = (members: readonly Member[], ending: string) =>
  members.map((member) => ({ ...member, key: member.key + ending }));
const required = (key: string, type: RandomType): Member => ({ key, optional: false, type });
const literals = (...names: (string | boolean)[]) =>
  either(...names.map((name) => of(JSON.stringify(name), fc.constant(name))));
const [TEXT, NUMBER] = SCALARS as [RandomType, RandomType];

/** An object that says which keys it does not have. */
function excluding(members: readonly Member[], keys: readonly string[]): RandomType {
  const absent = keys.map((key) => ({ key, optional: true, type: of("never", fc.constant(undefined)) }));
  return { ...objectOf(members), source: objectOf([...members, ...absent]).source };
}

function unions(members: Values<Member[]>): Values<RandomType>[] {
  const pair = fc.tuple(members, members).map(([a, b]) => [a, renamed(b, "Too")] as const);
  const variants = pair.map(([a, b]) => either(objectOf(a, { kind: "one" }), objectOf(b, { kind: "two" })));
  const beside = [literals("off", false), NUMBER, of("number[]", few(number))];
  return [
    fc.tuple(variants, fc.constantFrom(...beside)).map((both) => either(...both)),
    // A variant with two names, beside one whose name may be left out.
    pair.map(([a, b]) =>
      either(
        objectOf([required("kind", literals("one", "uno")), ...a]),
        objectOf([{ key: "kind", optional: true, type: literals("two") }, ...b]),
      ),
    ),
    // Exclusive flags, with and without `?: never` and a part in common.
    fc.tuple(pair, fc.boolean(), fc.option(members, { freq: 2 })).map(([[a, b], marked, common]) => {
      const union = either(
        excluding([required("file", TEXT), ...a], marked ? ["size"] : []),
        excluding([required("size", NUMBER), ...b], marked ? ["file"] : []),
      );
      if (!common) return union;
      const shared = objectOf(renamed(common, "Both"));
      return of(
        `(${shared.source} & ${union.source})`,
        fc.tuple(shared.values, union.values).map((parts) => Object.assign({}, ...parts)),
      );
    }),
  ];
}

/** The values of a recursive type, given those that end it and how to go one level further. */
const nested = (last: Values, further: (inner: Values) => Values) =>
  fc.letrec<{ value: unknown }>((tie) => ({ value: fc.oneof({ maxDepth: 3 }, last, further(tie("value"))) }))
    .value;
const record = (model: Record<string, Values>, requiredKeys?: string[]) =>
  fc.record(model, { requiredKeys, noNullPrototype: true });

/** Declarations that the recursive types may name. */
export const RECURSIVE_PRELUDE = `
export interface Tree<T> { leaf: T; kids: Tree<T>[]; next?: Tree<T> }
export type Sum<T> = { op: "leaf"; leaf: T } | { op: "add"; left: Sum<T>; right: Sum<T> | null };
export type Filter<T> = { leaf: T } | { not: Filter<T> };
export interface Ping<T> { leaf: T; pong?: Pong<T>; spare?: Pong<T> }
export interface Pong<T> { byName: Record<string, Ping<T>> }
export type Nest = number | Nest[] | { [key: string]: Nest };
`;

const RECURSIVE: Readonly<Record<string, (leaf: Values) => Values>> = {
  Tree: (leaf) =>
    nested(record({ leaf, kids: fc.constant([]) }), (tree) =>
      record({ leaf, kids: few(tree), next: tree }, ["leaf", "kids"]),
    ),
  Sum: (leaf) =>
    nested(record({ op: fc.constant("leaf"), leaf }), (sum) =>
      record({ op: fc.constant("add"), left: sum, right: fc.option(sum) }),
    ),
  Filter: (leaf) => nested(record({ leaf }), (not) => record({ not })),
  Ping: (leaf) =>
    nested(record({ leaf }), (ping) => {
      const pong = record({ byName: entries(ping).map(Object.fromEntries) });
      return record({ leaf, pong, spare: pong }, ["leaf"]);
    }),
};

function recursions(item: Values<RandomType>): Values<RandomType>[] {
  const nest = nested(number, (inner) => fc.oneof(few(inner), entries(inner).map(Object.fromEntries)));
  return [
    ...Object.entries(RECURSIVE).map(([name, valuesOf]) =>
      item.map((one) => of(`${name}<${one.source}>`, valuesOf(one.values))),
    ),
    fc.constant(of("Nest", nest)),
  ];
}

/** The types that the first release could read. */
export const randomMembers = membersWith(() => []);

/** Those, with the other unions and the recursive types. */
export const randomWiderMembers = membersWith((members, item) =>
  [...unions(members), ...recursions(item)].map((arbitrary) => ({ weight: 2, arbitrary })),
);

const FRAGMENTS = [
  "word",
  " ",
  " ",
  "\n",
  "\n\n",
  "`",
  "```",
  "**",
  "*",
  "_",
  "\\",
  '"',
  "'",
  "${x}",
  "*\\/",
  "//",
  "<b>",
  "-->",
  "[a](b)",
  "- ",
  "1. ",
  "# ",
  ".",
  "|",
  "@acme",
  "{@link X}",
  "\t",
  "\u2028",
  "\x1b[31m",
  "車",
  "😀",
  "$&",
];
const TAGS = [
  "@hidden",
  "@deprecated",
  "@group",
  "@remarks",
  "@showDefault",
  "@placeholder",
  "@prompt",
  "@example",
  "@short",
  "@minLength",
  "@env",
  "@name",
].map((tag) => ` ${tag} `);

export const randomComment = fc
  .array(fc.oneof({ weight: 25, arbitrary: fc.constantFrom(...FRAGMENTS) }, fc.constantFrom(...TAGS)), {
    maxLength: 14,
  })
  .map((parts) => `/** ${parts.join("").replaceAll("*/", "*\\/")} */`);
