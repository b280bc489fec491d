// The tags that shape help.
import { MEMBER, argument, prose } from "../arguments.ts";
import type { TagDefinition, TagExample } from "../definition.ts";
import { lines, program } from "../examples.ts";

function helpOf(source: string): TagExample {
  return { source, args: "--help" };
}

const GROUPED = ["/** @group Network */", "port?: number;", "/** @group Logging */", "quiet: boolean;"];

const DESCRIPTION = {
  on: ["program", "command", "field"],
  argument: prose("block", "[text]"),
  repeats: true,
  isDescription: true,
  stylesHelp: true,
  apiDoc: {},
} as const;

export const HELP_TAGS = {
  placeholder: {
    meaning: "Names a field's value in help, as `FILE` in `--out <FILE>`.",
    example: helpOf(program("build", ["/** @placeholder FILE */", "out?: string;"])),
    on: ["field"],
    stylesHelp: true,
    argument: argument("text", "line", "<name>"),
    guesses: ["metavar", "valueName", "helpValue", "valueHint", "argName"],
    sets: "placeholder",
    misfit({ type, takesValue, positional }, { withinPositional }) {
      const { kind } = type;
      const showsValue = takesValue || positional || withinPositional;
      return (kind === "boolean" || kind === "count") && !showsValue && { reason: "its flag takes no value" };
    },
    describesValue: true,
    fromItemType: true,
  },
  group: {
    meaning:
      "Lists a field or a command under this heading in help. On a base type, it lists all that type's fields there.",
    example: helpOf(program("serve", GROUPED)),
    on: ["field", "command", "type"],
    stylesHelp: true,
    argument: argument("text", "line", "<heading>"),
    guesses: ["heading", "helpGroup", "helpHeading"],
    inheritedFrom: "sameType",
    apiDoc: { onMembers: true },
  },
  groupOrder: {
    meaning: "Orders the headings in help, separated by commas. Otherwise they come as they first appear.",
    example: helpOf(program("serve", GROUPED, { tags: ["@groupOrder Logging, Network"] })),
    on: ["program", "command"],
    stylesHelp: true,
    argument: argument("text", "line", "<headings...>"),
  },
  builtInGroup: {
    meaning: "Lists `--help` and the other built-in flags under this heading.",
    example: helpOf(program("serve", ["port?: number;"], { tags: ["@builtInGroup General"] })),
    on: ["program"],
    stylesHelp: true,
    argument: argument("text", "line", "<heading>"),
  },
  hidden: {
    meaning:
      "Keeps a field or a command out of help, suggestions and completion. It still works when it is typed.",
    example: helpOf(program("serve", ["port?: number;", "/** @hidden */", "trace: boolean;"])),
    on: ["field", "command"],
    guesses: ["hide"],
    apiDoc: { onMembers: true },
  },
  deprecated: {
    meaning:
      "Marks a field, a command or the program as deprecated in help, and prints a warning when it is used.",
    example: {
      source: program("build", ["jobs?: number;", "/** @deprecated Use --jobs. */", "threads?: number;"]),
      args: "--threads 4",
    },
    on: ["field", "command", "program"],
    stylesHelp: true,
    argument: prose("block", "[advice]"),
    guesses: ["obsolete"],
    apiDoc: { onMembers: true },
  },
  showDefault: {
    meaning: "Replaces the default that help shows with this text. `@showDefault false` hides it.",
    example: helpOf(program("build", ["/** @default 0 @showDefault one for each core */", "jobs: number;"])),
    on: ["field"],
    stylesHelp: true,
    argument: { ...prose("line", "<text | false>"), choices: ["false"] },
    guesses: ["defaultDescription", "defaultHelp"],
    describesValue: true,
  },
  example: {
    meaning: "Adds an example to the `--help` of the program, a command or a field.",
    example: helpOf(program("serve", ["port?: number;"], { tags: ["@example serve --port 8080"] })),
    on: ["program", "command", "field"],
    stylesHelp: true,
    argument: prose("block", "[text]"),
    repeats: true,
    apiDoc: { onMembers: true },
  },
  remarks: {
    meaning: "Adds Markdown to the long help, which `--help` shows and `-h` does not.",
    example: helpOf(
      program("serve", ["/** The port. @remarks Ports below 1024 need root. */", "port?: number;"]),
    ),
    on: ["program", "command", "field"],
    stylesHelp: true,
    argument: prose("block", "[text]"),
    repeats: true,
    isDescription: true,
    inheritedFrom: "sameType",
    apiDoc: {},
  },
  summary: {
    meaning:
      "Gives the summary that `-h` shows, as in JSDoc. The comment's own text then follows it in `--help`.",
    example: helpOf(program("serve", ["/** @summary The port to listen on. */", "port?: number;"])),
    ...DESCRIPTION,
    standsFor: "a comment's first paragraph",
  },
  description: {
    meaning:
      "Describes a field, a command or the program, as in JSDoc. It is the same as writing the text first in the comment.",
    example: helpOf(program("serve", ["/** @description The port to listen on. */", "port?: number;"])),
    ...DESCRIPTION,
    standsFor: "its text",
    apiDoc: { synonyms: ["desc"] },
  },
  param: {
    meaning:
      "Describes a function's parameter. Other tags on its line belong to that parameter, and `[times=2]` is its default.",
    example: helpOf(
      lines(
        "/**",
        " * @cli greet",
        " * @param name - Who to greet.",
        " * @param times - How often. @short n",
        " */",
        "export function greet(name: string, times = 1): string {",
        "  return `Hello ${name}! `.repeat(times);",
        "}",
        "",
      ),
    ),
    on: ["program", "command", "field"],
    stylesHelp: true,
    argument: MEMBER,
    repeats: true,
    apiDoc: { onMembers: true, synonyms: ["arg", "argument"] },
  },
  property: {
    meaning:
      "Describes one of a type's fields from the comment on the type. In a JavaScript `@typedef` it declares the field, and other tags on its line belong to it.",
    example: helpOf(program("resize", ["width?: number;"], { tags: ["@property width - In pixels."] })),
    on: ["type"],
    stylesHelp: true,
    argument: MEMBER,
    repeats: true,
    apiDoc: { synonyms: ["prop"] },
  },
  usage: {
    meaning: "Replaces the usage line in the help of the program or a command.",
    example: helpOf(program("serve", ["port?: number;"], { tags: ["@usage serve [--port <number>]"] })),
    on: ["program", "command"],
    stylesHelp: true,
    argument: prose("paragraph", "<text>"),
    repeats: true,
    guesses: ["synopsis"],
  },
  epilog: {
    meaning: "Ends the help of the program or a command with this text.",
    example: helpOf(
      program("serve", ["port?: number;"], { tags: ["@epilog Press Ctrl-C to stop the server."] }),
    ),
    on: ["program", "command"],
    stylesHelp: true,
    argument: prose("block", "<text>"),
    repeats: true,
    guesses: ["epilogue", "footer", "afterHelp"],
  },
} satisfies Record<string, TagDefinition>;
