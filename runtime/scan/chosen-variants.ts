// Which of a union's flags the line can still use, once it has named a variant as in `--codec lossy`.
import type { Shape } from "../base/definition.ts";
import { last } from "../base/state.ts";
import type { Flag, Option } from "../base/state.ts";
import { staysClosed } from "./named-objects.ts";
import { openFields, shapeFrom } from "./scope.ts";

function isChosen({ inputs }: Option, { chosenBy: [flag, ...names] = [] }: Shape): boolean {
  const naming = last(inputs.filter(({ name }) => name === flag));
  return !!naming && names.includes(String(naming.value));
}

/** An option and the fields within it, without those of a variant when the line has chosen another. */
export function withUsableFields(outer: Option): Option[] {
  // @link Field.onDemand
  if (staysClosed(outer)) return [outer];
  const shapes = outer.shapes?.map(shapeFrom) ?? [];
  const chosen = shapes.find((shape) => isChosen(outer, shape));
  const usable = shapes.filter((shape) => !chosen || !shape.chosenBy || shape === chosen);
  return [outer, ...usable.flatMap((shape) => openFields(outer, shape)).flatMap(withUsableFields)];
}

/** A flag that variants share, with the choices of the chosen variant, or else of them all. */
export function inChosenVariant(flag: Flag): Flag {
  const options = flag.parse.scopes.flatMap((scope) => scope.options);
  const outer = flag.flags && options.find(({ inputs }) => inputs === flag.inputs);
  const sharers = outer ? withUsableFields(outer).filter(({ name }) => name === flag.name) : [];
  if (sharers.length === 0) return flag;
  const words = [...new Set(sharers.flatMap((one) => one.choices ?? one.suggestions ?? []))];
  const { choices, ...open } = sharers[0]!;
  const isClosed = choices && sharers.every((one) => one.choices);
  return {
    typed: flag.typed,
    gives: flag.gives,
    ...open,
    ...(isClosed ? { choices: words } : { suggestions: words }),
  };
}
