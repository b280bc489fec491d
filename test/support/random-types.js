// Random types, each with its source and an arbitrary for its values.
import fc from "fast-check";
import { awkwardText } from "./properties.js";

const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const date = fc.date({ noInvalidDate: true });
const of = (source, values, more) => ({ source, values, ...more });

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
      fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))),
    ),
    { text: true },
  ),
];

const few = (values) => fc.array(values, { maxLength: 3 });
const entries = (values) => few(fc.tuple(awkwardText, values));

export function objectOf(members, extra = {}) {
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

export const { members: randomMembers } = fc.letrec((tie) => {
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
        const variants = [
          objectOf(a, { kind: "one" }),
          objectOf(
            b.map((member) => ({ ...member, key: `${member.key}Too` })),
            { kind: "two" },
          ),
        ];
        return of(
          `(${variants[0].source} | ${variants[1].source})`,
          fc.oneof(variants[0].values, variants[1].values),
        );
      }),
    ),
  };
});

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
