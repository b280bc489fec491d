// What `run` and `invoke` take, and how they find the function to call.
import type { Argument, Call, Command } from "../../model/model.ts";
import { allCommands, callsRunMethod, lineage } from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";
import type { ParserContext } from "./commands.ts";
import { blockLiteral, memberName, propertyAccess, stringLiteral } from "./syntax.ts";
import type { PropertyCode } from "./syntax.ts";
import { calleeType, declared, hasCallableCommands } from "./type-names.ts";

export interface Running {
  /** The first parameter of `run` and `invoke`, and the type parameters that they need. */
  readonly parameter: string;
  readonly generics: string;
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

/** The type of a command's value on a line that leads to `chosen`, as in `Cloud & { command: Env }`. */
function narrowedType(program: ParserContext, chosen: CommandPlan, depth = 0): string {
  const [plan, next] = lineage(chosen).slice(depth);
  const type = program.types.get(plan!)!;
  if (!next) return type;
  const below = narrowedType(program, chosen, depth + 1);
  const { key } = plan!.command.subcommands!;
  return key === undefined ? below : `${type} & { readonly ${memberName(key)}: ${below} }`;
}

/** The context that the `@handler` functions and the classes of the declaration ask for, if it has any. */
function declaredContext({ module, cli, root, types }: ParserContext): string | undefined {
  const plans = allCommands(root);
  const functions = plans.flatMap(({ command: { handler } }) => {
    // A CommonJS parser may load an ES module, but cannot name its type.
    if (!handler || handler.package || /\.m[jt]s$/.test(handler.module)) return [];
    return `(typeof import(${stringLiteral(module.dynamicSpecifier(handler))}))[${stringLiteral(handler.name)}]`;
  });
  const methods = plans
    .filter((plan) => callsRunMethod(cli, plan))
    .map((plan) => `${types.get(plan)}["run"]`);
  const ofFunctions = root.commands.length > 0 ? "ThirdParameter" : "SecondParameter";
  const parts = [
    functions.length > 0 && module.generic(ofFunctions, functions.join(" | ")),
    methods.length > 0 && module.generic("SecondParameter", methods.join(" | ")),
  ].filter(Boolean);
  return parts.length > 0 ? module.alias("DeclaredContext", parts.join(" & ")) : undefined;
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
    const given = root.commands.length > 0 ? [type, narrowedType(program, plan)] : [type];
    return `${module.runtime("imported")}<[${given.join(", ")}, never]>(async () => ${load})`;
  }
  if (!call)
    return callsRunMethod(cli, plan)
      ? `(command: ${type}, root: ${narrowedType(program, plan)}, context: never) => ${module.call("runInstance", "command", "root", "context")}`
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
  const entries = allCommands(root).map((plan): PropertyCode => [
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
function handlersInterface(program: ParserContext): { code: string; needed: boolean } {
  const { module, root, types } = program;
  const runnable = allCommands(root).filter(
    ({ command: { subcommands } }) => !subcommands || (subcommands.optional && !subcommands.default),
  );
  const isNeeded = (plan: CommandPlan): boolean =>
    !plan.command.subcommands && !lineage(plan).some(({ command }) => hasOwnHandler(command));
  const members = runnable.map(
    (plan) =>
      `${memberName(plan.path.join(" "))}${isNeeded(plan) ? "" : "?"}: ${module.generic("Handler", types.get(plan)!, narrowedType(program, plan), "Context")};`,
  );
  const code = `/** A function for each command, which gets its value, the whole one, and what \`before\` returns. */
    export interface Handlers<Context = unknown> {\n${members.join("\n")}\n}`;
  return { code, needed: runnable.some(isNeeded) };
}

/** A program without commands has one function, which is passed or which `@handler` names. */
function runningOfMain(program: ParserContext, context: string): Running {
  const { root, types } = program;
  const own = ownHandlerCode(program, root);
  return {
    parameter: `main${own ? "?" : ""}: (value: ${types.get(root)}, context: Context) => Result`,
    generics: `<Result, ${context}>`,
    dispatch: own ? `() => main ?? ${own}` : "() => main",
    result: "Awaited<Result> | undefined",
  };
}

export function runningOf(program: ParserContext): Running {
  const { module, root, cli } = program;
  const { kind } = cli.declaration;
  const calls = allCommands(root).some(({ command }) => command.call);
  const takesTarget = calls || kind === "functions" || (kind === "class" && root.command.runs);
  const needed = declaredContext(program);
  const context = needed ? `Context extends ${needed} = ${needed}` : "Context = unknown";
  if (!takesTarget && root.commands.length === 0) return runningOfMain(program, context);
  const usesTarget = calls && kind !== "class";
  const own = ownHandlers(program, usesTarget);
  const generics = `<${context}>`;
  if (takesTarget) {
    const type = `typeof ${declared(program)}`;
    return {
      parameter: usesTarget ? `target: ${type}` : `_target?: ${type}`,
      generics,
      dispatch: own ? module.call("byDeclaration", own) : module.call("byCommand", "undefined"),
      result: kind === "function" ? `Awaited<ReturnType<${type}>> | undefined` : "unknown",
    };
  }
  const handlers = handlersInterface(program);
  return {
    parameter: `handlers${handlers.needed ? "" : "?"}: Handlers<Context>`,
    generics,
    dispatch: own ? module.call("byDeclaration", own, "handlers") : module.call("byCommand", "handlers"),
    result: "unknown",
    declaration: handlers.code,
  };
}
