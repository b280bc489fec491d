import { error, position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Shape } from "../model/model.ts";
import { allCommands, allOptions, negationsOf } from "../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../model/plan.ts";

interface Claim {
  readonly option: Option;
  readonly command: CommandPlan;
  readonly negation: boolean;
  /** The choice that the flag stands for. */
  readonly choice?: string;
  /** The variants that it lies within, by the option that chooses among them. */
  readonly variants: ReadonlyMap<Option, Shape>;
}

function* claimsOf(
  command: CommandPlan,
  options: readonly Option[],
  variants: Claim["variants"],
): Generator<[string, Claim]> {
  for (const option of options) {
    const claim = { option, command, negation: false, variants };
    for (const flag of [...option.flags, ...option.unlisted]) yield [flag, claim];
    for (const flag of negationsOf(option)) yield [flag, { ...claim, negation: true }];
    for (const [flag, choice] of option.choiceFlags) yield [flag, { ...claim, choice }];
    for (const [shape, nested] of option.nested) {
      yield* claimsOf(command, nested, shape.tag ? new Map([...variants, [option, shape]]) : variants);
    }
  }
}

/** Whether one scan of a shared flag serves both options. The flag is scanned before the variant is known. */
function scanAlike(a: Option, b: Option): boolean {
  const keys = ["most", "standsAlone", "variadic", "allowsDash", "negatedValue"] as const;
  return keys.every((key) => a.takes[key] === b.takes[key]) && a.positional === b.positional;
}

/** One property of two variants is one flag. */
function areAlternatives(a: Claim, b: Claim): boolean {
  const apart = [...a.variants].some(([option, shape]) => (b.variants.get(option) ?? shape) !== shape);
  return apart && a.option.path === b.option.path && a.negation === b.negation && a.choice === b.choice;
}

function describe({ option, command, negation, choice }: Claim, other: Claim): string {
  const owner = command === other.command ? "" : ` of the command '${command.command.name}'`;
  const role = negation ? "the negation of " : choice === undefined ? "" : `the choice '${choice}' of `;
  return `${role}'${option.path}'${owner}`;
}

/** An option may repeat a flag, as long as it means one thing by it. */
function isRepeat(flag: string, a: Claim, b: Claim): boolean {
  if (a.option !== b.option || a.choice !== b.choice) return false;
  return a.negation === b.negation || !a.option.field.negations?.includes(flag);
}

function remedy(claims: readonly Claim[], flag: string): string {
  if (claims.some(({ choice }) => choice !== undefined))
    return "rename one with @name, or remove @flagValues";
  if (claims.some(({ option }) => option.field.negations?.includes(flag)))
    return "name another flag after @negation";
  return claims.some(({ negation }) => negation)
    ? "drop the negation with @noNegate, or rename one with @name"
    : "change one's @short, @alias or @name";
}

/** An option that cannot have one of its names. */
export interface Clash {
  readonly option: Option;
  /** The option that has the name already. */
  readonly earlier?: Option;
  readonly diagnostic: Diagnostic;
}

/** Finds flags that clash within a command or with a parent's. */
export function* flagClashes(command: CommandPlan, inherited: ReadonlyMap<string, Claim>): Generator<Clash> {
  const own = new Map<string, Claim>();
  const reported = new Set<Option>();
  for (const [flag, claim] of claimsOf(command, command.options, new Map())) {
    const first = own.get(flag) ?? inherited.get(flag);
    const { option } = claim;
    if (!first) own.set(flag, claim);
    if (!first || isRepeat(flag, first, claim) || reported.has(option)) continue;
    const alternatives = areAlternatives(first, claim);
    if (alternatives && scanAlike(first.option, option)) continue;
    reported.add(option);
    const earlier = describe(first, claim) + position(first.option.field.location);
    const diagnostic = alternatives
      ? error(
          option.field.location,
          `${flag} takes its value in another way than it does for ${earlier}`,
          "give the two one type, or rename one with @name",
        )
      : error(
          option.field.location,
          `${flag} is the flag of both ${earlier} and ${describe(claim, first)}`,
          remedy([first, claim], flag),
        );
    yield { option, earlier: first.option, diagnostic };
  }
  if (command.commands.length === 0) return;
  const visible = new Map([...inherited, ...own]);
  for (const below of command.commands) yield* flagClashes(below, visible);
}

/** Two fields may name one variable on purpose, but must not get one by chance. */
export function* variableClashes({ root, cli }: Plan): Generator<Clash> {
  const owners = new Map<string, { option: Option; command: CommandPlan }>();
  for (const command of allCommands(root)) {
    for (const option of allOptions(command.options)) {
      const { env, field, path } = option;
      if (env === undefined) continue;
      const first = owners.get(env);
      if (!first) owners.set(env, { option, command });
      const shared = (parties: string): Diagnostic =>
        error(field.location, `${env} is the variable of both ${parties}`, "name another with @env");
      if (env === cli.config?.env) {
        yield { option, diagnostic: shared(`'${path}' and @configEnv`) };
      } else if (
        first &&
        !(field.env && first.option.field.env) &&
        !(first.option.path === path && (first.command === command || !cli.envPrefix))
      ) {
        const earlier = `'${first.option.path}'${position(first.option.field.location)}`;
        yield { option, earlier: first.option, diagnostic: shared(`${earlier} and '${path}'`) };
      }
    }
  }
}
