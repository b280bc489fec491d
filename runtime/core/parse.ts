import type { Argv, Options, Result, RunOptions } from "./api.ts";
import type { Definition, Program } from "./definition.ts";
import { renderHelp } from "./help.ts";
import { host, writeNow } from "./host.ts";
import { plain } from "./plain.ts";
import type { Session } from "./session.ts";
import { splitWords } from "./split.ts";
import { screenOf } from "./style.ts";

const programs: WeakMap<Definition, Program> = /* @__PURE__ */ new WeakMap();

export function programOf(define: Definition): Program {
  let program = programs.get(define);
  if (!program) {
    const root = define();
    programs.set(define, (program = (root.driver ?? plain)(root)));
  }
  return program;
}

/** Scans the words. */
export function begin(define: Definition, argv: Argv | undefined, options: RunOptions = {}): Session {
  const words = typeof argv === "string" ? splitWords(argv) : (argv ?? host()?.argv.slice(2) ?? []);
  const session = programOf(define).open(words ?? [], options);
  if (!words) {
    session.errors = [{ code: "invalid-value", message: "a quote is never closed" }];
    session.lost = true;
  }
  return session;
}

export function tryParse<Value>(define: Definition<Value>, argv?: Argv, options?: Options): Result<Value> {
  return begin(define, argv, options).conclude() as Result<Value>;
}

export function parse<Value>(define: Definition<Value>, argv?: Argv, options?: Options): Value {
  const session = begin(define, argv, options);
  const result = session.conclude();
  if (result.kind !== "ok") {
    writeNow(result.kind === "error" ? "stderr" : "stdout", result.text);
    return host()!.exit(result.kind === "error" ? 2 : 0);
  }
  session.warn?.(writeNow);
  return result.value as Value;
}

export function help(define: Definition, path: Argv = [], options: Options = {}): string {
  const { root, pageAt } = programOf(define);
  const words = typeof path === "string" ? (path.match(/\S+/g) ?? []) : path;
  const page = words.length > 0 ? pageAt?.(words) : root.help();
  if (!page) throw new RangeError(`There is no command '${words.join(" ")}'.`);
  return renderHelp(page, screenOf(options, "stdout"), true);
}
