// The steps of a parse: scan the words, run the program's stages, and read the value.
import type { Argv, Options, Printable, Result } from "../base/api.ts";
import type { Program } from "../base/definition.ts";
import { host, processWords } from "../base/host.ts";
import { report } from "../base/problems.ts";
import type { Parse } from "../base/state.ts";
import { askingShell } from "../completion/answer.ts";
import { renderHelp } from "../help/render.ts";
import { screenOf } from "../help/screen.ts";
import { readShape } from "../read/fields.ts";
import { withSharedInputs } from "../read/shared-fields.ts";
import { commandNamed, openSubcommand } from "../scan/commands.ts";
import { scan } from "../scan/scan.ts";
import { openOption, openParse } from "../scan/scope.ts";
import { splitWords } from "../scan/split.ts";
import { requireConfirmations } from "../sources/confirm.ts";
import { failure } from "./outcome.ts";
import { writeBytes, writeNow } from "./output.ts";
import { success } from "./sources.ts";

/** Scans the arguments. The settings' types depend on the program, so the parser's own signature checks them. */
export function begin(define: () => Program, argv?: Argv, settings?: object): Parse {
  const words = typeof argv === "string" ? splitWords(argv) : (argv ?? processWords());
  const parse = openParse(define(), words ?? [], settings);
  if (!words) report(parse.root, "invalid-value", () => "a quote is never closed");
  parse.stopReporting = !words;
  // @link showCompletion
  if (askingShell(parse)) return parse;
  return scan(parse);
}

/** Adds the other sources' inputs. Returns text such as help if the value need not be read. */
export function runStages(parse: Parse): Printable | undefined {
  let answer: Printable | undefined;
  for (const stage of parse.program.stages) answer ??= stage(parse);
  return answer ?? (parse.stopReporting ? failure(parse) : undefined);
}

/** Converts and checks all the inputs, and leaves the value in `parse.root`. */
export function readValue(parse: Parse): Parse {
  const scope = parse.scopes[0]!;
  parse.root = openOption(parse, {});
  let { options } = scope;
  // @link Field.shared
  options = withSharedInputs(parse, scope);
  parse.root.value = scope.value = readShape(scope, options, parse.root);
  return parse;
}

/** After the value is read, returns the text to print in its place, if there is any. */
export function conclude(parse: Parse): Printable | undefined {
  // @link Program.afterRead
  if (parse.program.afterRead) {
    const answer = parse.program.afterRead(parse);
    if (answer) return answer;
  }
  // @link Field.confirm
  requireConfirmations(parse);
  return parse.problems.length > 0 ? failure(parse) : undefined;
}

export function exitCodeFor(parse: Parse, { kind }: Printable): number {
  return kind === "error" ? (parse.program.usageExitCode ?? 2) : 0;
}

export function valueOrExit<Value>(parse: Parse, answer?: Printable): Value {
  // A shell reads its answer from a pipe, and opening a stream to learn that would take as long as a parse.
  // @link showCompletion
  if (askingShell(parse)) {
    writeBytes("stdout", answer!.text);
    return host()!.exit(0);
  }
  if (answer) {
    writeNow(answer.kind === "error" ? "stderr" : "stdout", answer.text);
    return host()!.exit(exitCodeFor(parse, answer));
  }
  // @link warnDeprecated
  for (const warning of parse.warnings) writeNow("stderr", `warning: ${warning}\n`);
  return parse.root.value as Value;
}

export function parseOrExit<Value>(parse: Parse): Value {
  return valueOrExit(parse, runStages(parse) ?? conclude(readValue(parse)));
}

export function parseResult<Value>(parse: Parse): Result<Value> {
  return runStages(parse) ?? conclude(readValue(parse)) ?? success(parse);
}

/** The help of the command at a path such as `"remote add"`. */
export function helpText(define: () => Program, path: Argv = [], settings: Options = {}): string {
  const words = typeof path === "string" ? (path.match(/\S+/g) ?? []) : path;
  let { scope } = openParse(define(), []);
  // @link Command.subcommands
  for (const word of words) {
    const name = commandNamed(scope, word);
    if (name) scope = openSubcommand(scope, name);
  }
  if (scope.names.length < words.length) throw new RangeError(`There is no command '${words.join(" ")}'.`);
  return renderHelp(scope.help(), screenOf(settings, "stdout"));
}
