// The manual's set-up in the real Neovim, typed into in a terminal.
import fs from "node:fs";
import path from "node:path";
import { expect, vi } from "vitest";
import { root } from "../support/paths.ts";
import { openShell, testWith } from "../support/terminal.ts";
import { FILE, SOURCE, editedProject } from "./editors/project.js";

const [, SETUP] = /```lua\n([^]*?)```/.exec(
  fs.readFileSync(path.join(root, "docs/guides/editor.md"), "utf8"),
);

testWith("tmux", "nvim")("Neovim completes, explains, marks and fixes tags", async () => {
  const project = editedProject();
  project.write("../init.lua", `vim.o.completeopt = "menuone,noselect"\n${SETUP}`);
  const terminal = await openShell({
    cwd: project.directory,
    env: { HOME: project.at(".."), HISTFILE: "/dev/null" },
    columns: 140,
  });
  const hides = (text) =>
    vi.waitFor(() => expect(terminal.screen()).not.toContain(text), { timeout: 20_000 });
  const leaveInsertMode = async () => {
    terminal.press("Escape");
    await hides("-- ");
  };
  terminal.enter(`nvim -n -i NONE -u ../init.lua ${FILE}`);
  await terminal.shows("unknown tag @defualt");

  terminal.type("9G$hi@m");
  terminal.press("C-x", "C-o");
  await terminal.shows(/@minimum +Keyword/);
  expect(terminal.screen()).not.toContain("@minLength");
  terminal.type("ini");
  await hides("@maximum");
  terminal.press("C-n");
  terminal.type(" 1 @requires ");
  terminal.press("C-x", "C-o");
  await terminal.shows(/device +Field/);
  terminal.press("C-n");
  terminal.type(" ");
  await leaveInsertMode();
  await terminal.shows("@short e @minimum 1 @requires device */");

  for (const [keys, text] of [
    ["9G41|", "@minimum <number>"],
    ["10G5|", "-e, --epochs <number>"],
  ]) {
    terminal.enter(`${keys}:lua vim.lsp.buf.hover()`);
    await terminal.shows(text);
  }

  terminal.enter("9G61|:lua vim.lsp.buf.definition()");
  await terminal.shows(/ 7,3 /);

  terminal.enter("6G24|:lua vim.lsp.buf.code_action()");
  await terminal.shows("1: Change @defualt to @default");
  terminal.enter("1");
  await terminal.shows("Where to run. @default cpu");
  await hides("unknown tag");
  expect([project.list("src"), project.read(FILE)]).toEqual([["train.ts"], SOURCE]);
  terminal.enter(":q!");
  await terminal.shows(/ready>$/);
});
