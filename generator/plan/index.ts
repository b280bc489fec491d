import { splitDefault, settleDefault } from "./defaults.ts";
import type { Cli, Command, Default, Field, Shape, ValueType } from "../model/model.ts";
import { isOneLetter, kebabCase, upperSnakeCase } from "../model/names.ts";
import { allCommands, allOptions, configFlagsOf, helpFlagsOf, lineage } from "../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../model/plan.ts";
import {
  isList,
  isObjectLike,
  isRecord,
  ownShapes,
  partsOf,
  takesBoolean,
  withoutNull,
} from "../model/type-traits.ts";

/** What an object hands down to its fields. */
interface Scope {
  readonly path: string;
  /** What their flags start with, or undefined if only JSON reaches them. */
  readonly flagPrefix: string | undefined;
  /** What their variables start with, or undefined if they get none unasked. */
  readonly envPrefix: string | undefined;
  readonly positional: boolean;
  readonly secret: boolean;
  readonly hidden: boolean;
  readonly noNegate: boolean;
  readonly fixed: boolean;
  /** A computed default above may give any of them. */
  readonly covered: boolean;
  readonly defaults: ReadonlyMap<string, Default>;
}

function flagsFor(field: Field, prefix: string | undefined): string[] {
  const dissolved =
    withoutNull(field.type).kind === "object" && (field.flatten || field.prefix !== undefined);
  if (prefix === undefined || dissolved) return [];
  const aliases = field.aliases ?? [];
  return [
    prefix + (field.name ?? kebabCase(field.key)),
    ...[...(field.shorts ?? []), ...aliases.filter(isOneLetter)].map((letter) => "-" + letter),
    ...aliases.filter((alias) => !isOneLetter(alias)).map((alias) => "--" + alias),
  ];
}

/**
 * Flags reach the objects in a list or a record, but not through a second container or a union
 * within it. Where a union has a list beside an object or a record, they are the latter's.
 */
function scopeWithin(type: ValueType, part: ValueType, scope: Scope): Scope {
  const yields = isList(part) && partsOf(type).some((other) => isObjectLike(other) || isRecord(other));
  if (type.kind === "nullable" || (type.kind === "union" && !yields)) return scope;
  const reached = scope.flagPrefix !== undefined && isObjectLike(part) && (isList(type) || isRecord(type));
  const flagPrefix = reached ? scope.flagPrefix + (isRecord(type) ? "<key>." : "") : undefined;
  return { ...scope, flagPrefix, envPrefix: undefined, positional: false, covered: false };
}

function planNested(
  type: ValueType,
  scope: Scope,
  given: Default | undefined,
  into: Map<Shape, Option[]>,
): void {
  for (const shape of ownShapes(type))
    into.set(shape, planShape(shape, { ...scope, defaults: splitDefault(given, shape) }));
  for (const part of partsOf(type))
    planNested(part, scopeWithin(type, part, scope), type.kind === "nullable" ? given : undefined, into);
}

function planField(field: Field, scope: Scope): Option {
  const path = scope.path ? `${scope.path}.${field.key}` : field.key;
  const fixed = scope.fixed || !!field.fixed;
  const prefix = fixed ? undefined : scope.flagPrefix;
  const flags = flagsFor(field, prefix);
  const given = scope.defaults.get(field.key) ?? field.default;
  const plainObject = withoutNull(field.type).kind === "object";
  const positional = !fixed && (scope.positional || !!field.positional);
  const traits = {
    secret: scope.secret || !!field.secret,
    hidden: scope.hidden || !!field.hidden || fixed,
    noNegate: scope.noNegate || !!field.noNegate,
    fixed,
  };

  const nested = new Map<Shape, Option[]>();
  const ownPrefix =
    field.prefix !== undefined ? `${prefix}${field.prefix}-` : field.flatten ? prefix : `${flags[0]}.`;
  const inner: Scope = {
    ...scope,
    ...traits,
    path,
    flagPrefix: prefix && ownPrefix,
    positional: positional && plainObject,
    covered: scope.covered || given?.kind === "code",
  };
  planNested(field.type, inner, given, nested);

  const derived = flags[0] && (scope.envPrefix ?? "") + upperSnakeCase(flags[0]);
  const automatic = scope.envPrefix !== undefined && !plainObject;
  const fallback = settleDefault(field, given, nested);
  return {
    field,
    path,
    flags,
    unlisted: [],
    valueFlags: [],
    positional:
      positional && !plainObject ? (field.placeholder ?? field.name ?? kebabCase(field.key)) : undefined,
    env: field.env || (field.env === "" || automatic ? derived : undefined),
    ...traits,
    fallback,
    required: !field.optional && !scope.covered && fallback.data === undefined && !fallback.code,
    nested,
  };
}

function planShape(shape: Shape, scope: Scope): Option[] {
  return shape.fields.map((field) => planField(field, scope));
}

function planCommand(cli: Cli, command: Command, parent: CommandPlan | undefined): CommandPlan {
  const path = parent ? [...parent.path, command.name] : [];
  const envPrefix =
    cli.envPrefix && [cli.envPrefix.replace(/_$/, ""), ...path.map(upperSnakeCase), ""].join("_");
  const options = planShape(command.shape, {
    path: "",
    flagPrefix: "--",
    envPrefix,
    positional: false,
    secret: false,
    hidden: false,
    noNegate: false,
    fixed: false,
    covered: false,
    defaults: new Map(),
  });
  const commands: CommandPlan[] = [];
  const plan = { command, parent, path, options, commands };
  for (const below of command.subcommands?.commands ?? []) commands.push(planCommand(cli, below, plan));
  return plan;
}

/** Gives each flag its first letter, in written order, while no flag above or below has that letter. */
function addShortFlags(plan: CommandPlan, above: readonly string[]): void {
  const below = allCommands(plan).flatMap((command) => allOptions(command.options));
  const taken = new Set([...above, ...below.flatMap((option) => option.flags)]);
  const options = allOptions(plan.options);
  for (const { flags, positional, hidden, field } of options) {
    const [, letter] = /^--(\p{L})[^.]*$/u.exec(flags[0] ?? "") ?? [];
    const wanted = !positional && !hidden && !field.passthrough && !flags.some((flag) => flag[1] !== "-");
    if (!letter || !wanted || taken.has("-" + letter)) continue;
    taken.add("-" + letter);
    flags.push("-" + letter);
  }
  const inherited = [
    ...above,
    ...options.flatMap((option) => option.flags.filter((flag) => flag[1] !== "-")),
  ];
  for (const command of plan.commands) addShortFlags(command, inherited);
}

/**
 * A field such as `noLib` takes its flag from the negation of `lib`. Between two booleans of the
 * user's own that is more likely a mistake, so there the clash is left for the checks.
 */
function yieldNegations(plan: CommandPlan, lenient: boolean): void {
  const related = [...lineage(plan), ...allCommands(plan).slice(1)];
  const taken = new Set(
    related.flatMap(({ options }) => allOptions(options).flatMap((option) => option.flags)),
  );
  for (const option of allOptions(plan.options)) {
    const clashes = option.flags.some((flag) => taken.has("--no" + flag.slice(1)));
    if (clashes && (lenient || !takesBoolean(option.field.type, false))) option.noNegate = true;
  }
}

/** Works out every flag, variable and default. The checks then judge the plan, and the emitter writes it. */
export function planCli(cli: Cli): Plan {
  const root = planCommand(cli, cli, undefined);
  for (const command of allCommands(root)) yieldNegations(command, !!cli.unsupported);
  if (cli.autoShort)
    addShortFlags(root, [
      ...helpFlagsOf(cli),
      ...configFlagsOf(cli),
      ...(cli.version === undefined ? [] : ["-V"]),
    ]);
  return { cli, root };
}
