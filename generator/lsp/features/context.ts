import type { DocumentNames, FileText } from "../documents.ts";
import type { Workspace } from "../workspace/index.ts";

/** What every feature is given to answer a request about one open document. */
export interface DocumentContext {
  readonly workspace: Workspace;
  readonly names: DocumentNames;
  /** The document's absolute path. */
  readonly file: string;
  readonly content: FileText;
}
