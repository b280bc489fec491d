// Matches the keys in JSON and config files to fields.
import {
  MOST_SUGGESTIONS,
  bare,
  closest,
  didYouMean,
  excuse,
  fail,
  last,
  quote,
  settable,
  squash,
} from "../core/index.ts";
import type { Field, Input, LayeredSession, Shape } from "../core/index.ts";

/** Where a key in JSON or a config file leads: the properties down to its field. */
export interface Keyed {
  readonly route: readonly string[];
  readonly field: Field;
}

const keyIndexes: WeakMap<Shape, Map<string, Keyed>> = /* @__PURE__ */ new WeakMap();

/** A shape's keys: its properties, and loosely spelt, those and its flags, with flattened objects' too. */
function keyIndex(shape: Shape): Map<string, Keyed> {
  let index = keyIndexes.get(shape);
  if (index) return index;
  const own = settable(shape);
  const entries = own.map(([key, field]): [string, Keyed] => [key, { route: [key], field }]);
  const loose: [string, Keyed][] = entries.map(([key, keyed]) => [squash(key), keyed]);
  const addFlags = (options: [string, Field][], above: string[]): void => {
    for (const [key, field] of options) {
      const route = [...above, key];
      const [flag] = field.flags ?? [];
      if (flag) loose.push([squash(last(flag.split("."))), { route, field }]);
      else if (bare(field.type).kind === "object") addFlags(settable(field.type.shapes![0]!), route);
    }
  };
  addFlags(own, []);
  index = new Map([...loose.reverse(), ...entries]);
  keyIndexes.set(shape, index);
  return index;
}

export function findKey(shape: Shape, key: string): Keyed | undefined {
  const index = keyIndex(shape);
  return index.get(key) ?? index.get(squash(key));
}

function badKey(session: LayeredSession, input: Input, message: string, path: string): void {
  fail(session, input.layer.from === "config" ? "config-error" : "invalid-value", message, path);
}

/** Reports a key that fits none of the shapes, and excuses the field that it seems to mean. */
export function unknownKey(
  session: LayeredSession,
  part: Input,
  key: string,
  shapes: readonly Shape[],
  path: string,
  others: readonly string[] = [],
): void {
  const options = shapes.flatMap(settable);
  const offered = options.filter(([, field]) => !field.hidden).map(([name]) => name);
  const suggestion =
    session.errors.length < MOST_SUGGESTIONS ? closest(key, [...offered, ...others]) : undefined;
  for (const [name, field] of options) if (name === suggestion) excuse(session, field);
  badKey(
    session,
    part,
    `unknown key ${quote(part.at)} in ${part.name || "the default"}${didYouMean(suggestion)}`,
    path,
  );
}

/** Reports a second spelling of a key, since taking either would hide the other. */
export function noteKey(
  session: LayeredSession,
  seen: Map<Field, string>,
  field: Field,
  part: Input,
  path: string,
): void {
  const earlier = seen.get(field);
  if (earlier !== undefined)
    badKey(session, part, `${quote(earlier)} and ${quote(part.at)} in ${part.name} are the same key`, path);
  seen.set(field, part.at);
}

/** A key with no value is null where it may be, and otherwise sets nothing, as when all of a section's lines are comments. */
export function valueFor({ field }: Keyed, value: unknown): unknown {
  return value === undefined && field.type.reader?.nullable ? null : value;
}
