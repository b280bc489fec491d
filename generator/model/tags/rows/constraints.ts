// The tags that limit a value, spelt as in JSON Schema.
import { FORMATS, UNIT_FORMATS } from "../../model.ts";
import { SCALARS, hasScalarRow } from "../../types/scalars.ts";
import { typesIn } from "../../types/type-traits.ts";
import { NUMBER, argument, oneOf } from "../arguments.ts";
import type { TagDefinition, TagExample, TypeRequirement } from "../definition.ts";
import { lines, program } from "../examples.ts";
import { A_LIST, A_NUMBER, A_STRING } from "../requirements.ts";

const CONSTRAINT = { on: ["field"], describesValue: true, checksValue: true } as const;
const OF_NUMBERS = { ...CONSTRAINT, needs: A_NUMBER, constrains: "anyDepth" } as const;
const OF_STRINGS = { ...CONSTRAINT, needs: A_STRING, constrains: "anyDepth" } as const;
const OF_LISTS = { ...CONSTRAINT, needs: A_LIST, constrains: "outermost" } as const;

/** Schemas write `@format uri` beside a `URL`, where it adds nothing. */
const FORMATTED: TypeRequirement = {
  text: "a string or a number",
  accepts: (type) =>
    A_STRING.accepts(type) ||
    A_NUMBER.accepts(type) ||
    typesIn(type).some((part) => hasScalarRow(part) && SCALARS[part.kind].global?.acceptsFormat),
};

function example(name: string, tag: string, field: string, args: string): TagExample {
  return { source: program(name, [`/** ${tag} */`, field]), args };
}

export const CONSTRAINT_TAGS = {
  integer: {
    meaning: "Accepts only whole numbers that JavaScript can hold exactly.",
    example: example("build", "@integer", "jobs: number;", "--jobs 1.5"),
    ...OF_NUMBERS,
    guesses: ["int", "isInt"],
  },
  asType: {
    meaning: "`@asType integer` is the same as `@integer`. It is how ts-json-schema-generator spells it.",
    example: example("build", "@asType integer", "jobs: number;", "--jobs 1.5"),
    ...OF_NUMBERS,
    argument: oneOf(["integer", "number"]),
    standsFor: "`@integer` if `integer` follows",
  },
  minimum: {
    meaning: "Accepts only numbers from this one up.",
    example: example("build", "@minimum 1", "jobs: number;", "--jobs 0"),
    ...OF_NUMBERS,
    argument: NUMBER,
    guesses: ["min", "gte", "minValue"],
  },
  maximum: {
    meaning: "Accepts only numbers up to this one.",
    example: example("serve", "@maximum 65535", "port: number;", "--port 80000"),
    ...OF_NUMBERS,
    argument: NUMBER,
    guesses: ["max", "lte", "maxValue"],
  },
  exclusiveMinimum: {
    meaning: "Accepts only numbers above this one.",
    example: example("zoom", "@exclusiveMinimum 0", "factor: number;", "--factor 0"),
    ...OF_NUMBERS,
    argument: NUMBER,
    guesses: ["gt"],
  },
  exclusiveMaximum: {
    meaning: "Accepts only numbers below this one.",
    example: example("turn", "@exclusiveMaximum 360", "angle: number;", "--angle 360"),
    ...OF_NUMBERS,
    argument: NUMBER,
    guesses: ["lt"],
  },
  multipleOf: {
    meaning: "Accepts only multiples of this number.",
    example: example("format", "@multipleOf 512", "block: number;", "--block 1000"),
    ...OF_NUMBERS,
    argument: NUMBER,
    guesses: ["step"],
  },
  minLength: {
    meaning: "Accepts only text with at least this many characters, counted in code points.",
    example: example("signup", "@minLength 3", "user: string;", "--user al"),
    ...OF_STRINGS,
    argument: NUMBER,
  },
  maxLength: {
    meaning: "Accepts only text with at most this many characters, counted in code points.",
    example: example("signup", "@maxLength 8", "user: string;", "--user alexandria"),
    ...OF_STRINGS,
    argument: NUMBER,
  },
  pattern: {
    meaning:
      "Accepts only text that matches this regular expression. It may match anywhere, unless you anchor it with `^` and `$`.",
    example: example("signup", "@pattern ^[a-z]+$", "user: string;", "--user Ada"),
    ...OF_STRINGS,
    argument: argument("text", "line", "<regexp>"),
    guesses: ["regex", "regexp", "matches"],
  },
  format: {
    meaning:
      "Accepts only text of a known format, such as an email address or the path of a file that exists. On a number, it reads a duration or a size with its unit.",
    details: [
      lines(
        "| Format | Accepts |",
        "| --- | --- |",
        "| `uuid`, `email`, `hostname`, `ipv4`, `ipv6` | Text of that form |",
        "| `uri`, `url` | An absolute URL |",
        "| `date`, `date-time` | An ISO 8601 date, or a date and a time |",
        "| `file`, `directory` | The path of one that exists |",
        "| `input` | The path of a file that exists, or `-` |",
        "| `path` | Any text. It only makes the shell complete paths |",
        "| `duration` | For a number: `500ms`, `30s`, `1.5h`, `1h30m` or `2d`, as milliseconds |",
        "| `bytes` | For a number: `512`, `10kB` or `1.5GiB`, as bytes |",
      ),
      "The default and the limits of such a number have units too, as in `@default 30s @maximum 10m`.",
    ],
    example: example("mail", "@format email", "to: string;", "--to ada"),
    ...OF_STRINGS,
    needs: FORMATTED,
    argument: oneOf([...FORMATS, ...UNIT_FORMATS], "<format>"),
  },
  minItems: {
    meaning:
      "Demands at least this many items in a list or a record. The field is then required, unless it has a `?`.",
    example: example("merge", "@minItems 2", "file: string[];", "--file a.txt"),
    ...OF_LISTS,
    argument: NUMBER,
  },
  maxItems: {
    meaning: "Accepts at most this many items in a list or a record.",
    example: example("compare", "@maxItems 2", "file: string[];", "--file a --file b --file c"),
    ...OF_LISTS,
    argument: NUMBER,
  },
  uniqueItems: {
    meaning: "Refuses a list that has the same item twice.",
    example: example("tag", "@uniqueItems", "label: string[];", "--label a --label a"),
    ...OF_LISTS,
    argument: { ...argument("choice", "line", "[true | false]"), choices: ["true", "false"] },
    guesses: ["unique", "distinct"],
  },
} satisfies Record<string, TagDefinition>;
