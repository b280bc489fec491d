// The tags that declare commands and the functions that run them.
import { argument, oneOf } from "../arguments.ts";
import type { TagDefinition } from "../definition.ts";
import { lines, program } from "../examples.ts";

export const COMMAND_TAGS = {
  subcommand: {
    meaning:
      "Makes commands of the members of a field's union. A literal property, such as `kind`, names each one.",
    example: {
      source: program("notes", [
        "/** @subcommand */",
        'command: { kind: "add"; text: string } | { kind: "list" };',
      ]),
      args: "add --text hello",
    },
    on: ["field"],
    guesses: ["subcommands", "commands", "subparser"],
  },
  handler: {
    meaning:
      "Names the function that `run` calls for a command or the program. Its file is imported only when that command runs.",
    details: [
      "The path is relative to the file with the tag. Without `#name`, the default export is called. `{@link name}` works too, but an import of the function loads its file at every start.",
      "The handler cannot be in the file that has `await run()` at its top level, since each would wait for the other.",
    ],
    example: {
      source: program("notes", ["all: boolean;"], { tags: ["@handler ./list.js#list"] }),
      files: {
        "list.ts": lines(
          "export function list({ all }: { all: boolean }): string {",
          '  return all ? "all notes" : "recent notes";',
          "}",
        ),
      },
    },
    on: ["command", "program"],
    argument: { ...argument("function", "word", "<./file.js#name>"), namesCode: true },
    guesses: ["action"],
  },
  command: {
    meaning:
      "Makes a command of a method of the `@cli` class. The default name is the method's, in kebab case.",
    example: {
      source: lines(
        "/** @cli calc */",
        "export class Calc {",
        "  /** @command */",
        "  add(a: number, b: number): string {",
        "    return String(a + b);",
        "  }",
        "}",
        "",
      ),
      args: "--help",
    },
    on: ["command"],
    argument: argument("text", "line", "[name]"),
  },
  mcp: {
    meaning:
      "On the program, adds `--mcp`, under which `run` serves each command as a tool of the Model Context Protocol. On a command, `false` leaves it out and `readonly` tells hosts that it changes nothing.",
    details: ["See [Tools for agents](../guides/mcp.md)."],
    example: { source: program("notes", ["text: string;"], { tags: ["@mcp"] }), args: "--help" },
    on: ["program", "command"],
    argument: oneOf(["readonly", "false"], "[readonly | false]"),
  },
} satisfies Record<string, TagDefinition>;
