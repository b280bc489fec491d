import type { RunOptions, Stream } from "../base/api.ts";
import { host, nodeModule } from "../base/host.ts";

export interface LineEditor {
  /** What is typed so far. */
  readonly line: string;
  getCursorPos(): { rows: number };
  off(event: string, listener: () => void): void;
  on(event: string, listener: (line: string) => void): LineEditor;
  setPrompt(prompt: string): void;
  prompt(keepCursor: boolean): void;
  close(): void;
}

export interface Terminal {
  readonly editor: LineEditor;
  /** Whether the user has pressed Ctrl-C or ended the input. */
  hasEnded(): boolean;
  /** Resolves to undefined at the end of input, and rejects on Ctrl-C. */
  ask(question: string, hidden: boolean): Promise<string | undefined>;
  say(text: string): void;
  /** Gives the terminal back as it was. */
  close(): void;
}

interface Keyboard {
  readonly isTTY?: boolean;
  setRawMode(raw: boolean): void;
}

interface Signals {
  on(signal: string, listener: () => void): void;
  off(signal: string, listener: () => void): void;
  kill(pid: number, signal: string): void;
}

export function keyboard(): Keyboard | undefined {
  return (host() as { stdin?: Keyboard } | undefined)?.stdin;
}

/**
 * Does what Ctrl-Z does outside a prompt. Node's own way stops this process alone, so under `npx` or in
 * a pipeline the shell would never take over, and what is typed next would be echoed.
 */
function suspendJob(): void {
  keyboard()!.setRawMode(false);
  (host() as unknown as Signals).kill(0, "SIGTSTP");
  keyboard()!.setRawMode(true);
}

function questionStream(settings: RunOptions): Stream | undefined {
  return settings.stderr ?? host()?.stderr;
}

/** A question needs someone who can both see it and answer it. */
export function hasTerminal(settings: RunOptions): boolean {
  return !!questionStream(settings)?.isTTY && !!keyboard()?.isTTY;
}

export function openTerminal(settings: RunOptions): Terminal {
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
  editor.on("SIGINT", () => end("interrupt")).on("close", () => end("input"));
  // After Ctrl-Z and `fg`, the shell has left the terminal echoing.
  const resume = (): void => {
    keyboard()!.setRawMode(false);
    keyboard()!.setRawMode(true);
    if (echoing) editor.prompt(true);
    else stream.write(hiddenQuestion);
  };
  const signals = host() as unknown as Signals;
  editor.on("SIGTSTP", suspendJob);
  signals.on("SIGCONT", resume);
  editor.on("line", (line) => {
    echoing = false;
    hiddenQuestion = "";
    lines.push(line);
    wake();
  });

  return {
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
      editor.close();
    },
  };
}

/** Thrown on Ctrl-C at a prompt. `run` prints nothing for it. */
export class Interrupt extends Error {
  override readonly name: string = "Interrupt";
  readonly exitCode: number = 130;
}
