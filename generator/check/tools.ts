// Checks that `@mcp` can be obeyed, and that every host takes the tools.
import { error } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allCommands, allOptions, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { mcpModeOf, toolsOf } from "../model/tools.ts";
import type { Tool } from "../model/tools.ts";
import { haveSameStructure } from "../model/types/structure.ts";

function* checkCommandTag({ cli }: Plan, { command, parent }: CommandPlan): Generator<Diagnostic> {
  const { mcp, mcpLocation: location, hidden } = command;
  if (!parent || !location) return;
  if (!cli.mcp)
    yield error(
      "unused-tag",
      location,
      "@mcp has no effect, since the program is no MCP server",
      "put @mcp beside @cli",
    );
  // Its writer may well believe that the commands without the tag are not served.
  else if (mcp === "true" && !hidden && mcpModeOf(parent) === "true")
    yield error(
      "unused-tag",
      location,
      "@mcp has no effect here, since each command is a tool",
      "remove it, and put @mcp false on the commands to leave out",
    );
}

function* checkServer({ cli, root }: Plan, tools: readonly Tool[]): Generator<Diagnostic> {
  const location = cli.mcpLocation;
  if (cli.mcp === "false")
    yield error(
      "invalid-tag-value",
      location,
      "@mcp false is for a command",
      "remove it, since a program without @mcp serves nothing",
    );
  else if (tools.length === 0) yield error("unused-tag", location, "@mcp has no command to serve");
  if (cli.exports && !cli.exports.includes("run"))
    yield error("unused-tag", location, "@mcp needs run, which @exports leaves out", "add run to @exports");
  for (const option of allCommands(root).flatMap(({ options }) => allOptions(options)))
    if (spellingsOf(option).includes("--mcp"))
      yield error(
        "built-in-flag-conflict",
        option.field.location,
        `'${option.path}' has the flag --mcp, which starts the server`,
        "rename it with @name",
      );
}

function* checkTool(tool: Tool, tools: readonly Tool[]): Generator<Diagnostic> {
  const { name, command, fields } = tool;
  const { location } = command.origin.command;
  const wayOut = "rename the command, or leave it out with @mcp false";
  if (!/^[\w-]{1,64}$/.test(name))
    yield error(
      "invalid-tool-name",
      location,
      `'${name}' cannot name a tool, since hosts take at most 64 ASCII letters, digits, '_' and '-'`,
      wayOut,
    );
  const first = tools.find((other) => other.name === name)!;
  if (first !== tool) {
    const [one, other] = [first, tool].map(({ command }) => command.origin.path.join(" ") || command.name);
    yield error(
      "invalid-tool-name",
      location,
      `the commands '${one}' and '${other}' would both be the tool '${name}'`,
      wayOut,
    );
  }
  for (const { key, origin } of fields) {
    const own = fields.find((field) => field.key === key)!.origin.field;
    if (own !== origin.field && !haveSameStructure(own.type, origin.field.type))
      yield error(
        "tool-argument-conflict",
        own.location,
        `'${key}' has another type in a parent command, and a tool has one argument of that name`,
        "rename one of the two properties, and keep its flag with @name",
      );
  }
}

export function* checkTools(plan: Plan): Generator<Diagnostic> {
  for (const command of allCommands(plan.root)) yield* checkCommandTag(plan, command);
  if (!plan.cli.mcp) return;
  const tools = toolsOf(plan.surface());
  yield* checkServer(plan, tools);
  for (const tool of tools) yield* checkTool(tool, tools);
}
