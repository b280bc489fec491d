import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { mainOf, pathWith } from "./support/fixtures.js";
import { openShell, testWith } from "./support/terminal.js";

const inTerminal = testWith("tmux");

async function start(line) {
  const terminal = await openShell({ env: { PATH: pathWith("signup") } });
  terminal.enter(line);
  const answer = async (question, text) => {
    await terminal.shows(question);
    terminal.enter(text);
  };
  return { terminal, answer };
}

inTerminal("asks on stderr for what is missing, and again after a bad answer", async () => {
  const { terminal, answer } = await start("signup | sed 's/^/out: /'");
  await answer(/Your name\?$/, "");
  await answer(/Your name\?\nYour name\?$/, "Zoë");
  await answer(/Your age:$/, "old");
  await answer(/error: invalid value 'old' for --age: expected an integer\nYour age:$/, " 36 ");
  await answer(/Plan \(free, paid\) \[free\]:$/, "");
  await answer(/Send news\? \[y\/N\]$/, "y");
  await answer(/Password:$/, "tiny");
  await answer(/at least 6 characters\nPassword:$/, "hunter2");
  await terminal.shows(
    /Password:\nout: {"name":"Zoë","age":36,"plan":"free","news":true,"length":7}\nready>$/,
  );
  expect(terminal.screen()).not.toMatch(/tiny|hunter2/);
});

inTerminal("takes answers that are typed ahead, without showing a secret", async () => {
  const { terminal } = await start("signup --age 1 --plan paid --no-news");
  await terminal.shows(/Your name\?$/);
  terminal.type("Ada\rhunter22\x7f\r");
  await terminal.shows(/{"name":"Ada","age":1,"plan":"paid","news":false,"length":7}/);
  expect(terminal.screen()).not.toContain("hunter");
});

inTerminal("Ctrl-C gives 130 and the terminal as it was", async () => {
  const { terminal } = await start(
    `sh -c 'a=$(stty -g); signup --name a --age 1 --plan paid --news; echo "exit $?"; [ "$a" = "$(stty -g)" ] && echo "is restored"'`,
  );
  await terminal.shows(/Password:$/);
  terminal.type("hun");
  terminal.press("C-c");
  await terminal.shows(/Password:\nexit 130\nis restored\n/);
});

inTerminal("the end of input, or a mistake that no answer can mend, is an error", async () => {
  const { terminal } = await start('signup --bogus; signup; echo "exit $?"');
  await terminal.shows(/^ready>.*\nerror: unknown option '--bogus'\n\nUsage[^]*Your name\?$/);
  terminal.press("C-d");
  await terminal.shows(/missing required option --name[^]*exit 2/);
});

test("nothing waits on a pipe that stays open", async () => {
  const [code] = await once(spawn(process.execPath, [mainOf("signup")], { stdio: "pipe" }), "exit");
  expect(code).toBe(2);
});
