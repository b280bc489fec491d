// Stands in for an editor: starts `cli-gen --lsp` and speaks the protocol to it. The benchmark uses it too.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import type { Diagnostic, Range, TextEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { bin } from "./paths.ts";

/** Marks the cursor in a text. */
export const CURSOR = "‸";

const documentOf = (text: string) => TextDocument.create("", "typescript", 0, text);

/** The part of a text that a range covers. */
export const textIn = (text: string, range: Range): string => documentOf(text).getText(range);

export const withEdits = (text: string, edits: TextEdit[]): string =>
  TextDocument.applyEdits(documentOf(text), edits);

interface ServerOptions {
  readonly args?: readonly string[];
  readonly nodeArgs?: readonly string[];
  /** The workspace's folders, which may be none. */
  readonly folders?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

/** A file is a path within `directory`, or a URI. */
export async function startServer(
  directory: string,
  { args = [], nodeArgs = [], folders = [directory], env }: ServerOptions = {},
) {
  const server = spawn(process.execPath, [...nodeArgs, bin, "--lsp", ...args], {
    cwd: directory,
    env,
  });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uriOf = (file: string) =>
    /^\w+:/.test(file) ? file : pathToFileURL(path.resolve(directory, file)).href;
  const published = new Map<string, Diagnostic[]>();
  const texts = new Map<string, string>();
  const errors: string[] = [];
  const events = new EventEmitter();
  let version = 0;
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    published.set(uri, diagnostics);
    events.emit("published");
  });
  connection.onNotification("window/logMessage", ({ message }) => void errors.push(message));
  server.stderr.on("data", (chunk) => errors.push(String(chunk)));
  connection.onRequest("client/registerCapability", () => null);
  connection.listen();
  const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: path.basename(folder) }));
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    workspaceFolders,
    capabilities: { workspace: { workspaceFolders: true } },
  });
  await connection.sendNotification("initialized", {});

  const editor = {
    server,
    connection,
    uriOf,
    /** The latest diagnostics by URI. */
    published,
    /** What the server logged, which it does only when it fails. */
    errors,
    textOf: (file: string) => texts.get(file),
    /** Opens a document with this text, or replaces its text. */
    type(file: string, text: string): void {
      const textDocument = { uri: uriOf(file), version: ++version };
      if (texts.has(file))
        connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      else
        connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "typescript", text },
        });
      texts.set(file, text);
    },
    close(file: string): void {
      texts.delete(file);
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },
    ask: (method: string, file: string, params?: object): Promise<unknown> =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params }),
    /** Types a text, and makes a request at its cursor. */
    askAt(method: string, file: string, marked: string): Promise<unknown> {
      const text = marked.replace(CURSOR, "");
      editor.type(file, text);
      return editor.ask(method, file, { position: documentOf(text).positionAt(marked.indexOf(CURSOR)) });
    },
    /** Waits until a file's diagnostics pass a test, and returns them. */
    async diagnostics(file: string, passes: (found: Diagnostic[]) => boolean): Promise<Diagnostic[]> {
      const signal = AbortSignal.timeout(60_000);
      for (;;) {
        const found = published.get(uriOf(file));
        if (found && passes(found)) return found;
        await once(events, "published", { signal }).catch(() => {
          throw new Error(`${file} never had such diagnostics: ${JSON.stringify([...published, errors])}`);
        });
      }
    },
    /** Waits until a file's diagnostics have exactly these codes. */
    codes: (file: string, ...codes: string[]): Promise<Diagnostic[]> =>
      editor.diagnostics(file, (found) => found.map(({ code }) => code).join() === codes.join()),
    /** Returns the exit code. */
    async stop() {
      if (server.exitCode === null) {
        await connection.sendRequest("shutdown");
        await Promise.all([once(server, "exit"), connection.sendNotification("exit")]);
      }
      connection.dispose();
      return server.exitCode;
    },
  };
  return editor;
}
