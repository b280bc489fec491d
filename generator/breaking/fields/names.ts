// Whether each flag, variable and key of an earlier field still gives that field.
import { labelOf } from "../../model/plan.ts";
import { keyLookup, keysOf } from "../../model/surface.ts";
import type { SurfaceField, SurfaceObject } from "../../model/surface.ts";
import { fieldsOf } from "../comparison.ts";
import type { Place } from "../comparison.ts";
import type { Pair } from "../differences.ts";

/** Each flag of a field, with what it stands for. `*` is the place of the field's label. */
export function flagsOf({ flags, negations, choiceFlags, fromFile }: SurfaceField): Map<string, string> {
  return new Map([
    ...flags.map((flag) => [flag, "*"] as const),
    ...negations.map((flag) => [flag, "the negation of *"] as const),
    ...choiceFlags.map(([flag, choice]) => [flag, `* ${choice}`] as const),
    ...(fromFile ? [[fromFile.flag, "a file with the value of *"] as const] : []),
  ]);
}

export function meaningOf(flag: string, field: SurfaceField): string {
  const label = labelOf(field) === flag ? `the field '${field.path}'` : labelOf(field);
  return flagsOf(field)
    .get(flag)!
    .replace("*", () => label);
}

export function variablesOf({ env, fromFile }: SurfaceField): string[] {
  return [env, fromFile?.env].filter((name) => name !== undefined);
}

/** Help leaves out the flag of a positional or of a `@passthrough` list, unless the user gave it more flags. */
function isUnlisted(flag: string, { positional, passthrough, flags, choiceFlags }: SurfaceField): boolean {
  const hasOneFlag = flags.length + choiceFlags.length === 1;
  return !!(positional ?? passthrough) && hasOneFlag && flag.replace(/^--no-/, "--") === flags[0];
}

export function compareFlags(old: SurfaceField, successor: SurfaceField | undefined, place: Place): void {
  const were = flagsOf(old);
  const are = successor ? flagsOf(successor) : new Map<string, string>();
  const lost = [...were.keys()].filter((flag) => were.get(flag) !== are.get(flag));
  // `--no-x` is not reported beside `--x`.
  for (const flag of lost.filter((one) => !(one.startsWith("--no-") && lost.includes("-" + one.slice(4))))) {
    const fields = fieldsOf([...place.heirs, ...place.parents.after]);
    const owner = fields.find((field) => flagsOf(field).has(flag));
    // Another variant's field may have the same flag.
    if (owner && (owner === successor || owner.path !== old.path))
      place.report(`${flag} now stands for ${meaningOf(flag, owner)}`);
    else if (successor && isUnlisted(flag, old))
      place.note(`${flag}, which help did not list, no longer gives ${labelOf(old)}`);
    else place.report(`${flag} was removed`);
  }
}

/** A variable that is new to a field may be set already, wherever a script runs. */
export function compareVariables({ before, after }: Pair<SurfaceField>, { report }: Place): void {
  const file = before.fromFile?.env;
  if (before.env !== after.env)
    report(
      before.env
        ? `the variable ${before.env} was removed`
        : `${labelOf(before)} now reads the variable ${after.env}`,
    );
  else if (file && file !== after.fromFile?.env) report(`the variable ${file} was removed`);
}

export function compareKeys({ before, after }: Pair<SurfaceObject>, place: Place): void {
  const { comparison, command, heirs, parents } = place;
  if (!place.takesKeys) return;
  const isCommand = before === command.before.object;
  // A command's section takes the keys of the commands above it and below it too.
  const objects = isCommand ? [...heirs, ...parents.after].map(({ object }) => object) : [after];
  const lookups = objects.map(keyLookup);
  const earlierOwnerOf = keyLookup(before);
  const noun = isCommand ? "config key" : "key";
  const reported = new Set<SurfaceField>();
  for (const [key, old] of keysOf(before)) {
    const successor = comparison.successors.get(old);
    const owners = lookups.flatMap((find) => find(key) ?? []);
    // If the flag was removed too, that finding is enough.
    const isGone = !successor && old.flags.length > 0;
    if (isGone || earlierOwnerOf(key) !== old || reported.has(old) || owners.includes(successor!)) continue;
    reported.add(old);
    const name = before.fields[0]!.path.slice(0, -before.fields[0]!.key.length) + key;
    place.report(
      `the ${noun} '${name}' ${owners[0] ? `now stands for ${labelOf(owners[0])}` : "was removed"}`,
    );
  }
}
