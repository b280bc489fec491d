import { settable } from "./definition.ts";
import type { Field, Shape, ShapeOf, Type } from "./definition.ts";
import { asData, isObject, jsonOf, onward, partOf } from "./json.ts";
import { bare } from "./lists.ts";
import { locate } from "./locate.ts";
import { missing, openPlace, readShape } from "./resolve.ts";
import { MOST_SUGGESTIONS } from "./scan.ts";
import { choice } from "./scalars.ts";
import { DEFAULTS, addTo, excuse, fail, joinPath, last } from "./session.ts";
import type { Input, Place, Session } from "./session.ts";
import { layoutOf } from "./table.ts";
import type { Layout } from "./table.ts";
import { closest, didYouMean, labelOf, originOf, quote, squash } from "./wording.ts";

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

function badKey(session: Session, input: Input, message: string, path: string): void {
  fail(session, input.layer.from === "config" ? "config-error" : "invalid-value", message, path);
}

/** Reports a key that fits none of the shapes, and excuses the field that it seems to mean. */
export function unknownKey(
  session: Session,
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
  session: Session,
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

/** Hands each flag, and each key of each JSON object, to its field. */
function readObject(layout: Layout, inputs: readonly Input[], place: Place): unknown {
  const { session, path } = place;
  const { failures } = session;
  const slots: (Input[] | undefined)[] = [];
  for (const input of inputs) {
    if (input.route.length > 0) {
      addTo(slots, layout.slots.get(input.route[0] as string)!, onward(input));
      continue;
    }
    const data = asData(input, place, input.form === "text" ? "a JSON object" : "an object", isObject);
    if (!data) return undefined;
    const seen = new Map<Field, string>();
    for (const [key, value] of Object.entries(data.value as object)) {
      const keyed = findKey(layout.shape, key);
      const part = partOf(data, key, value, keyed?.route.slice(1));
      if (keyed && value !== undefined) {
        noteKey(session, seen, keyed.field, part, path);
        addTo(slots, layout.slots.get(keyed.route[0]!)!, part);
      } else if (data.form !== "final") unknownKey(session, part, key, [layout.shape], path);
    }
  }
  const value = readShape(layout, slots, place);
  return session.failures === failures ? value : undefined;
}

export function object<T, Skipped = never>(definition: ShapeOf<T, Skipped>): Type<T, T> {
  const layout = layoutOf(definition as unknown as Shape);
  const read = (inputs: readonly Input[], place: Place): unknown => readObject(layout, inputs, place);
  return { kind: "object", read, least: 1, most: 1, merges: true, shapes: [layout.shape], locate };
}

export interface Variants<Out = unknown, In = never> extends Type<Out, In> {
  /** The property that tells the variants apart. */
  readonly tag: string;
}

type ValueOf<T> = T extends { readonly variance?: (value: never) => infer Value } ? Value : never;

/** A discriminated union. Its own flag takes a variant's name, or JSON. */
export function variants<const Cases extends readonly (readonly [name: string, type: Type])[]>(
  tag: string,
  ...cases: Cases
): Variants<ValueOf<Cases[number][1]>, ValueOf<Cases[number][1]>> {
  const names = cases.map(([name]) => name);
  const shapes = cases.map(([, type]) => type.shapes![0]!);
  const naming = choice(...names);

  /** Splits JSON into one input a key, so that flags and keys are judged alike. */
  const split = (input: Input, place: Place): Input[] => {
    if (input.route.length > 0) return [input];
    const word =
      input.form === "text" && !isObject(jsonOf(input.value)) && String(input.value).trim()[0] !== "{";
    if (word || (input.form !== "text" && !isObject(input.value))) return [{ ...input, route: [tag] }];
    const data = asData(input, place, "a JSON object", isObject);
    return Object.entries(data?.value ?? {}).map(([key, value]) =>
      squash(key) === squash(tag) ? partOf(data!, key, value, [tag]) : { ...data!, value: { [key]: value } },
    );
  };
  const nameIn = ({ value }: Input): unknown => (typeof value === "object" ? value : String(value));

  const read = (inputs: readonly Input[], place: Place): unknown => {
    const { session, field, path } = place;
    const { failures } = session;
    const parts = inputs.flatMap((input) => split(input, place));
    if (session.failures > failures) return undefined;
    const namings = parts.filter((part) => part.route[0] === tag);
    if (namings.length === 0) return missing(place);
    const chooser = last(namings);
    const chosen = openPlace(
      session,
      { flags: field.flags ?? [], type: naming },
      joinPath(path, tag),
      chooser,
    );
    const name = (chosen.value = naming.read([{ ...chooser, value: nameIn(chooser) }], chosen));
    const index = names.indexOf(name as string);
    if (index < 0) return undefined;
    session.places.push(chosen);
    // What a weaker source said of another variant went with that variant.
    const overruled = new Set(
      namings.filter((part) => naming.convert(nameIn(part), place) !== name).map((part) => part.layer),
    );
    overruled.delete(chooser.layer);
    const own = parts.filter((part, position) => {
      if (part.route[0] === tag || overruled.has(part.layer)) return false;
      const key = String(part.route[0] ?? Object.keys(part.value as object)[0]);
      const owners = names.filter((_, other) => findKey(shapes[other]!, key));
      if (owners.length === 0 || owners.includes(name as string)) return true;
      if (part.layer === DEFAULTS || (part.layer !== chooser.layer && position < parts.indexOf(chooser)))
        return false;
      const stray = labelOf(findKey(shapes[names.indexOf(owners[0]!)]!, key)!.field, key);
      const reason = `needs ${labelOf(field, path)} to be ${owners.map(quote).join(" or ")}, not ${quote(name)}`;
      return !!fail(session, "conflict", `${stray}${originOf(part, stray)} ${reason}`, joinPath(path, key));
    });
    return cases[index]![1].read(own, place);
  };
  const parts = cases.map(([, type]) => type);
  return {
    kind: "variants",
    read,
    least: 1,
    most: 1,
    merges: true,
    choices: names,
    parts,
    shapes,
    locate,
    tag,
  };
}
