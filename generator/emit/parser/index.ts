import type { Page } from "../../../runtime/index.ts";
import { allCommands } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";
import { commandCode, functionName } from "./commands.ts";
import type { Program } from "./commands.ts";
import { openModule } from "./module.ts";
import type { Placement } from "./module.ts";
import { lineComment, memberName, stringLiteral } from "./syntax.ts";
import { declared, nameValueTypes } from "./type-names.ts";

/** A command that can be the last on the line needs a handler, unless `@handler` names one or its help can stand in. */
function handlersCode({ root, types }: Program): { code: string; needed: boolean } {
  const runnable = allCommands(root).filter(
    ({ command: { subcommands } }) => !subcommands || (subcommands.optional && !subcommands.default),
  );
  const members = runnable.map((plan) => {
    const optional = plan.command.handler || plan.command.subcommands ? "?" : "";
    return `${memberName(plan.path.join(" "))}${optional}: cli.Handler<${types.get(plan)}, ${types.get(root)}>;`;
  });
  const code = `/** A function for each command, which gets its value and the whole one. */
  export interface Handlers {\n${members.join("\n")}\n}`;
  return { code, needed: runnable.some(({ command }) => !command.handler && !command.subcommands) };
}

/** What `run` and `invoke` take, what `invoke` gives back, and any type that this needs. */
function runTarget(program: Program): {
  parameter: string;
  type: string;
  generic?: string;
  result: string;
  declaration?: string;
} {
  const { root, cli, types } = program;
  if (allCommands(root).some(({ command }) => command.call)) {
    const type = `typeof ${declared(program)}`;
    return {
      parameter: "target",
      type,
      result: cli.declaration.kind === "function" ? `Awaited<ReturnType<${type}>> | undefined` : "unknown",
    };
  }
  if (root.commands.length > 0) {
    const { code, needed } = handlersCode(program);
    return {
      parameter: "handlers",
      type: needed ? "Handlers" : "Handlers = {}",
      result: "unknown",
      declaration: code,
    };
  }
  return {
    parameter: "main",
    type: `(value: ${types.get(root)}) => Result`,
    generic: "<Result>",
    result: "Awaited<Result> | undefined",
  };
}

function exportsCode(program: Program): string {
  const value = program.types.get(program.root)!;
  const define = program.definitions.get(program.root)!;
  const { parameter, type, generic = "", result, declaration = "" } = runTarget(program);
  const runParameters = `(${parameter}: ${type}, options?: cli.RunOptions<${value}>)`;
  return `${declaration}

  /** Returns the parsed value, or prints help or errors and exits. */
  export function parse(argv?: cli.Argv, options?: cli.Options): ${value} {
    return cli.parse(${define}, argv, options);
  }

  /** Returns the value, the help or the errors. Never prints or exits. */
  export function tryParse(argv?: cli.Argv, options?: cli.Options): cli.Result<${value}> {
    return cli.tryParse(${define}, argv, options);
  }

  /** Parses, runs and prints the outcome. Sets and returns the exit code. */
  export function run${generic}${runParameters}: Promise<number> {
    return cli.run(${define}, ${parameter}, options);
  }

  /** Parses, runs and returns the result. Throws \`UsageError\` on bad input. */
  export function invoke${generic}${runParameters}: Promise<${result}> {
    return cli.invoke(${define}, ${parameter}, options);
  }

  /** Returns the words that parse back to this value. */
  export function toArgv(value: ${value}): string[] {
    return cli.${program.module.mainRuntime() === "core" ? "toArgv" : "toWords"}(${define}, value);
  }

  /** Returns the help of the program, or of the command at this path. */
  export function help(commandPath?: cli.Argv, options?: cli.Options): string {
    return cli.help(${define}, commandPath, options);
  }`;
}

/** The parser module before it is formatted, and the runtime files that it imports. */
export function parserFile(
  { cli, root }: Plan,
  pages: ReadonlyMap<CommandPlan, Page>,
  placement: Placement,
  notice: string,
): string {
  const module = openModule(placement);
  const context = { module, cli };
  // The user's own name is claimed first, so that it is never the one renamed.
  declared(context);
  const types = nameValueTypes(context, root);
  const commands = allCommands(root);
  const definitions = new Map(
    commands.map((plan) => [plan, module.declare(functionName(context, plan, "command"))]),
  );
  const program = { ...context, root, types, definitions };
  const tables = commands.map((plan) => commandCode(program, plan, pages.get(plan)!));
  const exports = exportsCode(program);
  const left = cli.unsupported?.length
    ? ["Left out by @skipUnsupported:", ...cli.unsupported.map((line) => `- ${line}`)]
    : [];
  const blocks = [
    [lineComment(notice), ...module.imports()].join("\n"),
    `export { UsageError } from ${stringLiteral(module.runtimeSpecifier(module.mainRuntime()))};`,
    left.map(lineComment).join("\n"),
    module.types.map((type) => (type.includes("\n") ? `\n${type}\n` : type)).join("\n"),
    ...tables,
    exports,
  ];
  return blocks.join("\n\n");
}
