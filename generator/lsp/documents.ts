// Translates between the editor's names for places (URIs, and lines from 0) and the generator's (paths, and lines from 1).
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Location } from "../model/model.ts";
import { isWithin } from "../project/disk.ts";
import { kindOnDisk, realPathOnDisk, unlessThrown } from "../project/entries.ts";
import { isSourceName } from "../project/scan.ts";

/** The compiler follows links when it resolves a package, so only real paths can be compared. The file need not exist. */
function withRealFolder(file: string): string {
  const folder = path.dirname(file);
  if (folder === file) return file;
  const real = kindOnDisk(folder) === "missing" ? withRealFolder(folder) : realPathOnDisk(folder);
  return path.join(real, path.basename(file));
}

/** Gives each URI a path, and gives that URI back for the path, so that the editor knows the document again. */
export class DocumentNames {
  #folders: { readonly given: string; readonly real: string }[] = [];
  readonly #openFiles = new Map<string, string>();

  /** Returns the folders' real paths. */
  setFolders(uris: Iterable<string>): string[] {
    const paths = [...uris].flatMap((uri) => unlessThrown(() => fileURLToPath(uri)) ?? []);
    this.#folders = paths.map((given) => ({ given, real: realPathOnDisk(given) }));
    return this.#folders.map(({ real }) => real);
  }

  /** Undefined for a document that is no file, such as an older version from git. */
  open(uri: string): string | undefined {
    const file = uri.startsWith("untitled:")
      ? this.#untitledPath(uri)
      : unlessThrown(() => fileURLToPath(uri));
    if (file !== undefined) this.#openFiles.set(uri, withRealFolder(file));
    return this.fileOf(uri);
  }

  close(uri: string): void {
    this.#openFiles.delete(uri);
  }

  /** The path of an open document. */
  fileOf(uri: string): string | undefined {
    return this.#openFiles.get(uri);
  }

  uriOf(file: string): string {
    for (const [uri, open] of this.#openFiles) if (open === file) return uri;
    const folder = this.#folders.find(({ real }) => isWithin(real, file));
    return pathToFileURL(folder ? path.join(folder.given, path.relative(folder.real, file)) : file).href;
  }

  /** A document that has no name yet is read as a TypeScript file in the first folder. */
  #untitledPath(uri: string): string | undefined {
    const name = unlessThrown(() =>
      decodeURIComponent(uri.slice("untitled:".length)).replace(/^\/(?=\w:)/, ""),
    );
    const folder = this.#folders[0]?.real ?? process.cwd();
    return name && path.resolve(folder, isSourceName(name) ? name : `${name}.ts`);
  }
}

/** ts-morph drops a byte-order mark, which would shift every offset by one. A space in its place does not. */
export function textOf(document: TextDocument): string {
  return document.getText().replace(/^\ufeff/, " ");
}

/** A file's text, with the conversions between offsets and both kinds of position. */
export class FileText {
  readonly text: string;
  readonly #document: TextDocument;
  /** The compiler also ends a line at U+2028 and U+2029, which editors do not. */
  readonly #lineStarts: readonly number[];

  constructor(text: string) {
    this.text = text;
    this.#document = TextDocument.create("", "typescript", 0, text);
    const breaks = [...text.matchAll(/\r\n?|[\n\u2028\u2029]/g)];
    this.#lineStarts = [0, ...breaks.map((match) => match.index + match[0].length)];
  }

  spanOf({ line, column, endLine, endColumn }: Required<Location>): TextSpan {
    const lineStart = (number: number): number => this.#lineStarts[number - 1] ?? this.text.length;
    return { start: lineStart(line) + column - 1, end: lineStart(endLine) + endColumn - 1 };
  }

  rangeOf({ start, end }: TextSpan): Range {
    return { start: this.#document.positionAt(start), end: this.#document.positionAt(end) };
  }
}

/** Offsets into a text. `end` is just after the last character. */
export interface TextSpan {
  readonly start: number;
  readonly end: number;
}
