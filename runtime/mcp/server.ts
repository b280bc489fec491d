// `run` for a program with `@mcp`. It is a command, a server, or one call of a server.
import type { Printable } from "../base/api.ts";
import { displayVariable } from "../base/host.ts";
import { report } from "../base/problems.ts";
import { fork } from "../base/state.ts";
import type { Parse } from "../base/state.ts";
import { failure } from "../run/outcome.ts";
import { readValue, runStages } from "../run/parse.ts";
import { runProgram, show } from "../run/run.ts";
import type { Dispatch } from "../run/run.ts";
import { givenRoutes, openPart, openTool } from "./arguments.ts";
import type { Tool } from "./arguments.ts";
import { runCall } from "./call.ts";
import { SERVER_VARIABLE, ownProcess } from "./processes.ts";
import { serveTools } from "./protocol.ts";
import type { ToolServer } from "./protocol.ts";

/** Reports the mistakes beside `--mcp` that no call could mend. None of the user's code runs. */
function checkServerLine(parse: Parse): void {
  const { problems } = readValue(fork(parse, { dryRun: true, problems: [] }));
  parse.problems.push(...problems.filter(({ code, value }) => code === "conflict" || value !== undefined));
}

/** The tool without the options beside `--mcp`. What a variable or a config file gives is optional, and overrides the default. */
async function offerTool(start: Parse, tool: Tool): Promise<Tool | Printable> {
  const parse = openTool(start, tool);
  // @link addConfigFiles
  parse.areFilesChecked = !!start.configFiles;
  // @link addConfigFiles
  parse.configFiles = start.configFiles ??= new Map();
  const fixed = givenRoutes(parse);
  if (fixed[0]) checkServerLine(parse);
  // @link printConfig
  if (parse.builtIns["printConfig"]?.inputs[0])
    report(parse.root, "conflict", () => "--mcp and --print-config cannot be used together");
  const answer = await runStages(parse);
  if (answer ?? parse.problems[0]) return answer ?? failure(parse);
  return { ...tool, inputSchema: openPart(tool.inputSchema, fixed, givenRoutes(parse)) };
}

export async function runOrServe(
  start: Parse,
  dispatch: Dispatch,
  define: () => ToolServer,
): Promise<number> {
  const serverId = displayVariable({}, SERVER_VARIABLE);
  if (serverId && serverId === String(ownProcess().ppid)) return runCall(start, dispatch, define().tools);
  if (!start.builtIns["mcp"]!.inputs[0]) return runProgram(start, dispatch);
  const server = define();
  // In `git remote --mcp`, only the commands of `remote` are served.
  const named = start.scopes.filter(({ namedBy }) => namedBy).pop()?.names ?? [];
  const below = server.tools.filter(({ path }) => named.every((name, depth) => name === path[depth]));
  const tools: Tool[] = [];
  const refuse = async (answer: Printable) => (ownProcess().exitCode = await show(start, answer));
  for (const tool of below) {
    const offered = await offerTool(start, tool);
    if ("kind" in offered) return refuse(offered);
    tools.push(offered);
  }
  if (!tools[0])
    return refuse(
      failure(start, [{ code: "conflict", message: `'${named.join(" ")}' has no tool for --mcp to serve` }]),
    );
  await serveTools({ ...server, tools }, start.words);
  return 0;
}
