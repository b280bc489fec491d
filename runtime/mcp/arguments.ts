// Turns a tool and its arguments into a parse, as if the line had named the tool's command.
import type { Printable } from "../base/api.ts";
import type { Field } from "../base/definition.ts";
import { report, suppress } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import { last } from "../base/state.ts";
import type { Input, Option, Parse } from "../base/state.ts";
import { closest, didYouMean } from "../base/suggest.ts";
import { pathOf, placeText, quote } from "../base/wording.ts";
import { partOf } from "../read/inputs.ts";
import { withSharedInputs } from "../read/shared-fields.ts";
import { withNumbersAsText } from "../read/verbatim.ts";
import { failure } from "../run/outcome.ts";
import { enter, openSubcommand } from "../scan/commands.ts";
import { scan } from "../scan/scan.ts";
import { openParse } from "../scan/scope.ts";

/** A command as MCP lists it, with the `path` of names that leads to it. */
export interface Tool {
  readonly name: string;
  readonly path: readonly string[];
  readonly description?: string;
  readonly annotations?: { readonly readOnlyHint: boolean };
  readonly inputSchema: {
    readonly properties: Readonly<Record<string, object>>;
    readonly required?: readonly string[];
    readonly [keyword: string]: unknown;
  };
}

/** Only `run` has the handlers that a server calls. */
export function refuseMcp(parse: Parse): Printable | undefined {
  if (parse.mcp || !parse.builtIns["mcp"]!.inputs[0]) return undefined;
  report(parse.root, "unknown-option", () => "--mcp needs a program that is started with run()");
  return failure(parse);
}

/** Scans the server's own words, and enters the commands that lead to the tool. */
export function openTool({ program, words, settings }: Parse, { path }: Tool): Parse {
  const parse = scan(openParse(program, words, settings));
  parse.mcp = "server";
  parse.problems = parse.problems.filter(({ code }) => code !== "missing-command");
  // The scanner may have entered default commands.
  parse.scopes = parse.scopes.filter(({ names }) => names.every((name, depth) => name === path[depth]));
  parse.scope = last(parse.scopes);
  // @link Command.subcommands
  for (const name of path.slice(parse.scopes.length - 1)) enter(openSubcommand(parse.scope, name), name);
  return parse;
}

/** The properties that a source has given so far, whole or in part. */
export function givenKeys(parse: Parse): string[] {
  let options = parse.scopes.flatMap((scope) => scope.options);
  // @link Field.shared
  options = parse.scopes.flatMap((scope) => withSharedInputs(parse, scope));
  return options.filter(({ inputs }) => inputs[0]).map(({ key }) => key);
}

/** Whether an agent may set a field. */
export function isOffered({ secret, hidden }: Field): boolean {
  return secret !== true && !hidden;
}

export function isToolArgument(option: Option): boolean {
  return option.parse.mcp === "call" && isOffered(option) && !!option.path;
}

/** What a message calls an argument, or a part of one: `'pets[0].name'`. */
export function argumentLabel(option: Option): string {
  const { input, parse, path } = option;
  if (input?.isArgument) return quote(placeText(input.place));
  const command = last(parse.scopes.filter((scope) => !scope.path || path.startsWith(scope.path + ".")));
  return quote(pathOf(option).slice(command.path ? command.path.length + 1 : 0));
}

/** Gives each argument of a `tools/call` message to the commands that have its property, as strongly as a flag. */
export function giveArguments(parse: Parse, tool: Tool, message: string): void {
  const argumentsIn = (request: unknown) => propertyOf(propertyOf(request, "params"), "arguments") ?? {};
  const all: Input = {
    value: argumentsIn(JSON.parse(message)),
    form: "data",
    name: "the arguments",
    isArgument: true,
    reparse: () => argumentsIn(withNumbersAsText(message)),
  };
  const fixed = givenKeys(parse);
  const known = Object.keys(tool.inputSchema.properties);
  const options = parse.scopes.flatMap((scope) => scope.options).filter(isOffered);
  for (const [key, value] of Object.entries(all.value as object)) {
    const named = (name: string | undefined) => options.filter((option) => option.key === name);
    if (!known.includes(key)) {
      const meant = closest(key, known);
      named(meant).forEach(suppress);
      report(parse.root, "unknown-option", () => `unknown argument ${quote(key)}${didYouMean(meant)}`);
    } else if (fixed.includes(key))
      report(parse.root, "conflict", () => `${quote(key)} was set when the server was started`);
    else for (const { inputs } of named(key)) inputs.push(partOf(all, key, value));
  }
}
