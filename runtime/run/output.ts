import type { Settings } from "../base/api.ts";
import { codeOf, host, nodeModule } from "../base/host.ts";

export type StreamName = "stdout" | "stderr";

export type Chunk = string | Uint8Array;

type Writes = { writeSync(fd: number, bytes: Uint8Array): number };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** Writes all of `text` before it returns, since `process.exit` drops what a stream has queued. */
export function writeNow(name: StreamName, text: string): void {
  const stream = host()![name];
  return stream.isTTY ? void stream.write(text) : writeBytes(name, text);
}

/** Writes to the file descriptor, which needs no stream to be opened. */
export function writeBytes(name: StreamName, text: string): void {
  const fs = nodeModule<Writes>("fs");
  let bytes = new TextEncoder().encode(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(name === "stdout" ? 1 : 2, bytes));
    } catch (error) {
      if (isClosedPipe(error)) return;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** What one of Node's streams has beyond `write`. */
interface NodeStream {
  readonly errored?: unknown;
  readonly destroyed?: boolean;
  readonly writableLength?: number;
  write(content: unknown, done?: (error: unknown) => void): unknown;
  off(event: "error", listener: (error: unknown) => void): NodeStream;
  on(event: "error", listener: (error: unknown) => void): NodeStream;
}

/** A closed pipe, as after `| head`, is not an error of the program. */
function isClosedPipe(error: unknown): boolean {
  return /^(EPIPE|EOF|ECONNRESET)$/.test(String(codeOf(error)));
}

/** A stream that was destroyed has no reader either. */
function isUnread(error: unknown): boolean {
  return isClosedPipe(error) || codeOf(error) === "ERR_STREAM_DESTROYED";
}

/**
 * Whether the program may have opened a stream that queues its output: a pipe, a terminal, a socket or a worker's.
 * Node opens each at its first use, which takes as long as a parse. Bun and Deno do not tell.
 */
export function mayHaveOpenStream(): boolean {
  const { versions = {}, getActiveResourcesInfo: list } = host()!;
  if (!list || "bun" in versions || "deno" in versions) return true;
  return /Pipe|TTY|TCP|Port|Write/.test(list().join());
}

/** The failure that `write` has thrown, which its stream will emit too. */
let thrownByWrite: unknown;

function allowClosedPipe(error: unknown): void {
  if (!isUnread(error) && error !== thrownByWrite) throw error;
}

/** Resolves once the content has left the process, to false if nobody reads it any more. */
export async function write(settings: Settings, name: StreamName, content: Chunk): Promise<boolean> {
  const stream = (settings[name] ?? host()![name]) as NodeStream;
  if (stream === host()?.[name]) stream.off("error", allowClosedPipe).on("error", allowClosedPipe);
  const written = content.length > 0 && stream.write(content);
  const flush = () => new Promise((done) => stream.write("", done));
  const failure = stream.errored ?? (stream.writableLength && (await flush()));
  await written;
  if (failure && !isUnread(failure)) throw (thrownByWrite = failure);
  return !failure && !stream.destroyed;
}
