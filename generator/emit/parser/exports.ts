// The functions that a parser exports.
import type { Program } from "./commands.ts";
import { runningOf } from "./handlers.ts";
import { awaitedFunctions, everyOption } from "./program.ts";
import { objectLiteral } from "./syntax.ts";
import type { Property } from "./syntax.ts";

export function exportsCode(program: Program): string {
  const { module, cli, root, types, definitions } = program;
  const value = types.get(root)!;
  const define = definitions.get(root)!;
  const { parameter, generic = "", dispatch, result, declaration = "" } = runningOf(program);
  const runParameters = `(${parameter}, options?: cli.RunOptions<${value}>)`;
  const awaited = [...new Set(awaitedFunctions(root).map((ref) => module.use(ref)))];
  const waits = awaited.length > 0;
  const returned = (type: string): string => (waits ? `Promise<${type}>` : type);
  const completesLater = cli.completion && everyOption(root).some(({ field }) => field.complete?.async);
  const writing: Property[] = [
    ["layered", program.layered && "true"],
    ["write", root.commands.length > 0 && "cli.writeCommands"],
    ["call", waits && `cli.withoutWaiting(${awaited.join(", ")})`],
  ];
  return `${declaration}

    /** Returns the parsed value, or prints help or errors and exits. */
    export function parse(argv?: cli.Argv, options?: cli.Options): ${returned(value)} {
      return cli.${waits ? "parseWaiting" : completesLater ? "parseOrComplete" : "parseOrExit"}(${define}, argv, options);
    }

    /** Returns the value, the help or the errors. Never prints or exits. */
    export function tryParse(argv?: cli.Argv, options?: cli.Options): ${returned(`cli.Result<${value}>`)} {
      return cli.${waits ? "tryParseWaiting" : "tryParse"}(${define}, argv, options);
    }

    /** Parses, runs and prints the outcome. Sets and returns the exit code. */
    export function run${generic}${runParameters}: Promise<number> {
      return cli.run(${define}, ${dispatch}, options);
    }

    /** Parses, runs and returns the result. Throws \`UsageError\` on bad input. */
    export function invoke${generic}${runParameters}: Promise<${result}> {
      return cli.invoke(${define}, ${dispatch}, options);
    }

    /** Returns the words that parse back to this value. */
    export function toArgv(value: ${value}): string[] {
      return cli.toArgv(${define}, value${writing.some(([, code]) => code) ? `, ${objectLiteral(writing)}` : ""});
    }

    /** Returns the help of the program, or of the command at this path. */
    export function help(commandPath?: cli.Argv, options?: cli.Options): string {
      return cli.help(${define}, commandPath, options);
    }`;
}
