// The prompt for a choice: a list above the line that the user types in.
import { displayVariable, host } from "../base/host.ts";
import { propertyOf } from "../base/properties.ts";
import type { Question } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { screenOf } from "../help/screen.ts";
import { dataOf } from "../write/writers.ts";
import { keyboard } from "./terminal.ts";
import type { Terminal } from "./terminal.ts";

/** A longer list scrolls. */
const MOST_ROWS = 10;

/** Among choices such as `1 | 2 | 4`, a number could mean a position or a choice, so those get no numbers. */
function isNumbered(choices: readonly string[]): boolean {
  return !choices.some((choice) => /^\d/.test(choice));
}

/** The choices that some typed text may stand for: by a whole name, a number, or the start of a name. */
function choicesMatching(choices: readonly string[], text: string): string[] {
  const typed = text.trim();
  if (choices.includes(typed)) return [typed];
  if (isNumbered(choices) && /^\d+$/.test(typed)) return choices.filter((_, at) => at + 1 === Number(typed));
  const starting = choices.filter((choice) => choice.toLowerCase().startsWith(typed.toLowerCase()));
  const whole = starting.filter((choice) => choice.length === typed.length);
  return whole.length > 0 ? whole : starting;
}

/** The lines of the list, scrolled so that the selected choice is among them. */
function listLines({ option }: Question, choices: readonly string[], selected: string | undefined): string[] {
  const { columns, paint } = screenOf(option.parse.settings, "stderr");
  const nameWidth = Math.max(...choices.map(({ length }) => length));
  const lines = choices.map((choice, at) => {
    const position = isNumbered(choices) ? `${at + 1}) `.padStart(`${choices.length}) `.length) : "";
    let text = `${choice === selected ? ">" : " "} ${position}${choice.padEnd(nameWidth)}`;
    text += `  ${(propertyOf(option.descriptions, choice) as string | undefined) ?? ""}`;
    const line = [...printable(text).trimEnd()].slice(0, columns - 1).join("");
    return choice === selected ? paint("flag", line) : line;
  });
  const { rows } = (host()?.stderr ?? {}) as { rows?: number };
  // The question, the count of the rest and the typed line need a row each.
  const height = Math.max(1, Math.min(MOST_ROWS, (rows || Infinity) - 3));
  if (lines.length <= height) return lines;
  const middle = choices.indexOf(selected!) - Math.floor(height / 2);
  const start = Math.max(0, Math.min(middle, lines.length - height));
  return [...lines.slice(start, start + height), `  and ${lines.length - height} more`];
}

type KeyListener = (text: unknown, key?: { name?: string; ctrl?: boolean }) => void;

type KeyEvents = Record<"on" | "off", (event: "keypress", listener: KeyListener) => void>;

/** Shows the list, and then replaces it with the question and its answer. An empty answer keeps the default. */
async function pickChoice(terminal: Terminal, question: Question, choices: readonly string[]) {
  const { editor } = terminal;
  const { option, optional } = question;
  const title = printable(question.text.replace(/[.:]?$/, "").replace(/[^?]$/u, "$&:"));
  const defaultData = dataOf(option.writer, option.value);
  const preset = choices.find((choice) => typeof defaultData !== "object" && choice === String(defaultData));
  // The arrow keys can go back to no choice at all, if the field can do without one.
  const mayStayEmpty = preset === undefined && (optional || option.value !== undefined);
  const stops = mayStayEmpty ? [undefined, ...choices] : choices;
  let marked = preset ?? stops[0];
  const selectedBy = (typed: string) => (typed.trim() ? choicesMatching(choices, typed)[0] : marked);
  const hint = `Use the arrow keys, or type a ${isNumbered(choices) ? "number or a name" : "choice"}: `;
  const promptFor = (typed: string) =>
    [title, ...listLines(question, choices, selectedBy(typed)), hint].join("\n");

  let typed = editor.line;
  let height = 0;
  let isEntered = false;
  const measure = (): void => {
    editor.setPrompt(promptFor(typed));
    height = editor.getCursorPos().rows + 1;
  };
  const onLine = (): void => void (isEntered = true);
  // The line editor has handled the key by now.
  const onKey: KeyListener = (_text, { name, ctrl } = {}) => {
    // After Ctrl-Z, the terminal draws the question when the job resumes.
    if (isEntered || terminal.hasEnded() || (ctrl && name === "z")) return;
    if (name === "up" || name === "down") {
      const at = stops.indexOf(selectedBy(typed)!) + (name === "up" ? -1 : 1);
      marked = stops[at < 0 ? stops.length - 1 : at % stops.length];
      Object.assign(editor, { line: "", cursor: 0 });
    }
    typed = editor.line;
    measure();
    editor.prompt(true);
  };
  const keys = keyboard() as unknown as KeyEvents;
  keys.on("keypress", onKey);
  editor.on("line", onLine);
  terminal.onResize = measure;
  measure();
  const line = await terminal.ask(promptFor(typed), false).finally(() => {
    keys.off("keypress", onKey);
    editor.off("line", onLine);
    terminal.onResize = undefined;
  });
  if (line === undefined) return undefined;
  // A line that was typed before the list appeared must leave no doubt.
  const [match, other] = line.trim() ? choicesMatching(choices, line) : [];
  const answer = (isEntered ? selectedBy(line) : other ? undefined : match) ?? line.trim();
  terminal.say(`\x1b[${height}A\x1b[J${title} ${printable(answer || (preset ?? ""))}\n`);
  return answer === preset && !line.trim() ? "" : answer;
}

/** Asks for a choice with a list. Returns undefined if the terminal cannot move its cursor. */
export function askFromList(terminal: Terminal, question: Question): Promise<string | undefined> | undefined {
  const { choices, suggestions, parse } = question.option;
  const isDumb = [parse.settings, {}].some((settings) => displayVariable(settings, "TERM") === "dumb");
  return isDumb ? undefined : pickChoice(terminal, question, choices ?? suggestions ?? []);
}
