import type { Argv, Options, Parsed, Printable, Result, RunOptions, Source } from "./api.ts";
import type { Command, Definition } from "./definition.ts";
import { pageOf, renderHelp, renderUsage } from "./help.ts";
import { host, writeNow } from "./host.ts";
import { openPlace, readShape } from "./resolve.ts";
import { findFlag, scan } from "./scan.ts";
import { builtIn, fail, last, openSession } from "./session.ts";
import type { Place, Session } from "./session.ts";
import { splitWords } from "./split.ts";
import { screenOf } from "./style.ts";
import { SWITCH, tableOf } from "./table.ts";

const ROOT = { type: SWITCH };
const NO_OPTIONS: Options = {};

/** A class, because a getter in an object literal costs more than the whole parse. */
class Success<Value> implements Parsed<Value> {
  readonly kind = "ok" as const;
  readonly value: Value;
  readonly warnings: readonly string[];
  readonly #places: readonly Place[];
  #sources: Record<string, Source> | undefined;

  constructor(value: Value, { warnings, places }: Session) {
    this.value = value;
    this.warnings = warnings;
    this.#places = places;
  }

  get sources(): Record<string, Source> {
    return (this.#sources ??= Object.fromEntries(
      this.#places.flatMap(({ field, path, input, value }) => {
        if (!input || !path || value === undefined || (field.type.merges && value)) return [];
        return [[path, { from: input.layer.from, ...(input.name && { name: input.name }) }]];
      }),
    ));
  }

  toJSON(): Parsed<Value> {
    return { ...this, sources: this.sources };
  }
}

/** The commands that the user named, which are the ones that help is about. */
export function namedCommands({ levels }: Session): Command[] {
  while (levels.length > 1 && last(levels).implied) levels = levels.slice(0, -1);
  return levels.map((level) => level.table.shape);
}

export function helpFor(session: Session, long: boolean): Printable {
  return {
    kind: "help",
    text: renderHelp(pageOf(namedCommands(session)), screenOf(session.options, "stdout"), long),
  };
}

export function failure(session: Session): Printable {
  const { errors, options, levels } = session;
  const screen = screenOf(options, "stderr");
  const page = pageOf(namedCommands(session));
  const helpFlag = (levels[0]!.table.shape.helpFlags ?? ["--help", "-h"]).find(
    (name) => findFlag(session, name)?.slot === -1,
  );
  const pointer = helpFlag ? `\nFor more information, try '${screen.paint("flag", helpFlag)}'.\n` : "";
  const text =
    errors.map((error) => `${screen.paint("error", "error:")} ${error.message}\n`).join("") +
    `\n${options.helpOnError ? renderHelp(page, screen, false) : `${renderUsage(page, screen)}\n${pointer}`}`;
  return { kind: "error", errors, text: options.formatError?.(errors, text) ?? text };
}

/** Scans the words. The session then goes to `prepare`, and from there to `conclude`. */
export function begin(define: Definition, argv: Argv | undefined, options: RunOptions): Session {
  const words = typeof argv === "string" ? splitWords(argv) : (argv ?? host()?.argv.slice(2) ?? []);
  const session = openSession(tableOf(define, true), words ?? [], options);
  if (words) scan(session);
  else {
    fail(session, "invalid-value", "the command line has a quote that is never closed");
    session.lost = true;
  }
  return session;
}

/** Answers what needs no value, such as help. Otherwise gathers the other sources. */
export function prepare(session: Session): Printable | undefined {
  const { version, features } = session.levels[0]!.table.shape;
  for (const { answer } of features ?? []) {
    const answered = answer?.(session);
    if (answered) return answered;
  }
  if (session.builtIns) {
    const [help] = builtIn(session, "help");
    if (help) return helpFor(session, help.name.length > 2);
    if (builtIn(session, "version")[0]) return { kind: "version", text: version + "\n" };
  }
  return session.lost || features?.some(({ supply }) => supply?.(session) === false)
    ? failure(session)
    : undefined;
}

/** Converts and checks all that was gathered. */
export function conclude(session: Session): Result<unknown> {
  const root = session.levels[0]!;
  root.value = readShape(root.table, root.slots, openPlace(session, ROOT, ""));
  for (const { report } of root.table.shape.features ?? []) {
    const reported = report?.(session);
    if (reported) return reported;
  }
  return session.errors.length > 0 ? failure(session) : new Success(root.value, session);
}

export function tryParse<Value>(
  define: Definition<Value>,
  argv?: Argv,
  options: Options = NO_OPTIONS,
): Result<Value> {
  const session = begin(define, argv, options);
  return prepare(session) ?? (conclude(session) as Result<Value>);
}

export function warningText(warnings: readonly string[]): string {
  return warnings.map((warning) => `warning: ${warning}\n`).join("");
}

export function parse<Value>(define: Definition<Value>, argv?: Argv, options?: Options): Value {
  const result = tryParse(define, argv, options);
  if (result.kind === "ok") {
    if (result.warnings.length > 0) writeNow("stderr", warningText(result.warnings));
    return result.value;
  }
  writeNow(result.kind === "error" ? "stderr" : "stdout", result.text);
  return host()!.exit(result.kind === "error" ? 2 : 0);
}

export function help(define: Definition, path: Argv = [], options: Options = NO_OPTIONS): string {
  const tables = [tableOf(define, true)];
  for (const word of typeof path === "string" ? (path.match(/\S+/g) ?? []) : path) {
    const { router } = last(tables);
    const name = router?.find(word);
    if (name === undefined) throw new RangeError(`There is no command '${word}'.`);
    tables.push(tableOf(router!.commands[name]!, false));
  }
  return renderHelp(pageOf(tables.map((table) => table.shape)), screenOf(options, "stdout"), true);
}
