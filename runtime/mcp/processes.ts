// Runs each call in a new process of the same program, so that no handler can harm the server.
import { host, nodeModule, processWords } from "../base/host.ts";
import type { Host } from "../base/host.ts";
import { propertyOf } from "../base/properties.ts";
import { messageOf } from "../base/wording.ts";
import { nextTurn } from "../run/results.ts";

/** The official clients drop the connection at a message of 10 MiB. */
const MAX_RESULT_BYTES = 8 * 1024 * 1024;

/** The milliseconds that a stopped call has to clean up. */
const GRACE_PERIOD = 2000;

/** Holds the server's process id in the environment of a call. */
export const SERVER_VARIABLE = "CLI_GEN_MCP_SERVER";

type Listener = (...values: never[]) => unknown;
type Emitter = Record<"on" | "once" | "off", (event: string, listener: Listener) => unknown>;
type Pipe = Emitter & { destroy(): void };
type Bytes = Uint8Array & { toString(encoding?: string): string };

/** What a process has at either end of an IPC channel. */
interface ChannelEnd extends Emitter {
  readonly pid: number;
  readonly connected: boolean;
  send(message: object, done: () => void): unknown;
  disconnect(): void;
}

interface OwnProcess extends Host, ChannelEnd {
  readonly ppid: number;
  readonly platform: string;
  readonly channel?: { unref?(): void };
  readonly stdin: Pipe & { setEncoding(encoding: string): void };
  emit(event: string, value: string): boolean;
  kill(pid: number, signal: string): void;
}

type Forks = {
  fork(file: string, words: string[], options: object): ChannelEnd & Record<"stdout" | "stderr", Pipe>;
};
type Delays = { setTimeout(delay: number, value: undefined, options: object): Promise<void> };

interface ByteTools {
  Buffer: { concat(chunks: Bytes[]): Bytes; byteLength(text: string): number };
  isUtf8(bytes: Bytes): boolean;
}

export function ownProcess(): OwnProcess {
  return host() as OwnProcess;
}

export function byteLength(text: string): number {
  return nodeModule<ByteTools>("buffer").Buffer.byteLength(text);
}

/** Waits without keeping the process alive. */
function delay(milliseconds: number): Promise<void> {
  return nodeModule<Delays>("timers/promises").setTimeout(milliseconds, undefined, { ref: false });
}

/** Signals a call's process and, where there are process groups, all that it has started. */
function signalCall(pid: number, signal: string): void {
  try {
    ownProcess().kill(ownProcess().platform === "win32" ? pid : -pid, signal);
  } catch {
    // They have ended already.
  }
}

/** A call has lost its server. That was killed, or it stops the call on Windows, where no signal can be caught. */
export function onDisconnect(): void {
  const process = ownProcess();
  if (process.platform !== "win32" || !process.emit("SIGTERM", "SIGTERM")) signalCall(process.pid, "SIGTERM");
  void delay(GRACE_PERIOD).then(() => signalCall(process.pid, "SIGKILL"));
}

export function toolError(text: string): object {
  return { content: [{ type: "text", text: `error: ${text}` }], isError: true };
}

/** A block of content for each stream that has output. */
function contentOf(streams: Record<string, Bytes[]>): object[] {
  const { Buffer, isUtf8 } = nodeModule<ByteTools>("buffer");
  return Object.entries(streams).flatMap(([name, chunks]): object[] => {
    const bytes = Buffer.concat(chunks);
    if (bytes.length === 0) return [];
    if (name === "stderr" || isUtf8(bytes)) return [{ type: "text", text: bytes.toString() }];
    return [{ type: "resource", resource: { uri: "file:///dev/stdout", blob: bytes.toString("base64") } }];
  });
}

export interface RunningCall {
  readonly result: Promise<object>;
  stop(): void;
}

/** The server's `words` and the `message` go through the IPC channel, since a command line is public. */
export function startCall(words: readonly string[], tool: string, message: string): RunningCall {
  const { argv, env, pid, platform } = ownProcess();
  // The program may have read words of its own before it passed the rest to `run`.
  const unparsed = processWords().filter((word) => !words.includes(word));
  const child = nodeModule<Forks>("child_process").fork(argv[1]!, [...unparsed, "--mcp"], {
    stdio: ["ignore", "pipe", "pipe", "ipc"],
    env: { ...env, [SERVER_VARIABLE]: pid },
    detached: platform !== "win32",
  });
  let isStopped = false;
  let isOver = false;
  const stop = (): void => {
    if (isStopped) return;
    isStopped = true;
    if (platform !== "win32") signalCall(child.pid, "SIGTERM");
    else if (child.connected) child.disconnect();
    void delay(GRACE_PERIOD).then(() => isOver || signalCall(child.pid, "SIGKILL"));
  };
  const ended = new Promise<number | string>((resolve) => {
    const end = (code: number | null, signal: string) => resolve(code ?? signal);
    child.on("error", (error) => resolve(messageOf(error)));
    child.on("close", end);
    // A process that the handler left in the background keeps the pipes from closing.
    child.on("exit", (code, signal) =>
      delay(100)
        .then(nextTurn)
        .then(() => end(code, signal)),
    );
  });
  const collect = async (): Promise<object> => {
    const streams = { stdout: [] as Bytes[], stderr: [] as Bytes[] };
    let size = 0;
    let structuredContent: unknown;
    for (const name of ["stdout", "stderr"] as const)
      child[name].on("data", (chunk: Bytes) =>
        (size += chunk.length) > MAX_RESULT_BYTES ? stop() : streams[name].push(chunk),
      );
    child.on("message", (sent) => (structuredContent ??= propertyOf(sent, "structuredContent")));
    child.send({ words, tool, message }, () => {});
    const status = await ended;
    isOver = true;
    if (isStopped) signalCall(child.pid, "SIGKILL");
    child.stdout.destroy();
    child.stderr.destroy();
    const content = contentOf(streams);
    if (status !== 0 && !streams.stderr[0])
      content.push({ type: "text", text: `error: the command ended with status ${status}` });
    const result = status === 0 ? { content, structuredContent } : { content, isError: true };
    const isTooLarge = Math.max(size, byteLength(JSON.stringify(result))) > MAX_RESULT_BYTES;
    return isTooLarge
      ? toolError("the command ran, but its output is larger than the limit of 8 MiB")
      : result;
  };
  return { stop, result: collect() };
}
