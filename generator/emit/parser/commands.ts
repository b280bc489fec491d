// The function that defines each command.
import type { Page } from "../../../runtime/index.ts";
import { kebabCase } from "../../model/names.ts";
import { allOptions, lineage, negationsOf } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { partsReached } from "../../compile/scanning.ts";
import { programProperties } from "./program.ts";
import { shapeProperties } from "./shapes.ts";
import type { ShapeContext } from "./shapes.ts";
import {
  blockLiteral,
  dataLiteral,
  functionName,
  objectLiteral,
  optionalLiteral,
  propertyAccess,
  stringLiteral,
} from "./syntax.ts";
import type { Property } from "./syntax.ts";
import { declared } from "./type-names.ts";
import type { CommandTypes } from "./type-names.ts";

export interface Program extends ShapeContext {
  readonly root: CommandPlan;
  readonly types: CommandTypes;
  /** The name of the function that defines each command. */
  readonly definitions: ReadonlyMap<CommandPlan, string>;
}

/** A command also answers to its tag's other values, to its name in kebab case and to its function's own, unless another has that word. */
function aliasesOf({ commands }: CommandPlan): Property[] {
  const taken = new Set(commands.flatMap(({ command }) => [command.name, ...(command.aliases ?? [])]));
  return commands.flatMap(({ command: { name, aliases = [], call, shape } }) => {
    const respelt = [kebabCase(name), call?.path.at(-1) ?? name].filter(
      (word) => kebabCase(word) === kebabCase(name) && /[A-Z]/.test(word + name),
    );
    const free = [...(shape.tag?.others ?? []).map(String), ...respelt].filter(
      (word) => !taken.has(word) && taken.add(word),
    );
    return [...new Set([...aliases, ...free])].map((word): Property => [word, stringLiteral(name)]);
  });
}

function subcommandsCode({ definitions }: Program, plan: CommandPlan): string | undefined {
  const { subcommands } = plan.command;
  if (!subcommands) return undefined;
  const aliases = aliasesOf(plan);
  const hidden = subcommands.commands.filter((command) => command.hidden).map((command) => command.name);
  return `cli.subcommands(${blockLiteral([
    ["key", optionalLiteral(subcommands.key)],
    ["tag", optionalLiteral(subcommands.commands.find(({ shape }) => shape.tag)?.shape.tag!.key)],
    [
      "commands",
      objectLiteral(plan.commands.map((command) => [command.command.name, definitions.get(command)])),
    ],
    ["aliases", aliases.length > 0 && objectLiteral(aliases)],
    ["unlisted", hidden.length > 0 && dataLiteral(hidden)],
    ["usual", optionalLiteral(subcommands.default)],
    ["dispensable", subcommands.optional && "true"],
  ])})`;
}

/** How `toArgv` knows a value for this command's, unless its tag is simply its name. */
function ownsCode({ module, types }: Program, plan: CommandPlan): string | undefined {
  const { name, shape } = plan.command;
  const { tag, instanceOf } = shape;
  if (!plan.parent || (tag?.value === name && !tag.others?.length && !tag.optional)) return undefined;
  if (!tag) return instanceOf && `(value: unknown) => value instanceof ${module.use(instanceOf)}`;
  const property = propertyAccess("value", tag.key);
  const own = `${property} === ${dataLiteral(tag.value)}${tag.optional ? ` || ${property} === undefined` : ""}`;
  const others = tag.others?.length
    ? ` || ${dataLiteral(tag.others.map(String))}.find((name) => name === String(${property}))`
    : "";
  return `(value: ${tag.narrowed ? `{ ${stringLiteral(tag.key)}: unknown }` : types.get(plan)}) => ${own}${others}`;
}

function locatorsOf(options: readonly Option[]): string[] {
  const parts = options.map(partsReached);
  const hasParts = parts.some(({ list, record }) => record || list === "objects");
  return [
    options.some((option) => negationsOf(option).some((flag) => flag.includes("."))) && "innerNegation",
    hasParts ? "partFlag" : parts.some(({ list }) => list) && "itemFlag",
  ].filter((name) => name !== false);
}

/** What the scanner does beyond flags and positionals. A command has its parents' flags, and what those need. */
function scanProperties(plan: CommandPlan): Property[] {
  const { subcommands } = plan.command;
  const options = lineage(plan).flatMap((one) => allOptions(one.options));
  const keeper = options.findLast(({ field }) => field.unknown);
  const claims = [
    subcommands?.default !== undefined && "usualFlags",
    keeper && "unknownFlags",
    subcommands && "commandWord",
    options.some(({ field, positional }) => field.passthrough && positional) && "wrappedLine",
  ];
  const list = (names: readonly unknown[]): string | false =>
    names.some(Boolean) &&
    `[${names
      .filter(Boolean)
      .map((name) => `cli.${String(name)}`)
      .join(", ")}]`;
  const attached = options
    .filter(({ flags, takes }) => flags.length > 0 && takes.attachedOnly)
    .map(({ flags }) => stringLiteral(flags[0]!));
  return [
    ["claims", list(claims)],
    ["locators", list(locatorsOf(options))],
    [
      "passthrough",
      optionalLiteral(options.find(({ field, positional }) => field.passthrough && !positional)?.flags[0]),
    ],
    ["keeper", optionalLiteral(keeper?.flags[0])],
    ["explain", attached.length > 0 && `cli.needEquals(${attached.join(", ")})`],
  ];
}

function readProperties(program: Program, plan: CommandPlan, name: string): Property[] {
  const { module, cli, types } = program;
  const { shape, subcommands } = plan.command;
  const type = types.get(plan)!;
  const members = plan.commands.map((command) => types.get(command)).join(" | ");
  const depth = plan.path.length + 1;
  if (subcommands && subcommands.key === undefined) {
    const read = module.declare(functionName("read", name));
    const known = shape.tag ? type : `cli.Only<${members}, ${type}>`;
    module.functions.push(
      `function ${read}({ owner }: cli.Given<object>): ${type} {\nreturn cli.commandAt<${known}>(owner, ${depth});\n}`,
    );
    return [
      ["fields", "{}"],
      ["read", read],
    ];
  }
  const isRootClass = !plan.parent && cli.declaration.kind === "class";
  const make = isRootClass ? declared(program) : shape.instanceOf && module.use(shape.instanceOf);
  const key = subcommands && stringLiteral(subcommands.key!);
  const slot = subcommands?.keepsKey
    ? `cli.defined(given.get(${key}))`
    : `given.${subcommands?.optional ? "optional" : "get"}(${key})`;
  const command = subcommands && {
    key: subcommands.key!,
    keepsKey: subcommands.keepsKey,
    value: `cli.subcommand<${members}>(${slot}, ${depth})`,
  };
  return shapeProperties(program, { shape, options: plan.options, type, name, make, command });
}

/** Declarations, not constants, so that a module may run the parser that it is being imported by. */
export function declareCommand(
  program: Program,
  plan: CommandPlan,
  page: Page,
  pageCode: (page: Page) => string,
): void {
  const { module, cli, definitions } = program;
  const name = plan.path.join(" ") || cli.name;
  const help = module.declare(functionName(name, "help"));
  module.addFunction(() => {
    const definition = blockLiteral([
      ...readProperties(program, plan, name),
      ["subcommands", subcommandsCode(program, plan)],
      ...scanProperties(plan),
      ["owns", ownsCode(program, plan)],
      ["deprecated", !!plan.parent && optionalLiteral(plan.command.deprecated)],
      ["help", help],
      ...(plan.parent ? [] : programProperties(program)),
    ]);
    return `function ${definitions.get(plan)}(): cli.${plan.parent ? "Command" : "Program"} {\nreturn ${definition};\n}`;
  });
  module.addFunction(() => `function ${help}(): cli.Page {\nreturn ${pageCode(page)};\n}`);
}
