// Chooses among the inputs of one value, and takes them apart.
import { last } from "../base/state.ts";
import type { Input, Step } from "../base/state.ts";

/** What `--no-x` gives a list or a record: it drops all that came before. */
export const CLEAR: readonly unknown[] = [];

/** The last inputs, back to one that fails the test. */
export function trailing(inputs: readonly Input[], test: (input: Input) => boolean): readonly Input[] {
  let start = inputs.length;
  while (start > 0 && test(inputs[start - 1]!)) start--;
  return start === 0 ? inputs : inputs.slice(start);
}

/** Lists replace each other, so only the strongest source counts, from its last `--no-x` on. */
export function currentInputs(inputs: readonly Input[]): readonly Input[] {
  for (let index = inputs.length; index--;) {
    const input = inputs[index]!;
    if (input.value === CLEAR && !input.route.length) return inputs.slice(index + 1);
    if (input.layer && input.layer !== last(inputs).layer) return inputs.slice(index + 1);
  }
  return inputs;
}

/** The input for one item or property within another. */
export function partOf(input: Input, step: Step, value: unknown): Input {
  const { at = "" } = input;
  const more = typeof step === "number" ? `[${step}]` : at ? `.${step}` : step;
  return { ...input, value, at: at + more };
}

/** The input, one step further along its route. */
export function onward(input: Input): Input {
  return { ...input, route: input.route.slice(1) };
}

/** The paths of the objects that hold the value at this one, from the root down. */
export function pathsAround(path: string): string[] {
  return path ? ["", ...[...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index))] : [];
}
