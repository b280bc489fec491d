// The steps of a parse: scan the words, run the program's stages, read the value.
import type { Argv, Options, Printable, Result, RunOptions } from "../base/api.ts";
import type { Program } from "../base/definition.ts";
import { host, processWords } from "../base/host.ts";
import { Parse, fail } from "../base/state.ts";
import { renderHelp } from "../help/render.ts";
import { screenOf } from "../help/style.ts";
import { openSlot, readShape } from "../read/fields.ts";
import { scan } from "../scan/scan.ts";
import { splitWords } from "../scan/split.ts";
import { rootTable } from "../scan/table.ts";
import { Success, failure } from "./outcome.ts";
import { writeNow } from "./output.ts";

export function begin(define: () => Program, argv?: Argv, options: RunOptions = {}): Parse {
  const words = typeof argv === "string" ? splitWords(argv) : (argv ?? processWords());
  const parse = new Parse(rootTable(define), words ?? [], options);
  if (!words) parse.lost = !fail(parse, "invalid-value", "a quote is never closed");
  return scan(parse);
}

/** Answers what needs no value, such as help, and otherwise gathers the other sources. */
export function prepare(parse: Parse): Printable | undefined {
  let answer: Printable | undefined;
  for (const stage of parse.program.stages) answer ??= stage(parse);
  return answer ?? (parse.lost ? failure(parse) : undefined);
}

/** Converts and checks all that was gathered. Answers only if there is no value to return. */
export function readValue(parse: Parse): Printable | undefined {
  const { root, inputs } = parse;
  root.value = readShape(root.table, inputs, openSlot(parse, {}, ""));
  if (parse.program.report) {
    const report = parse.program.report(parse);
    if (report) return report;
  }
  return parse.errors.length > 0 ? failure(parse) : undefined;
}

export function exitCodeFor(parse: Parse, { kind }: Printable): number {
  return kind === "error" ? (parse.program.usageExitCode ?? 2) : 0;
}

export function valueOrExit<Value>(parse: Parse, answer: Printable | undefined): Value {
  if (answer) {
    writeNow(answer.kind === "error" ? "stderr" : "stdout", answer.text);
    return host()!.exit(exitCodeFor(parse, answer));
  }
  if (parse.deprecations)
    for (const warning of parse.deprecations) writeNow("stderr", `warning: ${warning}\n`);
  return parse.root.value as Value;
}

export function tryParse<Value>(parse: Parse): Result<Value> {
  return prepare(parse) ?? readValue(parse) ?? new Success(parse);
}

export function parseOrExit<Value>(parse: Parse): Value {
  return valueOrExit(parse, prepare(parse) ?? readValue(parse));
}

export function help(define: () => Program, path: Argv = [], options: Options = {}): string {
  const words = typeof path === "string" ? (path.match(/\S+/g) ?? []) : path;
  const root = rootTable(define);
  let table = words.length === 0 ? root : undefined;
  if (root.shape.subcommands) {
    table = root;
    for (const word of words) table = table?.shape.subcommands?.below(table, word);
  }
  if (!table) throw new RangeError(`There is no command '${words.join(" ")}'.`);
  return renderHelp(table.shape.help(), screenOf(options, "stdout"), true);
}
