// The tags that read values from environment variables and prompts, and keep them secret.
import { isPlainObject, isScalar, unionMembersOf } from "../../types/type-traits.ts";
import { argument, listOf, oneOf, prose } from "../arguments.ts";
import type { FitCheck, TagDefinition } from "../definition.ts";
import { program } from "../examples.ts";
import { clash, hasNoFlag, isWithinJson } from "../requirements.ts";

const isWithinItem: FitCheck = (_, { withinItem }) =>
  withinItem && {
    code: "env-in-list-item",
    reason: "one variable cannot say which item it is for",
    hint: "put @env on the whole list",
  };

const isWholeObject: FitCheck = (field) =>
  isPlainObject(field) && {
    reason: "it cannot ask for a whole object",
    hint: "put it on the object's fields",
  };

const takesSeveralWords: FitCheck = ({ type, json }) =>
  !json &&
  !unionMembersOf(type).every((member) => isScalar(member) && member.kind !== "count") && {
    reason: "a file gives one value, not a list, an object or a count",
    hint: "add @json to read the file as JSON",
  };

const isPartOfItem: FitCheck = (_, { withinItem }) =>
  withinItem && { reason: "a config file gives an item as a whole", hint: "put it on the whole list" };

const cannotConfirm: FitCheck = ({ required, prompt, positional }, { withinContainer, withinPositional }) => {
  if (required || prompt !== undefined) return clash(`it also has @${required ? "required" : "prompt"}`);
  if (positional || withinPositional) return clash("it is a positional");
  return (
    withinContainer && {
      reason: "it lies within a list, a record or a union",
      hint: "make it a field of the command itself",
    }
  );
};

export const SOURCE_TAGS = {
  env: {
    meaning:
      "Reads the field from an environment variable when its flag is not given. The default name is the flag's, in upper case.",
    details: [
      "A name that every system sets, such as `PATH`, `HOME` or `USER`, is read only if it is written after the tag.",
    ],
    example: {
      source: program("serve", ["/** @env PORT */", "port: number;"]),
      env: { PORT: "8080" },
      args: "",
    },
    on: ["field"],
    argument: argument("text", "line", "[NAME]"),
    guesses: ["envVar", "envVariable", "envName", "environment", "fromEnv"],
    sets: "env",
    misfit: (field, position) => isWithinJson(field, position) || isWithinItem(field, position),
    placesField: true,
  },
  envPrefix: {
    meaning: "Gives every field an environment variable, named by this prefix and the field's flag.",
    example: {
      source: program("serve", ["db: { port: number };"], { tags: ["@envPrefix APP"] }),
      env: { APP_DB_PORT: "5432" },
      args: "",
    },
    on: ["program"],
    argument: argument("text", "word", "<PREFIX>"),
  },
  envFile: {
    meaning:
      "Reads variables from each of these files that exists, or from `.env` if none is named. The first file wins, and the real environment wins over all.",
    example: {
      source: program("serve", ["/** @env PORT */", "port: number;"], { tags: ["@envFile .env.local .env"] }),
      files: { ".env": "PORT=8080" },
      args: "",
    },
    on: ["program"],
    argument: argument("text", "line", "[files...]"),
    repeats: true,
    guesses: ["dotenv", "envFiles"],
  },
  fromFile: {
    meaning:
      "Adds a flag such as `--token-file <path>`, and a variable such as `TOKEN_FILE` if the field has one, that read the value from a file.",
    details: ["The value is the file's text without one final line end. The path `-` is standard input."],
    example: {
      source: program("login", ["/**", " * @env TOKEN", " * @fromFile", " */", "token: string;"]),
      files: { "token.txt": "abc123" },
      args: "--token-file token.txt",
    },
    on: ["field"],
    sets: "fromFile",
    misfit: (field, position) => hasNoFlag(field, position) || takesSeveralWords(field, position),
    placesField: true,
  },
  prompt: {
    meaning:
      "Asks for the value in the terminal when it is not given. The default question is the field's summary.",
    details: [
      "Only `run` and `invoke` ask. On an object or on the program, the tag asks for each field that is not hidden or deprecated.",
    ],
    example: { source: program("signup", ["/** @prompt What is your name? */", "name: string;"]) },
    on: ["field", "program"],
    argument: prose("line", "[question]"),
    guesses: ["ask", "interactive"],
    sets: "prompt",
    misfit: (field, position) => isWithinJson(field, position) || isWholeObject(field, position),
    placesField: true,
  },
  flagOnly: {
    meaning:
      "Lets only the command line give the field, or each field of the object. It has no variable and no config key.",
    details: [
      "Its key in a config file is an error, as an unknown key is. `--print-config` leaves the field out.",
    ],
    example: {
      source: program("wipe", ["/** @flagOnly */", "force: boolean;"], { tags: ["@envPrefix WIPE"] }),
      env: { WIPE_FORCE: "1" },
      args: "",
    },
    on: ["field"],
    guesses: ["cliOnly", "argvOnly", "noEnv", "noConfig"],
    sets: "flagOnly",
    misfit: (field, position) => isWithinJson(field, position) || isPartOfItem(field, position),
  },
  confirm: {
    meaning:
      "Asks this question in the terminal unless the flag is given. `{name}` stands for the value of a field.",
    details: [
      "The field is `@flagOnly`. `run` and `invoke` ask once the rest of the input is valid. After any answer but yes, neither `before` nor the handler runs: `run` exits with 1, and `invoke` throws. With no terminal, and under `parse`, the flag is required.",
      "A name is a property of the same object or of a command above, with dots to reach into nested ones. It cannot be a secret.",
    ],
    example: {
      source: program("drop", [
        "/** @positional */",
        "table: string;",
        "/** @confirm Drop {table}? */",
        "yes: boolean;",
      ]),
      args: "users",
    },
    on: ["field"],
    argument: prose("line", "<question>"),
    guesses: ["confirmation"],
    sets: "confirm",
    needs: { text: "a plain boolean", accepts: ({ kind, nullable }) => kind === "boolean" && !nullable },
    misfit: (field, position) => hasNoFlag(field, position) || cannotConfirm(field, position),
  },
  implies: {
    meaning:
      "When this field is given, the named field is true, or has the value after `=`, unless a source gives it.",
    details: [
      "Name properties of the same object, with dots to reach into nested ones. A value is a word or JSON, as in `@implies backup=false level=debug`.",
      "An implied value is a default. It has the source `default`, does not count as given for a rule, and implies nothing itself. If two fields imply different values, the one from the stronger source wins, and then the later field.",
    ],
    example: {
      source: program("stage", [
        "/** @implies backup=false */",
        "range?: string;",
        "/** @default true */",
        "backup: boolean;",
      ]),
      args: "--range main..next",
    },
    on: ["field"],
    argument: listOf("fields", "<field[=value]...>"),
    repeats: true,
    guesses: ["imply"],
  },
  secret: {
    meaning:
      "Keeps a value out of error messages, help, `--print-config` and `toArgv`, and hides it as it is typed at a prompt.",
    details: [
      "On an object, a type, a command or the program, it holds for every field within. It holds wherever it stands in or around a field's type, and is never ignored.",
      "A text field whose name ends in `password`, `passwd`, `passphrase`, `secret`, `token`, `apiKey`, `privateKey`, `credential` or `credentials` is a secret without the tag. `@secret false` on the field makes it an ordinary one.",
    ],
    example: { source: program("login", ["/** @secret */", "pin: number;"]), args: "--pin 12x4" },
    on: ["field", "type", "command"],
    guesses: ["password", "sensitive", "redact", "redacted", "mask", "masked", "hideInput"],
    argument: oneOf(["true", "false"], "[true | false]"),
    describesValue: true,
  },
} satisfies Record<string, TagDefinition>;
