import type { Field } from "./definition.ts";
import { DEFAULTS, fail, joinPath, last, makeInput } from "./session.ts";
import type { Input, Place, Session } from "./session.ts";
import type { Layout } from "./table.ts";
import { labelOf, messageOf, printable, reject } from "./wording.ts";

export function openPlace(session: Session, field: Field, path: string, input?: Input): Place {
  return { session, field, path, input, inputs: undefined, value: undefined };
}

export function missing({ session, field, path }: Place): undefined {
  if (session.excused?.has(field)) return void session.failures++;
  const { choices } = field.type;
  const what = `${field.positional ? "argument" : "option"} ${labelOf(field, path)}`;
  const item = /\.\d/.test(path) ? ` for ${path}` : "";
  const hint =
    (choices ? ` <${choices.join("|")}>` : "") + item + (field.env ? ` (or set ${field.env})` : "");
  return fail(session, "missing-required", `missing required ${what}${hint}`, path);
}

function withDefault(place: Place, inputs: readonly Input[] | undefined): readonly Input[] | undefined {
  const { computed, default: data } = place.field;
  let value = data;
  try {
    if (computed) value = computed();
  } catch (error) {
    return reject(place, undefined, messageOf(error));
  }
  if (value === undefined) return inputs;
  const input = makeInput(value, computed ? "final" : "data", DEFAULTS, "");
  return inputs ? [input, ...inputs] : [input];
}

function readField(place: Place, given: readonly Input[] | undefined): unknown {
  const { session, field, path } = place;
  const { type } = field;
  const { failures } = session;
  let inputs = given;
  if (session.answers && (!given || last(given).layer === DEFAULTS))
    inputs = session.answers.get(path) ?? given;
  if (!inputs && session.excused?.has(field)) return void session.failures++;
  if (!inputs || type.merges) inputs = withDefault(place, inputs);
  if (!inputs) return field.optional || session.failures > failures ? undefined : missing(place);
  const input = (place.input = last((place.inputs = inputs)));
  if (field.deprecated !== undefined && input.layer !== DEFAULTS) {
    session.warnings.push(printable(`${labelOf(field, path)} is deprecated. ${field.deprecated}`.trim()));
  }
  return input.form === "final" && !type.merges ? input.value : type.read(inputs, place);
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
    const key = keys[slot]!;
    const place = openPlace(session, field, field.inline ? path : path ? joinPath(path, key) : key);
    places.push(place);
    values[slot] = place.value = readField(place, given[slot]);
  }
  const get = (key: string): unknown => values[slots.get(key)!];
  const maybe = (key: string): object | undefined =>
    get(key) === undefined ? undefined : { [key]: get(key) };
  const value = session.failures === failures ? shape.build(get, maybe) : undefined;
  if (shape.checks) {
    const own = places.slice(first);
    for (const check of shape.checks) check(own, owner, session.failures === failures ? value : undefined);
  }
  return value;
}
