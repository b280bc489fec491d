// The functions that define each command and its help.
import type { Page } from "../../../runtime/index.ts";
import type { Argument } from "../../model/model.ts";
import { kebabCase, pascalCase } from "../../model/names.ts";
import { allCommands, allOptions } from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";
import { pageCode } from "./help-code.ts";
import {
  blockLiteral,
  dataLiteral,
  objectLiteral,
  optionalLiteral,
  propertyAccess,
  stringLiteral,
} from "./syntax.ts";
import type { Property } from "./syntax.ts";
import { shapeProperties, typeArguments } from "./table.ts";
import type { Context, Extra } from "./table.ts";
import { declared } from "./type-names.ts";
import type { ValueTypes } from "./type-names.ts";

export interface Program extends Context {
  readonly root: CommandPlan;
  readonly types: ValueTypes;
  /** The name of the function that defines each command. */
  readonly definitions: ReadonlyMap<CommandPlan, string>;
}

export function functionName({ cli }: Context, { path }: CommandPlan, ending: string): string {
  return pascalCase(`${path.join(" ") || cli.name} ${ending}`).replace(/^./, (first) => first.toLowerCase());
}

/** A command also answers to its name in kebab case and to its function's own, unless another has that word. */
function aliasesOf({ commands }: CommandPlan): Property[] {
  const taken = new Set(commands.flatMap(({ command }) => [command.name, ...(command.aliases ?? [])]));
  return commands.flatMap(({ command: { name, aliases = [], call } }) => {
    const respelt = [kebabCase(name), call?.path.at(-1) ?? name].filter(
      (word) => kebabCase(word) === kebabCase(name) && /[A-Z]/.test(word + name),
    );
    const free = respelt.filter((word) => !taken.has(word) && taken.add(word));
    return [...new Set([...aliases, ...free])].map((word): Property => [word, stringLiteral(name)]);
  });
}

function subcommandEntry({ definitions, module }: Program, plan: CommandPlan): Extra | undefined {
  const { subcommands } = plan.command;
  if (!subcommands) return undefined;
  const aliases = aliasesOf(plan);
  const hidden = subcommands.commands.filter((command) => command.hidden).map((command) => command.name);
  const settings = objectLiteral([
    ["aliases", aliases.length > 0 && objectLiteral(aliases)],
    ["hidden", hidden.length > 0 && dataLiteral(hidden)],
  ]);
  const table = objectLiteral(
    plan.commands.map((command) => [command.command.name, definitions.get(command)]),
  );
  const code = objectLiteral([
    ["inline", subcommands.key === undefined && "true"],
    ["optional", subcommands.optional && "true"],
    ["default", optionalLiteral(subcommands.default)],
    ["type", module.call("commands", table, ...(aliases.length + hidden.length > 0 ? [settings] : []))],
  ]);
  return {
    key: subcommands.key ?? "command",
    code,
    optional: !!subcommands.optional && !subcommands.keepsKey,
  };
}

function argumentCode(argument: Argument): string {
  if (argument.kind === "ignored") return "undefined";
  if (argument.kind === "destructured")
    return `cli.pick(${["args", ...argument.keys.map(stringLiteral)].join(", ")})`;
  return (argument.kind === "rest" ? "..." : "") + propertyAccess("args", argument.key);
}

function callCode(program: Program, plan: CommandPlan): string | undefined {
  const { call } = plan.command;
  if (!call) return undefined;
  const passed = call.arguments.slice(0, call.arguments.findLastIndex(({ kind }) => kind !== "ignored") + 1);
  const args = `${passed.length > 0 ? "args" : "_args"}: ${program.types.get(plan)}`;
  const list = `(${passed.map(argumentCode).join(", ")})`;
  if (program.cli.declaration.kind === "class")
    return `(_class, ${args}, root: ${declared(program)}) => ${propertyAccess("root", ...call.path)}${list}`;
  return `(target: typeof ${declared(program)}${passed.length > 0 ? `, ${args}` : ""}) => ${propertyAccess("target", ...call.path)}${list}`;
}

function configCode({ module, cli: { config } }: Program): string | undefined {
  if (!config) return undefined;
  const formats = (config.formats ?? []).map((format) => module.useRuntime(format, format));
  const settings: Property[] = [
    ["files", !!config.files?.length && dataLiteral(config.files)],
    ["formats", formats.length > 0 && `[${formats.join(", ")}]`],
    ["flags", optionalLiteral(config.flags)],
    ["env", optionalLiteral(config.env)],
  ];
  return `${module.useRuntime("config", "configFiles")}(${settings.some(([, code]) => code) ? objectLiteral(settings) : ""})`;
}

/** Undefined if the core can drive the parser. It must be called once all else that the module uses is known. */
function driverCode(program: Program): string | undefined {
  const { module, cli, root } = program;
  const options = allCommands(root).flatMap((command) => allOptions(command.options));
  const features = [
    cli.completion && `${module.useRuntime("completion", "completion")}(${stringLiteral(cli.name)})`,
    options.some((option) => option.env) && `${module.useRuntime("env", "variables")}()`,
    configCode(program),
    options.some(({ field }) => field.prompt !== undefined) && `${module.useRuntime("prompt", "prompts")}()`,
  ].filter((feature) => typeof feature === "string");
  const warns = options.some(({ field }) => field.deprecated !== undefined);
  return features.length > 0 || warns || module.mainRuntime() !== "core"
    ? module.call("layered", ...features)
    : undefined;
}

/** Declarations, not constants, so that a module may run the parser that it is being imported by. */
export function commandCode(program: Program, plan: CommandPlan, page: Page): string {
  const { module, cli, types, definitions } = program;
  const { shape, subcommands, handler, deprecated } = plan.command;
  const value = types.get(plan)!;
  const isRoot = !plan.parent;
  const inline = !!subcommands && subcommands.key === undefined;
  const finish = inline
    ? () => 'get("command")'
    : isRoot && cli.declaration.kind === "class"
      ? (literal: string) => `Object.assign(new ${declared(program)}(), ${literal})`
      : undefined;
  const type = inline ? `{ command: ${value} }` : value;
  const help = module.declare(functionName(program, plan, "help"));
  const definition = blockLiteral([
    ["version", isRoot && optionalLiteral(cli.version)],
    ["helpFlags", isRoot && optionalLiteral(cli.helpFlags)],
    ["deprecated", !isRoot && optionalLiteral(deprecated)],
    ...shapeProperties(program, shape, plan.options, type, subcommandEntry(program, plan), finish),
    ["call", callCode(program, plan)],
    [
      "handler",
      handler &&
        `async () => ${propertyAccess(`(await import(${stringLiteral(module.specifier(handler))}))`, handler.name)}`,
    ],
    ["help", help],
    ["driver", isRoot && driverCode(program)],
  ]);
  return `function ${definitions.get(plan)}(): cli.Command<${value}> {
    return cli.command<${typeArguments(type, shape, value)}>(${definition});
  }

  function ${help}(): cli.Page {
    return ${pageCode(page)};
  }`;
}
