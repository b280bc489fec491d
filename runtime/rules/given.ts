// What counts as given, for rules such as `@atMostOne` and for exclusive flags alike.
import type { Layer, Option } from "../base/state.ts";
import { hasSource } from "../read/invalid.ts";

/** False, null, a count of 0 and an empty collection are what `--no-x` gives. */
export function isUnset(option: Option): boolean {
  const { value } = option;
  if (value instanceof Set || value instanceof Map) return value.size === 0;
  if (Array.isArray(value)) return value.length === 0;
  const isRecord =
    !!value && Object.getPrototypeOf(value) === Object.prototype && option.contents.object !== value;
  if (isRecord) return Object.keys(value).length === 0;
  return value === false || value === null || (value === 0 && !!option.counts);
}

/** Whether an option that has been read counts as given. A default never does, and an invalid value does. */
export function isGiven(option: Option): boolean {
  const isInvalid = (): boolean =>
    option.parse.problems.some((problem) => problem.option.path === option.path);
  return hasSource(option) && (!isUnset(option) || isInvalid());
}

/** More than a parse can have of config files, or of `.env` files. */
const RANKS_PER_SOURCE = 2 ** 24;

/** An integer that is higher for a source that overrides another. */
export function strength(layer: Layer | undefined): number {
  const { from, rank = 0 } = layer ?? {};
  return ["default", "config", "env", "prompt", undefined].indexOf(from) * RANKS_PER_SOURCE + rank;
}

/** The option at a path. A field of an absent object was never read, so that object stands in. */
export function optionAt(options: readonly Option[], path: string): Option {
  const around = options.filter((option) => path.startsWith(option.path + ".")).pop();
  return options.find((option) => option.path === path) ?? { ...around!, input: undefined };
}

/** Whether the user chose the command with this path, such as `["remote", "add"]`, or one below it. */
export function isCommandChosen({ parse }: Option, names: readonly string[]): boolean {
  return names.every((name, index) => parse.scope.names[index] === name);
}
