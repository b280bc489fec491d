// The tags, rules and defaults that a field may have.
//
// `fits` says whether one makes sense for a type in a place. A tag may change the field's `name`, its `variable` or
// the `words` that give a sample. `accepts(sample, index)` is undefined where the manual does not say.

const any = () => true;
const is =
  (kind) =>
  ({ type }) =>
    type.is.includes(kind);
const single = ({ place }) => !place.repeats && !place.onlyJson;
const both =
  (...tests) =>
  (given) =>
    tests.every((fits) => fits(given));

function validator(modifier, verdict) {
  const result = modifier ? "Promise<string>" : "string";
  return `export ${modifier} function check(value: unknown): ${result} {
    const text = show(value);
    calls.push("check " + text);
    return ${verdict};
  }`;
}

/** A case has at most one tag of each `family`, which is by default the tag's own name. */
export const TAGS = [
  { text: "@secret", fits: any, isSecret: true },
  { text: "@secret", fits: any, isSecret: true },
  { text: "@secret", fits: any, isSecret: true },
  { text: "@validate check", fits: any, declarations: validator("", '""') },
  { text: "@validate check", fits: any, declarations: validator("async", '""') },
  {
    text: "@validate check",
    fits: any,
    declarations: validator("", 'text + " will not do"'),
    accepts: ({ blank }) => (blank ? undefined : false),
  },
  { text: "@name renamed", fits: ({ place }) => !place.onlyJson, name: "renamed" },
  { text: "@short z", fits: single },
  { text: "@alias another", fits: single },
  { text: "@env OWN", fits: single, variable: "OWN" },
  { text: "@hidden", fits: any },
  { text: "@deprecated Use --other.", fits: any },
  { text: "@group Extras", fits: any },
  { text: "@placeholder THING", fits: is("scalar") },
  { text: "@prompt", fits: both(is("scalar"), single) },
  { text: "@allowDash", fits: both(is("scalar"), single) },
  { text: "@takesValue", fits: is("boolean") },
  { text: "@negation --plain", fits: both(is("boolean"), single) },
  { text: "@uniqueItems", fits: ({ type }) => type.source.endsWith("[]") },
  {
    text: "@required",
    fits: ({ type, hasDefault }) =>
      !hasDefault && ["boolean", "list", "record", "nullable"].some((kind) => type.is.includes(kind)),
    isRequired: true,
  },
  ...[
    {
      text: "@json",
      fits: ({ type }) => ["object", "list", "record"].some((kind) => type.is.includes(kind)),
      words: ({ text }, flag) => [flag, text],
    },
    {
      text: "@flagValues",
      fits: both(is("choice"), ({ place }) => place.flag === "--"),
      words: ({ text }) => [`--${text}`],
    },
    {
      text: "@positional",
      fits: both(is("scalar"), ({ place }) => place.takesPositionals),
      words: ({ text }) => ["--", text],
    },
    {
      text: "@separator ;",
      fits: is("list of words"),
      words: ({ items, words }, flag) =>
        items ? [`${flag}=${items.map(({ text }) => text).join(";")}`] : words(flag),
    },
    {
      text: "@variadic",
      fits: both(is("list of words"), ({ place }) => !place.hasCommands && !place.onlyJson),
      words: ({ items, words }, flag) => (items ? [flag, ...items.map(({ text }) => text)] : words(flag)),
    },
  ].map((tag) => ({ ...tag, family: "words" })),
];

/** Each constraint of a type, as a tag. */
export const constraintsOf = (type) =>
  type.constraints.map((text) => ({
    text,
    family: "constraint",
    fits: any,
    accepts: (_, index) => index !== 1,
  }));

/** `holds(field, other)` takes whether each of the two is given. */
export const RULES = [
  { onType: "@atMostOne myField other", holds: (field, other) => !(field && other) },
  { onType: "@exactlyOne myField other", holds: (field, other) => field !== other },
  { onType: "@atLeastOne myField other", holds: (field, other) => field || other },
  { onType: "@allOrNone myField other", holds: (field, other) => field === other },
  { onField: "@requires other", holds: (field, other) => !field || other },
];

const constant = (type, code) => `export const DEFAULT: ${type} = ${code};`;
function maker(type, code, modifier = "") {
  return `export ${modifier} function makeDefault(): ${modifier ? `Promise<${type}>` : type} {
    calls.push("makeDefault");
    return ${code};
  }`;
}

const initializes = ({ holder }) => holder !== "interface";
const enclosed = ({ place, holder }) => place.takesDefault && holder === "interface";

/**
 * `write(sample, type)` gives a `tag` for the field, its `initializer`, or a tag for the field that holds its object,
 * with any `declarations`.
 */
export const DEFAULTS = [
  {
    fits: ({ sample }) => sample.text !== undefined,
    write: ({ text, data }) => ({ tag: `@default ${text.includes(" ") ? JSON.stringify(data) : text}` }),
  },
  {
    fits: any,
    write: ({ code }, type) => ({ tag: "@default {@link DEFAULT}", declarations: constant(type, code) }),
  },
  ...["", "async"].map((modifier) => ({
    fits: any,
    write: ({ code }, type) => ({
      tag: "@default {@link makeDefault}",
      declarations: maker(type, code, modifier),
      hasAsyncDefault: !!modifier,
    }),
  })),
  { fits: initializes, write: ({ code }) => ({ initializer: code }) },
  {
    fits: initializes,
    write: ({ code }, type) => ({ initializer: "DEFAULT", declarations: constant(type, code) }),
  },
  {
    fits: initializes,
    write: ({ code }, type) => ({ initializer: "makeDefault()", declarations: maker(type, code) }),
  },
  {
    fits: enclosed,
    write: ({ data }) => ({ outerTag: `@default ${JSON.stringify({ id: "outer", myField: data })}` }),
  },
  ...[
    ["DEFAULT", constant],
    ["makeDefault", maker],
  ].map(([name, declare]) => ({
    fits: enclosed,
    write: ({ code }) => ({
      outerTag: `@default {@link ${name}}`,
      declarations: declare("Holder", `{ id: "outer", myField: ${code} }`),
    }),
  })),
];
