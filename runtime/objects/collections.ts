// Lists of objects, whose items each have a path and a source of their own.
import type { Field } from "../base/definition.ts";
import { propertyOf } from "../base/properties.ts";
import { fork, joinPath, last } from "../base/state.ts";
import type { Input, Option, Step } from "../base/state.ts";
import type { Convert, Present } from "../read/fields.ts";
import { descend, listInputs, partOf } from "../read/inputs.ts";
import { readValue } from "../run/parse.ts";
import { shapeFrom } from "../scan/scope.ts";
import { hideEntryKey } from "../secrets/inherit.ts";
import { asData, isObject, jsonOf } from "../types/json.ts";
import { hasGap } from "../types/lists.ts";
import { withFiles } from "./files.ts";

/** Items beyond this many keep no option, which saves most of a long list's time. `sources` then reads the value again. */
function mostKeptItems(): number {
  let most = 1000;
  // A second reading would call the user's code again, and secrets and implied values are looked for in the options.
  // @link callUser or instanceOf or hideSecrets or implying
  most = 100_000;
  return most;
}

/** Reads one item of a list, or one entry of a record. */
export function readItem(owner: Option, convert: Convert<never>, step: Step, inputs: Input[]): unknown {
  const { parse } = owner;
  const path = joinPath(owner.path, step);
  const item: Option = { ...owner, inputs, input: last(inputs), key: String(step), path, contents: [] };
  item.item = item;
  // @link Field.secret
  hideEntryKey(item, owner, step);
  parse.itemCount = (parse.itemCount ?? 0) + 1;
  if (parse.itemCount <= mostKeptItems() || parse.keepsItems) owner.contents.push(item);
  else parse.readAllItems ??= () => readValue(fork(parse, { keepsItems: true }));
  return (item.value = convert(item as Option<never>));
}

/** Whether the field at `route` collects its repeats, as a list or a count does. */
function collectsRepeats({ shapes = [] }: Field, [key, ...rest]: readonly Step[]): boolean {
  return shapes.some((define) => {
    const field = propertyOf(shapeFrom(define).fields, String(key)) as Field | undefined;
    return field && (field.many || field.counts || collectsRepeats(field, rest));
  });
}

/** For exclusive flags, the keys of each member of the union. */
type MemberKeys = readonly (readonly Step[])[];

/** Whether no member has this key together with those that an item has so far. */
function excludes(members: MemberKeys, item: readonly Input[], key: Step): boolean {
  const keys = [key, ...item.map(({ route }) => route?.[0] ?? "")].filter((one) =>
    members.some((member) => member.includes(one)),
  );
  return keys.length > 1 && !members.some((member) => keys.every((one) => member.includes(one)));
}

/**
 * Sorts a list's inputs by item. JSON and `--pets[1].name` say which item they are
 * for. In `--pets.name a --pets.name b`, the repeated field starts the next item.
 */
export function groupItems(
  option: Option,
  inputs: readonly Input[],
  members?: MemberKeys,
): Input[][] | undefined {
  const items: Input[][] = [];
  /** The fields given so far for the item that flags without an index are filling. */
  let filling: Set<string> | undefined;
  for (const input of inputs) {
    const { route = [] } = input;
    const [step] = route;
    const data = step === undefined && !input.form ? jsonOf(input.value) : input.value;
    if (typeof step === "number") {
      (items[step] ??= []).push(descend(input));
      filling = undefined;
    } else if (step !== undefined) {
      const key = route.join(".");
      const startsItem =
        !filling ||
        (filling.has(key)
          ? !collectsRepeats(option, route)
          : !!members && excludes(members, last(items), step));
      (filling = startsItem ? new Set() : filling!).add(key);
      (items[items.length - (startsItem ? 0 : 1)] ??= []).push(input);
    } else if (Array.isArray(data)) {
      const whole = asData(option, input, "a list", Array.isArray);
      if (!whole) return undefined;
      data.forEach((one, index) => items.push([partOf(whole, index, one)]));
      filling = undefined;
    } else {
      items.push([input]);
      // A variant's name starts an item, which the flags after it fill.
      filling = isObject(data) ? undefined : new Set();
    }
  }
  return items;
}

/** The input, if it alone gives the whole collection as data. A huge one has no memory for grouping. */
export function onlyData([input, other]: readonly Input[]): Input | undefined {
  return input?.form && !other && !input.route ? input : undefined;
}

export function objectList<Declared extends readonly unknown[], Out>(
  option: Option<Declared>,
  convert: Convert<Declared[number], Out>,
  members?: MemberKeys,
): Present<Out>[] | undefined {
  const inputs = option.input && withFiles({ ...option, inputs: listInputs(option.inputs) });
  const read = (given: Input[], index: number) => readItem(option, convert, index, given) as Present<Out>;
  const only = inputs && onlyData(inputs);
  if (only && Array.isArray(only.value))
    return only.value.map((one, index) => read([partOf(only, index, one)], index));
  const items = inputs && groupItems(option, inputs, members);
  return items && !hasGap(option, items) ? items.map(read) : undefined;
}
