import type { Settings, Stream } from "../base/api.ts";
import { host, nodeModule } from "../base/host.ts";
import { WHOLE_JOB, interruptAtExit, signalTarget } from "../run/signals.ts";

export interface LineEditor {
  /** What is typed so far. */
  readonly line: string;
  /** How many rows the editor goes up to draw its prompt again. */
  prevRows: number;
  getCursorPos(): { rows: number };
  off(event: string, listener: () => void): void;
  on(event: string, listener: (line: string) => void): LineEditor;
  setPrompt(prompt: string): void;
  prompt(keepCursor: boolean): void;
  close(): void;
}

export interface Terminal {
  readonly editor: LineEditor;
  /** Called before the question is drawn again, for a new size of the terminal. */
  onResize?: (() => void) | undefined;
  /** Whether the user has pressed Ctrl-C or ended the input. */
  hasEnded(): boolean;
  /** Resolves to undefined at the end of input, and rejects on Ctrl-C. */
  ask(question: string, hidden: boolean): Promise<string | undefined>;
  say(text: string): void;
  /** Gives the terminal back as it was. */
  close(): void;
}

interface Keyboard {
  setRawMode(raw: boolean): void;
}

type Resizable = Stream & Partial<Record<"on" | "off", (event: "resize", listener: () => void) => void>>;

export function keyboard(): Keyboard | undefined {
  return (host() as { stdin?: Keyboard } | undefined)?.stdin;
}

/**
 * Does what Ctrl-Z does outside a prompt. Node's own way stops this process alone, so under `npx` or in
 * a pipeline the shell would never take over, and what is typed next would be echoed.
 */
function suspendJob(): void {
  keyboard()!.setRawMode(false);
  signalTarget().kill(WHOLE_JOB, "SIGTSTP");
  keyboard()!.setRawMode(true);
}

function questionStream(settings: Settings): Resizable | undefined {
  return settings.stderr ?? host()?.stderr;
}

/** A question needs someone who can both see it and answer it. */
export function hasTerminal(settings: Settings): boolean {
  if (!questionStream(settings)?.isTTY || !host()) return false;
  // A look at `process.stdin` would make it non-blocking, and `readFileSync(0)` would then fail.
  return nodeModule<{ isatty(fd: number): boolean }>("tty").isatty(0);
}

export function openTerminal(settings: Settings): Terminal {
  const stream = questionStream(settings)!;
  const { Writable } = nodeModule<{ Writable: new (options: object) => object }>("stream");
  // Nothing is echoed between questions, since the next answer may be a secret that was typed ahead.
  let echoing = false;
  const write = (chunk: unknown, _encoding: unknown, done: () => void): void => {
    if (echoing) stream.write(String(chunk));
    done();
  };
  const output = Object.assign(new Writable({ write }), { columns: stream.columns });
  const readline = nodeModule<{ createInterface(options: object): LineEditor }>("readline");
  const editor = readline.createInterface({ input: keyboard(), output, terminal: true, historySize: 0 });

  const lines: string[] = [];
  let ending: "input" | "interrupt" | undefined;
  let hiddenQuestion = "";
  let wake = (): void => {};
  const end = (how: typeof ending): void => {
    ending ??= how;
    wake();
  };
  // In raw mode Ctrl-C is only a key, so the script that ran the program has had no signal.
  const interrupt = (): void => {
    if (ending !== "interrupt") interruptAtExit(WHOLE_JOB);
    end("interrupt");
  };
  editor.on("SIGINT", interrupt).on("close", () => end("input"));
  const resize = (): void => {
    output.columns = stream.columns;
    if (!echoing) return;
    // The terminal has wrapped what is on it to the new width.
    editor.prevRows = editor.getCursorPos().rows;
    terminal.onResize?.();
    editor.prompt(true);
  };
  stream.on?.("resize", resize);
  const signals = signalTarget();
  // After Ctrl-Z and `fg`, the shell has left the terminal echoing.
  const resume = (): void => {
    keyboard()!.setRawMode(false);
    keyboard()!.setRawMode(true);
    // The rows above the cursor are the shell's.
    editor.prevRows = 0;
    if (echoing) editor.prompt(true);
    else stream.write(hiddenQuestion);
    // A stopped job is not told of a resize.
    signals.kill(signals.pid, "SIGWINCH");
  };
  editor.on("SIGTSTP", suspendJob);
  signals.on("SIGCONT", resume);
  editor.on("line", (line) => {
    echoing = false;
    hiddenQuestion = "";
    lines.push(line);
    wake();
  });

  const terminal: Terminal = {
    editor,
    hasEnded: () => !!ending,
    async ask(question, hidden) {
      const ready = lines.length > 0 || !!ending;
      if (hidden || ready) stream.write(question + (hidden ? "" : (lines[0] ?? "")));
      if (!ready) {
        echoing = !hidden;
        hiddenQuestion = hidden ? question : "";
        editor.setPrompt(question);
        editor.prompt(true);
        await new Promise<void>((resolve) => (wake = resolve));
      }
      if (hidden || ready || lines.length === 0) stream.write("\n");
      if (ending === "interrupt") throw new Interrupt("interrupted");
      return lines.shift();
    },
    say: (text) => void stream.write(text),
    close() {
      signals.off("SIGCONT", resume);
      stream.off?.("resize", resize);
      editor.close();
    },
  };
  return terminal;
}

/** Thrown on Ctrl-C at a prompt. `run` prints nothing for it. */
export class Interrupt extends Error {
  override readonly name: string = "Interrupt";
  readonly exitCode: number = 130;
}
