import { error, position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Shape } from "../model/model.ts";
import { allCommands, allOptions, negationOf } from "../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../model/plan.ts";
import { isNegatable, isSwitch, takesBoolean, withoutNull } from "../model/type-traits.ts";

interface Claim {
  readonly option: Option;
  readonly command: CommandPlan;
  readonly negation: boolean;
  /** The variants that it lies within, by the option that chooses among them. */
  readonly variants: ReadonlyMap<Option, Shape>;
}

function* claimsOf(
  command: CommandPlan,
  options: readonly Option[],
  variants: Claim["variants"],
): Generator<[string, Claim]> {
  for (const option of options) {
    for (const flag of option.flags) {
      yield [flag, { option, command, negation: false, variants }];
      const negated = negationOf(option, flag);
      if (negated) yield [negated, { option, command, negation: true, variants }];
    }
    for (const [shape, nested] of option.nested) {
      yield* claimsOf(command, nested, shape.tag ? new Map([...variants, [option, shape]]) : variants);
    }
  }
}

/** How a flag is scanned, which happens before the variant is known. */
function scanning({ field: { type, takesValue }, positional }: Option): string {
  const present = withoutNull(type);
  const words = present.kind === "tuple" ? present.items.length : isSwitch(type) ? 0 : 1;
  return JSON.stringify([
    words,
    !!takesValue,
    positional,
    isNegatable(type) && (takesBoolean(type, false) || type.kind),
  ]);
}

/** One property of two variants is one flag. */
function areAlternatives(a: Claim, b: Claim): boolean {
  const apart = [...a.variants].some(([option, shape]) => (b.variants.get(option) ?? shape) !== shape);
  return apart && a.option.path === b.option.path && a.negation === b.negation;
}

function describe({ option, command, negation }: Claim, other: Claim): string {
  const owner = command === other.command ? "" : ` of the command '${command.command.name}'`;
  return `${negation ? "the negation of " : ""}'${option.path}'${owner}`;
}

/** Finds flags that clash within a command or with a parent's. */
export function* checkFlags(
  command: CommandPlan,
  inherited: ReadonlyMap<string, Claim>,
): Generator<Diagnostic> {
  const own = new Map<string, Claim>();
  const reported = new Set<Option>();
  for (const [flag, claim] of claimsOf(command, command.options, new Map())) {
    const first = own.get(flag) ?? inherited.get(flag);
    const { option } = claim;
    if (!first) own.set(flag, claim);
    if (!first || first.option === option || reported.has(option)) continue;
    const alternatives = areAlternatives(first, claim);
    if (alternatives && scanning(first.option) === scanning(option)) continue;
    reported.add(option);
    const earlier = describe(first, claim) + position(first.option.field.location);
    yield alternatives
      ? error(
          option.field.location,
          `${flag} takes its value in another way than it does for ${earlier}`,
          "give the two one type, or rename one with @name",
        )
      : error(
          option.field.location,
          `${flag} is the flag of both ${earlier} and ${describe(claim, first)}`,
          first.negation || claim.negation
            ? "drop the negation with @noNegate, or rename one with @name"
            : "change one's @short, @alias or @name",
        );
  }
  if (command.commands.length === 0) return;
  const visible = new Map([...inherited, ...own]);
  for (const below of command.commands) yield* checkFlags(below, visible);
}

/** Two fields may name one variable on purpose, but must not get one by chance. */
export function* checkVariables({ root, cli }: Plan): Generator<Diagnostic> {
  const owners = new Map<string, { option: Option; command: CommandPlan }>();
  for (const command of allCommands(root)) {
    for (const option of allOptions(command.options)) {
      const { env, field, path } = option;
      if (env === undefined) continue;
      const first = owners.get(env);
      if (!first) owners.set(env, { option, command });
      if (env === cli.config?.env) {
        yield error(
          field.location,
          `${env} is the variable of both '${path}' and @configEnv`,
          "name another with @env",
        );
      } else if (
        first &&
        !(field.env && first.option.field.env) &&
        !(first.option.path === path && (first.command === command || !cli.envPrefix))
      ) {
        const earlier = `'${first.option.path}'${position(first.option.field.location)}`;
        yield error(
          field.location,
          `${env} is the variable of both ${earlier} and '${path}'`,
          "name another with @env",
        );
      }
    }
  }
}
