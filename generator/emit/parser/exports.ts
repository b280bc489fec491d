// The functions that a parser exports.
import { EXPORT_NAMES } from "../../model/exports.ts";
import type { ExportName } from "../../model/exports.ts";
import { inWords } from "../../model/names.ts";
import type { ParserContext } from "./commands.ts";
import { runningOf } from "./handlers.ts";
import type { Running } from "./handlers.ts";
import { declareServer } from "./tools.ts";

/** The code for each function. Only those that are asked for are called, and so linked. */
function exportWriters(
  program: ParserContext,
  running: Running | undefined,
): Record<ExportName, () => string> {
  const { module, root, types, definitions, features } = program;
  const value = types.get(root)!;
  const define = definitions.get(root)!;
  const waits = features.awaited.length > 0;
  const returned = (type: string): string => (waits ? `Promise<${type}>` : type);
  const parameters = (first: string): string =>
    `${first}?: ${module.runtime("Argv")}, options?: ${module.generic("Options", value)}`;
  const begin = (argv: string): string => module.call("begin", define, argv, "options");
  const runSignature = (): string =>
    `${running!.generics}(${running!.parameter}, ...[options]: ${module.generic("RunArguments", value, "Context")})`;
  const runCode = (...args: string[]): string =>
    program.cli.mcp
      ? module.call("runOrServe", ...args, declareServer(program))
      : module.call("runProgram", ...args);
  const parseOrExit = waits
    ? "parseOrExitAsync"
    : features.hasAsyncCompletion
      ? "parseOrComplete"
      : "parseOrExit";
  const toArgvArguments = (): string[] => {
    const isPlain = root.commands.length === 0;
    if (isPlain && !features.hasLayers) return [];
    return [
      module.runtime(isPlain ? "writeFields" : "writeCommands"),
      ...(features.hasLayers ? ["true"] : []),
    ];
  };
  return {
    parse: () => `/** Returns the parsed value, or prints help or errors and exits. */
      export function parse(${parameters("argv")}): ${returned(value)} {
        return ${module.call(parseOrExit, begin("argv"))};
      }`,
    tryParse: () => `/** Returns the value, the help or the errors. Never prints or exits. */
      export function tryParse(${parameters("argv")}): ${returned(module.generic("Result", value))} {
        return ${module.call(waits ? "parseResultAsync" : "parseResult", begin("argv"))};
      }`,
    run: () => `/** Parses, runs and prints the outcome. Sets and returns the exit code. */
      export function run${runSignature()}: Promise<number> {
        const given = ${begin("options?.argv")};
        return ${runCode("given", running!.dispatch)};
      }`,
    invoke: () => `/** Parses, runs and returns the result. Throws \`UsageError\` on bad input. */
      export function invoke${runSignature()}: Promise<${running!.result}> {
        const given = ${begin("options?.argv")};
        return ${module.call("invokeProgram", "given", running!.dispatch)};
      }`,
    toArgv: () => `/** Returns the words that parse back to this value. A secret needs \`secrets: true\`. */
      export function toArgv(value: ${value}, options?: ${module.runtime("ArgvOptions")}): string[] {
        return ${module.call("wordsFor", define, "value", "options", ...toArgvArguments())};
      }`,
    help: () => `/** Returns the help of the program, or of the command at this path. */
      export function help(${parameters("commandPath")}): string {
        return ${module.call("helpText", define, "commandPath", "options")};
      }`,
  };
}

export function exportsCode(program: ParserContext): string {
  const { exports, runs } = program.features;
  const running = runs ? runningOf(program) : undefined;
  const writers = exportWriters(program, running);
  return [running?.declaration ?? "", ...exports.map((name) => writers[name]())].join("\n\n");
}

/** Tells a reader who looks for a missing function how to get it. */
export function omittedExportsComment({ features }: ParserContext): string {
  const omitted = EXPORT_NAMES.filter((name) => !features.exports.includes(name));
  if (omitted.length === 0) return "";
  return `// Left out by @exports: ${inWords(omitted, "and")}.
    // To import ${omitted[1] ? "one, add its name" : "it, add it"} to @exports in the source and run cli-gen again.`;
}
