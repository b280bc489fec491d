// The tags that declare a program and shape its generated module.
import { EXPORT_NAMES } from "../../exports.ts";
import { FLAGS, NUMBER, argument, oneOf, someOf } from "../arguments.ts";
import type { TagDefinition } from "../definition.ts";
import { lines, program } from "../examples.ts";

export const PROGRAM_TAGS = {
  cli: {
    meaning:
      "Makes a program of an exported interface, type, function, object of functions or class. The default name is the declaration's, in kebab case.",
    example: { source: program("greet", ["name: string;", "loud: boolean;"]), args: "--name Ada --loud" },
    on: ["program"],
    argument: argument("text", "line", "[name]"),
    guesses: ["program"],
  },
  version: {
    meaning: "Adds `--version` and `-V`. The default is the version in the nearest package.json.",
    details: [
      "The version is read when the parser is generated, so generate again after you change it.",
      '`@version {@link VERSION}` takes it from a constant in the same way. If the source does not show that constant\'s value, as with `process.env.VERSION ?? "dev"`, export it: the parser then imports it.',
    ],
    example: {
      source: program("serve", ["port?: number;"], { tags: ["@version 1.2.3"] }),
      args: "--version",
    },
    on: ["program"],
    argument: { ...argument("text", "line", "[version]"), namesCode: true },
    apiDoc: { anywhere: true },
  },
  helpFlags: {
    meaning: "Replaces `--help` and `-h`, for example to free `-h` for a host.",
    example: {
      source: program("ping", ["/** @short h */", "host: string;"], { tags: ["@helpFlags --help -?"] }),
      args: "-h example.com",
    },
    on: ["program"],
    argument: FLAGS,
    guesses: ["helpFlag", "helpOption"],
  },
  versionFlags: {
    meaning: "Replaces `--version` and `-V`. It needs `@version` beside it.",
    example: {
      source: program("serve", ["port?: number;"], {
        tags: ["@version 1.2.3", "@versionFlags --version -v"],
      }),
      args: "-v",
    },
    on: ["program"],
    argument: FLAGS,
  },
  usageExitCode: {
    meaning: "Sets the exit code for a mistake in the command line, from 1 to 255. The default is 2.",
    example: { source: program("serve", ["port?: number;"], { tags: ["@usageExitCode 64"] }) },
    on: ["program"],
    argument: NUMBER,
  },
  autoShort: {
    meaning: "Gives each flag its first letter as a short flag, if no other flag has that letter yet.",
    example: {
      source: program("serve", ["port?: number;", "watch: boolean;"], { tags: ["@autoShort"] }),
      args: "-p 8080 -w",
    },
    on: ["program"],
  },
  completion: {
    meaning:
      "Adds `--completion <shell>`, which prints a script for tab completion. A word after the tag renames that flag.",
    example: {
      source: program("deploy", ['stage: "test" | "live";'], { tags: ["@completion"] }),
      args: "--help",
    },
    on: ["program"],
    argument: argument("flags", "loneWord", "[flag]"),
  },
  skipUnsupported: {
    meaning:
      "Leaves out the optional fields and union members that have no command-line form, such as callbacks, and lists them. Without it they are errors.",
    example: {
      source: program("watch", ["delay?: number;", "onChange?: (file: string) => void;"], {
        tags: ["@skipUnsupported"],
      }),
      args: "--delay 50",
    },
    on: ["program"],
  },
  packageDefaults: {
    meaning:
      "Says what to do with the `@default` tags in an installed package's types. With `apply` they become values. With `show`, or without this tag, they only appear in help.",
    details: [
      "Do not use `apply` if you pass the value to that package, since many packages act on whether an option is set at all. A required field keeps its default either way.",
      'A package writes its `@default` for people. So on an optional field, one that may be prose or code is always only shown: a bare word for free text, a link, a template such as `"[name].js"`, or a regular expression for text.',
    ],
    example: {
      source: program("pack", ["options: Options;"], {
        tags: ["@packageDefaults apply"],
        before: 'import type { Options } from "packer";',
      }),
      files: {
        "node_modules/packer/package.json": '{ "name": "packer", "types": "index.d.ts" }',
        "node_modules/packer/index.d.ts": lines(
          "export interface Options {",
          "  /** @default 6 */",
          "  level?: number;",
          "}",
        ),
      },
      args: "",
    },
    on: ["program"],
    argument: oneOf(["apply", "show"]),
  },
  standalone: {
    meaning: "Puts the runtime into the generated parser itself, so that it needs no `cli-runtime/` folder.",
    example: { source: program("greet", ["name: string;"], { tags: ["@standalone"] }), args: "--name Ada" },
    on: ["program"],
  },
  exports: {
    meaning:
      "Generates only the named functions, and the code and types that they need. Without the tag all are generated.",
    details: ["`UsageError` is exported together with `run` or `invoke`."],
    example: { source: program("greet", ["name: string;"], { tags: ["@exports parse tryParse"] }) },
    on: ["program"],
    argument: someOf(EXPORT_NAMES, "<functions...>"),
    repeats: true,
    apiDoc: { anywhere: true },
  },
} satisfies Record<string, TagDefinition>;
