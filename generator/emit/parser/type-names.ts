// Names the type of each command's and each object's value, since the user need not export or even write them.
import type { Argument, Cli, Shape, Discriminant, ValueType } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import { isJavaScript } from "../../model/output.ts";
import type { CommandPlan } from "../../model/plan.ts";
import { SCALARS, hasScalarRow, isPlainScalar } from "../../model/types/scalars.ts";
import { isKind, isList, isNumber, isScalar } from "../../model/types/type-traits.ts";
import type { Features } from "./features.ts";
import type { Module } from "./module.ts";
import { commandCode } from "./spelled-types.ts";
import { dataLiteral, memberName, objectLiteral, stringLiteral } from "./syntax.ts";

export interface Context {
  readonly module: Module;
  readonly cli: Cli;
  readonly features: Features;
}

export type CommandTypes = Map<CommandPlan, string>;

export function declaredName({ declaration }: Cli): string {
  return declaration.name === "default" ? (declaration.localName ?? "main") : declaration.name;
}

/** The user's declaration. Only a class is needed when the program runs. */
export function declared({ module, cli }: Context): string {
  return module.use(cli.declaration, { typeOnly: cli.declaration.kind !== "class", as: declaredName(cli) });
}

/** A type that is written only if it is needed, since writing it links the runtime's types in it. */
export interface LazyType {
  readonly code: () => string;
  readonly isNonNullable?: boolean;
}

function nonNullable(type: LazyType): LazyType {
  return type.isNonNullable ? type : { code: () => `NonNullable<${type.code()}>`, isNonNullable: true };
}

function variantType(module: Module, union: string, { key, value, others, optional }: Discriminant): string {
  if (others?.length || optional)
    return module.generic("Variant", union, stringLiteral(key), dataLiteral(value));
  return `Extract<${union}, ${objectLiteral([[key, dataLiteral(value)]])}>`;
}

function memberType(module: Module, union: LazyType, member: ValueType): LazyType {
  const name = isList(member) || member.kind === "tuple" ? "ListIn" : "ObjectIn";
  return { code: () => module.generic(name, union.code()) };
}

/** Each shape within a type, with its TypeScript type and a word for what it is there, such as "item". */
export function shapeTypes(
  module: Module,
  type: ValueType,
  declaredType: LazyType,
  role = "",
): [shape: Shape, type: LazyType, role: string][] {
  // Members that were left out still stand beside the object or list in the declared type.
  const present = type.nullable ? nonNullable(declaredType) : declaredType;
  const own: LazyType = type.unchecked
    ? { code: () => module.runtime("Unchecked") }
    : type.partial && type.kind !== "union" && !isScalar(type)
      ? memberType(module, present, type)
      : present;
  if (hasScalarRow(type)) return [];
  switch (type.kind) {
    case "union":
      return type.members.flatMap((member) =>
        shapeTypes(module, member, memberType(module, own, member), role),
      );
    case "tuple":
      return type.items.flatMap((item, index) =>
        shapeTypes(module, item, nonNullable({ code: () => `${own.code()}[${index}]` }), role),
      );
    case "object":
      return [[type.shape, own, role]];
    case "variants": {
      const variants = type.variants.map(({ shape }): [Shape, LazyType, string] => [
        shape,
        { code: () => variantType(module, own.code(), shape.discriminant) },
        String(shape.discriminant.value),
      ]);
      if (!type.flag) return variants;
      const key = memberName(type.variants[0]!.shape.discriminant.key);
      return [...variants, [type.flag, { code: () => `{ ${key}: boolean }` }, "flag"]];
    }
    case "list":
    case "set":
    case "record":
    case "map": {
      const item = { code: () => module.generic("Item", own.code()), isNonNullable: true };
      return shapeTypes(module, type.item, item, "item");
    }
    case "recursive":
      return [];
  }
}

export function propertyType(owner: string, key: string, optional: boolean | undefined): LazyType {
  const type = { code: () => `${owner}[${stringLiteral(key)}]` };
  return optional ? nonNullable(type) : type;
}

/** The widest type that a conversion can serve, or undefined if only the user's code knows. */
export function widestType(type: ValueType, typeOf: (shape: Shape) => string): string | undefined {
  const all = (types: readonly ValueType[], join: (texts: string[]) => string): string | undefined => {
    const texts = types.map((one) => widestType(one, typeOf));
    return texts.includes(undefined) ? undefined : join(texts as string[]);
  };
  if (type.partial || type.recursion !== undefined) return undefined;
  if (type.nullable) return all([{ ...type, nullable: false }], ([present]) => `${present} | null`);
  if (isPlainScalar(type) || isNumber(type) || isKind(type, "string", "custom"))
    return SCALARS[type.kind].typeScript;
  switch (type.kind) {
    case "choice":
      return type.values.map(dataLiteral).join(" | ");
    case "enum":
      return type.members.map(({ value }) => dataLiteral(value)).join(" | ");
    case "union":
      return all(type.members, (members) => members.join(" | "));
    case "list":
      return all([type.item], ([item]) => `readonly (${item})[]`);
    case "set":
      return all([type.item], ([item]) => `ReadonlySet<${item}>`);
    case "tuple":
      return all(
        type.items,
        (items) =>
          `readonly [${items.map((item, index) => (index < (type.required ?? Infinity) ? item : `(${item} | undefined)?`)).join(", ")}]`,
      );
    case "record":
    case "map":
      return "object";
    case "object":
      return typeOf(type.shape);
    case "variants":
      return type.variants.map(({ shape }) => typeOf(shape)).join(" | ");

    case "recursive":
      return undefined;
  }
}

export function calleeType(context: Context, path: readonly string[]): string {
  const root = context.cli.declaration.kind === "class" ? declared(context) : `(typeof ${declared(context)})`;
  return root + path.map((key) => `[${stringLiteral(key)}]`).join("");
}

function hasJavaScriptSource({ declaration }: Cli): boolean {
  return isJavaScript(declaration.module);
}

function parameterMembers(
  context: Context,
  { command }: CommandPlan,
): { members: string[]; others: string[] } {
  const members: string[] = [];
  const others: string[] = [];
  if (command.call && hasJavaScriptSource(context.cli))
    return {
      members,
      others: [
        commandCode(context.module, { ...command, shape: { ...command.shape, discriminant: undefined } }),
      ],
    };
  command.call?.arguments.forEach((argument: Argument, index) => {
    const type = (): string =>
      context.module.generic("Parameter", calleeType(context, command.call!.path), String(index));
    if (argument.kind === "destructured") others.push(`NonNullable<${type()}>`);
    if (!("key" in argument)) return;
    const { optional } =
      command.shape.fields.find((field) => field.key === argument.key) ?? command.subcommands!;
    members.push(
      `${memberName(argument.key)}${optional ? "?" : ""}: ${type()}${argument.kind === "rest" ? "[]" : ""}`,
    );
  });
  return { members, others };
}

function argsName(cli: Cli, { path }: CommandPlan): string {
  return pascalCase(path.join(" ") || (cli.declaration.localName ?? cli.name)) + "Args";
}

/** Its commands are functions, methods or an object's members, and not members of a union that the user wrote. */
export function hasCallableCommands(
  { declaration }: Cli,
  { command, commands, parent }: CommandPlan,
): boolean {
  const isGroup = declaration.kind === "functions" && !command.call && !command.shape.instanceOf;
  return (
    commands.some((one) => one.command.call) ||
    (isGroup && (!parent || hasCallableCommands({ declaration } as Cli, parent)))
  );
}

/** Declares and exports the type of a function's or a method's arguments, or of a group of them. */
function declareArgs(context: Context, plan: CommandPlan, types: CommandTypes): string {
  const { module, cli } = context;
  const { shape, subcommands } = plan.command;
  const name = module.declare(argsName(cli, plan));
  const isCallable = hasCallableCommands(cli, plan);
  const below =
    isCallable && plan.commands.map((command) => declareArgs(context, command, types)).join(" | ");
  const instance =
    !plan.parent && cli.declaration.kind === "class"
      ? declared(context)
      : shape.instanceOf && instanceType(context, shape);
  const { members, others } = instance
    ? { members: [] as string[], others: [instance] }
    : parameterMembers(context, plan);
  if (shape.discriminant)
    members.unshift(`${memberName(shape.discriminant.key)}: ${dataLiteral(shape.discriminant.value)}`);
  if (below && subcommands!.key)
    members.push(`${memberName(subcommands!.key)}${subcommands!.optional ? "?" : ""}: ${below}`);
  else if (below) others.push(below);
  const body = members.length > 0 ? [`{\n${members.join(";\n")} }`] : [];
  const isInterface = others.length === 0 && members.length > 0;
  module.types.push(
    isInterface
      ? `export interface ${name} ${body[0]}`
      : `export type ${name} = ${[...others, ...body].join(" & ") || "Record<never, never>"};`,
  );
  if (isCallable) types.set(plan, name);
  else nameMembers(context, plan, name, types);
  return name;
}

function instanceType({ module }: Context, { instanceOf }: Shape): string {
  const used = module.use(instanceOf!);
  return instanceOf!.members?.length ? `InstanceType<typeof ${used}>` : used;
}

/** Names each member of a declared union of commands. */
function nameMembers(context: Context, plan: CommandPlan, type: string, types: CommandTypes): void {
  types.set(plan, type);
  const key = plan.command.subcommands?.key;
  const union = key === undefined ? type : `${type}[${stringLiteral(key)}]`;
  for (const command of plan.commands) {
    const { shape } = command.command;
    const name = shape.instanceOf
      ? instanceType(context, shape)
      : context.module.alias(
          pascalCase(command.path.join(" ")),
          variantType(context.module, union, shape.discriminant!),
        );
    nameMembers(context, command, name, types);
  }
}

export function nameCommandTypes(context: Context, root: CommandPlan): CommandTypes {
  const { module, cli } = context;
  const types: CommandTypes = new Map();
  const { kind } = cli.declaration;
  if (kind === "type" && hasJavaScriptSource(cli)) {
    const name = module.declare(argsName(cli, root));
    module.types.push(`export type ${name} = ${commandCode(module, root.command)};`);
    nameMembers(context, root, name, types);
  } else if (kind === "type" || (kind === "class" && !hasCallableCommands(cli, root))) {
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
