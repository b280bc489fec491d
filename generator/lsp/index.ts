// `cli-gen --lsp`: connects the protocol's messages to the workspace and to the features.
import {
  CodeActionKind,
  TextDocumentSyncKind,
  TextDocuments,
  createConnection,
} from "vscode-languageserver/node";
import type { ServerCapabilities, TextDocumentPositionParams } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ownVersion } from "../cli/installation.ts";
import { pollDisk } from "../project/polling.ts";
import type { Settings } from "../request.ts";
import { DocumentNames, FileText, textOf } from "./documents.ts";
import { TRIGGER_CHARACTERS, complete } from "./features/completion.ts";
import type { DocumentContext } from "./features/context.ts";
import { definition } from "./features/definition.ts";
import { DiagnosticsPublisher } from "./features/diagnostics.ts";
import { hover } from "./features/hover.ts";
import { quickFixes } from "./features/quick-fixes.ts";
import { Workspace } from "./workspace/index.ts";
import { scheduleAnalyses } from "./workspace/scheduler.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves an editor on standard input and output. The process exits when the editor says so or goes away. */
export function serve(settings: Settings): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const names = new DocumentNames();
  const folders = new Set<string>();
  const workspace = new Workspace(settings, (source, cause) =>
    connection.console.error(`cli-gen failed on ${source}: ${(cause as Error).stack ?? String(cause)}`),
  );
  const publisher = new DiagnosticsPublisher((params) => void connection.sendDiagnostics(params));

  const checkSoon = scheduleAnalyses(workspace, () => publisher.publish(workspace, names));
  // Some editors send no file events, and none cover node_modules.
  const { look: lookAtDisk } = pollDisk(
    () => workspace.observed,
    () => {
      workspace.diskChanged();
      checkSoon();
    },
  );

  let reportsFolderChanges = false;
  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? [rootUri]) if (uri) folders.add(uri);
    workspace.setFolders(names.setFolders(folders));
    reportsFolderChanges = !!capabilities.workspace?.workspaceFolders;
    return { capabilities: CAPABILITIES, serverInfo: { name: "cli-gen", version: ownVersion() } };
  });
  connection.onInitialized(() => {
    checkSoon();
    if (!reportsFolderChanges) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) folders.delete(uri);
      for (const { uri } of added) folders.add(uri);
      workspace.setFolders(names.setFolders(folders));
      checkSoon();
    });
  });

  documents.onDidOpen(({ document }) => {
    lookAtDisk();
    names.open(document.uri);
  });
  documents.onDidChangeContent(({ document }) => {
    const file = names.fileOf(document.uri);
    if (file === undefined) return;
    workspace.setText(file, textOf(document));
    publisher.documentEdited(file);
    checkSoon();
  });
  documents.onDidClose(({ document }) => {
    const file = names.fileOf(document.uri);
    if (file === undefined) return;
    lookAtDisk();
    names.close(document.uri);
    workspace.setText(file, undefined);
    checkSoon();
  });
  documents.onDidSave(lookAtDisk);
  connection.onDidChangeWatchedFiles(lookAtDisk);

  function contextOf(uri: string): DocumentContext | undefined {
    const [file, document] = [names.fileOf(uri), documents.get(uri)];
    if (file === undefined || !document) return undefined;
    return { workspace, names, file, content: new FileText(textOf(document)) };
  }
  const atCursor =
    <Result>(feature: (context: DocumentContext, offset: number) => Promise<Result>) =>
    ({ textDocument: { uri }, position }: TextDocumentPositionParams): Promise<Result> | null => {
      const context = contextOf(uri);
      return context ? feature(context, documents.get(uri)!.offsetAt(position)) : null;
    };
  connection.onCompletion(atCursor(complete));
  connection.onHover(atCursor(hover));
  connection.onDefinition(atCursor(definition));
  connection.onCodeAction(({ textDocument, range, context: { only } }) => {
    const context = contextOf(textDocument.uri);
    return context && (!only || only.includes(CodeActionKind.QuickFix)) ? quickFixes(context, range) : null;
  });

  documents.listen(connection);
  connection.listen();
  return new Promise(() => {});
}
