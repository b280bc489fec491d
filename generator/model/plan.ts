import type { Alternative, Cli, CodeRef, Command, Data, Field, Location, Shape } from "./model.ts";
import { choicesOf, isNegatable, typesIn } from "./type-traits.ts";

/** A field in its place within a CLI, with all that follows from that place worked out. */
export interface Option {
  /** Without the tags that do not fit it, each of which is among the `warnings`. */
  readonly field: Field;
  /** Its dotted property path within its command. */
  readonly path: string;
  /** The main flag first. Empty for a flattened object, and for a field that only JSON reaches. */
  readonly flags: string[];
  /** Other spellings that work but that help leaves out. */
  readonly unlisted: string[];
  /** Under `@flagValues`, each flag that stands for a choice. */
  readonly valueFlags: readonly (readonly [flag: string, choice: string])[];
  /** Its name as a positional. */
  readonly positional: string | undefined;
  env: string | undefined;
  /** These four hold for all that is within an object if they hold for it. */
  readonly secret: boolean;
  readonly hidden: boolean;
  noNegate: boolean;
  readonly fixed: boolean;
  readonly fallback: Fallback;
  /** A computed default or an initializer above it may give it a value that is not known until then. */
  readonly covered: boolean;
  /** Must be given whenever the object around it exists, and its alternative is chosen if it has one. */
  readonly required: boolean;
  /** It belongs to some of its object's alternatives, so it is absent when another is chosen. */
  readonly exclusive: boolean;
  /** What the user asked of it and does not get. */
  readonly warnings: Remark[];
  /** The options of each object within its type. */
  readonly nested: ReadonlyMap<Shape, readonly Option[]>;
}

export interface Remark {
  /** The tag that was dropped, if one was. */
  readonly dropped?: keyof Field;
  readonly message: string;
  readonly hint?: string;
}

/** What an option is when nothing gives it. */
export interface Fallback {
  /** Read at parse time, as a value in a config file would be. */
  readonly data?: Data;
  /** The data needs no reading: it is the result of a `@parse` function. */
  readonly final?: boolean;
  readonly code?: {
    readonly ref: CodeRef;
    readonly call: boolean;
    /** A constant's value, if it is written as a literal. */
    readonly known?: Data;
  };
  /** It is whatever the field holds in a new instance of its class. */
  readonly initializer?: { readonly fresh: boolean };
  /** What help says, if the default is the user's own. */
  readonly shown?: string;
  readonly fault?: {
    readonly message: string;
    readonly hint?: string;
    readonly mild?: boolean;
    readonly location?: Location;
  };
}

export interface CommandPlan {
  readonly command: Command;
  readonly parent: CommandPlan | undefined;
  /** The words that lead to it, without the program's name. */
  readonly path: readonly string[];
  readonly options: readonly Option[];
  readonly commands: readonly CommandPlan[];
}

export interface Plan {
  readonly cli: Cli;
  readonly root: CommandPlan;
}

/** These options and all within them, parents first. */
export function allOptions(options: readonly Option[]): Option[] {
  return options.flatMap((option) => [option, ...allOptions([...option.nested.values()].flat())]);
}

/** A command and all below it, parents first. */
export function allCommands(plan: CommandPlan): CommandPlan[] {
  return [plan, ...plan.commands.flatMap(allCommands)];
}

/** The commands from the root down to this one. */
export function lineage(plan: CommandPlan): CommandPlan[] {
  return plan.parent ? [...lineage(plan.parent), plan] : [plan];
}

/** The commands that can stand on one command line with this one. */
export function commandsAround(plan: CommandPlan): CommandPlan[] {
  return [...lineage(plan), ...allCommands(plan).slice(1)];
}

/** Follows a rule's dotted name through plain objects. */
export function optionAt(options: readonly Option[], name: string): Option | undefined {
  for (const option of options) {
    const { key } = option.field;
    if (key === name) return option;
    const found =
      name.startsWith(key + ".") && optionAt([...option.nested.values()].flat(), name.slice(key.length + 1));
    if (found) return found;
  }
  return undefined;
}

/** Each object in a command with its options, the command's own first. */
export function allShapes({ command, options }: CommandPlan): (readonly [Shape, readonly Option[]])[] {
  return [[command.shape, options], ...allOptions(options).flatMap((option) => [...option.nested])];
}

/** The options that must be given once an alternative is chosen. */
export function requiredIn({ keys, optional }: Alternative, options: readonly Option[]): Option[] {
  return options.filter(
    ({ field: { key }, required }) => required && keys.includes(key) && !optional.includes(key),
  );
}

/** Whether its default can be shown: it holds no secret, and nothing above replaces it. */
export function hasPublicDefault(option: Option): boolean {
  const { field, fallback, secret, covered } = option;
  if (secret || covered) return false;
  // A variant's name tells nothing of its fields.
  if (typeof fallback.data === "string" && choicesOf(field.type).includes(fallback.data)) return true;
  const recurs = typesIn(field.type).some((type) => type.kind === "recursive");
  return !recurs && !allOptions([option]).some((within) => within.secret);
}

export function labelOf({ positional, flags, path }: Option): string {
  return positional ? `<${positional}>` : (flags[0] ?? path);
}

/** The `--no-x` of one of an option's flags, if it has one. */
export function negationOf({ field, noNegate }: Option, flag: string): string | undefined {
  return isNegatable(field.type) && !noNegate && flag[1] === "-" ? "--no" + flag.slice(1) : undefined;
}

/** Every flag that negates an option, listed or not. */
export function negationsOf(option: Option): string[] {
  const derived = [...option.flags, ...option.unlisted].flatMap((flag) => negationOf(option, flag) ?? []);
  return [...new Set([...derived, ...(option.field.negations ?? [])])];
}

/** Every flag that reaches an option. */
export function spellingsOf(option: Option): string[] {
  const { flags, unlisted, valueFlags } = option;
  return [...flags, ...unlisted, ...valueFlags.map(([flag]) => flag), ...negationsOf(option)];
}

/** Whether every word is its own, from its first on. */
export function isWrapper({ positional, field }: Option): boolean {
  return positional !== undefined && !!field.passthrough;
}

/** The command that runs when none is named. */
export function defaultCommandOf({ command, commands }: CommandPlan): CommandPlan | undefined {
  return commands.find((below) => below.command.name === command.subcommands?.default);
}

export function versionFlagsOf(cli: Cli): readonly string[] {
  return cli.version === undefined ? [] : (cli.versionFlags ?? ["--version", "-V"]);
}

export function completionFlagsOf(cli: Cli): readonly string[] {
  return cli.completion ? [cli.completionFlag ?? "--completion"] : [];
}

export function helpFlagsOf(cli: Cli): readonly string[] {
  return cli.helpFlags ?? ["--help", "-h"];
}

export function configFlagsOf(cli: Cli): readonly string[] {
  return cli.config ? (cli.config.flags ?? ["--config"]) : [];
}

export type BuiltInRole = "config" | "printConfig" | "completion" | "help" | "version";

export function builtInFlagsByRole(cli: Cli): Record<BuiltInRole, readonly string[]> {
  return {
    config: configFlagsOf(cli),
    printConfig: cli.config ? ["--print-config"] : [],
    completion: completionFlagsOf(cli),
    help: helpFlagsOf(cli),
    version: versionFlagsOf(cli),
  };
}

export function builtInFlagsOf(cli: Cli): string[] {
  return Object.values(builtInFlagsByRole(cli)).flat();
}
