// Stands in for an editor: starts `cli-gen --lsp` and speaks the protocol to it. The benchmark uses it too.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { bin } from "./paths.js";

/** Marks the cursor in a text. */
export const CURSOR = "‸";

const documentOf = (text) => TextDocument.create("", "typescript", 0, text);

/** The part of a text that a range covers. */
export const textIn = (text, range) => documentOf(text).getText(range);

export const withEdits = (text, edits) => TextDocument.applyEdits(documentOf(text), edits);

/** A file is a path within `directory`, or a URI. `folders` are the workspace's, and may be none. */
export async function startServer(directory, { args = [], nodeArgs = [], folders = [directory], env } = {}) {
  const server = spawn(process.execPath, [...nodeArgs, bin, "--lsp", ...args], {
    cwd: directory,
    env,
  });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uriOf = (file) => (/^\w+:/.test(file) ? file : pathToFileURL(path.resolve(directory, file)).href);
  const [published, texts, errors] = [new Map(), new Map(), []];
  const events = new EventEmitter();
  let version = 0;
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    published.set(uri, diagnostics);
    events.emit("published");
  });
  connection.onNotification("window/logMessage", ({ message }) => errors.push(message));
  server.stderr.on("data", (chunk) => errors.push(String(chunk)));
  connection.onRequest(() => null);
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
    textOf: (file) => texts.get(file),
    /** Opens a document with this text, or replaces its text. */
    type(file, text) {
      const textDocument = { uri: uriOf(file), version: ++version };
      if (texts.has(file))
        connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      else
        connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "typescript", text },
        });
      texts.set(file, text);
    },
    close(file) {
      texts.delete(file);
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },
    ask: (method, file, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params }),
    /** Types a text, and makes a request at its cursor. */
    askAt(method, file, marked) {
      const text = marked.replace(CURSOR, "");
      editor.type(file, text);
      return editor.ask(method, file, { position: documentOf(text).positionAt(marked.indexOf(CURSOR)) });
    },
    /** Waits until a file's diagnostics pass a test, and returns them. */
    async diagnostics(file, passes) {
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
    codes: (file, ...codes) =>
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
