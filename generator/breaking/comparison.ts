import type { CodeRef } from "../model/model.ts";
import type { CommandPlan } from "../model/plan.ts";
import type { Note } from "./findings.ts";
import type { ObjectNode, OptionNode } from "./option-tree.ts";

/** One version of a command. */
export interface CommandVersion {
  readonly command: CommandPlan;
  /** The commands whose options are compared: this one, and in the later version any default command that took its place. */
  readonly own: readonly CommandPlan[];
}

/** Two versions of one command, and what is known so far of how they correspond. */
export interface Comparison {
  readonly before: CommandVersion;
  readonly after: CommandVersion;
  /** Both versions read config files. */
  readonly config: boolean;
  /** For each earlier option, the later one that its flags lead to. */
  readonly successors: Map<OptionNode, OptionNode>;
  /** For each later option, the earlier ones that it was compared with. */
  readonly predecessors: Map<OptionNode, Set<OptionNode>>;
  /** The later objects that an earlier script's command line would create. */
  readonly reachable: Set<ObjectNode>;
  readonly notes: Note[];
}

/** Whether two references are to the same function or constant, which may have been renamed or edited, but not both. */
export function isSameCode(before: CodeRef, after: CodeRef): boolean {
  const nameOf = ({ name, members = [] }: CodeRef): string => [name, ...members].join(".");
  return nameOf(before) === nameOf(after) || (before.source !== undefined && before.source === after.source);
}

/** What the user's own function does cannot be known, so a change to it is only pointed out. */
export function noteCode({ notes }: Comparison, before: CodeRef, after: CodeRef): void {
  const changed = before.source && after.source ? before.source !== after.source : !isSameCode(before, after);
  if (changed) notes.push({ kind: "function-changed", name: after.name });
}

/** The validators that the earlier version did not have. */
export function newValidators(
  comparison: Comparison,
  before: readonly CodeRef[] = [],
  after: readonly CodeRef[] = [],
): CodeRef[] {
  return after.filter((validator) => {
    const earlier = before.find((one) => isSameCode(one, validator));
    if (earlier) noteCode(comparison, earlier, validator);
    return !earlier;
  });
}
