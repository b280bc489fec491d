import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { mainOf, pathWith } from "../support/fixtures.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { openShell, testWith } from "../support/terminal.ts";

const inTerminal = testWith("tmux");

const { project } = await buildParsers({
  whole: cli(
    `name: string; /** @hidden */ debug?: boolean; db: { /** @default 1 */ port: number };
    mode: { kind: "key"; key: string } | { kind: "none" };`,
    "@prompt @envPrefix T",
  ),
  choosing: `export enum Region {
      /** Frankfurt. */ Europe = "europe",
      /** Virginia. */ UsEast = "us-east",
      UsWest = "us-west",
    }
    ${cli(`/** @prompt Which region? */ region: Region; /** @prompt */ size?: 1 | 2 | 4`)}`,
  long: cli(`/** @prompt */ letter: ${[..."abcdefghijklmno"].map((one) => `"${one}"`).join(" | ")};
    /** @prompt @secret */ code?: "left" | "right"`),
  confirming: `/** @cli db */ export interface Db { /** @default eu */ region: string; /** @subcommand */ command: Drop | { kind: "list" } }
    interface Drop { kind: "drop"; /** @positional */ tables: string[]; /** @prompt Why? */ reason: string;
      /** @confirm Drop {tables} in {region}? */ yes: boolean }`,
  calling: `${cli(
    `/** @prompt */ login: { /** @parse lookUp */ user: string; /** @default {@link next} */ id: number };
    /** @validate note */ given?: string;`,
    "@validate audit",
  )}
    export const calls: string[] = [];
    export function note(text: string) { calls.push(text); }
    export function next() { return calls.push("next"); }
    export async function audit(tool: Tool) { note("audit " + tool.login.user); }
    export async function lookUp(name: string) {
      note(name);
      if (name === "nobody") throw new Error("no such user");
      return name.toUpperCase();
    }`,
});
project.write(
  "main.mjs",
  `import { parsers } from "./parsers.mjs";
  const [name, ...argv] = process.argv.slice(2);
  const { run, calls = [] } = parsers[name];
  const formatError = (_errors, text) => (calls.push("formatError"), text);
  const main = (value) => JSON.stringify([value, ...calls]);
  await run(name === "confirming" ? { drop: main } : main, { argv, formatError });`,
);

async function start(line) {
  const terminal = await openShell({
    cwd: project.directory,
    env: { PATH: pathWith("signup") },
    columns: 150,
  });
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
  await answer(/Plan:\n> 1\) free\n {2}2\) paid\n.*:$/, "");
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

for (const shell of ["bash", "sh"])
  inTerminal(
    `Ctrl-C stops the ${shell} script that ran the program, with the terminal as it was`,
    async () => {
      const { terminal, answer } = await start(
        `before=$(stty -g); ${shell} -c 'signup --name a --age 1 --plan paid --news; echo went on'`,
      );
      await terminal.shows(/Password:$/);
      terminal.type("hun");
      terminal.press("C-c");
      await answer(/Password:\n+ready>$/, 'echo "exit $?"; [ "$before" = "$(stty -g)" ] && echo is restored');
      await terminal.shows(/\nexit 130\nis restored\n/);
    },
  );

inTerminal("the end of input, or a mistake that no answer can mend, is an error", async () => {
  const { terminal } = await start('signup --bogus; signup; echo "exit $?"');
  await terminal.shows(/^ready>.*\nerror: unknown option '--bogus'\n\nUsage[^]*Your name\?$/);
  terminal.press("C-d");
  await terminal.shows(/missing required option --name[^]*exit 2/);
});

const ASKS_PASSWORD = "signup --name a --age 1 --plan paid --news";

for (const [where, line] of [
  ["alone", ASKS_PASSWORD],
  ["under a wrapper", `sh -c '${ASKS_PASSWORD}; true'`],
])
  inTerminal(`Ctrl-Z and fg resume a hidden answer, ${where}`, async () => {
    const { terminal, answer } = await start(line);
    await terminal.shows(/Password:$/);
    terminal.type("hun");
    terminal.press("C-z");
    await answer(/Stopped[^]*ready>$/, "fg");
    await answer(/fg\n.*\nPassword:$/, "ter2");
    await terminal.shows(/"length":7}\nready>$/);
    expect(terminal.screen()).not.toMatch(/hun|ter2/);
  });

inTerminal("Ctrl-Z and fg show a question again, with what was typed", async () => {
  const { terminal, answer } = await start("signup --age 1 --plan paid --news --password hunter2");
  await terminal.shows(/Your name\?$/);
  terminal.type("Ad");
  terminal.press("C-z");
  await answer(/Stopped[^]*ready>$/, "fg");
  await answer(/fg\n.*\nYour name\? Ad$/, "a");
  await terminal.shows(/\nYour name\? Ada\n{"name":"Ada"/);
});

inTerminal("@prompt on the root asks for each field, and then for those of the chosen variant", async () => {
  const { terminal, answer } = await start("T_NAME=a node main.mjs whole");
  await answer(/whole\nPort \[1\]:$/, "2");
  await answer(/Mode:\n> 1\) key\n/, "key");
  await answer(/Key:$/, "k");
  await terminal.shows('[{"name":"a","db":{"port":2},"mode":{"kind":"key","key":"k"}}]');
});

inTerminal(
  "a choice is a list with descriptions, which the arrow keys move in and Enter closes",
  async () => {
    const { terminal } = await start("node main.mjs choosing");
    await terminal.shows(
      /Which region\?\n> 1\) europe +Frankfurt.\n {2}2\) us-east +Virginia.\n {2}3\) us-west\n/,
    );
    terminal.press("Up");
    await terminal.shows("> 3) us-west");
    terminal.press("Down", "Down", "Enter");
    // An optional field starts at no choice, and numbers as choices get no numbers of their own.
    await terminal.shows(/choosing\nWhich region\? us-east\nSize:\n {2}1\n {2}2\n {2}4\n.*:$/);
    terminal.press("Enter");
    await terminal.shows(/choosing\nWhich region\? us-east\nSize:\n\[{"region":"us-east"}\]\nready>$/);
  },
);

inTerminal("a list takes a number or the start of a name, and asks again after anything else", async () => {
  const { terminal, answer } = await start("node main.mjs choosing; node main.mjs choosing --size 1");
  await answer(/a name:$/, "4");
  await terminal.shows(/Which region\? 4\nerror: invalid value '4'[^]*a name:$/);
  terminal.type("US-w");
  await answer("> 3) us-west", "");
  await answer(/a choice:$/, "4");
  await answer(/{"region":"us-west","size":4}[^]*a name:$/, "2");
  await terminal.shows('{"region":"us-east","size":1}');
});

inTerminal("a long list scrolls, and a secret gets no list", async () => {
  const { terminal, answer } = await start("node main.mjs long");
  await terminal.shows(/10\) j\n {2}and 5 more\n/);
  terminal.press("Up");
  await answer(/long\nLetter:\n {3}6\) f\n[^]*> 15\) o\n/, "");
  await terminal.shows(/long\nLetter: o\nCode.*:$/);
});

inTerminal("Ctrl-C ends a list, and a dumb terminal gets a line of text", async () => {
  const { terminal, answer } = await start("node main.mjs choosing");
  await terminal.shows(/a name:$/);
  terminal.press("C-c");
  await answer(/a name:\n+ready>$/, 'echo "exit $?"; TERM=dumb node main.mjs choosing --size 1');
  await answer(/exit 130\nWhich region\? \(europe, us-east, us-west\)$/, "europe");
  await terminal.shows('{"region":"europe","size":1}');
});

inTerminal("a list is drawn once after each resize, and leaves the lines above it", async () => {
  const { terminal } = await start("seq 60; node main.mjs choosing --size 1");
  await terminal.shows(/a name:$/);
  for (const [columns, row] of [
    [20, "> 2) us-east  Virgi\n"],
    [90, "> 3) us-west\n"],
  ]) {
    terminal.resize(columns, 50);
    await terminal.shows(columns === 20 ? /europe +Frank\n/ : /Frankfurt\.\n/);
    terminal.press("Down");
    await terminal.shows(row);
    await terminal.shows(/\n60\nWhich region\?\n {2}1\).*\n. 2\).*\n. 3\).*\nUse the[^>]*$/);
  }
  terminal.press("Enter");
  await terminal.shows(/\n60\nWhich region\? us-west\n\[/);
});

inTerminal("after fg, a list is drawn below the shell's lines", async () => {
  const { terminal, answer } = await start("node main.mjs choosing --size 1");
  await terminal.shows(/a name:$/);
  terminal.press("C-z");
  await answer(/Stopped[^]*ready>$/, "fg");
  await answer(/ready> fg\n.*\nWhich region\?\n[^]*a name:$/, "2");
  await terminal.shows(/Stopped.*\nready> fg\n.*\nWhich region\? us-east\n\[/);
});

inTerminal("each function is called once for each value, however many questions follow", async () => {
  const { terminal, answer } = await start("node main.mjs calling --given g");
  await answer(/User:$/, "nobody");
  await answer(/no such user\nUser:$/, "nobody");
  await answer(/no such user\n.*\n.*no such user\nUser:$/, "ada");
  await answer(/Id \[1\]:$/, "");
  await terminal.shows(
    '[{"login":{"user":"ADA","id":1},"given":"g"},"next","g","nobody","nobody","ada","audit ADA"]',
  );
});

test("nothing waits on a pipe that stays open", async () => {
  const [code] = await once(spawn(process.execPath, [mainOf("signup")], { stdio: "pipe" }), "exit");
  expect(code).toBe(2);
});

test("a program that asks nothing does not touch standard input", () => {
  project.write(
    "quiet.mjs",
    `import { parsers } from "./parsers.mjs";
    Object.defineProperty(process, "stdin", { get: () => console.log("touched") });
    const stderr = { isTTY: true, write: console.log };
    await parsers.choosing.run(() => "ran", { argv: "--region europe", stderr });`,
  );
  expect(project.node("quiet.mjs").stdout).toBe("ran\n");
});

inTerminal("asks to confirm last, and runs the handler only after yes", async () => {
  const drop = "node main.mjs confirming drop a b";
  const { terminal, answer } = await start(drop);
  await answer(/Why\?$/, "old");
  await answer(/Drop a, b in eu\? \[y\/N\]$/, "Y");
  await terminal.shows(/"reason":"old","yes":true/);
  for (const no of ["n", "", "true"]) {
    terminal.enter(`clear; ${drop} --reason 'r${no}'; echo "r${no} gave $?"`);
    await answer(/^Drop a, b in eu\? \[y\/N\]$/, no);
    await terminal.shows(new RegExp(`\\nerror: not confirmed\\nr${no} gave 1`));
  }
  for (const [words, outcome] of [
    ["--yes", /^\[.*"yes":true/],
    ["--no-yes", /^error: missing required option --yes/],
    ["--bogus", /^error: unknown option '--bogus'[^\n]*\n\nUsage/],
    ["< /dev/null", /^error: missing required option --yes/],
  ]) {
    terminal.enter(`clear; ${drop} --reason r ${words}; echo "${words} ended"`);
    await terminal.shows(new RegExp(`\\n${words} ended`));
    await terminal.shows(outcome);
  }
});
