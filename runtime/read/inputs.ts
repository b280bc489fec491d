// Chooses among the inputs of one option, and takes them apart.
import { last } from "../base/state.ts";
import type { Input, Step } from "../base/state.ts";

/** The value that `--no-x` gives a list or a record. It drops all earlier inputs. */
export const CLEAR: readonly unknown[] = [];

/** Whether an input is for the whole value, unlike `--tags[0]` or `--db.host`. */
export function isWhole(input: Input): boolean {
  return input.index === undefined && !input.route;
}

/** The last inputs, back to one that fails the test. */
export function trailing(inputs: Input[], test: (input: Input) => boolean): Input[] {
  let start = inputs.length;
  while (start > 0 && test(inputs[start - 1]!)) start--;
  return inputs.slice(start);
}

/** The inputs that count for a list: the strongest source's, after its last `--no-x`. */
export function listInputs(inputs: Input[]): Input[] {
  let counted: Input[] = [];
  for (const input of inputs) {
    // @link Input.layer
    if (input.layer !== last(inputs).layer) continue;
    counted.push(input);
    // `--no-pets.toys` empties a list within an item, not this one.
    // @link Input.route
    if (input.route) continue;
    if (input.value === CLEAR) counted = [];
  }
  return counted;
}

/** The input for one item or property of another input's data. */
export function partOf(input: Input, step: Step, value: unknown): Input {
  return { ...input, value, place: { step, outer: input.place } };
}

/** An input with these steps left to its value. */
export function withRoute(input: Input, route: readonly Step[]): Input {
  if (route.length > 0) return { ...input, route };
  return input.route ? { ...input, route: undefined } : input;
}

/** The input after the first step of its route is taken. */
export function descend(input: Input): Input {
  return withRoute(input, input.route!.slice(1));
}

/** The steps that lead to an input within its JSON or file. */
export function stepsTo({ place }: Input): Step[] {
  const steps: Step[] = [];
  for (; place; place = place.outer) steps.unshift(place.step);
  return steps;
}

/** The paths of the objects around a value: `["", "a", "a.b"]` for `a.b.c`. */
export function pathsAround(path: string): string[] {
  return path ? ["", ...[...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index))] : [];
}
