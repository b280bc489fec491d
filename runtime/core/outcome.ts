import type { Parsed, Printable, Source } from "./api.ts";
import type { Shape } from "./definition.ts";
import { renderHelp, renderUsage } from "./help.ts";
import type { Session } from "./session.ts";
import { screenOf } from "./style.ts";
import { HELP_FLAGS, findFlag } from "./table.ts";

/** A class, because a getter in an object literal costs more than the whole parse. */
export class Success<Value> implements Parsed<Value> {
  readonly kind = "ok" as const;
  readonly value: Value;
  readonly warnings: readonly string[];
  #sources: Record<string, Source> | (() => [string, Source][]);

  constructor(value: Value, warnings: readonly string[], sources: () => [string, Source][]) {
    this.value = value;
    this.warnings = warnings;
    this.#sources = sources;
  }

  get sources(): Record<string, Source> {
    const sources = this.#sources;
    return typeof sources === "function" ? (this.#sources = Object.fromEntries(sources())) : sources;
  }

  toJSON(): Parsed<Value> {
    return { ...this, sources: this.sources };
  }
}

/** `build` asks for the keys in the table's order, so each is found at once. */
export function buildValue(shape: Shape, keys: readonly string[], values: readonly unknown[]): unknown {
  let slot = 0;
  const get = (key: string): unknown => {
    while (slot < keys.length && keys[slot] !== key) slot++;
    return values[slot];
  };
  return shape.build(get, (key) => (get(key) === undefined ? undefined : { [key]: values[slot] }));
}

export function helpFor({ page, options }: Session, long: boolean): Printable {
  return { kind: "help", text: renderHelp(page(), screenOf(options, "stdout"), long) };
}

/** Help wins over the version, and both over any error. */
export function answerBuiltIn(session: Session): Printable | undefined {
  const used = (key: string) => session.builtIns?.find((use) => use.key === key);
  const help = used("help");
  return help
    ? helpFor(session, help.name.length > 2)
    : used("version") && { kind: "version", text: session.root.version + "\n" };
}

export function failure(session: Session): Printable {
  const { errors, options, root } = session;
  const screen = screenOf(options, "stderr");
  const page = session.page();
  const helpFlag = (root.helpFlags ?? HELP_FLAGS).find((name) => findFlag(session, name)?.slot === -1);
  const pointer = helpFlag ? `\nFor more information, try '${screen.paint("flag", helpFlag)}'.\n` : "";
  const text =
    errors.map((error) => `${screen.paint("error", "error:")} ${error.message}\n`).join("") +
    `\n${options.helpOnError ? renderHelp(page, screen, false) : `${renderUsage(page, screen)}\n${pointer}`}`;
  return { kind: "error", errors, text: options.formatError?.(errors, text) ?? text };
}
