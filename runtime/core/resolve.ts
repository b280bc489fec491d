import type { Field } from "./definition.ts";
import { DEFAULTS, fail, last, makeInput } from "./session.ts";
import type { Input, Place, Session } from "./session.ts";
import type { Layout } from "./table.ts";
import { labelOf, printable } from "./wording.ts";

export function openPlace(session: Session, field: Field, path: string, input?: Input): Place {
  return { session, field, path, input, inputs: undefined, value: undefined };
}

export function missing({ session, field, path }: Place): undefined {
  if (session.excused?.has(field)) return void session.failures++;
  const { choices } = field.type;
  const hint =
    (choices ? ` <${choices.join("|")}>` : "") +
    (/\.\d/.test(path) ? ` for ${path}` : "") +
    (field.env ? ` (or set ${field.env})` : "");
  return fail(
    session,
    "missing-required",
    `missing required ${field.positional ? "argument" : "option"} ${labelOf(field, path)}${hint}`,
    path,
  );
}

/** The inputs of a field that was not given, or whose default lies under what was. */
function withDefault(place: Place, given: readonly Input[] = []): readonly Input[] | undefined {
  const { session, field, path } = place;
  const data = field.default;
  const inputs = (given[0] && last(given).layer !== DEFAULTS ? given : session.answers?.get(path)) ?? given;
  if (!inputs[0] && (session.excused?.has(field) || (data === undefined && !field.optional)))
    return missing(place);
  if (data === undefined || (inputs[0] && !field.type.merges)) return inputs[0] && inputs;
  const input =
    typeof data === "function"
      ? (data as (place: Place) => Input | undefined)(place)
      : makeInput(data, "data", DEFAULTS, "");
  return input ? [input, ...inputs] : inputs[0] && inputs;
}

export function deprecate(session: Session, what: string, advice: string): void {
  session.warnings.push(printable(`${what} is deprecated. ${advice}`.trim()));
}

/** Reads each field of an object or a command from its inputs, and builds the value. */
export function readShape(
  layout: Layout,
  given: readonly (readonly Input[] | undefined)[],
  owner: Place,
): unknown {
  const { session, path } = owner;
  const { shape, keys, fields, slots } = layout;
  const { failures, places } = session;
  const first = places.length;
  const values: unknown[] = new Array(keys.length);
  for (let slot = 0; slot < keys.length; slot++) {
    const field = fields[slot]!;
    const { type } = field;
    const place = openPlace(
      session,
      field,
      field.inline ? path : path ? `${path}.${keys[slot]}` : keys[slot]!,
    );
    places.push(place);
    let inputs = given[slot];
    if (!inputs || type.merges || session.answers) inputs = withDefault(place, inputs);
    if (!inputs) continue;
    const input = (place.input = last((place.inputs = inputs)));
    if (field.deprecated !== undefined && input.layer !== DEFAULTS)
      deprecate(session, labelOf(field, place.path), field.deprecated);
    values[slot] = place.value =
      input.form === "final" && !type.merges ? input.value : type.read(inputs, place);
  }
  const get = (key: string): unknown => values[slots.get(key)!];
  const maybe = (key: string): object | undefined =>
    get(key) === undefined ? undefined : { [key]: get(key) };
  const value = session.failures === failures ? shape.build(get, maybe) : undefined;
  const own = shape.checks && places.slice(first);
  shape.checks?.forEach((check) => check(own!, owner, session.failures === failures ? value : undefined));
  return value;
}
