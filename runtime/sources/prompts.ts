import { errorsOf } from "../base/problems.ts";
import { fork } from "../base/state.ts";
import type { Input, Layer, Option, Parse, Prompt, Question } from "../base/state.ts";
import { printable, withoutPasswords } from "../base/wording.ts";
import { screenOf } from "../help/screen.ts";
import { setInputs } from "../read/fields.ts";
import { hasSource } from "../read/invalid.ts";
import { callingOnce } from "../read/remembered-calls.ts";
import { dataOf } from "../write/writers.ts";
import { declined, nextConfirmation } from "./confirm.ts";
import { hasTerminal, openTerminal } from "./terminal.ts";
import type { Terminal } from "./terminal.ts";

const ANSWERS: Layer = { from: "prompt" };

/** Gives an option its answer, if it has been asked for. */
export function answered<Declared>(option: Option<Declared>): Option<Declared> {
  const answer = option.parse.answers?.get(option.path);
  if (answer) setInputs(option, answer);
  return option;
}

/** For `@prompt`: uses the answer if there is one, and notes the question for `run` to ask. */
export function prompted<Declared>(option: Option<Declared>, prompt: Prompt): Option<Declared> {
  if (hasSource(option)) return option;
  option.parse.questions?.push({ ...prompt, option });
  return answered(option);
}

/** A question with its choices and its default, as in `Region (eu, us) [eu]: `. */
function questionText(question: Question): string {
  const { value, secret, writer, suggestions, choices = suggestions } = question.option;
  const text = question.text.replace(/[.:]$/, "");
  const shown = secret ? [] : [dataOf(writer, value) ?? []].flat();
  const defaultText = shown.filter((item) => typeof item !== "object").join(", ");
  const offer =
    question.answer === "boolean"
      ? ` [${value === true ? "Y" : "y"}/${value === false ? "N" : "n"}]`
      : (choices ? ` (${choices.join(", ")})` : "") + (defaultText && ` [${withoutPasswords(defaultText)}]`);
  return printable(text + offer + (text.endsWith("?") ? " " : ": "));
}

function answerInputs({ option, answer }: Question, text: string): Input[] {
  const input: Input = { value: answer === "text" ? text : text.trim(), layer: ANSWERS, name: "" };
  return option.splitText?.(input) ?? [input];
}

type Read = (parse: Parse) => Parse | Promise<Parse>;

/** Reads the value again after each answer, since an answer may choose a variant with more questions. */
async function interview(start: Parse, read: Read, terminal: () => Terminal): Promise<Parse> {
  const answers = new Map<string, Input[]>();
  const skipped = new Set<string>();
  for (;;) {
    const questions: Question[] = [];
    // A computed default that a question has shown must be the one that is taken.
    const parse = await read(fork(start, { answers, questions, call: callingOnce(start) }));
    const problemsOf = ({ option: { path } }: Question) =>
      parse.problems.filter(({ option }) => option.path === path || option.path.startsWith(path + "."));
    const refused = questions.find(
      (one) => answers.has(one.option.path) && problemsOf(one).some(({ code }) => code === "invalid-value"),
    );
    if (refused) {
      const label = screenOf(parse.settings, "stderr").paint("error", "error:");
      for (const { message } of errorsOf({ ...parse, problems: problemsOf(refused) }))
        terminal().say(`${label} ${message}\n`);
      answers.delete(refused.option.path);
      continue;
    }
    let next = questions.find(({ option: { path } }) => !answers.has(path) && !skipped.has(path));
    // @link Program.afterRead
    if (parse.program.afterRead?.(fork(parse))) return parse;
    // @link Field.confirm
    next ??= nextConfirmation(parse);
    if (!next) return parse;
    // No answer can fix these problems, so they are reported before the user types any.
    const fixable = new Set(questions.flatMap(problemsOf));
    const problems = parse.problems.filter(
      (problem) => !fixable.has(problem) && (problem.option.path || problem.code !== "invalid-value"),
    );
    if (problems.length > 0) return { ...parse, problems };
    const { option } = next;
    const asked = next.ask?.(terminal() as never, next);
    const answer = await (asked ?? terminal().ask(questionText(next), !!option.secret));
    if (answer === undefined) return parse;
    // @link Field.confirm
    if (option.confirm && !/^\s*y(es)?\s*$/i.test(answer)) throw declined();
    if (answer) answers.set(option.path, answerInputs(next, answer));
    else if (option.value !== undefined || next.optional) skipped.add(option.path);
  }
}

/** Reads the value, and asks on a terminal for each `@prompt` or `@confirm` field that was not given. */
export function prompting(read: Read): (parse: Parse) => Promise<Parse> {
  return async (parse) => {
    if (!hasTerminal(parse.settings)) return read(parse);
    let terminal: Terminal | undefined;
    try {
      return await interview(parse, read, () => (terminal ??= openTerminal(parse.settings)));
    } finally {
      terminal?.close();
    }
  };
}
