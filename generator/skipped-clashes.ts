// Under `@skipUnsupported`: leaves out the fields whose flags clash. It takes both the planner and the checks.
import { clashesIn } from "./check/index.ts";
import { describeOmissions } from "./check/omissions.ts";
import type { Cli, Field, Shape } from "./model/model.ts";
import { commandPath } from "./model/omission.ts";
import type { FieldPath, Omission } from "./model/omission.ts";
import { allCommands, nestedOptions } from "./model/plan.ts";
import type { Option, Plan } from "./model/plan.ts";
import { withCommandShapes, withShapes } from "./model/rewrite.ts";
import { planCli } from "./plan/index.ts";

/** Whether a field may be left out for a clash: it is optional, and in a package, where the user cannot rename it. */
function isSkippable({ field: { optional, location } }: Option): boolean {
  return !!optional && /(^|\/)node_modules\//.test(location?.file ?? "");
}

/** Fields are identified by their `location` objects. The plan may copy a field, but the copy shares that object. */
type Dropped = ReadonlySet<Field["location"]>;

function shapeWithout<Kind extends Shape>(shape: Kind, dropped: Dropped): Kind {
  const gone = shape.fields.filter((field) => dropped.has(field.location)).map(({ key }) => key);
  const left = (keys: readonly string[]): string[] => keys.filter((key) => !gone.includes(key));
  return {
    ...shape,
    fields: shape.fields.flatMap((field) =>
      dropped.has(field.location)
        ? []
        : { ...field, type: withShapes(field.type, (one) => shapeWithout(one, dropped)) },
    ),
    alternatives: shape.alternatives?.map(({ keys, optional }) => ({
      keys: left(keys),
      optional: left(optional),
    })),
    rules: shape.rules?.filter(({ fields }) => left(fields).length === fields.length),
    skipped: [...(shape.skipped ?? []), ...gone],
  };
}

const NAME_TAKEN = "another field has its name";
const NO_NAME = "its name makes no flag";

/** The skippable fields whose flags or variables clash, each with the reason. */
function clashingOptions(plan: Plan): Map<Option, string> {
  const reasons = new Map<Option, string>();
  for (const { option, earlier } of clashesIn(plan)) {
    if (earlier && reasons.has(earlier)) continue;
    if (isSkippable(option)) reasons.set(option, earlier ? NAME_TAKEN : NO_NAME);
    else if (earlier && isSkippable(earlier)) reasons.set(earlier, NAME_TAKEN);
  }
  return reasons;
}

/** An omission for each of these options that is not within another of them. */
function omissionsAmong(
  options: readonly Option[],
  above: FieldPath,
  reasons: ReadonlyMap<Option, string>,
): Omission[] {
  return options.flatMap((option) => {
    const path = { ...above, keys: [...above.keys, option.field.key] };
    const reason = reasons.get(option);
    return reason
      ? { path, partial: false, reason, heading: reason }
      : omissionsAmong(nestedOptions(option), path, reasons);
  });
}

function planWithoutClashes(cli: Cli, omissions: readonly Omission[]): [Plan, readonly Omission[]] {
  const plan = planCli(cli);
  const reasons = clashingOptions(plan);
  if (reasons.size === 0) return [plan, omissions];
  const added = allCommands(plan.root).flatMap(({ path, options }) =>
    omissionsAmong(options, commandPath(path), reasons),
  );
  const dropped = new Set([...reasons.keys()].map(({ field }) => field.location));
  const rest = withCommandShapes(cli, (shape) => shapeWithout(shape, dropped));
  return planWithoutClashes(rest, [...omissions, ...added]);
}

/**
 * Plans a CLI. Under `@skipUnsupported`, a package's optional field whose name is taken is left out too, and the
 * plan's `cli.unsupported` describes all that was left out. A hand-built model's own lines stay as they are.
 */
export function planWithOmissions(cli: Cli, fromReader: readonly Omission[]): Plan {
  if (!cli.unsupported) return planCli(cli);
  const [plan, omissions] = planWithoutClashes(cli, fromReader);
  return {
    ...plan,
    cli: { ...plan.cli, unsupported: [...cli.unsupported, ...describeOmissions(omissions)] },
  };
}
