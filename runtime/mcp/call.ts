// The process of one call. It runs the tool's command as `run` would for a command line.
import type { RunOptions } from "../base/api.ts";
import type { Parse } from "../base/state.ts";
import { printedForm } from "../run/results.ts";
import { runProgram } from "../run/run.ts";
import type { Dispatch } from "../run/run.ts";
import { isObject, jsonOf } from "../types/json.ts";
import { giveArguments, openTool } from "./arguments.ts";
import type { Tool } from "./arguments.ts";
import { SERVER_VARIABLE, onDisconnect, ownProcess } from "./processes.ts";

/** What the server sends. `message` is the client's request as it was written, with all its digits. */
type CallOrder = { words: string[]; tool: string; message: string };

export async function runCall(start: Parse, dispatch: Dispatch, tools: readonly Tool[]): Promise<number> {
  const process = ownProcess();
  Reflect.deleteProperty(process.env, SERVER_VARIABLE);
  const order = await new Promise<CallOrder>((resolve) => process.once("message", resolve));
  process.once("disconnect", onDisconnect);
  process.channel?.unref?.();
  const own: RunOptions = start.settings;
  let returned: unknown;
  let isPrinted = false;
  const settings: RunOptions = {
    ...own,
    color: false,
    // The usage line is of no use to an agent.
    formatError(errors, _text, ...more) {
      const text = errors.map(({ message }) => `error: ${message}\n`).join("");
      return own.formatError?.(errors, text, ...more) ?? text;
    },
    formatResult(result, value) {
      isPrinted ||= result === returned;
      return own.formatResult?.(result, value);
    },
  };
  const tool = tools.find(({ name }) => name === order.tool)!;
  const parse = openTool({ ...start, words: order.words, settings }, tool);
  parse.mcp = "call";
  giveArguments(parse, tool, order.message);
  const code = await runProgram(parse, (read) => {
    const handler = dispatch(read);
    return handler && (async (value, context) => (returned = await handler(value, context)));
  });
  await new Promise<void>((sent) => {
    const data = isPrinted && typeof returned === "object" && jsonOf(printedForm(returned));
    process.send({ structuredContent: isObject(data) ? data : undefined }, sent);
  }).catch(() => {
    // The program's `formatResult` has printed an object that has no JSON, such as one that holds itself.
  });
  return code;
}
