// Everything that the stages need to know about each rule between fields, such as `@atMostOne`.
import type * as runtime from "../../runtime/index.ts";
import type { Rule } from "./model.ts";
import { inWords } from "./names.ts";

export type RuleKind = Rule["kind"];

export interface RuleRow {
  /** The runtime's function that checks it. */
  readonly check: keyof typeof runtime;
  /** Whether it is met, given for each of its fields in order whether that field is given. */
  readonly holds: (given: readonly boolean[]) => boolean;
  /** What help says beside one of its fields, given the flags of the others. */
  readonly note: (others: readonly string[]) => string;
  /** Its fields exclude each other. None can be required, and a flag overrides another's variable or config key. */
  readonly exclusive: boolean;
  /** Its tag is written on the object and lists all the fields, or on the first field and lists the others. */
  readonly writtenOn: "object" | "field";
}

const countGiven = (given: readonly boolean[]): number => given.filter(Boolean).length;

export const RULES: Readonly<Record<RuleKind, RuleRow>> = {
  atMostOne: {
    check: "atMostOne",
    holds: (given) => countGiven(given) <= 1,
    note: (others) => `not with ${inWords(others, "or")}`,
    exclusive: true,
    writtenOn: "object",
  },
  exactlyOne: {
    check: "exactlyOne",
    holds: (given) => countGiven(given) === 1,
    note: (others) => `either this or ${inWords(others, "or")}`,
    exclusive: true,
    writtenOn: "object",
  },
  atLeastOne: {
    check: "atLeastOne",
    holds: (given) => countGiven(given) >= 1,
    note: (others) => `required without ${inWords(others, "or")}`,
    exclusive: false,
    writtenOn: "object",
  },
  allOrNone: {
    check: "allOrNone",
    holds: (given) => countGiven(given) === 0 || countGiven(given) === given.length,
    note: (others) => `needs ${inWords(others, "and")}`,
    exclusive: false,
    writtenOn: "object",
  },
  requires: {
    check: "requires",
    holds: (given) => !given[0] || countGiven(given) === given.length,
    note: (others) => `needs ${inWords(others, "and")}`,
    exclusive: false,
    writtenOn: "field",
  },
};

/** The rules whose tags are written in one place. Each tag has its rule's name. */
export function rulesWrittenOn(place: RuleRow["writtenOn"]): RuleKind[] {
  return (Object.keys(RULES) as RuleKind[]).filter((kind) => RULES[kind].writtenOn === place);
}
