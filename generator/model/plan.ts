import type { Diagnostic } from "./diagnostic.ts";
import type { Alternative, Cli, CodeRef, Command, Data, Field, Rule, Shape, TupleType } from "./model.ts";
import { isNegatable, typesIn } from "./types/type-traits.ts";
import type { Surface } from "./surface.ts";
import type { Misfit } from "./tags/fit.ts";

/** A field in its place within a CLI, with everything that follows from that place worked out. */
export interface Option {
  /** The field without the tags that do not fit it. Each of those is among the `misfits`. */
  readonly field: Field;
  /** Its dotted property path within its command. */
  readonly path: string;
  /** The main flag first. Empty for a flattened object, and for a field that only JSON reaches. */
  readonly flags: string[];
  /** The part of its main flag that is also a key in JSON and config files: `max-size` for `--db.max-size`. */
  readonly flagKey: string | undefined;
  /** The flags from `@negation`. */
  readonly namedNegations: readonly string[];
  /** Under `@flagValues`, each flag that stands for a choice. */
  readonly choiceFlags: readonly (readonly [flag: string, choice: string])[];
  readonly takes: WordsTaken;
  /** The options that have its flag, itself included. There are others where variants have a property of the same name. */
  sharers: readonly Option[];
  /** Equal for the options of a command and of its parents that have one value: what is given for one fills the others. */
  shared?: string;
  /** Its name as a positional. */
  readonly positional: string | undefined;
  /** It is a positional with no default of its own, so words are kept for it before a list or a command takes any. */
  readonly reservesWords: boolean;
  env: string | undefined;
  /** The variable that an object wants for its JSON. It becomes `env` once all options are planned, if no other has it. */
  readonly preferredEnv: string | undefined;
  /** Under `@fromFile`, the flag and the variable that name a file with its value. */
  fromFile?: { readonly flag: string; readonly env: string | undefined };
  /** `secret`, `hidden`, `noNegate`, `flagOnly` and `fixed` are inherited from the objects around it. */
  readonly secret: boolean;
  readonly hidden: boolean;
  noNegate: boolean;
  /** By `@flagOnly` or `@confirm`. */
  readonly flagOnly: boolean;
  readonly fixed: boolean;
  readonly defaultValue: DefaultValue;
  /**
   * The default that help and the manuals can promise. It differs from `defaultValue` only under a computed default,
   * where it is undefined unless the source shows what that gives, as `db = new Db()` does.
   */
  readonly knownDefault: DefaultValue | undefined;
  /** The class that its run-time default is an instance of, if that default's arguments are the defaults in `nested`. */
  readonly rebuilt: Shape | undefined;
  /**
   * Whether it must be given once the object around it exists. In `{ file: string } | { url: string }`, each is
   * `requiredInAlternative`: it is needed only if its alternative is the chosen one.
   */
  readonly presence: "required" | "requiredInAlternative" | "optional";
  /** It belongs to only some of its object's alternatives, so it is absent when another is chosen. */
  readonly inAlternative: boolean;
  /** The defaults that other options of its object get when it is given. */
  readonly implications: Implication[];
  /** What the user asked for and does not get, such as a default that is not valid. The checks report these. */
  readonly problems: Diagnostic[];
  /** The tags that do not fit the field here. */
  readonly misfits: readonly Misfit[];
  /** The options of each object within its type. */
  readonly nested: ReadonlyMap<Shape, readonly Option[]>;
}

export interface Implication {
  /** The other option, as `optionAt` finds it among those of the same object. */
  readonly path: string;
  readonly data: Data;
  /** The value as it is typed. */
  readonly shown: string | undefined;
}

/** Which words a flag takes from the command line. */
export interface WordsTaken {
  /** The fewest and most separate words that make one value: 0 and 0 for `--force`, 2 and 2 for `--at 1 2`. */
  readonly least: number;
  readonly most: number;
  /** The flag alone is a value, as for a boolean or a count. */
  readonly standsAlone: boolean;
  /** It stands alone and also has other values, which must be attached: `--color` or `--color=auto`. */
  readonly attachedOnly: boolean;
  /** It takes one value after another, up to the next flag. */
  readonly variadic: boolean;
  /** It takes the next word even if that starts with a dash. */
  readonly allowsDash: boolean;
  /** Its value is one word of JSON. */
  readonly json: boolean;
  /** The tuple whose elements its words are. */
  readonly tuple: TupleType | undefined;
  /** The words that stand for null in place of a whole tuple, as in `--at none`. */
  readonly nullWords: readonly string[];
  /** Each use adds to a list or a record. As a positional, it takes all the words that it can. */
  readonly collects: boolean;
  /** Its flag is meant to be given several times, as for a list, a record or a count. */
  readonly repeatable: boolean;
  /** What `--no-x` gives. */
  readonly negatedValue: "false" | "null" | "zero" | "empty" | undefined;
  /** For a record, what its flag takes when it has a key, as in `--label.env prod`. */
  readonly entry: WordsTaken | undefined;
}

/** What an option is when no source gives it. */
export type DefaultValue = (
  | { readonly kind: "none" }
  | {
      /** Read at parse time, as a value in a config file would be. */
      readonly kind: "data";
      readonly data: Data;
    }
  | {
      /** Written as the result of the field's `@parse` function, so it is used without reading. */
      readonly kind: "parsed";
      readonly data: Data;
    }
  | {
      /** An exported constant, or with `call` a function. */
      readonly kind: "code";
      readonly ref: CodeRef;
      readonly call: boolean;
    }
  | {
      /** Whatever the field holds in a new instance of its class. */
      readonly kind: "initializer";
    }
) & {
  /** What help says. Absent unless the user wrote a default, and empty if nothing that can be typed gives it. */
  readonly shown?: string;
  /** Set if the user's code gives it. `value` is what the source gives away, and the others are as in `ComputedDefault`. */
  readonly computed?: { readonly text: string; readonly source: string; readonly value: Data | undefined };
};

export interface CommandPlan {
  readonly command: Command;
  readonly parent: CommandPlan | undefined;
  /** The words that lead to it, without the program's name. */
  readonly path: readonly string[];
  readonly options: readonly Option[];
  readonly commands: readonly CommandPlan[];
  /** The rules that are checked on its value: its own, and those of commands below it that name one of its fields. */
  readonly rules: PlacedRule[];
}

/** A rule whose `fields` are paths within the value that it is checked on, such as `command.remote` and `host`. */
export interface PlacedRule extends Pick<Rule, "kind" | "fields"> {
  /** The path of the command that has the rule, if that is a command further down. It applies only if that one is chosen. */
  readonly onlyIn?: readonly string[];
}

export interface Plan {
  readonly cli: Cli;
  readonly root: CommandPlan;
  /** Describes what a script can see of it. Most runs never ask. */
  readonly surface: () => Surface;
}

/** The options of all the objects directly within an option's type. */
export function nestedOptions({ nested }: Pick<Option, "nested">): Option[] {
  return [...nested.values()].flat();
}

function addOptions(all: Option[], options: readonly Option[]): Option[] {
  for (const option of options) {
    all.push(option);
    if (option.nested.size > 0) addOptions(all, nestedOptions(option));
  }
  return all;
}

/** These options and all within them, parents first. */
export function allOptions(options: readonly Option[]): Option[] {
  return addOptions([], options);
}

/** The options of these commands, at any depth. */
export function optionsOf(commands: readonly CommandPlan[]): Option[] {
  return commands.reduce<Option[]>((all, { options }) => addOptions(all, options), []);
}

/** The options for the boolean discriminants of the variants in an option's type, such as `--tls.enabled`. */
export function discriminantFlagsOf({ field, nested }: Option): Option[] {
  return typesIn(field.type).flatMap(
    (type) => (type.kind === "variants" && type.flag && nested.get(type.flag)) || [],
  );
}

/** A command and all below it, parents first. */
export function allCommands(plan: CommandPlan): CommandPlan[] {
  return [plan, ...plan.commands.flatMap(allCommands)];
}

/** The commands from the root down to this one. */
export function lineage(plan: CommandPlan): CommandPlan[] {
  return plan.parent ? [...lineage(plan.parent), plan] : [plan];
}

/** Whether the parser calls a command class's `run()`. A function with a `@subcommand` parameter gets the command instead, and decides. */
export function callsRunMethod(cli: Cli, plan: CommandPlan): boolean {
  const isFunction = ({ command, parent }: CommandPlan): boolean =>
    !!command.call && (!!parent || cli.declaration.kind !== "class");
  return !!plan.command.runs && !lineage(plan).some(isFunction);
}

/** The commands that can be on one command line with this one: those above it, itself, and those below it. */
export function commandsAround(plan: CommandPlan): CommandPlan[] {
  return [...lineage(plan), ...allCommands(plan).slice(1)];
}

/** Follows a rule's dotted name through plain objects. */
export function optionAt(options: readonly Option[], name: string): Option | undefined {
  for (const option of options) {
    const { key } = option.field;
    if (key === name) return option;
    const found = name.startsWith(key + ".") && optionAt(nestedOptions(option), name.slice(key.length + 1));
    if (found) return found;
  }
  return undefined;
}

/** A field that a rule names. */
export interface RuleField {
  readonly option: Option;
  /** 0 for a field of the rule's own object, 1 for a field of the parent command, and so on. */
  readonly commandsUp: number;
}

/** Looks a rule's name up among its object's `options`. A rule on a command itself then tries the commands above. */
export function findRuleField(
  command: CommandPlan,
  options: readonly Option[],
  name: string,
): RuleField | undefined {
  const option = optionAt(options, name);
  if (option) return { option, commandsUp: 0 };
  const { parent } = command;
  const above =
    options === command.options && parent ? findRuleField(parent, parent.options, name) : undefined;
  return above && { ...above, commandsUp: above.commandsUp + 1 };
}

/** Each object in a command with its options, the command's own first. */
export function allShapes({ command, options }: CommandPlan): (readonly [Shape, readonly Option[]])[] {
  return [[command.shape, options], ...allOptions(options).flatMap((option) => [...option.nested])];
}

/** The options that must be given once an alternative is chosen. */
export function requiredIn({ keys, optional }: Alternative, options: readonly Option[]): Option[] {
  return options.filter(
    ({ field: { key }, presence }) =>
      presence !== "optional" && keys.includes(key) && !optional.includes(key),
  );
}

/** A default's data, if the parser holds it as a literal. */
export function literalDefault({ defaultValue }: Option): Data | undefined {
  return defaultValue.kind === "data" || defaultValue.kind === "parsed" ? defaultValue.data : undefined;
}

/** Whether the user's code gives its default when the program runs. */
export function hasComputedDefault({ defaultValue }: Option): boolean {
  return defaultValue.kind === "code" || defaultValue.kind === "initializer";
}

/** What messages call an option: `<file>`, `--port`, or its path if it has no flag. */
export function labelOf({ positional, flags, path }: Pick<Option, "positional" | "flags" | "path">): string {
  return positional ? `<${positional}>` : (flags[0] ?? path);
}

/** The `--no-x` of an option's long flag, or of its main flag `-x`. */
export function negationOf({ field, flags, noNegate }: Option, flag: string): string | undefined {
  const isNegated = isNegatable(field.type) && !noNegate && (flag[1] === "-" || flag === flags[0]);
  return isNegated ? flag.replace(/^-+/, "--no-") : undefined;
}

/** Every flag that negates an option, listed or not. */
export function negationsOf(option: Option): string[] {
  const derived = option.flags.map((flag) => negationOf(option, flag)).filter((flag) => flag !== undefined);
  return [...new Set([...derived, ...option.namedNegations])];
}

/** The config keys of these options, by property and by flag. Those of a flattened object count as its parent's. */
export function configKeysOf(options: readonly Option[]): string[] {
  return options.flatMap((option) => {
    const { field, flagKey, flags } = option;
    return [field.key, ...(flags.length > 0 ? [flagKey!] : configKeysOf(nestedOptions(option)))];
  });
}

/** Every flag that reaches an option. */
export function spellingsOf(option: Option): string[] {
  const { flags, choiceFlags, fromFile } = option;
  const others = [
    ...choiceFlags.map(([flag]) => flag),
    ...negationsOf(option),
    ...(fromFile ? [fromFile.flag] : []),
  ];
  return [...flags, ...others];
}

/**
 * The flags of a command's own options that a command above it has too. In `tool --limit 1 make --limit few`, the
 * first `--limit` is the parent's, and after the name `make` that command's own flag shadows it.
 */
export function shadowingFlagsOf({ parent, options }: CommandPlan): Set<string> {
  if (!parent) return new Set();
  const above = new Set(optionsOf(lineage(parent)).flatMap(spellingsOf));
  const own = allOptions(options).flatMap(spellingsOf);
  return new Set(own.filter((flag) => above.has(flag)));
}

/** Whether a flag may stand alone or take the next word, as under `@takesValue`. */
export function takesOptionalWord({ least, most, standsAlone }: WordsTaken): boolean {
  return standsAlone && most > least;
}

/** Whether it is a `@positional @passthrough` list, which takes every word from its first one on, flags included. */
export function takesRestOfLine({ positional, field }: Option): boolean {
  return positional !== undefined && !!field.passthrough;
}

/** The words that choose a command: its name, then its aliases. */
export function commandNamesOf({ command }: CommandPlan): string[] {
  return [command.name, ...(command.aliases ?? [])];
}

/** The command that runs when none is named. */
export function defaultCommandOf({ command, commands }: CommandPlan): CommandPlan | undefined {
  return commands.find((below) => below.command.name === command.subcommands?.default);
}
