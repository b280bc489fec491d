import { CLEAR, last, quote, reportInvalid } from "../core/index.ts";
import type { Input, Layer, LayeredSession, Level, Place, Session, Step } from "../core/index.ts";

export const ARGV: Layer = { from: "argv" };
export const DEFAULTS: Layer = { from: "default" };
export const HERE: readonly Step[] = [];

export function makeInput(
  value: unknown,
  form: Input["form"],
  layer: Layer,
  name: string,
  route: readonly Step[] = HERE,
  at: string = "",
): Input {
  return { value, form, layer, name, at, route };
}

export function joinPath(path: string, step: Step): string {
  return path ? `${path}.${step}` : `${step}`;
}

export function addTo(slots: (Input[] | undefined)[], slot: number, input: Input): void {
  const inputs = slots[slot];
  if (inputs) inputs.push(input);
  else slots[slot] = [input];
}

/** Puts a weaker source's inputs under those that a command already has. */
export function addUnder(level: Level, slots: readonly (Input[] | undefined)[]): void {
  slots.forEach((inputs, slot) => (level.slots[slot] = inputs?.concat(level.slots[slot] ?? [])));
}

/** The last inputs, back to one that fails the test. */
export function trailing(inputs: readonly Input[], test: (input: Input) => boolean): readonly Input[] {
  return inputs.slice(inputs.map(test).lastIndexOf(false) + 1);
}

/** Lists replace each other, so only the strongest source counts, from its last `--no-x` on. */
export function currentInputs(inputs: readonly Input[]): readonly Input[] {
  const { layer } = last(inputs);
  for (let index = inputs.length; index--;) {
    const input = inputs[index]!;
    if (input.layer !== layer || (input.value === CLEAR && input.route.length === 0))
      return inputs.slice(index + 1);
  }
  return inputs;
}

/** What was given for a built-in flag. */
export function builtIn(session: Session, key: string): Input[] {
  return (session.builtIns ?? [])
    .filter((use) => use.key === key)
    .map(({ name, value }) => makeInput(value, "text", ARGV, name));
}

/** Says where an input came from, if its field's own flag does not. */
export function originOf({ layer, name, at }: Input): string {
  if (layer.from === "default") return " (its default)";
  if (at) return ` (at ${at} in ${name})`;
  return name && layer !== ARGV ? ` (from ${name})` : "";
}

/** Reports a bad value. Without an input, the reason alone speaks of it. */
export function reject(place: Place, input: Input | undefined, reason: string): undefined {
  return reportInvalid(
    place.session,
    place,
    input ? quote(input.value) : "",
    reason,
    input && originOf(input),
  );
}

/** Grows with each value that could not be read, whether or not that was reported just now. */
export function failures({ errors, gaps }: LayeredSession): number {
  return errors.length + gaps;
}
