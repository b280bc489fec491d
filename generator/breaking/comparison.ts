import type { CodeRef } from "../model/model.ts";
import type { CommandPlan } from "../model/plan.ts";
import type { Holder, Member } from "./tree.ts";

/** One version of a command. */
export interface Side {
  readonly command: CommandPlan;
  /** The commands whose options are compared: this one, and in the later version any default command that took its place. */
  readonly own: readonly CommandPlan[];
}

/** Two versions of one command, and what is known so far of how they correspond. */
export interface Comparison {
  readonly before: Side;
  readonly after: Side;
  /** Both versions read config files. */
  readonly config: boolean;
  /** The later member that each earlier one's flags lead to. */
  readonly later: Map<Member, Member>;
  /** The earlier members that each later one was compared with. */
  readonly earlier: Map<Member, Set<Member>>;
  /** The later objects that an earlier script can bring about. */
  readonly reached: Set<Holder>;
  /** Tells of a change that is no break by itself, but that the user should look at. */
  readonly note: (text: string) => void;
}

export function isSameCode(before: CodeRef, after: CodeRef): boolean {
  const nameOf = ({ name, members = [] }: CodeRef): string => [name, ...members].join(".");
  return nameOf(before) === nameOf(after) || (before.source !== undefined && before.source === after.source);
}

/** What the user's own function does cannot be known, so a change to it is only pointed out. */
export function noteCode({ note }: Comparison, before: CodeRef, after: CodeRef): void {
  const changed = before.source && after.source ? before.source !== after.source : !isSameCode(before, after);
  if (changed) note(`the function ${after.name} changed, and what it does cannot be compared`);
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
