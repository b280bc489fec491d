// A real terminal, through tmux.
import { execFileSync, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";

const PATIENCE = { timeout: 20_000, interval: 25 };

const isPresent = (need: string) =>
  need.startsWith("/") ? fs.existsSync(need) : spawnSync("sh", ["-c", `command -v ${need}`]).status === 0;

/** A test that needs these programs, or files by absolute path. Without them it is skipped, except in CI. */
export function testWith(...needs: string[]) {
  const missing = needs.filter((need) => !isPresent(need));
  return missing.length === 0 || process.env.CI
    ? test
    : (name: string) => test.skip(`${name} (needs ${missing.join(", ")})`);
}

interface TerminalOptions {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly columns?: number;
}

type Terminal = Awaited<ReturnType<typeof openTerminal>>;

export async function openTerminal(command: readonly string[], { cwd, env, columns = 100 }: TerminalOptions) {
  const socket = `cli-gen-${randomUUID()}`;
  const tmux = (...args: string[]) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-L", socket, ...args], {
      cwd,
      env: { LANG: "C.UTF-8", PATH: process.env.PATH, ...env },
      encoding: "utf8",
    });
  tmux("new-session", "-d", "-x", String(columns), "-y", "50", ...command);
  onTestFinished(() => void tmux("kill-server"));
  const terminal = {
    screen: (...flags: string[]) => tmux("capture-pane", "-p", ...flags).trimEnd(),
    type: (text: string) => tmux("send-keys", "-l", "--", text),
    press: (...keys: string[]) => tmux("send-keys", ...keys),
    resize: (width: number, height: number) =>
      tmux("resize-window", "-x", String(width), "-y", String(height)),
    shows: (pattern: RegExp | string): Promise<void> =>
      vi.waitFor(() => expect(terminal.screen()).toMatch(pattern), PATIENCE),
    enter(line?: string): void {
      if (line) terminal.type(line);
      terminal.press("Enter");
    },
  };
  await terminal.shows(/ready>$/);
  return terminal;
}

export const openShell = (options: TerminalOptions) =>
  openTerminal(["env", "PS1=ready> ", "bash", "--norc", "--noprofile"], options);

/** Each line is what is typed before and after Tab, and part of what the program then prints. */
export async function expectCompletions(
  terminal: Terminal,
  lines: readonly [before: string, after: string, printed: string][],
): Promise<void> {
  for (const [before, after, printed] of lines) {
    const typed = `ready> ${before}`;
    terminal.type(before);
    await terminal.shows(typed);
    terminal.press("Tab");
    // Nushell drops a completion if another key comes first, and changes its prompt meanwhile.
    await vi.waitFor(() => expect(terminal.screen().replace("ready|", "ready>")).not.toBe(typed), PATIENCE);
    terminal.enter(after);
    await terminal.shows(/\nready>$/);
    expect(terminal.screen(), before).toContain(printed);
    terminal.press("C-l");
    await terminal.shows(/^ready>$/);
  }
}
