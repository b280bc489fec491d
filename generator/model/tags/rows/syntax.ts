// The tags that say which words of the command line a field takes.
import type { ValueType } from "../../model.ts";
import {
  unionMembersOf,
  isList,
  isObjectLike,
  isRepeated,
  isSimpleScalar,
  isSwitch,
  hasBooleanFlag,
  typesIn,
} from "../../types/type-traits.ts";
import { argument } from "../arguments.ts";
import type { Problem, TagDefinition, TypeRequirement } from "../definition.ts";
import { program } from "../examples.ts";
import { AN_OBJECT, clash, flagChoicesOf, hasNoFlag, isWithinJson } from "../requirements.ts";

const A_PLAIN_NUMBER: TypeRequirement = {
  text: "a number",
  accepts: (type) => unionMembersOf(type).some(({ kind }) => ["number", "integer", "count"].includes(kind)),
};

const A_BOOLEAN: TypeRequirement = { text: "a boolean", accepts: hasBooleanFlag };

const CHOICES: TypeRequirement = {
  text: 'choices, such as "upper" | "lower"',
  accepts: (type) => flagChoicesOf({ type }).length > 0,
};

const A_LIST_OF_WORDS: TypeRequirement = {
  text: "a list, such as string[]",
  accepts: (type) => isList(type) && !AN_OBJECT.accepts(type),
};

const A_LIST_OF_STRINGS: TypeRequirement = {
  text: "a string[]",
  accepts(type) {
    return type.kind === "list" && type.item.kind === "string" && !type.item.nullable;
  },
};

const A_STRUCTURE: TypeRequirement = {
  text: "an object, a list, a tuple or a record",
  accepts: (type) => !unionMembersOf(type).every(isSimpleScalar),
};

const TAKEN_BY_PASSTHROUGH: Problem = { reason: "@passthrough takes every word already" };

function hasSeparator(type: ValueType): boolean {
  return unionMembersOf(type).some((member) => isList(member) && member.separator !== undefined);
}

export const SYNTAX_TAGS = {
  count: {
    meaning: "Counts how often the flag is given, as in `-vvv`.",
    example: { source: program("sync", ["/** @short v @count */", "verbose: number;"]), args: "-vvv" },
    on: ["field"],
    guesses: ["counter", "increment"],
    needs: A_PLAIN_NUMBER,
    misfit: ({ type, positional }, { withinPositional }) =>
      type.kind === "count" &&
      (!!positional || withinPositional) && {
        code: "conflicting-tags",
        reason: "it counts flags, and the field is positional",
      },
    constrains: "outermost",
  },
  takesValue: {
    meaning:
      "Lets a boolean flag take the next word as its value, as in `--cache false`. On the program, it holds for every boolean.",
    details: ["The flag takes the next word if that is a boolean, or if no positional could take it."],
    example: { source: program("build", ["/** @takesValue */", "cache: boolean;"]), args: "--cache false" },
    on: ["field", "program"],
    sets: "takesValue",
    needs: A_BOOLEAN,
  },
  separator: {
    meaning: "Splits each value of a list at this text. Put it in quotes if it is a space.",
    example: { source: program("tag", ["/** @separator , */", "labels: string[];"]), args: "--labels a,b,c" },
    on: ["field"],
    argument: argument("text", "line", "<text>"),
    guesses: ["delimiter", "split", "sep", "valueDelimiter"],
    needs: { text: "a list", accepts: (type) => unionMembersOf(type).some(isList) },
    misfit: ({ type }) =>
      typesIn(type).some(
        (part) => isList(part) && part.separator !== undefined && isObjectLike(part.item),
      ) && {
        code: "tag-type-mismatch",
        reason: "it cannot split objects",
      },
    constrains: "outermost",
    describesValue: true,
  },
  passthrough: {
    meaning: "Gives a list the words after `--`, as they were typed.",
    details: [
      "Together with `@positional`, the list takes every word after the positional before it, even flags and `--`. If there is none, it starts at its own first word, or with `@unknown` at an unknown flag.",
    ],
    example: {
      source: program("retry", ["times?: number;", "/** @passthrough */", "command: string[];"]),
      args: "--times 3 -- curl --fail example.com",
    },
    on: ["field"],
    guesses: ["trailing", "remainder", "passThroughOptions"],
    sets: "passthrough",
    needs: A_LIST_OF_WORDS,
    misfit: isWithinJson,
    placesField: true,
  },
  json: {
    meaning:
      "Takes the value as one word of JSON, by flag or by position. Its fields get no flags of their own.",
    example: {
      source: program("find", ["/** @json */", "filter: { name: string; limit?: number };"]),
      args: `--filter '{"name":"Ada"}'`,
    },
    on: ["field"],
    sets: "json",
    needs: A_STRUCTURE,
    misfit({ type, flatten, prefix, passthrough }) {
      if (flatten || prefix !== undefined)
        return clash(`@${flatten ? "flatten" : "prefix"} gives its fields flags`);
      if (passthrough) return clash("@passthrough takes words as they are typed");
      return hasSeparator(type) && clash("@separator splits its words");
    },
  },
  flagValues: {
    meaning: "Makes a flag of each choice, such as `--upper` and `--lower`. The last one given wins.",
    example: {
      source: program("print", ["/** @flagValues */", 'letters?: "upper" | "lower";']),
      args: "--upper",
    },
    on: ["field"],
    sets: "flagValues",
    needs: CHOICES,
    misfit: (field, position) =>
      field.json ? clash("@json takes one word of JSON") : hasNoFlag(field, position),
  },
  variadic: {
    meaning: "Lets a list's flag take all the words up to the next flag or command, as in `--files a b`.",
    details: ["An attached value, as in `--files=a`, is one item, and the words after it are not taken."],
    example: { source: program("lint", ["/** @variadic */", "files: string[];"]), args: "--files a.ts b.ts" },
    on: ["field"],
    guesses: ["nargs", "greedy", "numArgs"],
    sets: "variadic",
    needs: { text: "a list", accepts: isRepeated },
    misfit(field, position) {
      const { type } = field;
      if (unionMembersOf(type).some((member) => isList(member) && member.item.kind === "tuple"))
        return { reason: "each of its tuples takes a fixed number of words" };
      if (isSwitch(type) && !field.takesValue)
        return { reason: "its flag stands alone, as a boolean's does", hint: "add @takesValue" };
      if (field.json) return clash("@json takes one word");
      return field.passthrough ? TAKEN_BY_PASSTHROUGH : hasNoFlag(field, position);
    },
  },
  allowDash: {
    meaning: "Lets a flag take the next word as its value even if that word looks like a flag.",
    example: { source: program("search", ["/** @allowDash */", "text: string;"]), args: "--text --force" },
    on: ["field"],
    guesses: ["allowHyphenValues"],
    sets: "allowDash",
    needs: { text: "a type whose flag takes a value", accepts: (type) => !isSwitch(type) },
    misfit(field, position) {
      if (field.variadic) return clash("@variadic stops at the next flag");
      if (field.type.kind === "object" && !field.json)
        return {
          reason: "its flag takes JSON, which starts with no dash",
          hint: "put it on the object's fields",
        };
      if (field.passthrough) return TAKEN_BY_PASSTHROUGH;
      if (field.positional || position.withinPositional)
        return {
          reason: "it is for a flag's value",
          hint: "a positional that starts with a dash goes after --, or into a list with @unknown",
        };
      return hasNoFlag(field, position);
    },
  },
  unknown: {
    meaning: "Collects the flags that no field has, as they were typed. Without it they are errors.",
    details: [
      "Together with `@positional`, the list holds unknown flags and positionals in the order given.",
    ],
    example: {
      source: program("wrap", ["quiet: boolean;", "/** @unknown */", "others: string[];"]),
      args: "--quiet --depth=2 -x",
    },
    on: ["field"],
    guesses: ["allowUnknown", "allowUnknownOption"],
    sets: "unknown",
    needs: A_LIST_OF_STRINGS,
    misfit(field, { withinContainer, withinJson }) {
      if (field.json || hasSeparator(field.type))
        return clash(`@${field.json ? "json" : "separator"} would not keep the words as they are typed`);
      return (
        (withinContainer || withinJson) && {
          reason: "only a field of a command or of a plain object can keep unknown flags",
        }
      );
    },
    placesField: true,
  },
} satisfies Record<string, TagDefinition>;
