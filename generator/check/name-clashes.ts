// Finds two options that have the same flag or the same environment variable.
import { error, position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Location, Shape } from "../model/model.ts";
import { allCommands, allOptions, negationsOf } from "../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../model/plan.ts";

/** What one flag means to one option. */
interface FlagUse {
  readonly option: Option;
  readonly command: CommandPlan;
  readonly negation: boolean;
  /** The choice that the flag stands for. */
  readonly choice?: string;
  /** The variants that the option is in, each under the option that chooses it. */
  readonly variants: ReadonlyMap<Option, Shape>;
}

function* flagUsesIn(
  command: CommandPlan,
  options: readonly Option[],
  variants: FlagUse["variants"],
): Generator<[string, FlagUse]> {
  for (const option of options) {
    const use = { option, command, negation: false, variants };
    for (const flag of option.flags) yield [flag, use];
    for (const flag of negationsOf(option)) yield [flag, { ...use, negation: true }];
    for (const [flag, choice] of option.choiceFlags) yield [flag, { ...use, choice }];
    for (const [shape, nested] of option.nested) {
      yield* flagUsesIn(
        command,
        nested,
        shape.discriminant ? new Map([...variants, [option, shape]]) : variants,
      );
    }
  }
}

/** Whether one scan of a shared flag serves both options. The flag is scanned before the variant is known. */
function scanAlike(a: Option, b: Option): boolean {
  // A boolean that chooses a member may share its flag with a plain `true`, which only lacks the negation.
  const negatesAlike = a.takes.negatedValue === b.takes.negatedValue || [a, b].every(isTrueOrChoosesMember);
  const [first, second] = [a.takes.entry, b.takes.entry];
  const entriesAlike =
    !first || !second || (first.most === second.most && first.standsAlone === second.standsAlone);
  return (
    negatesAlike &&
    entriesAlike &&
    (["most", "standsAlone", "variadic", "allowsDash"] as const).every((key) => a.takes[key] === b.takes[key])
  );
}

function isTrueOrChoosesMember({ field, takes }: Option): boolean {
  return !!field.choosesMember || (takes.standsAlone && !takes.negatedValue);
}

/** Whether two uses are of the same property in different variants, which share its flag. */
function areSharers(a: FlagUse, b: FlagUse): boolean {
  const apart = [...a.variants].some(([option, shape]) => (b.variants.get(option) ?? shape) !== shape);
  return apart && a.option.path === b.option.path && a.negation === b.negation && a.choice === b.choice;
}

function describeUse({ option, command, negation, choice }: FlagUse, other: FlagUse): string {
  const owner = command === other.command ? "" : ` of the command '${command.command.name}'`;
  const role = negation ? "the negation of " : choice === undefined ? "" : `the choice '${choice}' of `;
  return `${role}'${option.path}'${owner}`;
}

/** One option may list a flag twice, as with `@short v @alias v`, as long as both mean the same. */
function isRepeat(flag: string, a: FlagUse, b: FlagUse): boolean {
  if (a.option !== b.option || a.choice !== b.choice) return false;
  return a.negation === b.negation || !a.option.namedNegations.includes(flag);
}

function renameHint(uses: readonly FlagUse[]): string {
  return uses.every(({ option }) => option.field.name !== undefined)
    ? "change the @name of one"
    : "rename one with @name";
}

function clashHint(uses: readonly [FlagUse, FlagUse], flag: string): string {
  const [{ field: first }, { field: second }] = [uses[0].option, uses[1].option];
  if (uses.some(({ choice }) => choice !== undefined)) return `${renameHint(uses)}, or remove @flagValues`;
  if (uses.some(({ option }) => option.namedNegations.includes(flag)))
    return "name another flag after @negation";
  if (uses.some(({ negation }) => negation))
    return `drop the negation with @noNegate, or ${renameHint(uses)}`;
  const isOneDeclaration =
    !!first.location && first.key === second.key && position(first.location) === position(second.location);
  if (
    isOneDeclaration &&
    uses.every(({ option }) => option.flags[0] === flag) &&
    uses[0].command === uses[1].command
  )
    return "both come from one declaration, so give the objects around them different names or prefixes";
  return "change one's @short, @alias or @name";
}

function sharedFlagHint(uses: readonly [FlagUse, FlagUse]): string {
  const [{ field: first }, { field: second }] = [uses[0].option, uses[1].option];
  const tag = (["takesValue", "variadic", "allowDash", "json"] as const).find(
    (one) => !!first[one] !== !!second[one],
  );
  return `${tag ? `put @${tag} on both or on neither` : "give the two one type"}, or ${renameHint(uses)}`;
}

/** An option that cannot have one of its names. */
export interface Clash {
  readonly option: Option;
  /** The option that has the name already. */
  readonly earlier?: Option;
  readonly diagnostic: Diagnostic;
  /** The earlier option is a parent command's, so the clash is allowed: each has the flag on its side of the command's name. */
  readonly shadows?: boolean;
}

/** Finds flags that clash within a command or with a parent's. */
export function* flagClashes(
  command: CommandPlan,
  inherited: ReadonlyMap<string, FlagUse>,
): Generator<Clash> {
  const own = new Map<string, FlagUse>();
  const reported = new Set<Option>();
  for (const [flag, use] of flagUsesIn(command, command.options, new Map())) {
    const first = own.get(flag) ?? inherited.get(flag);
    const { option } = use;
    // The parser reaches a `@passthrough` or an `@unknown` field by its flag, also from the commands below it.
    const shadows =
      !!first && !own.has(flag) && !first.option.field.passthrough && !first.option.field.unknown;
    if (!first || shadows) own.set(flag, use);
    if (!first || isRepeat(flag, first, use) || reported.has(option)) continue;
    const shared = areSharers(first, use);
    if (shared && first.option.positional === option.positional && scanAlike(first.option, option)) continue;
    if (!shadows) reported.add(option);
    const earlier = describeUse(first, use) + position(first.option.field.location);
    const { location } = option.field;
    const related = [first.option.field.location];
    const diagnostic = shared
      ? error(
          "shared-flag-mismatch",
          location,
          `${flag} takes its value in another way than it does for ${earlier}`,
          sharedFlagHint([first, use]),
          related,
        )
      : error(
          "duplicate-flag",
          location,
          `${flag} is the flag of both ${earlier} and ${describeUse(use, first)}`,
          clashHint([first, use], flag),
          related,
        );
    yield { option, earlier: first.option, diagnostic, shadows };
  }
  if (command.commands.length === 0) return;
  const visible = new Map([...inherited, ...own]);
  for (const below of command.commands) yield* flagClashes(below, visible);
}

/** Two fields may share a variable if both name it after `@env`, but not if a name was derived from a flag. */
export function* variableClashes({ root, cli }: Plan): Generator<Clash> {
  const owners = new Map<string, { option: Option; command: CommandPlan }>();
  for (const command of allCommands(root)) {
    for (const option of allOptions(command.options)) {
      const { env, field, path } = option;
      if (env === undefined) continue;
      const first = owners.get(env);
      if (!first) owners.set(env, { option, command });
      const hint = field.env ? "name another variable after @env" : "name another with @env";
      const shared = (parties: string, other: Location | undefined): Diagnostic =>
        error("duplicate-env-name", field.location, `${env} is the variable of both ${parties}`, hint, [
          other,
        ]);
      if (env === cli.config?.env) {
        yield { option, diagnostic: shared(`'${path}' and @configEnv`, cli.config.location) };
      } else if (
        first &&
        !(field.env && first.option.field.env) &&
        !(first.option.path === path && (first.command === command || !cli.envPrefix))
      ) {
        const earlier = `'${first.option.path}'${position(first.option.field.location)}`;
        yield {
          option,
          earlier: first.option,
          diagnostic: shared(`${earlier} and '${path}'`, first.option.field.location),
        };
      }
    }
  }
}
