import type { Argv, Options, Parsed, Printable, Result, RunOptions, Source } from "./api.ts";
import type { Definition } from "./definition.ts";
import { renderHelp, renderUsage } from "./help.ts";
import { host, writeNow } from "./host.ts";
import { openPlace, readShape } from "./resolve.ts";
import { scan } from "./scan.ts";
import { builtIn, fail, openSession } from "./session.ts";
import type { Place, Session } from "./session.ts";
import { splitWords } from "./split.ts";
import { screenOf } from "./style.ts";
import { HELP_FLAGS, SWITCH, findFlag, tableOf } from "./table.ts";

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

export function helpFor({ named, options }: Session, long: boolean): Printable {
  return { kind: "help", text: renderHelp(named.help(), screenOf(options, "stdout"), long) };
}

export function failure(session: Session): Printable {
  const { errors, options, named } = session;
  const screen = screenOf(options, "stderr");
  const page = named.help();
  const helpFlag = (named.root.helpFlags ?? HELP_FLAGS).find((name) => findFlag(session, name)?.slot === -1);
  const pointer = helpFlag ? `\nFor more information, try '${screen.paint("flag", helpFlag)}'.\n` : "";
  const text =
    errors.map((error) => `${screen.paint("error", "error:")} ${error.message}\n`).join("") +
    `\n${options.helpOnError ? renderHelp(page, screen, false) : `${renderUsage(page, screen)}\n${pointer}`}`;
  return { kind: "error", errors, text: options.formatError?.(errors, text) ?? text };
}

/** Scans the words. The session then goes to `prepare`, and from there to `conclude`. */
export function begin(define: Definition, argv: Argv | undefined, options: RunOptions): Session {
  const words = typeof argv === "string" ? splitWords(argv) : (argv ?? host()?.argv.slice(2) ?? []);
  const session = openSession(tableOf(define), words ?? [], options);
  if (words) scan(session);
  else session.lost = !fail(session, "invalid-value", "the command line has a quote that is never closed");
  return session;
}

/** The first answer that a feature gives through this hook. */
function answerFrom(session: Session, hook: "answer" | "report"): Printable | undefined {
  return session.named.root.features?.reduce<Printable | undefined>(
    (found, feature) => found ?? feature[hook]?.(session),
    undefined,
  );
}

/** Answers what needs no value, such as help. Otherwise gathers the other sources. */
export function prepare(session: Session): Printable | undefined {
  const { version, features } = session.named.root;
  const [help] = builtIn(session, "help");
  const answer = answerFrom(session, "answer") ?? (help && helpFor(session, help.name.length > 2));
  if (answer || builtIn(session, "version")[0]) return answer ?? { kind: "version", text: version + "\n" };
  return session.lost || features?.some(({ supply }) => supply?.(session) === false)
    ? failure(session)
    : undefined;
}

/** Converts and checks all that was gathered. */
export function conclude(session: Session): Result<unknown> {
  const level = session.levels[0]!;
  level.value = readShape(level.table, level.slots, openPlace(session, ROOT, ""));
  const report = level.table.root.features && answerFrom(session, "report");
  return report ?? (session.errors.length > 0 ? failure(session) : new Success(level.value, session));
}

export function tryParse<Value>(
  define: Definition<Value>,
  argv?: Argv,
  options: Options = NO_OPTIONS,
): Result<Value> {
  const session = begin(define, argv, options);
  const answer =
    session.builtIns || session.lost || session.named.root.features ? prepare(session) : undefined;
  return answer ?? (conclude(session) as Result<Value>);
}

export function warningText(warnings: readonly string[]): string {
  return warnings.map((warning) => `warning: ${warning}\n`).join("");
}

function printAndExit({ kind, text }: Printable): never {
  writeNow(kind === "error" ? "stderr" : "stdout", text);
  return host()!.exit(kind === "error" ? 2 : 0);
}

export function parse<Value>(define: Definition<Value>, argv?: Argv, options?: Options): Value {
  const result = tryParse(define, argv, options);
  if (result.kind !== "ok") return printAndExit(result);
  if (result.warnings.length > 0) writeNow("stderr", warningText(result.warnings));
  return result.value;
}

export function help(define: Definition, path: Argv = [], options: Options = NO_OPTIONS): string {
  let table = tableOf(define);
  for (const word of typeof path === "string" ? (path.match(/\S+/g) ?? []) : path) {
    const name = table.router?.find(word);
    if (name === undefined) throw new RangeError(`There is no command '${word}'.`);
    table = table.router!.table(table, name);
  }
  return renderHelp(table.help(), screenOf(options, "stdout"), true);
}
