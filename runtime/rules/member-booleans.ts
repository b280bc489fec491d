// A boolean that chooses among exclusive flags, as `signed` does in `{ signed: false } | { signed: true; key: string }`.
import type { ReadShape } from "../base/definition.ts";
import { propertyOf } from "../base/properties.ts";
import type { Option } from "../base/state.ts";
import { DEFAULTS } from "../read/defaults.ts";
import { setInputs } from "../read/fields.ts";
import { tryConvert } from "../read/trial.ts";
import { boolean } from "../types/choices.ts";
import { oneOf } from "./alternatives.ts";
import type { Alternative } from "./alternatives.ts";
import { strength } from "./given.ts";

/** `--no-signed` also drops a `key` from a weaker source, since only a signed member has one. */
function dropDependents(off: Option, members: readonly Alternative[], options: readonly Option[]): void {
  for (const option of options) {
    const having = members.filter(({ keys }) => keys.includes(option.key));
    if (having.length === 0 || !having.every(({ needs }) => needs?.includes(off.key))) continue;
    const kept = option.inputs.filter(({ layer }) => strength(layer) >= strength(off.input!.layer));
    setInputs(option, kept);
  }
}

/** Like `oneOf`. `booleans` has each such key with its default. A false one counts as absent. */
export function oneOfWithBooleans(
  booleans: Readonly<Record<string, boolean>>,
  members: readonly Alternative[],
  sets?: readonly (readonly string[])[],
): ReadShape {
  return (shape, options, owner) => {
    const flags = options.filter(({ key }) => propertyOf(booleans, key) !== undefined);
    for (const flag of flags) {
      if (!flag.input && booleans[flag.key])
        setInputs(flag, [{ value: true, form: "data", layer: DEFAULTS, name: "" }]);
    }
    const off = flags.filter((flag) => tryConvert(flag, flag.inputs, boolean).value === false);
    for (const flag of off)
      dropDependents(
        flag,
        members,
        options.filter((other) => other !== flag),
      );
    const offInputs = new Map(off.map((flag) => [flag.key, flag.inputs]));
    for (const flag of off) setInputs(flag, []);
    const withFalse = members.map(({ falseKeys = [], optionalFalseKeys = [], ...member }) => ({
      ...member,
      falseKeys: [...falseKeys, ...optionalFalseKeys.filter((key) => offInputs.has(key))],
    }));
    const value = oneOf(withFalse, sets)(shape, options, owner);
    // A false value has a source like any other.
    for (const flag of flags.filter(({ key }) => propertyOf(value, key) === false)) {
      setInputs(flag, offInputs.get(flag.key) ?? []);
      flag.value = false;
    }
    return value;
  };
}
