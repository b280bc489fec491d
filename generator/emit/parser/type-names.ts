// Names the type of each command's value, which a function's parameters do not have until now.
import type { Argument, Cli } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import type { CommandPlan } from "../../model/plan.ts";
import { dataLiteral, memberName, stringLiteral } from "./syntax.ts";
import { accessed } from "./table.ts";
import type { Context } from "./table.ts";

export type ValueTypes = Map<CommandPlan, string>;

/** The user's declaration. Only a class is needed when the program runs. */
export function declared({ module, cli }: Context): string {
  const { declaration } = cli;
  const as = declaration.name === "default" ? (declaration.localName ?? "main") : declaration.name;
  return module.use(declaration, { typeOnly: declaration.kind !== "class", as });
}

function calleeType(context: Context, path: readonly string[]): string {
  const root = context.cli.declaration.kind === "class" ? declared(context) : `(typeof ${declared(context)})`;
  return root + path.map((key) => `[${stringLiteral(key)}]`).join("");
}

function parameterMembers(
  context: Context,
  { command }: CommandPlan,
): { members: string[]; others: string[] } {
  const members: string[] = [];
  const others: string[] = [];
  command.call?.arguments.forEach((argument: Argument, index) => {
    const type = `cli.Parameter<${calleeType(context, command.call!.path)}, ${index}>`;
    if (argument.kind === "destructured") others.push(`NonNullable<${type}>`);
    if (!("key" in argument)) return;
    const { optional } = command.shape.fields.find((field) => field.key === argument.key)!;
    members.push(
      `${memberName(argument.key)}${optional ? "?" : ""}: ${type}${argument.kind === "rest" ? "[]" : ""}`,
    );
  });
  return { members, others };
}

function argsName(cli: Cli, { path }: CommandPlan): string {
  return pascalCase(path.join(" ") || (cli.declaration.localName ?? cli.name)) + "Args";
}

/** Declares and exports the type of a function's or a method's arguments, or of a group of them. */
function declareArgs(context: Context, plan: CommandPlan, types: ValueTypes): string {
  const { module, cli } = context;
  const { shape, subcommands } = plan.command;
  const name = module.declare(argsName(cli, plan));
  const below = plan.commands.map((command) => declareArgs(context, command, types)).join(" | ");
  const isInstance = !plan.parent && cli.declaration.kind === "class";
  const { members, others } = isInstance
    ? { members: [], others: [declared(context)] }
    : parameterMembers(context, plan);
  if (shape.tag) members.unshift(`${memberName(shape.tag.key)}: ${dataLiteral(shape.tag.value)}`);
  if (subcommands?.key)
    members.push(`${memberName(subcommands.key)}${subcommands.optional ? "?" : ""}: ${below}`);
  else if (subcommands) others.push(below);
  const body = members.length > 0 ? [`{\n${members.join(";\n")} }`] : [];
  const isInterface = others.length === 0 && members.length > 0;
  module.types.push(
    isInterface
      ? `export interface ${name} ${body[0]}`
      : `export type ${name} = ${[...others, ...body].join(" & ") || "Record<never, never>"};`,
  );
  types.set(plan, name);
  return name;
}

/** Names each member of a declared union of commands. */
function nameMembers(context: Context, plan: CommandPlan, type: string, types: ValueTypes): void {
  types.set(plan, type);
  const key = plan.command.subcommands?.key;
  const union = key === undefined ? type : `${type}[${stringLiteral(key)}]`;
  for (const command of plan.commands) {
    const name = context.module.alias(
      pascalCase(command.path.join(" ")),
      accessed(union, [command.command.shape.tag!]),
    );
    nameMembers(context, command, name, types);
  }
}

export function nameValueTypes(context: Context, root: CommandPlan): ValueTypes {
  const { module, cli } = context;
  const types: ValueTypes = new Map();
  const { kind } = cli.declaration;
  if (kind === "type" || (kind === "class" && !root.commands.some(({ command }) => command.call))) {
    const omitted = cli.omitted?.map(stringLiteral).join(" | ");
    const type = declared(context);
    const name = omitted ? module.declare(argsName(cli, root)) : type;
    if (omitted) module.types.push(`export type ${name} = Omit<${type}, ${omitted}>;`);
    nameMembers(context, root, name, types);
  } else {
    const name = declareArgs(context, root, types);
    const byProgram = pascalCase(cli.name) + "Args";
    if (byProgram !== name) module.types.push(`export type ${module.declare(byProgram)} = ${name};`);
  }
  return types;
}
