// A union of objects that no literal tells apart. The fields that were given choose the member.
import { inputIndex } from "../scan/table.ts";
import type { ShapeReader } from "../base/definition.ts";
import { DEFAULTS, joinPath } from "../base/state.ts";
import type { Input, Slot } from "../base/state.ts";
import { reportMissing } from "./faults.ts";
import { openSlot, readFields } from "./fields.ts";
import { strength, tooFew, tooMany } from "./rules.ts";

export interface Alternative {
  readonly keys: readonly string[];
  /** Those that must be given. */
  readonly needs?: readonly string[];
  /** Those that are absent unless they are given. */
  readonly omits?: readonly string[];
}

const ABSENT: Input = { value: undefined, form: "final", layer: DEFAULTS, name: "", route: [] };

/** The members that fit what the strongest source gave, and of those, the ones that fit each weaker source. */
function fitting(members: readonly Alternative[], given: ReadonlyMap<string, Slot>): readonly Alternative[] {
  const strengthOf = (key: string): number => strength(given.get(key)!.input!.layer);
  const keys = [...given.keys()].sort((a, b) => strengthOf(b) - strengthOf(a));
  const kept: string[] = [];
  let left = members;
  for (const key of keys) {
    const having = left.filter((member) => member.keys.includes(key));
    const peers = kept.filter((other) => strengthOf(other) === strengthOf(key));
    if (having.length > 0) {
      left = having;
      kept.push(key);
    } else if (peers.length > 0 && strengthOf(key) === strengthOf(keys[0]!)) {
      const apart = peers.filter(
        (peer) => !members.some((one) => [key, peer].every((k) => one.keys.includes(k))),
      );
      tooMany([...(apart.length > 0 ? apart : peers), key].map((one) => given.get(one)!));
      return [];
    }
  }
  return left;
}

export function oneOf(members: readonly Alternative[], read: ShapeReader = readFields): ShapeReader {
  const keys = [...new Set(members.flatMap((member) => member.keys))];
  return (layout, all, owner) => {
    const { parse } = owner;
    const indexOf = (key: string): number => inputIndex(layout, key)!;
    const slotOf = (key: string): Slot =>
      openSlot(parse, layout.shape.fields[key]!, joinPath(owner.path, key), all[indexOf(key)]);
    const given = new Map(keys.map((key) => [key, slotOf(key)] as const).filter(([, slot]) => slot.input));
    const left = fitting(members, given);
    const lacks = ({ needs = [] }: Alternative): string[] => needs.filter((key) => !given.has(key));
    const chosen = left.find((member) => lacks(member).length === 0) ?? (left[1] ? undefined : left[0]);
    const absent = keys.filter(
      (key) => !chosen?.keys.includes(key) || (!given.has(key) && chosen.omits?.includes(key)),
    );
    if (keys.some((key) => parse.excused?.has(slotOf(key).field))) parse.faults++;
    else if (chosen) lacks(chosen).forEach((key) => reportMissing(slotOf(key)));
    else if (left.length > 0) tooFew([], [...new Set(left.map((member) => lacks(member)[0]!))].map(slotOf));
    const inputs = all.slice();
    for (const key of [...absent, ...(chosen ? lacks(chosen) : [])]) inputs[indexOf(key)] = [ABSENT];
    return read(layout, inputs, owner);
  };
}
