// Where a comparison stands, and what it has learnt of how the two versions correspond.
import { commandsIn, fieldsIn } from "../model/surface.ts";
import type { Surface, SurfaceCommand, SurfaceField, SurfaceObject } from "../model/surface.ts";
import type { Pair } from "./differences.ts";

/** What is shared by all the places in two versions of a CLI. */
export interface Comparison extends Pair<Surface> {
  /** For each earlier field, the later one that takes its place. */
  readonly successors: Map<SurfaceField, SurfaceField>;
  /** The reverse. There are several for a field that moved up from several commands. */
  readonly predecessors: Map<SurfaceField, SurfaceField[]>;
  /** The objects that were compared. Some checks wait until all fields are paired. */
  readonly objects: (Pair<SurfaceObject> & { readonly place: Place })[];
  /** Pairs of recursive types by name, as `Tree Bush`. A pair that is referred to is reported unless it is compared. */
  readonly recursions: { readonly compared: Set<string>; readonly referred: Map<string, () => void> };
}

/** A command, or an object within one. */
export interface Place {
  readonly comparison: Comparison;
  readonly command: Pair<SurfaceCommand>;
  /** The commands above it, nearest first. */
  readonly parents: Pair<readonly SurfaceCommand[]>;
  /** The later command, and any new default commands that its fields may have moved to. */
  readonly heirs: readonly SurfaceCommand[];
  /** The objects that exist whenever this one does. A field may move freely among them. */
  readonly together: Pair<readonly SurfaceObject[]>;
  /** JSON or a config file can give the object, so a script may use its keys. */
  readonly takesKeys: boolean;
  /** The object is a list's item, or within one. */
  readonly inItem: boolean;
  /** Records a change that may break a script. */
  readonly report: (text: string) => void;
  /** Records a change that cannot be judged. */
  readonly note: (text: string) => void;
}

export function fieldsOf(commands: readonly SurfaceCommand[]): SurfaceField[] {
  return commands.flatMap(({ object }) => fieldsIn(object));
}

export function positionalsOf(commands: readonly SurfaceCommand[]): SurfaceField[] {
  return fieldsOf(commands).filter(({ positional }) => positional);
}

/** The command that a word names. */
export function commandNamed({ commands }: SurfaceCommand, word = ""): SurfaceCommand | undefined {
  return commands.find(({ name, aliases }) => name === word || aliases.includes(word));
}

/** The default command below this one, its own default command, and so on. */
export function defaultCommandsBelow(command: SurfaceCommand): SurfaceCommand[] {
  const below = commandNamed(command, command.defaultCommand);
  return below ? [below, ...defaultCommandsBelow(below)] : [];
}

/** Whether a positional or a command's name could follow a flag of the earlier command, as in `--port 80 preview`. */
export function mayBeFollowed({ command: { before }, parents }: Place): boolean {
  const isDefault = parents.before[0]?.defaultCommand === before.name;
  return isDefault || before.commands.length > 0 || positionalsOf([before]).length > 0;
}

/** The earlier fields that could be on one command line with the place's. */
export function fieldsAround({ command, parents }: Place): SurfaceField[] {
  return fieldsOf([...parents.before, ...commandsIn(command.before)]);
}
