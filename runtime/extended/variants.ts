import { choice, fail, jsonOf, labelOf, last, quote, squash } from "../core/index.ts";
import type { Input, Place, Type } from "../core/index.ts";
import { DEFAULTS, failures, joinPath, originOf } from "./inputs.ts";
import { asData, isObject, partOf } from "./json.ts";
import { findKey } from "./keys.ts";
import { locate } from "./locate.ts";
import { readValue } from "./read.ts";
import { missing, openPlace } from "./resolve.ts";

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
    const before = failures(session);
    const parts = inputs.flatMap((input) => split(input, place));
    if (failures(session) > before) return undefined;
    const namings = parts.filter((part) => part.route[0] === tag);
    if (namings.length === 0) return missing(place);
    const chooser = last(namings);
    const chosen = openPlace(
      session,
      { flags: field.flags ?? [], type: naming },
      joinPath(path, tag),
      chooser,
    );
    const name = (chosen.value = readValue(naming, [{ ...chooser, value: nameIn(chooser) }], chosen));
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
      return !!fail(session, "conflict", `${stray}${originOf(part)} ${reason}`, joinPath(path, key));
    });
    return readValue(cases[index]![1], own, place);
  };
  const parts = cases.map(([, type]) => type);
  return {
    kind: "variants",
    reader: { read, merges: true, locate },
    least: 1,
    most: 1,
    choices: names,
    parts,
    shapes,
    tag,
  };
}
