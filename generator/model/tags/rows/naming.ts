// The tags that name a field's flags, or give it a position in place of one.
import { isNegatable, isPlainObject, isRecord } from "../../types/type-traits.ts";
import { FLAGS, argument, listOf } from "../arguments.ts";
import type { FitCheck, TagDefinition, TypeRequirement } from "../definition.ts";
import { program } from "../examples.ts";
import { AN_OBJECT, clash, hasNoFlag, isWithinJson } from "../requirements.ts";

const NEGATABLE: TypeRequirement = {
  text: "a boolean, a nullable, a list or a record",
  accepts: isNegatable,
};

const AN_OBJECT_WITH_FLAGS: TypeRequirement = {
  text: AN_OBJECT.text,
  accepts: (type) => AN_OBJECT.accepts(type) && !isRecord(type),
};

const isRecursive: FitCheck = ({ type }) =>
  type.recursion !== undefined && { reason: "its type recurs, so it is given as JSON" };

const hasNoOwnFlag: FitCheck = (field, position) =>
  isPlainObject(field) && (field.flatten || field.prefix !== undefined)
    ? clash("a flattened or prefixed object has no flag of its own")
    : hasNoFlag(field, position);

export const NAMING_TAGS = {
  positional: {
    meaning:
      "Takes the field by its position, without a flag. On an object, it takes that object's fields in order.",
    example: {
      source: program("copy", ["/** @positional */", "from: string;", "/** @positional */", "to: string;"]),
      args: "a.txt b.txt",
    },
    on: ["field"],
    guesses: ["operand", "position", "rest"],
    sets: "positional",
    misfit: isWithinJson,
    placesField: true,
  },
  name: {
    meaning:
      "Replaces a field's long flag, or a command's name. The default is the property's name in kebab case.",
    details: ["One letter with a dash, as in `@name -t`, gives the field a short flag and no long one."],
    example: { source: program("build", ["/** @name out */", "outputFolder: string;"]), args: "--out dist" },
    on: ["field", "command"],
    argument: argument("flags", "word", "<name>"),
    guesses: ["long", "rename"],
    sets: "name",
    apiDoc: { anywhere: true },
  },
  flatten: {
    meaning: "Drops an object's name from the flags of its fields, so that `--db.host` becomes `--host`.",
    example: {
      source: program("serve", ["/** @flatten */", "db: { host: string; port: number };"]),
      args: "--host localhost --port 5432",
    },
    on: ["field"],
    guesses: ["flat", "embed"],
    sets: "flatten",
    needs: AN_OBJECT_WITH_FLAGS,
    misfit: isRecursive,
    overrides: "prefix",
    placesField: true,
  },
  prefix: {
    meaning:
      "Names an object's fields with this prefix and a dash, at every depth, so that `--db.host` becomes `--replica-host`.",
    example: {
      source: program("serve", ["/** @prefix replica */", "db: { host: string };"]),
      args: "--replica-host localhost",
    },
    on: ["field"],
    argument: argument("text", "word", "<prefix>"),
    sets: "prefix",
    needs: AN_OBJECT_WITH_FLAGS,
    misfit: (field, position) =>
      field.flatten ? clash("@flatten also says how its fields are named") : isRecursive(field, position),
    overrides: "flatten",
    placesField: true,
  },
  short: {
    meaning: "Adds a short flag. The default is the first letter of the long flag.",
    example: { source: program("serve", ["/** @short p */", "port: number;"]), args: "-p 8080" },
    on: ["field"],
    argument: argument("flags", "word", "[letter]"),
    repeats: true,
    guesses: ["char", "shortFlag", "shorthand", "abbr"],
    sets: "shorts",
    misfit: hasNoOwnFlag,
  },
  alias: {
    meaning: "Adds another flag for a field, or another name for a command. One letter makes a short flag.",
    example: { source: program("paint", ["/** @alias colour */", "color: string;"]), args: "--colour red" },
    on: ["field", "command"],
    argument: listOf("flags", "<names...>"),
    repeats: true,
    guesses: ["aliases"],
    sets: "aliases",
    misfit: hasNoOwnFlag,
    apiDoc: { anywhere: true },
  },
  noNegate: {
    meaning: "Removes a field's `--no-` flag. On an object, it removes those of all its fields.",
    example: { source: program("clean", ["/** @noNegate */", "force: boolean;"]), args: "--no-force" },
    on: ["field"],
    sets: "noNegate",
    needs: { text: "a --no- flag", accepts: (type) => isNegatable(type) || AN_OBJECT.accepts(type) },
  },
  negation: {
    meaning: "Adds other names, long or short, for a field's `--no-` flag.",
    example: {
      source: program("list", ["/** @default true @negation --plain */", "color: boolean;"]),
      args: "--plain",
    },
    on: ["field"],
    argument: FLAGS,
    repeats: true,
    guesses: ["negate", "negative"],
    sets: "negations",
    needs: NEGATABLE,
    misfit: hasNoFlag,
  },
} satisfies Record<string, TagDefinition>;
