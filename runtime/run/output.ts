import type { RunOptions } from "../base/api.ts";
import { codeOf, host, nodeModule } from "../base/host.ts";

export type StreamName = "stdout" | "stderr";

interface Writes {
  writeSync(fd: number, bytes: Uint8Array): number;
}

interface Buffers {
  Buffer: { from(content: string | Uint8Array): Uint8Array };
}

/** Writes all of `text` before it returns, since `process.exit` drops what a stream has queued. */
export function writeNow(name: StreamName, text: string): void {
  const stream = host()![name];
  if (stream.isTTY) return void stream.write(text);
  const fs = nodeModule<Writes>("fs");
  let bytes = nodeModule<Buffers>("buffer").Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(name === "stdout" ? 1 : 2, bytes));
    } catch (error) {
      if (codeOf(error) === "EPIPE" || codeOf(error) === "EOF") return;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** What one of Node's streams has beyond `write`. */
interface NodeStream {
  readonly errored?: unknown;
  readonly writableLength?: number;
  write(content: unknown, done?: (error: unknown) => void): unknown;
  off(event: "error", listener: (error: unknown) => void): NodeStream;
  on(event: "error", listener: (error: unknown) => void): NodeStream;
}

/** A reader that has gone, as `head` does, is no fault of the program. */
function allowClosedPipe(error: unknown): void {
  if (codeOf(error) !== "EPIPE") throw error;
}

/** Resolves once the content has left the process, to false if nobody reads it any more. */
export async function write(
  options: RunOptions,
  name: StreamName,
  content: string | Uint8Array,
): Promise<boolean> {
  const stream = (options[name] ?? host()![name]) as NodeStream;
  if (!options[name]) stream.off("error", allowClosedPipe).on("error", allowClosedPipe);
  const needsText = typeof content !== "string" && !("writableLength" in stream);
  const written = stream.write(
    needsText ? String(nodeModule<Buffers>("buffer").Buffer.from(content)) : content,
  );
  if (stream.errored) return false;
  if (stream.writableLength) return !(await new Promise((done) => stream.write("", done)));
  await written;
  return true;
}
