// Completion in the real shells.
import fs from "node:fs";
import { describe } from "vitest";
import { load, pathWith } from "../support/fixtures.ts";
import { createProject } from "../support/project.ts";
import { expectCompletions, openTerminal, testWith } from "../support/terminal.ts";

const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";

/** Each shell installs the script as the manual says, and starts in a folder with a few files. */
const SHELLS = {
  bash: {
    script: ".local/share/bash-completion/completions/car",
    files: { ".bashrc": `[ -f ${BASH_COMPLETION} ] && . ${BASH_COMPLETION}; PS1='ready> '` },
    loader: [BASH_COMPLETION],
    command: ["bash", "--noprofile"],
  },
  zsh: {
    script: ".zfunc/_car",
    files: {
      ".zshrc": "fpath=(~/.zfunc $fpath); autoload -Uz compinit; compinit -u; bindkey -e; PS1='ready> '",
    },
    command: ["zsh", "-d"],
  },
  fish: {
    script: ".config/fish/completions/car.fish",
    files: {
      ".config/fish/config.fish":
        "set fish_greeting; set fish_autosuggestion_enabled 0; function fish_prompt; echo -n 'ready> '; end",
      ".local/share/fish/generated_completions/none": "",
    },
    command: ["fish"],
  },
};

async function start(shell, { installed = true } = {}) {
  const { script, files, command } = SHELLS[shell];
  const { text } = (await load("manual")).tryParse(["--completion", shell]);
  const project = createProject({
    ...files,
    ...(installed && { [script]: text }),
    "work/my plan.txt": "",
    "work/maps/a": "",
    "work/bob's plan.txt": "",
    "home.txt": "",
    "work/at 10:30.txt": "",
    "work/v:1/a": "",
  });
  // bash-completion cannot find scripts under a path with a space in it.
  const home = project.at("../home");
  fs.symlinkSync(project.directory, home);
  return openTerminal(command, {
    cwd: project.at("work"),
    env: { HOME: home, HISTFILE: "/dev/null", PATH: pathWith("manual") },
    columns: 160,
  });
}

const LINES = [
  ["car or", "", '"kind": "order"'],
  ["car order --pow", "7", '"power": 7'],
  ["car order --seats.h", "", '"heated": true'],
  ["car order es", "", '"model": "estate"'],
  ["car order --paint da", "", '"paint": "dark blue"'],
  ["car order --paint dark\\ b", "", '"paint": "dark blue"'],
  ['car order --paint "dark b', "", '"paint": "dark blue"'],
  ["car order --paint db:", "", '"paint": "db:grey"'],
  ["car order --paint=db:g", "", '"paint": "db:grey"'],
  ["car order --paint=da", "", '"paint": "dark blue"'],
  ["car order --paint it", "", `"paint": "it's green"`],
  ["car order --plan my", "", '"plan": "my plan.txt"'],
  ["car order --plan=my", "", '"plan": "my plan.txt"'],
  ["car order --save-in m", "", '"saveIn": "maps'],
];

const PATH_LINES = [
  ["car order --plan at\\ 10:3", "", '"plan": "at 10:30.txt"'],
  ["car order --plan=v:1/", "", '"plan": "v:1/a"'],
  ["car order --save-in v:1", "", '"saveIn": "v:1'],
  ["car order < my", "", '"kind": "order"'],
  ["car order 2>/dev/null es", "", '"model": "estate"'],
];

const QUOTE_LINES = [
  ["car --dealer $(echo a b | tr -d ' ') or", "", '"kind": "order"'],
  [`car --dealer "$(echo "a b")" or`, "", '"kind": "order"'],
  ["car order --paint it\\'s", "", `"paint": "it's green"`],
  ["car order --paint=it\\'", "", `"paint": "it's green"`],
  [`car order --paint "it's`, "", `"paint": "it's green"`],
  ["car order --finish it\\'s --pow", "7", '"power": 7'],
  ['car order --finish "a\\"b" --pow', "7", '"power": 7'],
  ["car order --finish 'it'\\''s' --pow", "7", '"power": 7'],
  ["car order --plan bob\\'s", "", `"plan": "bob's plan.txt"`],
];

async function prepare(terminal, line) {
  terminal.enter(line);
  await terminal.shows(/\nready>$/);
  terminal.press("C-l");
  await terminal.shows(/^ready>$/);
}

testWith("tmux", "bash")("bash completes through an alias, with the words that it adds", async () => {
  const terminal = await start("bash", { installed: false });
  await prepare(
    terminal,
    "source <(car --completion bash); alias c=car o='car order'; complete -F _car_complete c o",
  );
  await expectCompletions(terminal, [
    ["c or", "", '"kind": "order"'],
    ["o --paint=da", "", '"paint": "dark blue"'],
  ]);
});

testWith("tmux", "fish")("fish completes after its own escape within single quotes", async () => {
  await expectCompletions(await start("fish"), [
    ["car order --finish 'it\\'s' --pow", "7", '"power": 7'],
    ["car order --paint 'it\\'s", "", `"paint": "it's green"`],
  ]);
});

// The bash of macOS has no `compopt`.
testWith("tmux", "bash")("bash completes paths without compopt", async () => {
  const terminal = await start("bash", { installed: false });
  await prepare(terminal, "enable -n compopt; source <(car --completion bash)");
  await expectCompletions(terminal, [...LINES.slice(-3), ...PATH_LINES]);
});

describe.each(Object.keys(SHELLS))("%s", (shell) => {
  const inShell = testWith("tmux", shell);
  const whenInstalled = testWith("tmux", shell, ...(SHELLS[shell].loader ?? []));

  whenInstalled("completes on Tab, from the very first", async () => {
    await expectCompletions(await start(shell), [...LINES, ...PATH_LINES]);
  });

  whenInstalled("completes after an escaped quote", async () => {
    await expectCompletions(await start(shell), QUOTE_LINES);
  });

  whenInstalled("completes a path from ~, also after =", async () => {
    await expectCompletions(await start(shell), [
      ["car order --plan ~/hom", "", '/home.txt"'],
      ["car order --plan=~/hom", "", '/home.txt"'],
    ]);
  });

  inShell("lists candidates when sourced, and keeps descriptions as text", async () => {
    const terminal = await start(shell, { installed: false });
    terminal.enter(
      shell === "fish" ? "car --completion fish | source" : `source <(car --completion ${shell})`,
    );
    await terminal.shows(/\nready>$/);
    terminal.type("car --dealer ");
    terminal.press("Tab", ...(shell === "bash" ? ["Tab"] : []));
    await terminal.shows(/north[^]*south/);
    if (shell === "bash") return;
    await terminal.shows("It's [near] $(here) `now` \\ 1:2");
    terminal.press("C-c");
    await terminal.shows(/\nready>$/);
    terminal.type("car --");
    terminal.press("Tab");
    await terminal.shows("Ask for the dealer's help: [yes] $(no) maybe.");
  });
});
