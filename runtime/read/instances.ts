// Objects that are instances of the user's classes.
import type { ReadShape } from "../base/definition.ts";
import { report } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import type { Option } from "../base/state.ts";
import { finalInput } from "./defaults.ts";
import { readFields, setInputs } from "./fields.ts";
import { rejectWhole } from "./invalid.ts";
import { describeUserMessage, thrownBy } from "./user-code.ts";

/** Returns undefined after reporting what the constructor or an initializer threw. */
function construct(make: new () => object, owner: Option): object | undefined {
  try {
    return new make();
  } catch (error) {
    if (owner.name) return rejectWhole({ ...owner, input: undefined }, describeUserMessage, thrownBy(error));
    return report(owner, "invalid-value", describeUserMessage, thrownBy(error));
  }
}

/** The value is an instance of `make`, whose initializers are its fields' defaults. */
export function instanceOf(make: new () => object): ReadShape {
  return (shape, options, owner) => {
    // A default that is such an instance already is only checked.
    const isDefault = owner.input?.form === "final" && owner.input.value instanceof make;
    const instance = isDefault || owner.parse.dryRun ? undefined : construct(make, owner);
    // @link Field.initializer
    for (const option of options) {
      const { initializer } = option;
      const value = initializer && propertyOf(instance, option.key);
      if (value !== undefined && option.inputs[0]?.form !== "final")
        setInputs(option, [{ ...finalInput(value), fresh: initializer === "fresh" }, ...option.inputs]);
    }
    return Object.assign(instance ?? {}, readFields(shape, options, owner));
  };
}
