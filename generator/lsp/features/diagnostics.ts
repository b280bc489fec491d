// Sends the editor each file's diagnostics.
import { DiagnosticSeverity } from "vscode-languageserver";
import type { Diagnostic, PublishDiagnosticsParams, Range } from "vscode-languageserver";
import { manualUrl } from "../../cli/installation.ts";
import { withEnd } from "../../model/diagnostic.ts";
import type { Severity } from "../../model/diagnostic.ts";
import type { Location } from "../../model/model.ts";
import { FileText } from "../documents.ts";
import type { DocumentNames } from "../documents.ts";
import type { FileDiagnostic } from "../workspace/analysis.ts";
import type { Workspace } from "../workspace/index.ts";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function toProtocol(
  workspace: Workspace,
  names: DocumentNames,
  diagnostics: readonly FileDiagnostic[],
): Diagnostic[] {
  const texts = new Map<string, FileText>();
  const rangeOf = (location: Location): Range => {
    const content = texts.get(location.file) ?? new FileText(workspace.disk.readText(location.file) ?? "");
    texts.set(location.file, content);
    return content.rangeOf(content.spanOf(withEnd(location)));
  };
  return diagnostics.map((found) => ({
    range: rangeOf(found),
    severity: SEVERITIES[found.severity],
    source: "cli-gen",
    code: found.code,
    codeDescription: { href: manualUrl(`reference/diagnostics.md#${found.code}`) },
    message: found.hint ? `${found.message}\nhint: ${found.hint}` : found.message,
    relatedInformation: found.related?.map((location) => ({
      location: { uri: names.uriOf(location.file), range: rangeOf(location) },
      message: "also involved",
    })),
  }));
}

/** Remembers what the editor shows, so that only changes are sent. */
export class DiagnosticsPublisher {
  readonly #send: (params: PublishDiagnosticsParams) => void;
  /** By absolute path: the URI, and the diagnostics as JSON. */
  readonly #shown = new Map<string, { uri: string; json: string }>();
  readonly #edited = new Set<string>();

  constructor(send: (params: PublishDiagnosticsParams) => void) {
    this.#send = send;
  }

  /** An editor moves the marks in a document as it is edited, so its diagnostics are sent again even if they are the same. */
  documentEdited(file: string): void {
    this.#edited.add(file);
  }

  publish(workspace: Workspace, names: DocumentNames): void {
    const files = workspace.diagnostics();
    for (const file of new Set([...files.keys(), ...this.#shown.keys()])) {
      const found = files.has(file) ? files.get(file) : [];
      if (!found) continue;
      const [uri, shown] = [names.uriOf(file), this.#shown.get(file)];
      const diagnostics = toProtocol(workspace, names, found);
      const json = JSON.stringify(diagnostics);
      const isMoved = !!shown && shown.uri !== uri;
      if (isMoved) this.#send({ uri: shown.uri, diagnostics: [] });
      const isChanged = json !== (shown && !isMoved ? shown.json : "[]");
      if (this.#edited.delete(file) || isChanged) this.#send({ uri, diagnostics });
      if (found.length > 0) this.#shown.set(file, { uri, json });
      else this.#shown.delete(file);
    }
  }
}
