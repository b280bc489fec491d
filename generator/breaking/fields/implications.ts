// Whether giving a field still implies the same values.
import { isDeepStrictEqual } from "node:util";
import type { Data } from "../../model/model.ts";
import { labelOf } from "../../model/plan.ts";
import { fieldNamed } from "../../model/surface.ts";
import type { SurfaceField, SurfaceObject } from "../../model/surface.ts";
import type { Place } from "../comparison.ts";
import { isSameValue } from "./defaults.ts";

interface ImpliedValue {
  readonly trigger: SurfaceField;
  readonly target: SurfaceField;
  readonly data: Data;
}

/** In written order. */
function implicationsIn(objects: readonly SurfaceObject[]): ImpliedValue[] {
  return objects.flatMap((object) =>
    object.fields.flatMap((trigger) =>
      trigger.implications.map(({ path, data }) => ({ trigger, target: fieldNamed([object], path)!, data })),
    ),
  );
}

/** Only fields that exist in both versions count, since no script depends on a new one. */
export function compareImplications(before: SurfaceObject, { comparison, together, report }: Place): void {
  const { successors, predecessors } = comparison;
  if (!before.fields.some((field) => field.implications[0] ?? successors.get(field)?.implications[0])) return;
  const olds = implicationsIn([before]).filter(
    ({ trigger, target }) => successors.has(trigger) && successors.has(target),
  );
  const news = implicationsIn(together.after);
  const matches = olds.map((old) =>
    news.findLast(
      ({ trigger, target }) =>
        trigger === successors.get(old.trigger) && target === successors.get(old.target),
    ),
  );
  for (const [index, { trigger, target, data }] of olds.entries()) {
    const match = matches[index];
    if (!match) report(`${labelOf(trigger)} no longer implies a value for ${labelOf(target)}`);
    else if (!isSameValue(data, match.data))
      report(`${labelOf(trigger)} implies another value for ${labelOf(target)}`);
    // Of two fields that imply different values, the later one wins.
    const overtaken = olds.slice(0, index).find((other, at) => {
      const isOpposed = other.target === target && !isDeepStrictEqual(other.data, data);
      return isOpposed && match && news.indexOf(matches[at]!) > news.indexOf(match);
    });
    if (overtaken)
      report(
        `${labelOf(overtaken.trigger)} now wins over ${labelOf(trigger)} in what they imply for ${labelOf(target)}`,
      );
  }
  for (const added of news.filter((one) => !matches.includes(one) && predecessors.has(one.target))) {
    const trigger = predecessors.get(added.trigger)?.find((one) => before.fields.includes(one));
    if (trigger) report(`${labelOf(trigger)} now implies a value for ${labelOf(added.target)}`);
  }
}
