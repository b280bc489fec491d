import { addTo, readShape } from "../core/index.ts";
import type { Field, Input, Layout, Place, Shape, ShapeOf, Type } from "../core/index.ts";
import { asData, isObject, onward, partOf } from "./json.ts";
import { findKey, noteKey, unknownKey } from "./keys.ts";
import { locate } from "./locate.ts";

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
  const shape = definition as unknown as Shape;
  const keys = Object.keys(shape.options);
  const layout = {
    shape,
    keys,
    fields: Object.values(shape.options),
    slots: new Map(keys.map((key, slot) => [key, slot])),
  };
  const read = (inputs: readonly Input[], place: Place): unknown => readObject(layout, inputs, place);
  return { kind: "object", read, least: 1, most: 1, merges: true, shapes: [shape], locate };
}
