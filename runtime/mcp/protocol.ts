// The Model Context Protocol on stdio, for tools: JSON-RPC with one message on each line.
import { MAX_BYTES } from "../base/files.ts";
import { propertyOf } from "../base/properties.ts";
import { messageOf, quote } from "../base/wording.ts";
import { write } from "../run/output.ts";
import { isObject, jsonOf, tooDeep, TOO_DEEP } from "../types/json.ts";
import type { Tool } from "./arguments.ts";
import { byteLength, ownProcess, startCall, toolError } from "./processes.ts";
import type { RunningCall } from "./processes.ts";

/** The revision that has no handshake, and names itself in each request. */
const REVISION = "2026-07-28";

/** The revisions that begin with `initialize`, newest first. */
const HANDSHAKE_REVISIONS = ["2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05"];

const META_PREFIX = "io.modelcontextprotocol/";
const MAX_CALLS = 32;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

const RPC_CODES = {
  parse: -32700,
  request: -32600,
  method: -32601,
  params: -32602,
  internal: -32603,
  revision: -32022,
};

/** A program as an MCP server. */
export interface ToolServer {
  readonly serverInfo: { readonly name: string; readonly version: string };
  readonly instructions?: string;
  readonly tools: readonly Tool[];
}

/** A server while it runs. */
interface Connection extends ToolServer {
  readonly words: readonly string[];
  /** The calls whose processes run, by request id. */
  readonly calls: Map<unknown, RunningCall & { isCancelled?: boolean }>;
}

type Reply = { result: object } | { error: object };

function rpcError(kind: keyof typeof RPC_CODES, message: string, data?: object): Reply {
  return { error: { code: RPC_CODES[kind], message, data } };
}

/** Undefined if the call was cancelled, since it must then get no reply. */
async function callTool({ tools, words, calls }: Connection, id: unknown, params: unknown, line: string) {
  const name = propertyOf(params, "name");
  const values = propertyOf(params, "arguments") ?? {};
  if (!tools.some((tool) => tool.name === name)) return rpcError("params", `there is no tool ${quote(name)}`);
  if (!isObject(values)) return rpcError("params", "the arguments must be an object");
  if (tooDeep(values)) return { result: toolError(`invalid value for the arguments: ${TOO_DEEP}`) };
  if (calls.has(id)) return rpcError("request", `a call with the id ${quote(id)} is still running`);
  if (calls.size >= MAX_CALLS)
    return { result: toolError(`${MAX_CALLS} calls are running, which is the limit; try again later`) };
  calls.set(id, startCall(words, name as string, line));
  const call = calls.get(id)!;
  const result = await call.result.finally(() => calls.delete(id));
  return call.isCancelled ? undefined : { result };
}

function cancelCall({ calls }: Connection, id: unknown): void {
  if (calls.has(id)) Object.assign(calls.get(id)!, { isCancelled: true }).stop();
}

/** The reply to any request but a call. */
function describeServer(
  { serverInfo, instructions, tools }: Connection,
  method: string,
  params: unknown,
): Reply {
  const about = { capabilities: { tools: {} }, instructions };
  // What is offered depends on the user's variables and config files.
  const caching = { ttlMs: 0, cacheScope: "private" };
  if (method === "ping") return { result: {} };
  if (method === "server/discover")
    return { result: { supportedVersions: [REVISION], ...about, ...caching } };
  if (method === "tools/list")
    return { result: { tools: tools.map((tool) => ({ ...tool, path: undefined })), ...caching } };
  if (method !== "initialize") return rpcError("method", `there is no method ${quote(method)}`);
  const asked = HANDSHAKE_REVISIONS.find((one) => one === propertyOf(params, "protocolVersion"));
  return { result: { protocolVersion: asked ?? HANDSHAKE_REVISIONS[0], serverInfo, ...about } };
}

async function replyTo(connection: Connection, message: unknown, line: string): Promise<Reply | void> {
  if (message === undefined) return rpcError("parse", "the message is not JSON");
  const { jsonrpc, id, method, params, result, error } = Object(message) as Record<string, unknown>;
  if (!method && (result ?? error)) return;
  if (jsonrpc !== "2.0" || typeof method !== "string" || !/string|number|undefined/.test(typeof id))
    return rpcError("request", "the message is not one JSON-RPC 2.0 request");
  if (method === "notifications/cancelled") cancelCall(connection, propertyOf(params, "requestId"));
  if (id === undefined) return;
  const meta = (key: string) => propertyOf(propertyOf(params, "_meta"), META_PREFIX + key);
  const requested = meta("protocolVersion");
  if (requested && requested !== REVISION)
    return rpcError("revision", "unsupported protocol version", { supported: [REVISION], requested });
  if (requested && !meta("clientCapabilities"))
    return rpcError("params", `_meta lacks ${META_PREFIX}clientCapabilities`);
  const reply =
    method === "tools/call"
      ? await callTool(connection, id, params, line)
      : describeServer(connection, method, params);
  if (!requested || !reply || "error" in reply) return reply;
  const _meta = { [META_PREFIX + "serverInfo"]: connection.serverInfo };
  return { result: { resultType: "complete", _meta, ...reply.result } };
}

function sendReply(id: unknown, reply: Reply | void): void {
  const known = /string|number/.test(typeof id) ? id : undefined;
  if (reply) void write({}, "stdout", JSON.stringify({ jsonrpc: "2.0", id: known, ...reply }) + "\n");
}

/** Clients write a request's id before or after its `params`, so it is within the two `ends` of a line. */
function refuseLongLine(ends: string): void {
  const found = /^[^[{]*\{[^[{]*"id":\s*(\d+|"[^"]*")|"id":\s*(\d+|"[^"]*")[^}]*\}\s*$/.exec(ends);
  sendReply(
    jsonOf(found?.[1] ?? found?.[2]),
    rpcError("request", "the message is larger than the limit of 16 MiB"),
  );
}

/** Answers each line of standard input. When that ends, or a signal comes, stops the calls and waits for them. */
export async function serveTools(server: ToolServer, words: readonly string[]): Promise<void> {
  const process = ownProcess();
  const connection: Connection = { ...server, words, calls: new Map() };
  let line = "";
  let size = 0;
  const endLine = (): void => {
    const message = jsonOf(line);
    if (size > MAX_BYTES) refuseLongLine(line);
    else if (line.trim())
      void replyTo(connection, message, line)
        .catch((error) => rpcError("internal", messageOf(error)))
        .then((reply) => sendReply(propertyOf(message, "id"), reply));
    line = "";
    size = 0;
  };
  process.stdin.setEncoding("utf8");
  process.stdin.on("data", (text: string) => {
    for (const [at, part] of text.split("\n").entries()) {
      if (at > 0) endLine();
      line += part;
      size += byteLength(part);
      if (size > MAX_BYTES) line = line.slice(0, 200) + line.slice(-200);
    }
  });
  let stop!: (signal?: string) => void;
  const stopped = new Promise<string | undefined>((resolve) => (stop = resolve));
  for (const event of ["end", "error"]) process.stdin.once(event, () => stop());
  for (const name of STOP_SIGNALS) process.on(name, stop);
  const signal = await stopped;
  process.stdin.destroy();
  endLine();
  for (const id of connection.calls.keys()) cancelCall(connection, id);
  await Promise.allSettled([...connection.calls.values()].map(({ result }) => result));
  for (const name of STOP_SIGNALS) process.off(name, stop);
  if (signal) process.kill(process.pid, signal);
}
