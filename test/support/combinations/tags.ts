// The tags, rules and defaults that a field may have.
import type { Holder, Place } from "./places.ts";
import type { FieldType, Sample } from "./types.ts";

/** Whether a tag or a default makes sense for a type in a place. */
export type Fits = (context: {
  type: FieldType;
  place: Place;
  holder: Holder;
  sample: Sample;
  hasDefault: boolean;
}) => boolean;

export interface Tag {
  readonly text: string;
  readonly fits: Fits;
  /** A case has at most one tag of each family, which is by default the tag's own name. */
  readonly family?: string;
  readonly declarations?: string;
  /** These replace the field's name, its variable, and the words that give a sample. */
  readonly name?: string;
  readonly variable?: string;
  readonly words?: (sample: Sample, flag: string) => string[];
  /** Returns undefined where the manual does not say. */
  readonly accepts?: (sample: Sample, index: number) => boolean | undefined;
  readonly isSecret?: boolean;
  readonly isRequired?: boolean;
}

export interface Rule {
  readonly onType?: string;
  readonly onField?: string;
  /** Takes whether each of the two fields is given. */
  readonly holds: (field: boolean, other: boolean) => boolean;
}

/** A default is a `tag` for the field, its `initializer`, or a tag for the field that holds its object. */
export interface WrittenDefault {
  readonly tag?: string;
  readonly initializer?: string;
  readonly outerTag?: string;
  readonly declarations?: string;
  readonly hasAsyncDefault?: boolean;
}

interface DefaultForm {
  readonly fits: Fits;
  readonly write: (sample: Sample, type: string) => WrittenDefault;
}

const any: Fits = () => true;
const is =
  (kind: string): Fits =>
  ({ type }) =>
    type.is.includes(kind);
const single: Fits = ({ place }) => !place.repeats && !place.onlyJson;
const flagged: Fits = ({ place }) => !place.onlyJson;
const both =
  (...tests: Fits[]): Fits =>
  (given) =>
    tests.every((fits) => fits(given));

function validator(modifier: string, verdict: string): string {
  const result = modifier ? "Promise<string>" : "string";
  return `export ${modifier} function check(value: unknown): ${result} {
    const text = show(value);
    calls.push("check " + text);
    return ${verdict};
  }`;
}

/** A Standard Schema, written out so that no case has to load a library's types. */
function schema(result: string): string {
  return `export const schema = { "~standard": { validate(value: unknown) {
    const text = show(value);
    calls.push("schema " + text);
    return ${result};
  } } };`;
}

export const TAGS: readonly Tag[] = [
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
  { text: "@validate schema", fits: any, declarations: schema("{ value }") },
  {
    text: "@validate schema",
    fits: any,
    declarations: schema('{ issues: [{ message: text + " will not do" }] }'),
    accepts: ({ blank }) => (blank ? undefined : false),
  },
  { text: "@name renamed", fits: ({ place }) => !place.onlyJson, name: "renamed" },
  { text: "@short z", fits: flagged },
  { text: "@alias another", fits: flagged },
  { text: "@env OWN", fits: single, variable: "OWN" },
  { text: "@hidden", fits: any },
  { text: "@deprecated Use --other.", fits: any },
  { text: "@group Extras", fits: any },
  { text: "@placeholder THING", fits: is("scalar") },
  { text: "@prompt", fits: both(is("scalar"), single) },
  { text: "@allowDash", fits: both(is("scalar"), single) },
  { text: "@takesValue", fits: is("boolean") },
  { text: "@negation --plain", fits: both(is("boolean"), flagged) },
  { text: "@uniqueItems", fits: ({ type }) => type.source.endsWith("[]") },
  {
    text: "@required",
    fits: ({ type, hasDefault }) =>
      !hasDefault && ["boolean", "list", "record", "nullable"].some((kind) => type.is.includes(kind)),
    isRequired: true,
  },
  ...(
    [
      {
        text: "@json",
        fits: ({ type }) => ["object", "list", "record"].some((kind) => type.is.includes(kind)),
        words: ({ text }, flag) => [flag, text!],
      },
      {
        text: "@flagValues",
        fits: both(is("choice"), ({ place }) => place.flag === "--"),
        words: ({ text }) => [`--${text}`],
      },
      {
        text: "@positional",
        fits: both(is("scalar"), ({ place }) => !!place.takesPositionals),
        words: ({ text }) => ["--", text!],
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
        words: ({ items, words }, flag) => (items ? [flag, ...items.map(({ text }) => text!)] : words(flag)),
      },
    ] satisfies Tag[]
  ).map((tag) => ({ ...tag, family: "words" })),
];

/** Each constraint of a type, as a tag. */
export const constraintsOf = (type: FieldType): Tag[] =>
  type.constraints.map((text) => ({
    text,
    family: "constraint",
    fits: any,
    accepts: (_, index) => index !== 1,
  }));

export const RULES: readonly Rule[] = [
  { onType: "@atMostOne myField other", holds: (field, other) => !(field && other) },
  { onType: "@exactlyOne myField other", holds: (field, other) => field !== other },
  { onType: "@atLeastOne myField other", holds: (field, other) => field || other },
  { onType: "@allOrNone myField other", holds: (field, other) => field === other },
  { onField: "@requires other", holds: (field, other) => !field || other },
];

const constant = (type: string, code: string): string => `export const DEFAULT: ${type} = ${code};`;
function maker(type: string, code: string, modifier = ""): string {
  return `export ${modifier} function makeDefault(): ${modifier ? `Promise<${type}>` : type} {
    calls.push("makeDefault");
    return ${code};
  }`;
}

const initializes: Fits = ({ holder }) => holder !== "interface";
const enclosed: Fits = ({ place, holder }) => !!place.takesDefault && holder === "interface";

export const DEFAULTS: readonly DefaultForm[] = [
  {
    fits: ({ sample }) => sample.text !== undefined,
    write: ({ text, data }) => ({ tag: `@default ${text!.includes(" ") ? JSON.stringify(data) : text}` }),
  },
  {
    fits: any,
    write: ({ code }, type) => ({ tag: "@default {@link DEFAULT}", declarations: constant(type, code) }),
  },
  ...["", "async"].map((modifier): DefaultForm => ({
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
  ...(
    [
      ["DEFAULT", constant],
      ["makeDefault", maker],
    ] as const
  ).map(([name, declare]): DefaultForm => ({
    fits: enclosed,
    write: ({ code }) => ({
      outerTag: `@default {@link ${name}}`,
      declarations: declare("Holder", `{ id: "outer", myField: ${code} }`),
    }),
  })),
];
