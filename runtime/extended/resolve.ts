import { buildValue, labelOf, last, printable, reportMissing } from "../core/index.ts";
import type { Field, Input, LayeredSession, Layout, Place } from "../core/index.ts";
import { DEFAULTS, failures, makeInput } from "./inputs.ts";
import { readValue } from "./read.ts";

export function openPlace(session: LayeredSession, field: Field, path: string, input?: Input): Place {
  return { session, field, path, input, inputs: undefined, value: undefined };
}

export function missing(place: Place): undefined {
  const { session, field, path } = place;
  session.gaps++;
  return reportMissing(
    session,
    place,
    (field.flags && /\.\d/.test(path) ? ` for ${path}` : "") + (field.env ? ` (or set ${field.env})` : ""),
  );
}

/** The inputs of a field that was not given, or whose default lies under what was. */
function withDefault(place: Place, given: readonly Input[] = []): readonly Input[] | undefined {
  const { session, field, path } = place;
  const data = field.default;
  const inputs = (given[0] && last(given).layer !== DEFAULTS ? given : session.answers?.get(path)) ?? given;
  if (!inputs[0] && (session.excused?.has(field) || (data === undefined && !field.optional)))
    return missing(place);
  if (data === undefined || (inputs[0] && !field.type.reader?.merges)) return inputs[0] && inputs;
  const input =
    typeof data === "function"
      ? (data as (place: Place) => Input | undefined)(place)
      : makeInput(data, "data", DEFAULTS, "");
  return input ? [input, ...inputs] : inputs[0] && inputs;
}

export function deprecate(session: LayeredSession, what: string, advice: string): void {
  session.warnings.push(printable(`${what} is deprecated. ${advice}`.trim()));
}

/** Reads each field of an object or a command from its inputs, and builds the value. */
export function readShape(
  layout: Layout,
  given: readonly (readonly Input[] | undefined)[],
  owner: Place,
): unknown {
  const { session, path } = owner;
  const { shape, keys, fields } = layout;
  const { places } = session;
  const before = failures(session);
  const first = places.length;
  const values: unknown[] = new Array(keys.length);
  for (let slot = 0; slot < keys.length; slot++) {
    const field = fields[slot]!;
    const merges = field.type.reader?.merges;
    const place = openPlace(
      session,
      field,
      field.inline ? path : path ? `${path}.${keys[slot]}` : keys[slot]!,
    );
    places.push(place);
    let inputs = given[slot];
    if (!inputs || merges || session.answers) inputs = withDefault(place, inputs);
    if (!inputs) continue;
    const input = (place.input = last((place.inputs = inputs)));
    if (field.deprecated !== undefined && input.layer !== DEFAULTS)
      deprecate(session, labelOf(field, place.path), field.deprecated);
    values[slot] = place.value =
      input.form === "final" && !merges ? input.value : readValue(field.type, inputs, place);
  }
  const value = failures(session) === before ? buildValue(shape, keys, values) : undefined;
  const own = shape.checks && places.slice(first);
  shape.checks?.forEach((check) => check(own!, owner, failures(session) === before ? value : undefined));
  return value;
}
