import type { Parsed, Printable, Source } from "../base/api.ts";
import type { Stage } from "../base/definition.ts";
import { setProperty, valueIn } from "../base/state.ts";
import type { Parse, Slot } from "../base/state.ts";
import { renderHelp, renderUsage } from "../help/render.ts";
import { screenOf } from "../help/style.ts";

function sourceOf({ field, input }: Slot): Source {
  if (!input) return { from: "default" };
  const { name } = input;
  if (input.layer) return { from: input.layer.from, ...(name && { name }) };
  return name && !field.positional ? { from: "argv", name } : { from: "argv" };
}

function sourcesOf(parse: Parse): Record<string, Source> {
  const sources = {};
  if (parse.allSlots) parse.slots = parse.allSlots();
  for (const slot of parse.slots) {
    if (slot.composite && slot.composite === valueIn(slot)) continue;
    if (valueIn(slot) !== undefined) setProperty(sources, slot.path, sourceOf(slot));
  }
  return sources;
}

/** A class, because a getter in an object literal costs more than the whole parse. */
export class Success<Value> implements Parsed<Value> {
  readonly kind = "ok" as const;
  readonly value: Value;
  readonly warnings: readonly string[] = [];
  readonly #parse: Parse;
  #sources: Record<string, Source> | undefined;

  constructor(parse: Parse) {
    this.value = parse.root.value as Value;
    if (parse.deprecations) this.warnings = parse.deprecations;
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
  if (parse.program.censor) parse.errors = parse.program.censor(parse);
  const { errors, options, named, level } = parse;
  const screen = screenOf(options, "stderr");
  const { paint } = screen;
  const page = named.shape.help();
  const flag = [...level.table.flags.values()].find(({ index }) => index === 0);
  let text = "";
  for (const { message } of errors) text += `${paint("error", "error:")} ${message}\n`;
  if (options.helpOnError) text += `\n${renderHelp(page, screen, false)}`;
  else text += `\n${renderUsage(page, screen)}\n`;
  if (flag && !options.helpOnError) text += `\nFor more information, try '${paint("flag", flag.typed)}'.\n`;
  text = options.formatError?.(errors, text, named.names) ?? text;
  return { kind: "error", errors, text };
}
