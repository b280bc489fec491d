// Objects that are instances of the user's classes.
import type { ReadShape, Shape } from "../base/definition.ts";
import { report } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import { fork, partsWithin } from "../base/state.ts";
import type { Option } from "../base/state.ts";
import { hasExpandedHome } from "../types/paths.ts";
import { finalInput } from "./defaults.ts";
import { readFields, setInputs, withInputs } from "./fields.ts";
import { hasSource, rejectWhole } from "./invalid.ts";
import { constructingOnce } from "./remembered-instances.ts";
import { describeUserMessage, thrownBy } from "./user-code.ts";

/** Returns undefined after reporting what the constructor, an initializer or a setter threw. */
function construct(make: () => object, owner: Option): object | undefined {
  try {
    return make();
  } catch (error) {
    if (owner.name) return rejectWhole({ ...owner, input: undefined }, describeUserMessage, thrownBy(error));
    return report(owner, "invalid-value", describeUserMessage, thrownBy(error));
  }
}

/** Reads only the fields whose keys pass the test. */
function readOnly(
  shape: Shape,
  options: readonly Option[],
  owner: Option,
  test: (key: string) => boolean,
): object {
  const parse = fork(owner.parse, {
    dryRun: true,
    skipsObjects: true,
    // @link Parse.questions
    questions: [],
  });
  const skipped = (option: Option): Option => withInputs({ ...option, parse, contents: [] }, []);
  const chosen = options.map((option) => (test(option.key) ? option : skipped(option)));
  return Object.fromEntries(Object.entries(readFields(shape, chosen, owner)).filter(([key]) => test(key)));
}

/** Makes what an instance holds the option's default, so that it is checked and added to like any other. */
function takeDefault(option: Option, instance: object | undefined): void {
  const value = propertyOf(instance, option.key);
  if (value !== undefined && option.inputs[0]?.form !== "final")
    setInputs(option, [finalInput(value), ...option.inputs]);
}

/** The entries of `fields` that the instance does not hold already. A frozen one would refuse even those that it does. */
function changesTo(instance: object, fields: object): object {
  return Object.fromEntries(
    Object.entries(fields).filter(([key, value]) => value !== propertyOf(instance, key)),
  );
}

/** Whether a default instance can be the value: no prompt was answered, and reading neither adds to it nor changes it. */
function isComplete(instance: object, owner: Option, assigned: readonly Option[]): boolean {
  // @link filePath
  if (partsWithin(owner).some(hasExpandedHome)) return false;
  const isHeld = ({ key, value, input }: Option): boolean =>
    input?.form === "final"
      ? value === propertyOf(instance, key)
      : value === undefined || propertyOf(instance, key) !== undefined;
  return assigned.every(isHeld) && !partsWithin(owner).some(hasSource);
}

/** The value is what `make` constructs from the fields with these `keys`. The other fields are then assigned to it. */
export function instanceOf<Value>(
  type: abstract new (...args: never) => object,
  make: (fields: Value) => object,
  keys: readonly string[] = [],
): ReadShape {
  return (shape, options, owner) => {
    const { input, parse } = owner;
    if (parse.dryRun) return readFields(shape, options, owner);
    const { failures } = parse;
    const passed = keys.length > 0 ? readOnly(shape, options, owner, (key) => keys.includes(key)) : {};
    let call = (): object => make(passed as Value);
    // @link callFinder
    call = constructingOnce(call, type, passed, owner);
    const create = (): object | undefined =>
      parse.failures === failures ? construct(call, owner) : undefined;
    const original = input?.form === "final" && input.value instanceof type ? input.value : undefined;
    let instance = original ?? create();

    const taken = options.filter(({ key }) => keys.includes(key));
    const assigned = options.filter(({ key }) => !keys.includes(key));
    // The constructor evaluates the default of each parameter that it got no value for.
    const filled = taken.filter((option) => !option.input && option.value === undefined);
    for (const option of filled) takeDefault(option, instance);
    for (const option of assigned) if (option.initializer) takeDefault(option, instance);
    // A constructor may change its argument, so what an instance holds may not read back as that argument.
    for (const option of taken) option.omitDefault ||= option.input?.form === "final";
    const isLeft = (key: string): boolean =>
      !keys.includes(key) || filled.some((one) => one.key === key && one.input);
    const rest = readOnly(shape, options, owner, isLeft);

    if (original && isComplete(original, owner, assigned)) return original;
    if (original) instance = create();
    const target = instance;
    const assign = (): object => Object.assign(target!, changesTo(target!, rest));
    return (target && construct(assign, owner)) ?? { ...passed, ...rest };
  };
}
