// The packed extension in the real VS Code. With SCREENSHOT=docs/editor.png, it also takes the manual's picture.
import { expect, test } from "vitest";
import { bin } from "../support/paths.ts";
import { FILE, SOURCE, editedProject } from "./editors/project.js";
import { openVsCode } from "./editors/vscode.js";

const WARNING = ".squiggly-warning";
const SUGGESTION = ".suggest-widget .monaco-list-row";

test("VS Code completes, explains, marks and fixes tags", async () => {
  const project = editedProject();
  const { page, shows, answerTrust, goTo, run } = await openVsCode(project, FILE);
  const { keyboard } = page;
  await answerTrust(true);
  await page.locator(WARNING).waitFor();

  // Typing `@` opens the list, with no key to ask for it.
  await goTo(9, 38);
  await keyboard.type("@");
  await page.locator(SUGGESTION).first().waitFor();
  await keyboard.type("m");
  await shows(SUGGESTION, "@minimum");
  expect(await page.locator(SUGGESTION, { hasText: "@minLength" }).count()).toBe(0);
  await keyboard.type("ini");
  await shows(`${SUGGESTION}.focused`, "@minimum");
  await keyboard.press("Control+Space");
  await shows(".suggest-details", "It goes on a field");
  await keyboard.press("Enter");
  await keyboard.type(" 1 @requires ");
  await shows(`${SUGGESTION}.focused`, "device");
  await keyboard.press("Enter");
  await keyboard.type(" ");
  await keyboard.press("Escape");
  await shows(".view-line", "@short e @minimum 1 @requires device */");

  for (const [line, column, text] of [
    [9, 41, "@minimum <number>"],
    [10, 5, "-e, --epochs <number>"],
    [6, 24, "unknown tag @defualt"],
  ]) {
    await goTo(line, column);
    await run("Show or Focus Hover");
    await shows(".monaco-hover", text);
    await keyboard.press("Escape");
  }

  await keyboard.press("Control+.");
  await shows(".action-widget .monaco-list-row.focused", "Change @defualt to @default");
  await keyboard.press("Enter");
  await shows(".view-line", "Where to run. @default cpu");
  await page.locator(WARNING).waitFor({ state: "detached" });

  await goTo(9, 61);
  await keyboard.press("F12");
  await shows(".statusbar-item", "Ln 7, Col 3");
  expect([project.list("src"), project.read(FILE)]).toEqual([["train.ts"], SOURCE]);
});

test("the extension says what to install, and starts once it is installed", async () => {
  const project = editedProject({ installed: false });
  const { page, shows, answerTrust } = await openVsCode(project, FILE);
  await answerTrust(true);
  await shows(".notification-list-item-message", "cli-gen is not installed in my project");
  project.install();
  await page.keyboard.press("Control+End");
  await page.keyboard.press("Enter");
  await page.locator(WARNING).waitFor();
});

test("the extension starts nothing until the workspace is trusted, and then the command that is set", async () => {
  const project = editedProject({ installed: false });
  project.write(
    "start.cjs",
    `require("node:fs").writeFileSync("started", "");\nrequire(${JSON.stringify(bin)});`,
  );
  const settings = { "cli-gen.command": [process.execPath, "start.cjs"] };
  const { page, shows, answerTrust, run } = await openVsCode(project, FILE, settings);
  await answerTrust(false);
  await run("Show Extensions Unsupported By Workspace");
  await shows(".extension-list-item", "cli-gen");
  expect(project.exists("started")).toBe(false);

  await run("Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await expect.poll(() => project.exists("started"), { timeout: 90_000 }).toBe(true);
});

test.runIf(process.env.SCREENSHOT)("the manual's picture", async () => {
  const { page, shows, answerTrust, goTo, run } = await openVsCode(editedProject(), FILE);
  await answerTrust(true);
  await page.locator(WARNING).waitFor();
  await page.keyboard.press("Control+b");
  await goTo(6, 1);
  await run("Go to Next Problem (Error, Warning, Info)");
  await goTo(9, 38);
  await page.keyboard.type(" ");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("@m");
  await shows(SUGGESTION, "@minimum");
  await page.keyboard.press("Control+Space");
  await shows(".suggest-details", "It goes on a field");
  const editor = await page.locator(".part.editor").boundingBox();
  await page.screenshot({ path: process.env.SCREENSHOT, clip: { ...editor, height: 570 } });
});
