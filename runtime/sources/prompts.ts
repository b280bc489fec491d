import type { Printable } from "../base/api.ts";
import { checkpoint, valueIn } from "../base/state.ts";
import type { Input, Layer, Parse, Question, Slot } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { screenOf } from "../help/style.ts";
import { isGiven } from "../read/faults.ts";
import { setInputs } from "../read/fields.ts";
import { callOnce } from "../read/calls.ts";
import { failure } from "../run/outcome.ts";
import { rereading } from "../run/waiting.ts";
import { dataOf } from "../write/writers.ts";
import { hasTerminal, openTerminal } from "./terminal.ts";
import type { Terminal } from "./terminal.ts";

const ANSWERS: Layer = { from: "prompt" };

/** A field to ask for if no source gives it. One of an alternative that was not chosen is never asked for. */
export function asked<Declared>(slot: Slot<Declared>, question: Question): Slot<Declared> {
  if (isGiven(slot) || (slot.input && slot.input.value === undefined)) return slot;
  const answer = slot.parse.answers?.get(slot.path);
  if (answer) setInputs(slot, answer);
  slot.question = question;
  return slot;
}

function questionFor(slot: Slot): string {
  const { question, field } = slot;
  const value = valueIn(slot);
  const { secret, writer, choices = field.suggestions } = field;
  const text = question!.text.replace(/[.:]$/, "");
  const shown = secret ? [] : [dataOf(writer, value) ?? []].flat();
  const usual = shown.filter((item) => typeof item !== "object").join(", ");
  const offer =
    question!.answer === "boolean"
      ? ` [${value === true ? "Y" : "y"}/${value === false ? "N" : "n"}]`
      : (choices ? ` (${choices.join(", ")})` : "") + (usual && ` [${usual}]`);
  return printable(text + offer + (text.endsWith("?") ? " " : ": "));
}

function answerInputs({ field, question }: Slot, answer: string): Input[] {
  const value = question!.answer === "text" ? answer : answer.trim();
  const input: Input = { value, layer: ANSWERS, name: "", route: [] };
  return field.divide?.(input) ?? [input];
}

type Read = (parse: Parse) => Printable | undefined | Promise<Printable | undefined>;

/** Reads the value again after each answer, since an answer may choose a variant with questions of its own. */
async function interview(parse: Parse, read: Read, terminal: () => Terminal): Promise<Printable | undefined> {
  const answers = (parse.answers = new Map<string, readonly Input[]>());
  const passed = new Set<string>();
  for (const forget = checkpoint(parse); ; forget()) {
    // A default that a question has shown must be the one that is taken.
    parse.call = callOnce;
    delete parse.displaced;
    const result = await read(parse);
    const open = parse.slots.filter((slot) => slot.question);
    const about = ({ path }: Slot) =>
      parse.errors.filter(({ field }) => field === path || field?.startsWith(path + "."));
    const refused = open.find(
      (slot) => answers.has(slot.path) && about(slot).some(({ code }) => code === "invalid-value"),
    );
    const next = refused ?? open.find(({ path }) => !answers.has(path) && !passed.has(path));
    if (!next || result?.kind === "output") return result;
    if (refused) {
      const label = screenOf(parse.options, "stderr").paint("error", "error:");
      for (const { message } of about(refused)) terminal().say(`${label} ${message}\n`);
      answers.delete(refused.path);
      continue;
    }
    // No answer can mend these, so they are reported before the user types any.
    const mendable = new Set(open.flatMap(about));
    const errors = parse.errors.filter(
      (error) => !mendable.has(error) && (error.field || error.code !== "invalid-value"),
    );
    if (errors.length > 0) return failure({ ...parse, errors });
    const answer = await terminal().ask(questionFor(next), !!next.field.secret);
    if (answer === undefined) return result;
    if (answer) answers.set(next.path, answerInputs(next, answer));
    else if (valueIn(next) !== undefined || next.question!.skippable) passed.add(next.path);
  }
}

/** Asks on a terminal for each `@prompt` field that was not given. */
export function prompting(read: Read): (parse: Parse) => Promise<Printable | undefined> {
  return async (parse) => {
    if (!hasTerminal(parse.options)) return read(parse);
    let terminal: Terminal | undefined;
    try {
      return await rereading(parse, () =>
        interview(parse, read, () => (terminal ??= openTerminal(parse.options))),
      );
    } finally {
      terminal?.close();
    }
  };
}
