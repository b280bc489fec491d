// The function that defines each command.
import { kebabCase } from "../../model/names.ts";
import { allOptions, commandNamesOf, lineage, negationsOf, optionsOf } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { partsReached } from "../../conversions/scanning.ts";
import type { RuntimeName } from "../../conversions/expression.ts";
import type { HelpPage } from "../help/page.ts";
import { plainLine } from "../help/styled-text.ts";
import { staleChecks } from "./handlers.ts";
import type { MemberCode } from "./module.ts";
import { programProperties } from "./program.ts";
import { shapeProperties } from "./values/shapes.ts";
import type { ShapeContext } from "./values/shapes.ts";
import {
  blockLiteral,
  dataLiteral,
  functionName,
  objectLiteral,
  optionalLiteral,
  propertyAccess,
  stringLiteral,
} from "./syntax.ts";
import type { PropertyCode } from "./syntax.ts";
import { declared } from "./type-names.ts";
import type { CommandTypes } from "./type-names.ts";

/** All that the code for one parser is made from. */
export interface ParserContext extends ShapeContext {
  readonly root: CommandPlan;
  readonly types: CommandTypes;
  /** `-h` shows less than `--help` for some command. */
  readonly hasShortHelp: boolean;
  /** The name of the function that defines each command. */
  readonly definitions: ReadonlyMap<CommandPlan, string>;
}

/** A command also answers to its discriminant's other values, and to its name in kebab or camel case, unless another has that word. */
function aliasesOf({ commands }: CommandPlan): PropertyCode[] {
  const taken = new Set(commands.flatMap(commandNamesOf));
  return commands.flatMap(({ command: { name, aliases = [], call, shape } }) => {
    const respelt = [kebabCase(name), call?.path.at(-1) ?? name].filter(
      (word) => kebabCase(word) === kebabCase(name) && /[A-Z]/.test(word + name),
    );
    const free = [...(shape.discriminant?.others ?? []).map(String), ...respelt].filter(
      (word) => !taken.has(word) && taken.add(word),
    );
    return [...new Set([...aliases, ...free])].map((word): PropertyCode => [word, stringLiteral(name)]);
  });
}

function subcommandsCode(
  { module, cli, definitions, features }: ParserContext,
  plan: CommandPlan,
): string | undefined {
  const { subcommands } = plan.command;
  if (!subcommands) return undefined;
  const aliases = aliasesOf(plan);
  const hidden = subcommands.commands.filter((command) => command.hidden).map((command) => command.name);
  const summaries = subcommands.commands.flatMap(({ name, summary, hidden }): PropertyCode[] =>
    summary && !hidden ? [[name, stringLiteral(plainLine(summary))]] : [],
  );
  const discriminant = subcommands.commands.find(({ shape }) => shape.discriminant)?.shape.discriminant!.key;
  const commands = plan.commands.map((one): PropertyCode => [one.command.name, definitions.get(one)]);
  const keys = lineage(plan).flatMap(({ command }) => command.subcommands?.key ?? []);
  return blockLiteral(
    module.members("Subcommands", [
      ["path", stringLiteral(keys.join("."))],
      ["key", features.writesArgv && optionalLiteral(subcommands.key)],
      ["discriminant", features.writesArgv && optionalLiteral(discriminant)],
      ["commands", objectLiteral(commands)],
      ["aliases", aliases.length > 0 && objectLiteral(aliases)],
      ["summaries", cli.completion && summaries.length > 0 && objectLiteral(summaries)],
      ["hidden", hidden.length > 0 && dataLiteral(hidden)],
      ["afterPositionals", allOptions(plan.options).some(({ positional }) => positional) && "true"],
      ["defaultCommand", optionalLiteral(subcommands.default)],
      ["optional", subcommands.optional && "true"],
    ]),
  );
}

/** How `toArgv` tells that a value is this command's, unless its discriminant is simply its name. */
function matchesCode({ module, types }: ParserContext, plan: CommandPlan): string | undefined {
  const { name, shape } = plan.command;
  const { discriminant, instanceOf } = shape;
  if (
    !plan.parent ||
    (discriminant?.value === name && !discriminant.others?.length && !discriminant.optional)
  )
    return undefined;
  if (!discriminant) return instanceOf && `(value: unknown) => value instanceof ${module.use(instanceOf)}`;
  const property = propertyAccess("value", discriminant.key);
  const own = `${property} === ${dataLiteral(discriminant.value)}${discriminant.optional ? ` || ${property} === undefined` : ""}`;
  const others = discriminant.others?.length
    ? ` || ${dataLiteral(discriminant.others.map(String))}.find((name) => name === String(${property}))`
    : "";
  return `(value: ${discriminant.narrowed ? `{ ${stringLiteral(discriminant.key)}: unknown }` : types.get(plan)}) => ${own}${others}`;
}

function flagFinders(options: readonly Option[]): (RuntimeName | false)[] {
  const parts = options.map(partsReached);
  return [
    options.some((option) => negationsOf(option).some((flag) => flag.includes("."))) && "innerNegation",
    parts.some(({ list, record }) => record || list === "objects") && "nestedFlag",
  ];
}

/** What the scanner does beyond flags and positionals. A command has its parents' flags, and what those need. */
function scanProperties({ module }: ParserContext, plan: CommandPlan): MemberCode<"Command">[] {
  const { subcommands } = plan.command;
  const options = optionsOf(lineage(plan));
  const unknown = options.findLast(({ field }) => field.unknown);
  const passthrough = options.filter(({ field }) => field.passthrough);
  const list = (names: readonly (RuntimeName | false)[]): string | false =>
    names.some(Boolean) && `[${names.flatMap((name) => (name ? module.runtime(name) : [])).join(", ")}]`;
  const wraps = passthrough.some(({ positional }) => positional);
  const wordHandlers = list([
    subcommands?.default !== undefined && "defaultCommandFlag",
    !!unknown && "collectUnknownFlag",
    // The scanner looks for a command after these, but a command's name must win over a wrapped program's.
    wraps && !!subcommands && "commandWord",
    wraps && "wrappedCommand",
  ]);
  return [
    ["wordHandlers", wordHandlers],
    ["flagFinders", list(flagFinders(options))],
    ["passthroughFlag", optionalLiteral(passthrough.find(({ positional }) => !positional)?.flags[0])],
    ["unknownFlag", optionalLiteral(unknown?.flags[0])],
  ];
}

function readProperties(program: ParserContext, plan: CommandPlan, name: string): MemberCode<"Shape">[] {
  const { module, cli, types } = program;
  const { shape, subcommands } = plan.command;
  const type = types.get(plan)!;
  const members = plan.commands.map((command) => types.get(command)).join(" | ");
  if (subcommands && subcommands.key === undefined) {
    const known = shape.discriminant ? type : module.generic("Only", members, type);
    return [
      ["fields", "{}"],
      ["read", "() => ({})"],
      ["wrapRead", `${module.runtime("chosenCommand")}<${known}>`],
    ];
  }
  const isRootClass = !plan.parent && cli.declaration.kind === "class";
  const make = isRootClass ? declared(program) : shape.instanceOf && module.use(shape.instanceOf);
  const request = { shape, options: plan.options, rules: plan.rules, type, name, make };
  if (!subcommands) return shapeProperties(program, request);
  const { key = "", keepsKey, optional } = subcommands;
  const given = propertyAccess("given", key);
  const value = `${module.runtime("subcommand")}<${members}>(${keepsKey || optional ? module.call("optional", given) : given})`;
  return shapeProperties(program, { ...request, command: { key, keepsKey, value } });
}

/** The return type of the function that defines a command. */
function definitionType(program: ParserContext, plan: CommandPlan): string {
  const { module, features } = program;
  if (plan.parent) return module.runtime("Command");
  const checks = features.runs ? [] : staleChecks(program);
  const type = module.runtime("Program");
  return checks.length > 0 ? module.generic("Checked", type, `[${checks.join(", ")}]`) : type;
}

/** Declares functions, not constants, so that a module that the parser imports may run the parser. */
export function declareCommand(
  program: ParserContext,
  plan: CommandPlan,
  page: HelpPage,
  pageCode: (page: HelpPage) => string,
): void {
  const { module, cli, definitions, features } = program;
  const name = plan.path.join(" ") || cli.name;
  const help = module.declare(functionName(name, "help"));
  module.addFunction(() => {
    const members = module.members("Program", [
      ...readProperties(program, plan, name),
      ["subcommands", subcommandsCode(program, plan)],
      ...scanProperties(program, plan),
      ["matches", features.writesArgv && matchesCode(program, plan)],
      ["deprecated", !!plan.parent && optionalLiteral(plan.command.deprecated)],
      ["help", help],
      ...(plan.parent ? [] : programProperties(program, program.hasShortHelp)),
    ]);
    return `function ${definitions.get(plan)}(): ${definitionType(program, plan)} {\nreturn ${blockLiteral(members)};\n}`;
  });
  module.addFunction(() => `function ${help}(): ${module.runtime("Page")} {\nreturn ${pageCode(page)};\n}`);
}
