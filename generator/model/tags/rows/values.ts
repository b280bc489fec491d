// The tags that give a field its default, or hand its value to the user's own functions.
import { isPlainObject, typesIn } from "../../types/type-traits.ts";
import { argument, functionOf } from "../arguments.ts";
import type { TagDefinition } from "../definition.ts";
import { lines, program } from "../examples.ts";
import { clash } from "../requirements.ts";

const SECONDS = "export const seconds = (text: string): number => parseFloat(text) * 1000;";

export const VALUE_TAGS = {
  default: {
    meaning:
      "Sets the value that a field has when it is not given. On a `@subcommand` field, it names the command to run when none is given.",
    details: [
      lines(
        "| Written as | Means |",
        "| --- | --- |",
        '| `5`, `"a b"`, `[1, 2]`, `{"port": 1}` | That value. It may stand in backticks |',
        "| `Level.Low` | That member of an enum or of an `as const` object |",
        "| `fast`, `./out`, `2024-12-31` | One bare word, read as on the command line. It is an error if a constant has that name |",
        "| `{@link name}` | An exported constant, or a function that is called at each parse and may be async |",
        "| Anything else | Text that help shows for an optional field. On a required field it is an error |",
      ),
      "A literal is checked when the parser is generated, and each parse gets its own copy. A word that the field does not accept, such as `ture` or `1,000`, is an error on an optional field too, unless it is prose such as `unlimited` for a number.",
      "With `@parse`, `@default 30` means what typing `30` does. A linked default is the value itself, and so is an initializer that is not text.",
      "A class field's initializer and a parameter's default [need no tag](types.md#defaults-in-code).",
      "If the program itself is a union of commands, `@default` beside `@cli` names the default command.",
      "An object's default overrides the defaults of its fields. A list or a record that is given replaces its default.",
    ],
    example: { source: program("serve", ["/** @default 8080 */", "port: number;"]), args: "" },
    on: ["field"],
    argument: {
      ...argument("default", "block", "<value>"),
      namesCode: true,
      signature: { takes: "nothing", gives: "value" },
    },
    synonyms: ["defaultValue"],
    guesses: ["fallback", "defaultsTo", "initial"],
    describesValue: true,
    inheritedFrom: "unmapped",
    apiDoc: { onMembers: true },
  },
  required: {
    meaning:
      "Demands a boolean, a nullable, a list or a record, which would otherwise be false, null or empty when it is not given.",
    details: ["Any other field is required unless it has a `?` or a default, and needs no tag."],
    example: { source: program("mail", ["/** @required */", "to: string[];"]), args: "" },
    on: ["field"],
    guesses: ["mandatory", "demand", "demandOption", "isRequired"],
    sets: "required",
    misfit(field) {
      const { optional, keepsKey, default: given } = field;
      // A parameter with a computed default is optional without a `?`.
      if (optional && !(given?.kind === "computed" && given.by === "function"))
        return {
          reason: "the field is optional",
          hint: keepsKey ? "remove undefined from its type" : "remove its ?",
        };
      // A default with no location is the empty list that the reader adds by itself.
      if (given?.location && !given.foreign) return clash("the field has a default");
      return (
        isPlainObject(field) &&
        field.type.kind === "object" &&
        !field.type.nullable && { reason: "it is an object", hint: "put it on the object's fields" }
      );
    },
  },
  parse: {
    meaning:
      "Reads the value, or each item of a list, with your function `(text: string) => T`. The function throws to refuse the text, and may be async.",
    details: [
      "In a union with `boolean`, the bare flag and its negation still give `true` and `false`, and the function reads any other word after the flag.",
      "With the globals `Number`, `parseFloat` and `parseInt`, blank text and a result of `NaN` are refused.",
      "It may name a [Standard Schema](types.md#schemas-and-typeof) that takes text, such as `z.email()`.",
    ],
    example: {
      source: program("wait", ["/** @parse {@link seconds} */", "delay: number;"], { before: SECONDS }),
      args: "--delay 1.5s",
    },
    on: ["field"],
    argument: functionOf("text", "value"),
    guesses: ["parser", "coerce", "transform", "convert", "argParser", "valueParser"],
    describesValue: true,
    inheritedFrom: "sameType",
  },
  serialize: {
    meaning:
      "Turns a value that `@parse` has read back into text, for `toArgv`. It names a function `(value: T) => string`, which cannot be async.",
    example: {
      source: program(
        "wait",
        ["/** @parse {@link seconds} @serialize {@link inSeconds} */", "delay: number;"],
        {
          before: lines(SECONDS, "export const inSeconds = (delay: number): string => `${delay / 1000}s`;"),
        },
      ),
    },
    on: ["field"],
    argument: functionOf("value", "text"),
    guesses: ["stringify", "serializer"],
    needs: {
      text: "@parse beside it",
      accepts: (type) => typesIn(type).some(({ kind }) => kind === "custom"),
    },
    constrains: "anyDepth",
    describesValue: true,
    inheritedFrom: "sameType",
  },
  validate: {
    meaning:
      "Checks a field's value, or a whole object, with your function. To refuse the value it returns a message or `false`, or throws.",
    details: [
      "The function may be async. Write the tag once for each function: all of them run, a type's too.",
      "It may name a [Standard Schema](types.md#schemas-and-typeof), whose defaults and transforms then apply.",
    ],
    example: {
      source: program("split", ["/** @validate {@link even} */", "parts: number;"], {
        before: 'export const even = (value: number) => value % 2 === 0 || "must be even";',
      }),
      args: "--parts 3",
    },
    on: ["field", "type"],
    argument: functionOf("value", "verdict"),
    repeats: true,
    guesses: ["validator", "check", "refine"],
    describesValue: true,
    checksValue: true,
    accumulates: true,
  },
  complete: {
    meaning:
      "Offers your function's results when the user presses Tab. It is `(word: string, values) => (string | { value, description })[]`, and may be async.",
    details: [
      "It needs `@completion` on the program.",
      "`values` has [what the line so far, variables, config files and defaults give](help.md#completion).",
      "With `@complete ./file.js#name`, the file is imported only to complete.",
    ],
    example: {
      source: program("deploy", ["/** @complete {@link regions} */", "region: string;"], {
        tags: ["@completion"],
        before: 'export const regions = (): string[] => ["eu-west", "us-east"];',
      }),
    },
    on: ["field"],
    argument: functionOf("text", "list"),
    guesses: ["completer", "autocomplete"],
    describesValue: true,
    fromItemType: true,
  },
  ignore: {
    meaning: "Leaves a field off the command line, or a function out of the commands.",
    details: ["A required field that has a `@default` keeps that default, and nothing can set it."],
    example: {
      source: program("serve", ["port?: number;", "/** @ignore */", "onStart?: () => void;"]),
      args: "--port 80",
    },
    on: ["field", "command"],
    guesses: ["skip", "exclude", "omit"],
    apiDoc: { onMembers: true },
  },
} satisfies Record<string, TagDefinition>;
