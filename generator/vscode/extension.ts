// The VS Code extension. It only finds the workspace's own cli-gen and starts it with --lsp, so the tags that it
// offers are those of the version that generates the parsers. The manifest keeps it off in an untrusted workspace.
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import type { Executable } from "vscode-languageclient/node";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];

/** By the URI of the workspace folder that each serves. */
const clients = new Map<string, LanguageClient>();
const warnedFolders = new Set<string>();

function settingOf(folder: vscode.WorkspaceFolder, name: "command" | "arguments"): string[] {
  return vscode.workspace.getConfiguration("cli-gen", folder).get<string[]>(name, []);
}

/** Looks in each node_modules from a folder upwards, as Node does. */
function findInstalled(folder: string): string | undefined {
  const script = path.join(folder, "node_modules", "cli-gen", "bin", "cli-gen.js");
  if (fs.existsSync(script)) return script;
  return path.dirname(folder) === folder ? undefined : findInstalled(path.dirname(folder));
}

/** One server covers a folder and all within it. A document with no name yet goes to the first folder. */
function folderOf({ uri }: vscode.TextDocument): vscode.WorkspaceFolder | undefined {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (uri.scheme !== "file") return uri.scheme === "untitled" ? folders[0] : undefined;
  return folders
    .filter((folder) => uri.path.startsWith(folder.uri.path.replace(/\/?$/, "/")))
    .sort((a, b) => a.uri.path.length - b.uri.path.length)[0];
}

/** The command that starts the workspace's cli-gen, before any arguments. Undefined if there is none. */
function executableFor(
  folder: vscode.WorkspaceFolder,
  document: vscode.TextDocument,
): Executable | undefined {
  const cwd = folder.uri.fsPath;
  const [command, ...args] = settingOf(folder, "command");
  // On Windows, a command such as `yarn` is a script that only a shell can start.
  if (command) return { command, args, options: { cwd, shell: process.platform === "win32" } };
  const script = findInstalled(document.isUntitled ? cwd : path.dirname(document.uri.fsPath));
  // VS Code's own executable runs as Node, so none has to be on the PATH.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return script ? { command: process.execPath, args: [script], options: { cwd, env } } : undefined;
}

function createClient(folder: vscode.WorkspaceFolder, executable: Executable): LanguageClient {
  const args = [...(executable.args ?? []), "--lsp", ...settingOf(folder, "arguments")];
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  return new LanguageClient(
    "cli-gen",
    "cli-gen",
    { ...executable, args },
    {
      workspaceFolder: folder,
      documentSelector: LANGUAGES.flatMap((language) => [
        { scheme: "file", language, pattern },
        ...(folder.index === 0 ? [{ scheme: "untitled", language }] : []),
      ]),
    },
  );
}

/** Most projects do not use cli-gen, so only a file with a `@cli` gets this message. */
function warnIfNeeded(folder: vscode.WorkspaceFolder, document: vscode.TextDocument): void {
  const key = folder.uri.toString();
  if (warnedFolders.has(key) || !/(\/\*\*|^\s*\*).*(?<!\S)@cli(?![\w/-])/m.test(document.getText())) return;
  warnedFolders.add(key);
  void vscode.window.showWarningMessage(
    `cli-gen is not installed in ${folder.name}. To complete and check its tags, run npm install, or add it with: ` +
      "npm install --save-dev <the tarball that npm pack makes in cli-gen's repository>",
  );
}

async function startFor(document: vscode.TextDocument): Promise<void> {
  const folder = LANGUAGES.includes(document.languageId) ? folderOf(document) : undefined;
  if (!folder || clients.has(folder.uri.toString())) return;
  const executable = executableFor(folder, document);
  if (!executable) return warnIfNeeded(folder, document);
  const client = createClient(folder, executable);
  clients.set(folder.uri.toString(), client);
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(
      `The cli-gen in ${folder.name} did not start its language server. Update it if it has no --lsp option, ` +
        "or see the cli-gen output for the cause.",
    );
  }
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

async function restart(): Promise<void> {
  await deactivate();
  warnedFolders.clear();
  await Promise.all(vscode.workspace.textDocuments.map(startFor));
}

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const { commands, workspace } = vscode;
  subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    // cli-gen may have been installed since the document was opened.
    workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("cli-gen") && restart()),
    commands.registerCommand("cli-gen.restart", restart),
  );
  for (const document of workspace.textDocuments) void startFor(document);
}
