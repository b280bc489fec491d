// What `run` and `invoke` take, and how they find the function to call.
import type { Argument, Call, Command } from "../../model/model.ts";
import { allCommands, callsRunMethod, lineage } from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";
import type { ParserContext } from "./commands.ts";
import { blockLiteral, memberName, propertyAccess, stringLiteral } from "./syntax.ts";
import type { Property } from "./syntax.ts";
import { calleeType, declared, hasCallableCommands } from "./type-names.ts";

export interface Running {
  /** The first parameter of `run` and `invoke`, and the type parameter that it needs. */
  readonly parameter: string;
  readonly generic?: string;
  /** The expression that finds the handler. */
  readonly dispatch: string;
  /** What `invoke` resolves to. */
  readonly result: string;
  readonly declaration?: string;
}

function hasOwnHandler({ call, runs, handler }: Command): boolean {
  return !!(call ?? handler) || !!runs;
}

function argumentCode({ module }: ParserContext, argument: Argument): string {
  if (argument.kind === "ignored") return "undefined";
  if (argument.kind === "destructured")
    return module.call("pick", "args", ...argument.keys.map(stringLiteral));
  return (argument.kind === "rest" ? "..." : "") + propertyAccess("args", argument.key);
}

/** What a function returns, as a type that stops compiling if the function gains or loses a parameter. */
function resultType(program: ParserContext, call: Call): string {
  return program.module.generic("Calling", calleeType(program, call.path), String(call.arguments.length));
}

function ownHandlerCode(program: ParserContext, plan: CommandPlan): string | undefined {
  const { module, cli, types, root } = program;
  const { call, handler } = plan.command;
  const type = types.get(plan)!;
  if (handler) {
    const load = propertyAccess(
      `(await import(${stringLiteral(module.dynamicSpecifier(handler))}))`,
      handler.name,
    );
    return `${module.runtime("imported")}<${type}>(async () => ${load})`;
  }
  if (!call)
    return callsRunMethod(cli, plan)
      ? `(command: ${type}, root: ${types.get(root)}) => ${module.call("runInstance", "command", "root")}`
      : undefined;
  const passed = call.arguments.slice(0, call.arguments.findLastIndex(({ kind }) => kind !== "ignored") + 1);
  const isMethod = cli.declaration.kind === "class";
  const args = passed.length > 0 ? `args: ${type}` : isMethod && "_args: unknown";
  const parameters = [args, isMethod && `root: ${declared(program)}`].filter(Boolean).join(", ");
  const result = `: ${resultType(program, call)}`;
  return `(${parameters})${result} => ${propertyAccess(isMethod ? "root" : "target", ...call.path)}(${passed.map((argument) => argumentCode(program, argument)).join(", ")})`;
}

/** The keys of each object of commands that this parser does not know, which must be none. */
function unknownKeys(
  program: ParserContext,
  plan: CommandPlan,
  depth = 0,
): { path: readonly string[]; types: string[] } {
  const { call, shape } = plan.command;
  if (!hasCallableCommands(program.cli, plan))
    return { path: call?.path ?? shape.instanceOf?.members ?? [], types: [] };
  const below = plan.commands.map((command) => unknownKeys(program, command, depth + 1));
  const keys = below.map(({ path }) => path[depth]);
  const path = below[0]!.path.slice(0, depth);
  if (keys.includes(undefined) || !shape.skipped) return { path, types: below.flatMap(({ types }) => types) };
  const known = [...(keys as string[]), ...shape.skipped].map(stringLiteral).join(" | ");
  return {
    path,
    types: [
      `Exclude<keyof ${calleeType(program, path)} & string, ${known}>`,
      ...below.flatMap(({ types }) => types),
    ],
  };
}

/** For an object of commands, a type that stops compiling if the object gains a command. */
function coveringType(program: ParserContext): string | undefined {
  const { module, cli, root } = program;
  const unknown = cli.declaration.kind === "functions" ? unknownKeys(program, root).types : [];
  return unknown.length > 0 ? module.generic("Covering", unknown.join(" | ")) : undefined;
}

/** The types in the handlers that catch a stale parser, for a parser that exports no `run`. */
export function staleChecks(program: ParserContext): string[] {
  const results = allCommands(program.root).flatMap(({ command: { call } }) =>
    call ? resultType(program, call) : [],
  );
  return [...results, coveringType(program) ?? []].flat();
}

/** Declares the handlers that the definition itself names, and returns the call that gives them. */
function ownHandlers(program: ParserContext, usesTarget: boolean): string | undefined {
  const { module, root } = program;
  const entries = allCommands(root).map((plan): Property => [
    plan.path.join(" "),
    ownHandlerCode(program, plan),
  ]);
  if (!entries.some(([, code]) => code)) return undefined;
  const name = module.declare("ownHandlers");
  const head = `${name}(${usesTarget ? `target: typeof ${declared(program)}` : ""}): ${coveringType(program) ?? "object"}`;
  module.functions.push(`function ${head} {\nreturn ${blockLiteral(entries)};\n}`);
  return `${name}(${usesTarget ? "target" : ""})`;
}

/** A command that can be the last on the line needs a handler, unless the definition has one or its help can stand in. */
function handlersInterface({ module, root, types }: ParserContext): { code: string; needed: boolean } {
  const runnable = allCommands(root).filter(
    ({ command: { subcommands } }) => !subcommands || (subcommands.optional && !subcommands.default),
  );
  const isNeeded = (plan: CommandPlan): boolean =>
    !plan.command.subcommands && !lineage(plan).some(({ command }) => hasOwnHandler(command));
  const members = runnable.map(
    (plan) =>
      `${memberName(plan.path.join(" "))}${isNeeded(plan) ? "" : "?"}: ${module.generic("Handler", types.get(plan)!, types.get(root)!)};`,
  );
  const code = `/** A function for each command, which gets its value and the whole one. */
    export interface Handlers {\n${members.join("\n")}\n}`;
  return { code, needed: runnable.some(isNeeded) };
}

export function runningOf(program: ParserContext): Running {
  const { module, root, cli, types } = program;
  const { kind } = cli.declaration;
  const calls = allCommands(root).some(({ command }) => command.call);
  const usesTarget = calls && kind !== "class";
  const own = ownHandlers(program, usesTarget);
  if (calls || kind === "functions" || (kind === "class" && root.command.runs)) {
    const type = `typeof ${declared(program)}`;
    return {
      parameter: usesTarget ? `target: ${type}` : `_target?: ${type}`,
      dispatch: own ? module.call("byDeclaration", own) : module.call("byCommand", "undefined"),
      result: kind === "function" ? `Awaited<ReturnType<${type}>> | undefined` : "unknown",
    };
  }
  if (root.commands.length > 0) {
    const { code, needed } = handlersInterface(program);
    const dispatch = own
      ? module.call("byDeclaration", own, "handlers")
      : module.call("byCommand", "handlers");
    return {
      parameter: `handlers${needed ? "" : "?"}: Handlers`,
      dispatch,
      result: "unknown",
      declaration: code,
    };
  }
  return {
    parameter: `main${own ? "?" : ""}: (value: ${types.get(root)}) => Result`,
    generic: "<Result>",
    dispatch: own ? module.call("byDeclaration", own, '{ "": main }') : "() => main",
    result: "Awaited<Result> | undefined",
  };
}
