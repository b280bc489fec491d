import type { ShapeReader } from "../base/definition.ts";
import { readFields } from "./fields.ts";

/** The value is an instance, whose initializers stand where nothing is given. */
export function instanceOf(make: new () => object): ShapeReader {
  return (layout, inputs, owner) => {
    const instance = new make();
    return Object.assign(instance, readFields(layout, inputs, { ...owner, instance }));
  };
}
