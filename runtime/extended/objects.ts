import type { Field, Input, Layout, Place, Shape, ShapeOf, Type } from "../core/index.ts";
import { addTo, failures } from "./inputs.ts";
import { asData, isObject, onward, partOf } from "./json.ts";
import { findKey, noteKey, unknownKey, valueFor } from "./keys.ts";
import { locate } from "./locate.ts";
import { readShape } from "./resolve.ts";
import { layoutOf } from "./tables.ts";

/** Hands each flag, and each key of each JSON object, to its field. */
function readObject(layout: Layout, inputs: readonly Input[], place: Place): unknown {
  const { session, path } = place;
  const before = failures(session);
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
      const part = partOf(
        data,
        key,
        keyed && data.form !== "final" ? valueFor(keyed, value) : value,
        keyed?.route.slice(1),
      );
      if (!keyed && data.form !== "final") unknownKey(session, part, key, [layout.shape], path);
      if (!keyed || part.value === undefined) continue;
      noteKey(session, seen, keyed.field, part, path);
      addTo(slots, layout.slots.get(keyed.route[0]!)!, part);
    }
  }
  const value = readShape(layout, slots, place);
  return failures(session) === before ? value : undefined;
}

export function object<T, Skipped = never>(definition: ShapeOf<T, Skipped>): Type<T, T> {
  const layout = layoutOf(definition as unknown as Shape);
  const read = (inputs: readonly Input[], place: Place): unknown => readObject(layout, inputs, place);
  return {
    kind: "object",
    reader: { read, merges: true, locate },
    least: 1,
    most: 1,
    shapes: [layout.shape],
  };
}
