// Compares two versions of what a script can see of a CLI. Each difference is reported unless it is known to be harmless.
import type { Plan } from "../model/plan.ts";
import type { Surface, SurfaceCommand, SurfaceObject } from "../model/surface.ts";
import { checkAdditions, namesInUse } from "./additions.ts";
import { commandChanges } from "./commands.ts";
import { commandNamed, defaultCommandsBelow } from "./comparison.ts";
import type { Comparison, Place } from "./comparison.ts";
import type { Pair } from "./differences.ts";
import { compareNewObject, compareObjects, finishObjects, withConstantObjects } from "./fields/fields.ts";
import { toolChanges } from "./tools.ts";

/** Each is one line, such as `ship deploy: --token is new and required`. */
export interface Changes {
  readonly breaks: string[];
  /** Changes that cannot be judged. */
  readonly notes: string[];
}

/** A command's place, with what has been found in it. */
interface CommandPlace extends Place {
  readonly breaks: Set<string>;
  readonly notes: Set<string>;
}

function constantObjectsOf(commands: readonly SurfaceCommand[]): SurfaceObject[] {
  return commands.flatMap(({ object }) => withConstantObjects(object));
}

/** The places of an earlier command and of all below it that still exist, parents first. */
function placesFrom(
  command: Pair<SurfaceCommand>,
  parents: Place["parents"],
  comparison: Comparison,
): CommandPlace[] {
  const { before, after } = command;
  const heirs = [after, ...(before.commands.length === 0 ? defaultCommandsBelow(after) : [])];
  const words = [before, ...parents.before].map(({ name }) => name).reverse();
  const breaks = new Set<string>();
  const notes = new Set<string>();
  const place: CommandPlace = {
    comparison,
    command,
    parents,
    heirs,
    together: {
      before: constantObjectsOf([before, ...parents.before]),
      after: constantObjectsOf([...heirs, ...parents.after]),
    },
    takesKeys: !!comparison.before.config && !!comparison.after.config,
    inItem: false,
    breaks,
    notes,
    report: (text) => breaks.add(`${words.join(" ")}: ${text}`),
    note: (text) => notes.add(`${words.join(" ")}: ${text}`),
  };
  const above = { before: [before, ...parents.before], after: [after, ...parents.after] };
  const below = before.commands.flatMap((old) => {
    const heir = commandNamed(after, old.name);
    return heir ? placesFrom({ before: old, after: heir }, above, comparison) : [];
  });
  return [place, ...below];
}

export function compareSurfaces(before: Surface, after: Surface): Changes {
  const comparison: Comparison = {
    before,
    after,
    successors: new Map(),
    predecessors: new Map(),
    objects: [],
    recursions: { compared: new Set(), referred: new Map() },
  };
  const places = placesFrom({ before, after }, { before: [], after: [] }, comparison);
  for (const place of places) {
    const { command, heirs, parents } = place;
    const label = parents.before.length > 0 ? "the command" : "the program";
    for (const change of commandChanges(command, label)) place.report(change);
    compareObjects({ before: command.before.object, after: command.after.object }, label, place);
    for (const { name, object } of heirs.slice(1)) compareNewObject(object, `the command '${name}'`, place);
  }

  // All fields are paired now.
  for (const { place, ...objects } of comparison.objects) finishObjects(objects, place);
  const { compared, referred } = comparison.recursions;
  for (const [names, report] of referred) if (!compared.has(names)) report();
  const inUse = namesInUse(before);
  for (const place of places) checkAdditions(place, inUse);
  return {
    breaks: [...places.flatMap(({ breaks }) => [...breaks]), ...toolChanges(comparison)],
    notes: places.flatMap(({ notes }) => [...notes]),
  };
}

/** CLIs are matched by name, and by file where several have the same name. */
export function findBreaks(before: readonly Plan[], after: readonly Plan[]): Changes {
  const fileOf = ({ cli }: Plan): string => cli.declaration.module;
  const all = before.map((plan): Changes => {
    const { name } = plan.cli;
    const named = after.filter(({ cli }) => cli.name === name);
    const moved = named.filter(
      (one) => !before.some((old) => old.cli.name === name && fileOf(old) === fileOf(one)),
    );
    const match = named.find((one) => fileOf(one) === fileOf(plan)) ?? moved[0];
    return match
      ? compareSurfaces(plan.surface(), match.surface())
      : { breaks: [`${name}: the CLI was removed`], notes: [] };
  });
  return { breaks: all.flatMap(({ breaks }) => breaks), notes: all.flatMap(({ notes }) => notes) };
}
