// With `@atMostOne json yaml`, the flag `--json` replaces `yaml` from a config file and is no conflict.
import type { ReadShape } from "../base/definition.ts";
import { joinPath } from "../base/state.ts";
import type { Option } from "../base/state.ts";
import { readFields, setInputs } from "../read/fields.ts";
import { hasSource } from "../read/invalid.ts";
import { previewFields } from "../read/trial.ts";
import { isCommandChosen, isGiven, optionAt, strength } from "./given.ts";

/** Leaves a displaced option only its default, and passes the paths on to its nested fields. */
export function dropIfDisplaced(option: Option, displaced: readonly string[] | undefined): void {
  option.displaced = displaced;
  if (!displaced?.includes(option.path)) return;
  const defaults = option.inputs.filter(({ layer }) => layer?.from === "default");
  setInputs(option, defaults);
}

/**
 * In each group of conflicting fields, reads only those that the strongest source gives.
 * `others` are the options of subcommands that the groups may name too.
 */
export function displacing(
  groups: readonly (readonly string[])[],
  read: ReadShape = readFields,
  others: readonly Option[] = [],
): ReadShape {
  return (shape, options, owner) => {
    const isLayered = ({ inputs }: Option): boolean => inputs.some(({ layer }) => layer);
    const hasLayers =
      options.some((option) => hasSource(option) && isLayered(option)) || others.some(isLayered);
    // Only the converted value tells whether a field is given: `--json=no` is not.
    const preview = hasLayers ? previewFields(shape, options, owner) : undefined;
    const weaker = groups.flatMap((keys) => {
      const named = preview ? keys.map((key) => optionAt(preview, joinPath(owner.path, key))) : [];
      const given = named.filter(isGiven);
      const strengths = given.map(({ input }) => strength(input!.layer));
      return given.filter((_, index) => strengths[index]! < Math.max(...strengths));
    });
    const displaced = [...(owner.displaced ?? []), ...weaker.map(({ path }) => path)];
    for (const option of options) dropIfDisplaced(option, displaced);
    return read(shape, options, owner);
  };
}

/** `displacing` for a subcommand's rule that names a field of this command. */
export function displacingInCommand(
  names: readonly string[],
  keys: readonly string[],
  read: ReadShape = readFields,
): ReadShape {
  return (shape, options, owner) => {
    if (!isCommandChosen(owner, names)) return read(shape, options, owner);
    const others = owner.parse.scopes.flatMap((scope) => scope.options);
    return displacing([keys], read, others)(shape, options, owner);
  };
}
