import type { Environment, Options, RunOptions, Stream } from "./api.ts";

export interface HostStream extends Stream {
  on(event: "error", listener: (error: { code?: string }) => void): unknown;
}

/** The part of Node's `process` in use, declared here so that no ambient types are needed. */
export interface Host {
  readonly argv: readonly string[];
  readonly env: Environment;
  readonly stdout: HostStream;
  readonly stderr: HostStream;
  exitCode?: number;
  cwd(): string;
  exit(code: number): never;
  getBuiltinModule<Module>(name: string): Module;
}

/** Undefined in a browser, where `tryParse`, `help` and `toArgv` still work. */
export function host(): Host | undefined {
  return (globalThis as unknown as { process?: Host }).process;
}

export function environment(options: Options): Environment {
  return options.env ?? host()?.env ?? {};
}

/** Loads one of Node's modules without the start-up cost of importing it. */
export function nodeModule<Module>(name: string): Module {
  return host()!.getBuiltinModule<Module>(name);
}

/** Writes all of `text` before it returns, since `process.exit` drops what a stream has queued. */
export function writeNow(name: "stdout" | "stderr", text: string): void {
  const stream = host()![name];
  if (stream.isTTY) return void stream.write(text);
  const fs = nodeModule<{ writeSync(fd: number, bytes: Uint8Array): number }>("fs");
  let bytes = new (
    globalThis as unknown as { TextEncoder: new () => { encode(text: string): Uint8Array } }
  ).TextEncoder().encode(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(name === "stdout" ? 1 : 2, bytes));
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === "EPIPE" || code === "EOF") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
const guarded: WeakSet<Stream> = /* @__PURE__ */ new WeakSet();

export function write(options: RunOptions, name: "stdout" | "stderr", text: string): void {
  const given = options[name];
  if (given) return void given.write(text);
  const stream = host()![name];
  if (!guarded.has(stream)) {
    guarded.add(stream);
    // A reader that has gone, as `head` does, is no fault of the program.
    stream.on("error", (error) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  stream.write(text);
}
