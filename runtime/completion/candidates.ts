import type { Candidate } from "../base/api.ts";
import type { Completer } from "../base/definition.ts";
import { propertyOf } from "../base/properties.ts";
import { last } from "../base/state.ts";
import type { Flag, Option, Parse, Scope } from "../base/state.ts";
import { knownProfiles } from "../sources/config/profiles.ts";
import { withPathOption } from "../sources/from-file.ts";
import { FALSE_WORDS } from "../types/choices.ts";
import { CLEAR } from "../read/inputs.ts";
import { isThenable } from "../run/waiting.ts";
import { inChosenVariant, withUsableFields } from "../scan/chosen-variants.ts";
import { listedCommands } from "../scan/commands.ts";
import { nextPositional } from "../scan/positionals.ts";
import { scan, scanFlags, splitAttached } from "../scan/scan.ts";
import { findFlag, openParse } from "../scan/scope.ts";

export interface Offer {
  readonly value: string;
  readonly description?: string | undefined;
}

export type Offers = readonly Offer[] | Promise<readonly Offer[]>;

/** Paths are left to the shell, which knows how its user likes them. */
export type Completions = "files" | "folders" | Offers;

/** A word, with what a table says of it. */
function offerOf(value: string, descriptions: object | undefined): Offer {
  return { value, description: propertyOf(descriptions, value) as string };
}

/** For `@complete ./file.js#name`, whose file an ordinary run never loads. */
export function lazyCompleter(load: () => Promise<Completer>): Completer {
  return async (word, values) => (await load())(word, values);
}

/** A completer's failure must not spill onto the line that the user is typing. */
function askCompleter(option: Option, word: string, offer: (found: Iterable<Candidate>) => Offer[]): Offers {
  try {
    const values = option.completerValues?.(option.parse);
    const found = option.completer!(word, values as never);
    return isThenable(found)
      ? Promise.resolve(found)
          .then(offer)
          .catch(() => [])
      : offer(found);
  } catch {
    return [];
  }
}

/** `head` is the part of the word before the value, such as `--mode=`. The `others` are offered first. */
function valueOffers(option: Option, head: string, word: string, others: readonly Offer[] = []): Completions {
  const { complete, choices = option.suggestions ?? [] } = option;
  if (complete) return others.some(({ value }) => value.startsWith(word)) ? others : complete;
  // Only the last item of `a,b` is completed.
  // @link Field.separator
  if (option.separator && word.includes(option.separator)) {
    const end = word.lastIndexOf(option.separator) + option.separator.length;
    return valueOffers(option, head + word.slice(0, end), word.slice(end), others);
  }
  const withHead = (one: Candidate): Offer =>
    typeof one === "string" ? { value: head + one } : { ...one, value: head + one.value };
  const offer = (found: Iterable<Candidate>) => [...others, ...Array.from(found, withHead)];
  // @link Field.completer
  if (option.completer) return askCompleter(option, word, offer);
  // @link Field.profile
  if (option.profile && !option.choices) return offer(knownProfiles(option.parse));
  // @link Field.secret
  if (option.secret) return offer([]);
  const booleans = option.bare && !option.counts ? ["true", "false"] : [];
  const words = [...new Set([...choices, ...booleans])];
  return offer(words.map((word) => offerOf(word, option.descriptions)));
}

/** Whether the line turns an option on. `--no-x` and `--x=false` rule nothing out. */
function isOnLine({ inputs, name, positional, bare }: Option): boolean {
  const input = last(inputs.filter((one) => one.name === name || (positional && !one.name)));
  const { value = false } = input ?? {};
  const isOff = bare && FALSE_WORDS.includes(String(value).toLowerCase());
  return !isOff && value !== false && value !== null && value !== CLEAR;
}

/** These options without those that conflict with what is on the line. */
function withoutExcluded({ parse, flags }: Scope, options: readonly Option[]): Option[] {
  const all = [...flags.values(), ...parse.scopes.flatMap(({ positionals }) => positionals)];
  const excluded = new Set(all.flatMap((option) => (isOnLine(option) && option.excludes) || []));
  return options.filter(({ name }) => !excluded.has(name));
}

/** The options whose flags a shell offers: the command's own first, and the built-in ones last. */
function offeredOptions(scope: Scope): Option[] {
  const { scopes, builtIns } = scope.parse;
  let options = [...scopes].reverse().flatMap((one) => one.options);
  // @link Field.shapes
  options = options.flatMap(withUsableFields);
  // @link Field.fromFile
  options = options.flatMap(withPathOption);
  // @link Field.excludes
  options = withoutExcluded(scope, options);
  // @link Field.hidden
  options = options.filter(({ hidden }) => !hidden);
  // @link Field.passthrough
  options = options.filter(({ passthrough }) => !passthrough);
  options = options.filter(({ positional }) => !positional);
  return [...options, ...Object.values(builtIns)];
}

/** A negation that help does not list is offered once the word starts with `--no`. */
function flagOffers(scope: Scope, word: string): Offer[] {
  return offeredOptions(scope).flatMap((option) => {
    const { flags, listed = flags, sets = {}, inputs, descriptions } = option;
    const negations = word.startsWith("--no") ? Object.keys(sets) : [];
    // `--hosts.<key>.port` cannot be typed as it stands, and a command below may have taken a flag.
    const isUsable = (flag: string) => !flag.includes("<") && scope.flags.get(flag)?.inputs === inputs;
    const usable = [...(listed?.split(" ") ?? []), ...negations].filter(isUsable);
    return usable.map((value) => {
      const { description } = offerOf(String(sets[value]), descriptions);
      return { value, description: description ?? option.summary };
    });
  });
}

function commandOffers(scope: Scope): Offer[] {
  const { summaries } = scope.subcommands ?? {};
  return listedCommands(scope).map((name) => offerOf(name, summaries));
}

/** The commands that may still replace a default command, as `preview` does in `--port 80 preview`. */
function replacingCommands({ program, settings, scopes }: Parse, before: readonly string[]): Offer[] {
  const unknownFlags = ({ problems }: Parse) =>
    problems.filter(({ code }) => code === "unknown-option").length;
  return scopes.slice(1).flatMap(({ namedBy, parse }, depth) => {
    const offers = namedBy ? [] : commandOffers(scopes[depth]!);
    return offers.filter(({ value }) => {
      const trial = scan(openParse(program, [...before, value], settings));
      return trial.scopes[depth + 1]?.namedBy === value && unknownFlags(trial) <= unknownFlags(parse);
    });
  });
}

/** No word can hold this, so it stands for the one being typed. */
const UNTYPED = "\0";

/** The flag that would take the next word as its value. */
function pendingFlag(scope: Scope): Flag | undefined {
  const { program, words: before, settings } = scope.parse;
  const parse = openParse(program, [...before, UNTYPED], settings);
  scanFlags(parse);
  const options = parse.scopes.flatMap((one) => one.options);
  const taker = [...Object.values(parse.builtIns), ...options]
    .flatMap(({ inputs }) => inputs)
    .find(({ value }) => [value].flat().includes(UNTYPED));
  // A `@takesValue` flag takes only a word that suits it, which the mark does not.
  // @link Field.accepts
  if (!taker && !before.includes("--")) {
    const flag = findFlag(scope, last(before) ?? "");
    return flag?.accepts && flag.gives === undefined ? flag : undefined;
  }
  return taker && findFlag(scope, taker.typed!);
}

/** What may complete `word`, after the words before it. They are only scanned, so no user's code runs. */
export function completionsFor(asking: Parse, before: readonly string[], word: string): Completions {
  // The word may name an object whose flags are to be offered.
  const parse = openParse(asking.program, [...before, word], asking.settings);
  parse.words = before;
  const { scope } = scan(parse);
  let pending = pendingFlag(scope);
  // @link Shape.chosenBy
  pending &&= inChosenVariant(pending);
  let positional = nextPositional(scope);
  const ended = before.includes("--");
  const isFlag = word[0] === "-" && !ended;
  if (parse.problems.some(({ code }) => code === "unknown-command")) return [];
  // @link Command.passthroughFlag
  if (ended && scope.passthroughFlag) return "files";
  // @link Field.passthrough
  if (positional?.passthrough) {
    const { length } = scope.operands;
    const hasWord = nextPositional({ ...scope, operands: scope.operands.slice(1) }) === positional;
    if (length > 0 && (hasWord || isFlag)) return "files";
    // The program that a wrapper starts is most often a file.
    if (!positional.complete && !positional.completer && !positional.choices && !positional.suggestions)
      positional = { ...positional, complete: "files" };
  }
  let commands = ended ? [] : commandOffers(scope);
  // @link Subcommands.defaultCommand
  commands = [...replacingCommands(parse, before), ...commands];
  let mayEnd = pending?.bare;
  // @link Field.many
  mayEnd ||= pending?.many && last(before) !== pending.typed;
  if (pending && !(isFlag && mayEnd)) {
    // @link Field.accepts
    if (pending.accepts) {
      const flag = pending;
      commands = commands.filter(({ value }) => !flag.accepts!(value, flag));
      return valueOffers(pending, "", word, commands);
    }
    return valueOffers(pending, "", word, mayEnd ? commands : []);
  }
  const [head, attached] = splitAttached(word);
  if (isFlag && attached !== undefined) {
    let flag = findFlag(scope, head);
    // @link Shape.chosenBy
    flag &&= inChosenVariant(flag);
    return flag && flag.gives === undefined ? valueOffers(flag, head + "=", attached) : [];
  }
  if (isFlag) return flagOffers(scope, word);
  if (positional) return valueOffers(positional, "", word, commands);
  return commands.length > 0 || ended ? commands : flagOffers(scope, word);
}
