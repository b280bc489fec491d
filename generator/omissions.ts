// What `@skipUnsupported` leaves out once the flags are known, and the note that lists it all.
import { clashesIn } from "./check/index.ts";
import { note } from "./model/diagnostic.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Cli, Command, Field, Shape, ValueType } from "./model/model.ts";
import { allCommands, allOptions } from "./model/plan.ts";
import type { Option, Plan } from "./model/plan.ts";
import { withParts } from "./model/rewrite.ts";
import { planCli } from "./plan/index.ts";

const MOST_NAMES = 60;
const WIDTH = 100;

/** The user cannot rename a package's field, and the value is whole without an optional one. */
function isDispensable({ field: { optional, location } }: Option): boolean {
  return !!optional && /(^|\/)node_modules\//.test(location?.file ?? "");
}

/** Fields by their locations, since the plan may hold a copy of a field but shares that object with it. */
type Dropped = ReadonlySet<Field["location"]>;

function shapeWithout<Kind extends Shape>(shape: Kind, dropped: Dropped): Kind {
  const gone = shape.fields.filter((field) => dropped.has(field.location)).map(({ key }) => key);
  const left = (keys: readonly string[]): string[] => keys.filter((key) => !gone.includes(key));
  const inType = (type: ValueType): ValueType => withParts(type, inType, (one) => shapeWithout(one, dropped));
  return {
    ...shape,
    fields: shape.fields.flatMap((field) =>
      dropped.has(field.location) ? [] : { ...field, type: inType(field.type) },
    ),
    alternatives: shape.alternatives?.map(({ keys, optional }) => ({
      keys: left(keys),
      optional: left(optional),
    })),
    rules: shape.rules?.filter(({ fields }) => left(fields).length === fields.length),
    skipped: [...(shape.skipped ?? []), ...gone],
  };
}

function commandWithout<Kind extends Command>(command: Kind, dropped: Dropped): Kind {
  const { shape, subcommands } = command;
  const commands = subcommands?.commands.map((one) => commandWithout(one, dropped)) ?? [];
  return {
    ...command,
    shape: shapeWithout(shape, dropped),
    subcommands: subcommands && { ...subcommands, commands },
  };
}

function planWithoutClashes(cli: Cli): Plan {
  const plan = planCli(cli);
  const reasons = new Map<Option, string>();
  for (const { option, earlier } of clashesIn(plan)) {
    if (!earlier || !isDispensable(earlier) || !reasons.has(earlier)) {
      if (isDispensable(option))
        reasons.set(option, earlier ? "another field has its name" : "its name makes no flag");
      else if (earlier && isDispensable(earlier)) reasons.set(earlier, "another field has its name");
    }
  }
  if (reasons.size === 0) return plan;
  const lines = allCommands(plan.root).flatMap(({ path, options }) => {
    const blamed = allOptions(options).filter((option) => reasons.has(option));
    const within = new Set(blamed.flatMap((option) => allOptions([option]).slice(1)));
    return blamed
      .filter((option) => !within.has(option))
      .map((option) => `${[path.join(" "), option.path].filter(Boolean).join(".")}: ${reasons.get(option)}`);
  });
  const dropped = new Set([...reasons.keys()].map(({ field }) => field.location));
  return planWithoutClashes({
    ...commandWithout(cli, dropped),
    unsupported: [...cli.unsupported!, ...lines],
  });
}

function keysOf(name: string): string[] {
  return name.replace(" (in part)", "").split(".");
}

/** Counts the omissions below some depth under their object, if there are too many to name. */
function shortened(omissions: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
  const deepest = Math.max(...[...omissions.keys()].map((name) => keysOf(name).length));
  let kept = omissions;
  for (let depth = deepest - 1; kept.size > MOST_NAMES && depth > 0; depth--) {
    const counts = new Map<string, number>();
    const next = new Map<string, string>();
    for (const [name, reason] of omissions) {
      const above = keysOf(name).slice(0, depth).join(".");
      if (keysOf(name).length <= depth) next.set(name, reason);
      else counts.set(above, (counts.get(above) ?? 0) + 1);
    }
    for (const [above, count] of counts) next.set(`${above} (${count})`, "fields deeper within");
    kept = next;
  }
  return kept;
}

function wrapped(names: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [index, name] of names.entries()) {
    const word = index < names.length - 1 ? `${name},` : name;
    if (lines.length > 0 && lines.at(-1)!.length + word.length < WIDTH) lines.push(`${lines.pop()} ${word}`);
    else lines.push(`  ${word}`);
  }
  return lines;
}

/** The reason without the type's name, so that many fields can share it. */
function generalReason(reason: string): string {
  return /^(the type .* has no command-line form|the parser cannot make an instance)/s.test(reason)
    ? "their types have no command-line form"
    : reason;
}

/** Names each omission once, under its reason. */
function summaryOf(lines: readonly string[]): string[] {
  const omissions = new Map<string, string>();
  for (const line of lines) {
    const [, name = line, reason = ""] = /^(.*?): (.*)$/s.exec(line) ?? [];
    if (!omissions.has(name)) omissions.set(name, reason);
  }
  const groups = new Map<string, [name: string, reason: string][]>();
  for (const omission of shortened(omissions)) {
    const reason = generalReason(omission[1]);
    groups.set(reason, [...(groups.get(reason) ?? []), omission]);
  }
  return [...groups].flatMap(([reason, group]) =>
    group.length === 1 ? group[0]!.join(": ") : [`${reason}:`, ...wrapped(group.map(([name]) => name))],
  );
}

/** Plans a CLI. Under `@skipUnsupported`, a package's field whose name is taken is left out. */
export function planSkipping(cli: Cli): Plan {
  if (!cli.unsupported) return planCli(cli);
  const plan = planWithoutClashes(cli);
  return { ...plan, cli: { ...plan.cli, unsupported: summaryOf(plan.cli.unsupported!) } };
}

export function omissionNotes({ name, unsupported = [] }: Cli): Diagnostic[] {
  const message = [`@skipUnsupported left these out of '${name}':`, ...unsupported].join("\n  ");
  return unsupported.length > 0 ? [note("fields-skipped", undefined, message)] : [];
}
