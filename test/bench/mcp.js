// The commands of tool.ts as an MCP server, beside the same tools on the official SDK.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { built, median, printTable } from "./measure.js";

const here = (file) => path.join(import.meta.dirname, file);

const MAIN = `import { run } from "./tool.gen.js";
const echo = (value: object) => value;
await run({ save: echo, restore: echo, prune: echo });`;

function usageIn(output) {
  const [, peak = 0, cpu = 0] = /peak (\d+) cpu (\d+)/.exec(output) ?? [];
  return { mb: peak / 1024, cpu: cpu / 1000 };
}

/** Starts a server, lists its tools, and with `calls` calls one. Returns what the server and the call cost. */
async function session(args, calls) {
  const server = spawn(process.execPath, ["--require", here("peak-memory.cjs"), ...args], { env: {} });
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  const send = (message) => server.stdin.write(JSON.stringify({ jsonrpc: "2.0", ...message }) + "\n");
  const request = async (method, params) => {
    send({ id: method, method, params });
    return JSON.parse((await lines.next()).value).result;
  };
  await request("initialize", {
    protocolVersion: "2025-11-25",
    capabilities: {},
    clientInfo: { name: "bench", version: "1" },
  });
  send({ method: "notifications/initialized" });
  assert.equal((await request("tools/list")).tools.length, 3);
  const start = performance.now();
  const result = calls && (await request("tools/call", { name: "save", arguments: { folder: "photos" } }));
  const ms = performance.now() - start;
  if (calls) assert.equal(result.structuredContent.jobs, 4);
  server.stdin.end();
  const usage = usageIn(await text(server.stderr));
  // The process of a call reports on its standard error, which is part of the result.
  const own = usageIn(JSON.stringify(result));
  return calls ? { callMs: ms, callCpu: own.cpu, callMb: own.mb } : usage;
}

export async function mcp() {
  const source = fs.readFileSync(here("tool.ts"), "utf8").replace("@cli tool", "@cli tool @mcp");
  const directory = built("mcp", { "src/cli.ts": source, "src/main.ts": MAIN });
  const servers = [
    { name: "cli-gen", args: [path.join(directory, "dist/main.js"), "--mcp"], samples: [] },
    { name: "SDK with zod", args: [here("peers/mcp/sdk.js")], samples: [] },
  ];
  for (let round = 0; round < 15; round++)
    for (const { args, samples } of servers)
      samples.push({ ...(await session(args)), ...(await session(args, true)) });
  const figureOf = ({ samples }, key) => median(samples.map((sample) => sample[key]));
  printTable(
    [
      "Server",
      "Start to tool list, ms of CPU",
      "of the SDK",
      "Server's memory, MB",
      "First call, ms",
      "Its process, ms of CPU",
      "Its process, MB",
    ],
    servers.map((server) => [
      server.name,
      figureOf(server, "cpu"),
      figureOf(server, "cpu") / figureOf(servers[1], "cpu"),
      ...["mb", "callMs", "callCpu", "callMb"].map((key) => figureOf(server, key)),
    ]),
  );
}
