import { nodeModule } from "./host.ts";
import { messageOf } from "./wording.ts";

/** Why a file cannot be read. The reason never quotes the file, which may hold secrets. */
export class FileError extends Error {
  readonly line: number | undefined;

  constructor(reason: string, line?: number) {
    super(reason);
    this.line = line;
  }
}

/** Words an error that came from reading a file, as in `config file a.json, line 3: expected a value`. */
export function describeFileError(subject: string, error: unknown): string {
  const line = error instanceof FileError && error.line ? `, line ${error.line}` : "";
  return `${subject}${line}: ${messageOf(error)}`;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).replace(/[^\n]+/g, "").length + 1;
}

export const MAX_BYTES: number = 16 * 1024 * 1024;

export interface FileSystem {
  openSync(path: string, flags: string): number;
  readSync(fd: number, into: Uint8Array, offset: number, length: number, position: null): number;
  closeSync(fd: number): void;
}

export function causeOf(error: unknown): string {
  const { name, code = name } = error as { name: string; code?: string };
  if (/^(ENOENT|ENOTDIR)$/.test(code)) return "there is no such file";
  if (/^(EACCES|EPERM|ERR_ACCESS_DENIED|NotCapable)$/.test(code)) return "permission to read it is denied";
  return code === "EISDIR" ? "it is a directory" : `it cannot be read (${code})`;
}

/** Reads in pieces, since a pipe or a device has no size to check first. */
export function readBytes(path: string, fs: FileSystem = nodeModule("fs")): Uint8Array {
  let fd: number | undefined;
  let bytes = new Uint8Array(65536);
  let size = 0;
  try {
    fd = fs.openSync(path, "r");
    for (let count = 1; count > 0 && size <= MAX_BYTES; size += count) {
      if (size === bytes.length) {
        const larger = new Uint8Array(Math.min(size * 4, MAX_BYTES + 1));
        larger.set(bytes);
        bytes = larger;
      }
      count = fs.readSync(fd, bytes, size, bytes.length - size, null);
    }
  } catch (error) {
    throw new FileError(causeOf(error));
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
  if (size > MAX_BYTES) throw new FileError("it is larger than the limit of 16 MiB");
  return bytes.subarray(0, size);
}

type Decoder = new (encoding: string, options: { fatal: boolean }) => { decode(bytes: Uint8Array): string };

/** The encoding that a byte-order mark names, and else UTF-8. */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** The text, without a byte-order mark and with `\n` for every line end. Unless `fatal`, a bad byte becomes U+FFFD. */
export function decodeText(bytes: Uint8Array, fatal: boolean): string {
  const { TextDecoder } = globalThis as unknown as { TextDecoder: Decoder };
  const text = new TextDecoder(encodingOf(bytes), { fatal }).decode(bytes);
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

/** The text, if all of it decodes. A zero byte is a sign of UTF-16 with no byte-order mark, or of no text at all. */
export function textOfBytes(bytes: Uint8Array): string {
  try {
    const text = decodeText(bytes, true);
    if (!text.includes("\0")) return text;
  } catch {
    // The decoder does not say on which line it failed.
  }
  const marked = decodeText(bytes, false).replace("\0", "\ufffd");
  const line = lineAt(marked, marked.indexOf("\ufffd"));
  throw new FileError("it is not UTF-8 text; save it as UTF-8", line);
}

export function readText(path: string, fs?: FileSystem): string {
  return textOfBytes(readBytes(path, fs));
}
