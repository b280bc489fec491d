// Reads the value of the command that the user chose.
import type { Shape } from "../base/definition.ts";
import type { Option, Scope } from "../base/state.ts";
import { DEFAULTS } from "./defaults.ts";
import { readShape } from "./fields.ts";
import { withSharedInputs } from "./shared-fields.ts";

function readSubcommand(option: Option, scope: Scope | undefined): unknown {
  // @link Parse.failures
  if (!scope && !option.parse.scope.subcommands?.optional) option.parse.failures++;
  if (!scope) return undefined;
  option.input = { value: scope.namedBy, name: "" };
  // @link Subcommands.defaultCommand
  if (!scope.namedBy) option.input = { ...option.input, layer: DEFAULTS };
  let { options } = scope;
  // @link Field.shared
  options = withSharedInputs(option.parse, scope);
  return (scope.value = readShape(scope, options, option));
}

/** The value of a `@subcommand` field, or undefined if the user named no command. */
export function subcommand<Value>(option: Option<Value>): Value {
  const scope = option.parse.scopes.find(({ path }) => path === option.path);
  return readSubcommand(option, scope) as Value;
}

/** Reads a command whose whole value is that of its subcommand, as when `@cli` is on a union. */
export function chosenCommand<Value extends object>(parent: Shape, _fields: unknown, owner: Option): Value {
  const { scopes } = owner.parse;
  return (readSubcommand({ ...owner }, scopes[scopes.indexOf(parent as Scope) + 1]) ?? {}) as Value;
}

/** Of the names that a variant or a command has, the one that the user chose it by. */
export function chosenName<const Name>({ chosenAs, input }: Option, ...names: readonly Name[]): Name {
  return names.find((name) => String(name) === (chosenAs ?? input?.value)) ?? names[0]!;
}
