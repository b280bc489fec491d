import type { Parsed, Printable, Source } from "../base/api.ts";
import type { Stage } from "../base/definition.ts";
import { ARGV, DEFAULTS } from "../base/state.ts";
import type { Parse } from "../base/state.ts";
import { renderHelp, renderUsage } from "../help/render.ts";
import { screenOf } from "../help/style.ts";

function sourcesOf(parse: Parse): Record<string, Source> {
  const slots = (parse.allSlots?.() ?? parse.slots).filter(
    (slot) => slot.value !== undefined && slot.value !== slot.composite,
  );
  const entries = slots.map(({ field, path, input }): [string, Source] => {
    const { layer, name } = input ?? { layer: DEFAULTS };
    const named = name && !(field.positional && layer === ARGV);
    return [path, named ? { from: layer.from, name } : { from: layer.from }];
  });
  return Object.fromEntries(entries);
}

/** A class, because a getter in an object literal costs more than the whole parse. */
export class Success<Value> implements Parsed<Value> {
  readonly kind = "ok" as const;
  readonly value: Value;
  readonly warnings: readonly string[];
  readonly #parse: Parse;
  #sources: Record<string, Source> | undefined;

  constructor(value: Value, parse: Parse) {
    this.value = value;
    this.warnings = parse.warnings;
    this.#parse = parse;
  }

  get sources(): Record<string, Source> {
    return (this.#sources ??= sourcesOf(this.#parse));
  }

  toJSON(): Parsed<Value> {
    return { ...this, sources: this.sources };
  }
}

export function helpFor({ named, options }: Parse, long: boolean): Printable {
  const screen = screenOf(options, "stdout");
  return { kind: "help", text: renderHelp(named.shape.help(), screen, long) };
}

/** Help wins over any error. A short flag asks for the summaries alone. */
export function showHelp(parse: Parse): Printable | undefined {
  const asked = parse.inputs[0]?.[0];
  return asked && helpFor(parse, asked.typed!.length > 2);
}

/** The version's flag stands second among the built-in ones. */
export function showVersion(version: string): Stage {
  return ({ inputs }) => inputs[1] && { kind: "version", text: version + "\n" };
}

export function failure(parse: Parse): Printable {
  const { errors, options, named, level } = parse;
  const screen = screenOf(options, "stderr");
  const { paint } = screen;
  const page = named.shape.help();
  const helpFlag = [...level.table.flags.values()].find(({ index }) => index === 0)?.typed;
  const pointer = helpFlag ? `\nFor more information, try '${paint("flag", helpFlag)}'.\n` : "";
  const lines = errors.map(({ message }) => `${paint("error", "error:")} ${message}\n`);
  const ending = options.helpOnError
    ? renderHelp(page, screen, false)
    : `${renderUsage(page, screen)}\n${pointer}`;
  const text = `${lines.join("")}\n${ending}`;
  return { kind: "error", errors, text: options.formatError?.(errors, text, named.names) ?? text };
}
