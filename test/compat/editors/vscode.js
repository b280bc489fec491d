// Starts VS Code's server on 127.0.0.1 with the extension installed, and opens it in Chromium.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { root } from "../../support/paths.ts";
import { succeeds } from "../../support/project.ts";
import { NODE_24 } from "../programs.js";

const vscode = path.join(import.meta.dirname, "node_modules/code-server/lib/vscode");

/** The others are left out, since some of them go online. */
const BUILT_IN_EXTENSIONS = [
  "typescript-basics",
  "typescript-language-features",
  "theme-defaults",
  "theme-seti",
];

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "security.workspace.trust.startupPrompt": "always",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 15,
};

const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function findChromium() {
  const found =
    process.env.CHROMIUM ??
    spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
  if (!found) throw new Error("This test needs chromium on the PATH, or its path in CHROMIUM.");
  return found;
}

/** Returns the server's URL. Its files lie beside the project, and go with it. */
async function startServer(project, settings) {
  const home = project.at("../vscode");
  for (const name of BUILT_IN_EXTENSIONS)
    fs.cpSync(path.join(vscode, "extensions", name), path.join(home, "built-in", name), { recursive: true });
  fs.mkdirSync(path.join(home, "built-in/node_modules"));
  fs.symlinkSync(
    path.join(root, "node_modules/typescript"),
    path.join(home, "built-in/node_modules/typescript"),
  );
  for (const scope of ["User", "Machine"])
    project.write(`../vscode/data/${scope}/settings.json`, { ...SETTINGS, ...settings });

  // An empty gallery has no address to ask.
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const command = [
    path.join(vscode, "out/server-main.js"),
    ...["--server-data-dir", home, "--builtin-extensions-dir", path.join(home, "built-in")],
    ...["--disable-telemetry", "--disable-experiments", "--disable-update-check"],
  ];
  succeeds(
    project.spawn(NODE_24, [...command, "--install-extension", path.join(root, "dist/cli-gen.vsix")], {
      env,
    }),
  );
  const server = spawn(
    NODE_24,
    [...command, "--host", "127.0.0.1", "--port", "0", "--without-connection-token"],
    {
      env,
      // It leads a process group, so that its extension host and the language servers can be stopped with it.
      detached: true,
    },
  );
  const closed = once(server, "close");
  onTestFinished(async () => {
    if (server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    await closed;
  });
  let output = "";
  return new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on("data", (chunk) => {
        const port = /127\.0\.0\.1:(\d+)/.exec((output += chunk))?.[1];
        if (port) resolve(`http://127.0.0.1:${port}`);
      });
    closed.then(() => reject(new Error(`VS Code's server stopped:\n${output}`)), reject);
  });
}

/** Opens a project's folder and one file. VS Code then asks whether to trust the folder. */
export async function openVsCode(project, file, settings = {}) {
  const url = await startServer(project, settings);
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({
    viewport: { width: 1340, height: 800 },
    deviceScaleFactor: 1.5,
  });
  page.setDefaultTimeout(90_000);
  const payload = [["openFile", `vscode-remote://${new URL(url).host}${project.at(file)}`]];
  await page.goto(
    `${url}/?${new URLSearchParams({ folder: project.directory, payload: JSON.stringify(payload) })}`,
  );

  /** Types into the quick input that a key opens. */
  async function quickInput(key, text) {
    await page.keyboard.press(key);
    await page.locator(".quick-input-widget input").waitFor();
    await page.keyboard.type(text);
  }
  return {
    page,
    /** Waits until an element has this text. */
    shows: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
    async answerTrust(isTrusted) {
      await page
        .getByRole("button", { name: isTrusted ? /^Yes, I trust|^Trust Folder/ : /^No, I don't|^Cancel/ })
        .click();
      await page.locator(".view-line").first().click();
    },
    async goTo(line, column) {
      await quickInput("Control+g", `${line}:${column}`);
      await page.keyboard.press("Enter");
    },
    async run(command) {
      await quickInput("F1", command);
      await page.locator(".quick-input-list .monaco-list-row", { hasText: command }).first().click();
    },
  };
}
