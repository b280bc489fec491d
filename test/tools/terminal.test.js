// What help and cli-gen's progress look like in a real terminal.
import { expect } from "vitest";
import { pathWith } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { bin } from "../support/paths.ts";
import { cli } from "../support/project.ts";
import { openShell, testWith } from "../support/terminal.ts";

testWith("tmux")("a terminal gets colour and its own width, unless it asks for none", async () => {
  const terminal = await openShell({ env: { PATH: pathWith("manual") }, columns: 50 });
  const coloured = async (prefix) => {
    terminal.enter(`clear; ${prefix} car -h; echo "done $((1 + 1))"`);
    await terminal.shows(/Usage[^]*done 2\nready>$/);
    const screen = terminal.screen("-e");
    terminal.enter("clear");
    await terminal.shows(/^ready>$/);
    return screen.includes("\x1b[");
  };
  expect([await coloured(""), await coloured("NO_COLOR=1"), await coloured("TERM=dumb")]).toEqual([
    true,
    false,
    false,
  ]);
  terminal.enter("car -h");
  await terminal.shows(/as in the catalogue\n\(https/);
});

testWith("tmux")("a long run shows its progress on a terminal, and then clears it", async () => {
  const slowly = `export default { plugins: [await new Promise((done) => setTimeout(done, 1000, {}))] };`;
  const project = openProject({
    "src/a.ts": cli("", "", "a"),
    "src/b/b.ts": cli("", "", "b"),
    "prettier.config.js": slowly,
    "src/b/prettier.config.js": slowly,
  });
  const terminal = await openShell({ cwd: project.directory, env: project.env });
  terminal.enter(`'${bin}'`);
  await terminal.shows(/cli-gen: generating b \(2 of 2\)$/);
  await terminal.shows(/\nready>$/);
  expect(terminal.screen()).not.toContain("generating");
});
