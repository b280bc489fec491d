// The functions that a parser exports.
import type { Program } from "./commands.ts";
import { runningOf } from "./handlers.ts";
import { awaitedFunctions, everyOption } from "./program.ts";

export function exportsCode(program: Program): string {
  const { cli, root, types, definitions } = program;
  const value = types.get(root)!;
  const define = definitions.get(root)!;
  const { parameter, generic = "", dispatch, result, declaration = "" } = runningOf(program);
  const runParameters = `(${parameter}, options?: cli.RunOptions<${value}>)`;
  const waits = awaitedFunctions(root).length > 0;
  const returned = (type: string): string => (waits ? `Promise<${type}>` : type);
  const completesLater = cli.completion && everyOption(root).some(({ field }) => field.complete?.async);
  const begun = (argv: string): string => `cli.begin(${define}, ${argv}, options)`;
  return `${declaration}

    /** Returns the parsed value, or prints help or errors and exits. */
    export function parse(argv?: cli.Argv, options?: cli.Options): ${returned(value)} {
      return cli.${waits ? "parseWaiting" : completesLater ? "parseOrComplete" : "parseOrExit"}(${begun("argv")});
    }

    /** Returns the value, the help or the errors. Never prints or exits. */
    export function tryParse(argv?: cli.Argv, options?: cli.Options): ${returned(`cli.Result<${value}>`)} {
      return cli.${waits ? "tryParseWaiting" : "tryParse"}(${begun("argv")});
    }

    /** Parses, runs and prints the outcome. Sets and returns the exit code. */
    export function run${generic}${runParameters}: Promise<number> {
      return cli.run(${begun("options?.argv")}, ${dispatch});
    }

    /** Parses, runs and returns the result. Throws \`UsageError\` on bad input. */
    export function invoke${generic}${runParameters}: Promise<${result}> {
      return cli.invoke(${begun("options?.argv")}, ${dispatch});
    }

    /** Returns the words that parse back to this value. */
    export function toArgv(value: ${value}): string[] {
      return cli.toArgv(${define}, value${root.commands.length > 0 ? ", cli.writeCommands" : ""});
    }

    /** Returns the help of the program, or of the command at this path. */
    export function help(commandPath?: cli.Argv, options?: cli.Options): string {
      return cli.help(${define}, commandPath, options);
    }`;
}
