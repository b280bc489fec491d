// Objects that are instances of the user's classes.
import type { ReadShape, Shape } from "../base/definition.ts";
import { report } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import type { Option } from "../base/state.ts";
import { finalInput } from "./defaults.ts";
import { readFields, setInputs, withInputs } from "./fields.ts";
import { rejectWhole } from "./invalid.ts";
import { constructingOnce } from "./remembered-instances.ts";
import { dryRunOf } from "./trial.ts";
import { describeUserMessage, thrownBy } from "./user-code.ts";

/** Returns undefined after reporting what the constructor or an initializer threw. */
function construct(make: () => object, owner: Option): object | undefined {
  try {
    return make();
  } catch (error) {
    if (owner.name) return rejectWhole({ ...owner, input: undefined }, describeUserMessage, thrownBy(error));
    return report(owner, "invalid-value", describeUserMessage, thrownBy(error));
  }
}

/** A default that is an instance already is only checked, and a dry run calls no constructor. */
function needsInstance({ input, parse }: Option, type: abstract new (...args: never) => object): boolean {
  return !parse.dryRun && !(input?.form === "final" && input.value instanceof type);
}

/** Makes what a new instance holds the default of each field that has an initializer. */
function addInitializers(options: readonly Option[], instance: object | undefined): void {
  for (const option of options) {
    const { initializer } = option;
    const value = initializer && propertyOf(instance, option.key);
    if (value !== undefined && option.inputs[0]?.form !== "final")
      setInputs(option, [{ ...finalInput(value), fresh: initializer === "fresh" }, ...option.inputs]);
  }
}

/** The value is an instance of `make`, whose initializers are its fields' defaults. */
export function instanceOf(make: new () => object): ReadShape {
  return (shape, options, owner) => {
    let create = (): object => new make();
    // @link callFinder
    create = constructingOnce(create, make, [], owner);
    const instance = needsInstance(owner, make) ? construct(create, owner) : undefined;
    // @link Field.initializer
    addInitializers(options, instance);
    return Object.assign(instance ?? {}, readFields(shape, options, owner));
  };
}

/** Reads only the fields whose keys pass the test. The others get no inputs and a dry run. */
function readOnly(
  shape: Shape,
  options: readonly Option[],
  owner: Option,
  test: (key: string) => boolean,
): [string, unknown][] {
  const parse = dryRunOf(owner.parse);
  const blank = (option: Option): Option => withInputs({ ...option, parse, contents: [] }, []);
  const value = readFields(
    shape,
    options.map((option) => (test(option.key) ? option : blank(option))),
    owner,
  );
  return Object.entries(value).filter(([key]) => test(key));
}

/**
 * The same for a class whose constructor takes the fields with these `keys`. They are
 * read first, and keep whatever `make` does with them. The others are then assigned.
 */
export function instanceFrom<Value>(
  type: abstract new (...args: never) => object,
  keys: readonly string[],
  make: (fields: Value) => object,
): ReadShape {
  return (shape, options, owner) => {
    const { failures } = owner.parse;
    const passed = Object.fromEntries(readOnly(shape, options, owner, (key) => keys.includes(key)));
    const isReady = owner.parse.failures === failures && needsInstance(owner, type);
    let create = (): object => make(passed as Value);
    // @link callFinder
    create = constructingOnce(create, type, passed, owner);
    const instance = isReady ? construct(create, owner) : undefined;
    // The constructor has filled in its parameters' defaults, which are checked like any other.
    const filled = options.filter(
      ({ key, input, value }) =>
        keys.includes(key) && !input && value === undefined && propertyOf(instance, key) !== undefined,
    );
    for (const option of filled) setInputs(option, [finalInput(propertyOf(instance, option.key))]);
    const isLeft = (key: string): boolean =>
      !keys.includes(key) || filled.some((option) => option.key === key);
    // @link Field.initializer
    addInitializers(options, instance);
    const rest = readOnly(shape, options, owner, isLeft);
    // An instance may be frozen, so a value that it holds already is not assigned again.
    const changed = Object.fromEntries(
      rest.filter(([key, value]) => !instance || value !== propertyOf(instance, key)),
    );
    return (
      (instance && construct(() => Object.assign(instance, changed), owner)) ?? { ...passed, ...changed }
    );
  };
}
