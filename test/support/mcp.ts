// Clients for a program that is started with `--mcp`: the official ones, and one that writes any line.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as SdkClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as SdkTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { onTestFinished } from "vitest";

/** How Node starts a server. */
interface Start {
  readonly args: string[];
  readonly cwd: string;
  readonly env?: Record<string, string>;
}

const INFO = { name: "test", version: "1" };

async function connectSdk(start: Start) {
  const client = new SdkClient(INFO);
  onTestFinished(() => client.close());
  await client.connect(new SdkTransport({ command: process.execPath, ...start }));
  return {
    tools: async () => (await client.listTools()).tools,
    call: (name: string, values = {}, signal?: AbortSignal) =>
      client.callTool({ name, arguments: values }, undefined, { signal }),
  };
}

async function connectClient(start: Start, mode: "legacy" | { pin: string }) {
  const client = new Client(INFO, { versionNegotiation: { mode } });
  onTestFinished(() => client.close());
  await client.connect(new StdioClientTransport({ command: process.execPath, ...start }));
  return {
    tools: async () => (await client.listTools()).tools,
    call: (name: string, values = {}, signal?: AbortSignal) =>
      client.callTool({ name, arguments: values }, { signal }),
  };
}

/** Each official client, in each handshake that it has. */
export const OFFICIAL_CLIENTS = Object.entries({
  "sdk 1": connectSdk,
  "client 2 with initialize": (start: Start) => connectClient(start, "legacy"),
  "client 2 at 2026-07-28": (start: Start) => connectClient(start, { pin: "2026-07-28" }),
});

export const textOf = ({ content }: { content: { text?: string }[] }): string =>
  content.map(({ text }) => text).join("");

/** A client that checks nothing. A reply to a line that has no id is the next one without an id. */
export function startServer({ args, cwd, env = {} }: Start) {
  const server = spawn(process.execPath, args, { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
  const closed = once(server, "close");
  onTestFinished(async () => void (await (server.stdin.end(), closed)));
  const waiting = new Map<unknown, (reply: never) => void>();
  createInterface({ input: server.stdout }).on("line", (line) => {
    const reply = JSON.parse(line);
    waiting.get(reply.id)!(reply as never);
  });
  const send = (line: string, id?: unknown): Promise<{ result: { tools: { name: string }[] } }> =>
    new Promise((resolve) => {
      waiting.set(id, resolve);
      server.stdin.write(line + "\n");
    });
  let lastId = 0;
  const request = (method: string, params?: object) =>
    send(JSON.stringify({ method, params, jsonrpc: "2.0", id: ++lastId }), lastId);
  return {
    server,
    closed,
    send,
    request,
    call: async (name: string, values = {}) =>
      (await request("tools/call", { name, arguments: values })).result,
    /** Each tool by its name. */
    tools: async () =>
      Object.fromEntries(
        (await request("tools/list")).result.tools.map((tool: { name: string }) => [tool.name, tool]),
      ),
  };
}
