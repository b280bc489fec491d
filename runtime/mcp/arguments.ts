// Turns a tool and its arguments into a parse, as if the line had named the tool's command.
import type { Printable } from "../base/api.ts";
import type { Field } from "../base/definition.ts";
import { report, suppress } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import { last } from "../base/state.ts";
import type { Input, Option, Parse, Step } from "../base/state.ts";
import { closest, didYouMean } from "../base/suggest.ts";
import { pathOf, placeText, quote } from "../base/wording.ts";
import { partOf } from "../read/inputs.ts";
import { withSharedInputs } from "../read/shared-fields.ts";
import { withNumbersAsText } from "../read/verbatim.ts";
import { failure } from "../run/outcome.ts";
import { enter, openSubcommand } from "../scan/commands.ts";
import { scan } from "../scan/scan.ts";
import { openParse } from "../scan/scope.ts";
import { isObject } from "../types/json.ts";

/** The JSON Schema of a tool's arguments, or of one of them. */
interface ArgumentSchema {
  readonly properties?: Readonly<Record<string, ArgumentSchema>>;
  readonly required?: readonly string[];
  readonly [keyword: string]: unknown;
}

/** A command as MCP lists it, with the `path` of names that leads to it. */
export interface Tool {
  readonly name: string;
  readonly path: readonly string[];
  readonly description?: string;
  readonly annotations?: { readonly readOnlyHint: boolean };
  readonly inputSchema: ArgumentSchema;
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

/** The steps to each value that a source has given so far: `["db", "host"]` for `--db.host`. */
export function givenRoutes(parse: Parse): Step[][] {
  let options = parse.scopes.flatMap((scope) => scope.options);
  // @link Field.shared
  options = parse.scopes.flatMap((scope) => withSharedInputs(parse, scope));
  return options.flatMap(({ key, inputs }) => inputs.map(({ route = [] }) => [key, ...route]));
}

function routesBelow(routes: readonly Step[][], key: string): Step[][] {
  return routes.filter(([first]) => first === key).map((route) => route.slice(1));
}

/** An object's schema without what is `fixed`, and with what is `given` optional. A union or a record is fixed whole. */
export function openPart(schema: ArgumentSchema, fixed: Step[][], given: Step[][]): ArgumentSchema {
  const isGiven = (key: string) => routesBelow(given, key).length > 0;
  const entries = Object.entries(schema.properties!).flatMap(([key, one]): [string, ArgumentSchema][] => {
    if (!isGiven(key)) return [[key, one]];
    const within = routesBelow(fixed, key);
    const hasParts = one.properties && !one["anyOf"] && within.every((route) => route.length > 0);
    if (hasParts) return [[key, openPart(one, within, routesBelow(given, key))]];
    return within[0] ? [] : [[key, { ...one, default: undefined }]];
  });
  const properties = Object.fromEntries(entries);
  const required = schema.required?.filter((key) => !isGiven(key) || properties[key]?.required?.[0]);
  return { ...schema, properties, required: required ?? [] };
}

/** Whether an argument leaves the `fixed` routes alone. Beside them, a key has only its own spelling. */
function avoidsFixed({ properties }: ArgumentSchema, fixed: Step[][], key: string, value: unknown): boolean {
  const open = propertyOf(properties, key) as ArgumentSchema | undefined;
  const within = routesBelow(fixed, key);
  if (!open || !within[0]) return !!open;
  return isObject(value) && Object.entries(value).every((entry) => avoidsFixed(open, within, ...entry));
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
  const fixed = givenRoutes(parse);
  const open = openPart(tool.inputSchema, fixed, fixed);
  const known = Object.keys(tool.inputSchema.properties!);
  const options = parse.scopes.flatMap((scope) => scope.options).filter(isOffered);
  for (const [key, value] of Object.entries(all.value as object)) {
    const named = (name: string | undefined) => options.filter((option) => option.key === name);
    if (!known.includes(key)) {
      const meant = closest(key, known);
      named(meant).forEach(suppress);
      report(parse.root, "unknown-option", () => `unknown argument ${quote(key)}${didYouMean(meant)}`);
    } else if (!avoidsFixed(open, fixed, key, value)) {
      const subject = (propertyOf(open.properties, key) ? "a part of " : "") + quote(key);
      report(parse.root, "conflict", () => `${subject} was set when the server was started`);
    } else for (const { inputs } of named(key)) inputs.push(partOf(all, key, value));
  }
}
