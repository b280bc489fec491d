// Flags that no table can list.
import type { Field } from "../base/definition.ts";
import { last } from "../base/state.ts";
import type { Flag, Step, Table } from "../base/state.ts";
import { findFlag, namedFlag } from "./table.ts";

/** Finds `--tags[0]` and `--tags.0`. */
export function itemFlag(table: Table, typed: string): Flag | undefined {
  const [, name, index] = /^(.+)[.[](\d{1,9})(?:(?<=\[\d+)\]|(?<=\.\d+))$/.exec(typed) ?? [];
  const flag = name ? namedFlag(table, name) : undefined;
  if (!flag?.field.indexed || flag.sets !== undefined) return undefined;
  return { ...flag, typed, route: [...flag.route, Number(index)] };
}

/** Finds `--db.no-ssl`, which is another way to write `--no-db.ssl`. */
export function innerNegation(table: Table, typed: string): Flag | undefined {
  if (typed.startsWith("--no-") || !/\.no-[^.]*$/.test(typed)) return undefined;
  const flag = findFlag(table, typed.replace(/^-(.*\.)no-/, "--no$1"));
  return flag && flag.key === last(flag.route) ? { ...flag, typed } : undefined;
}

/** One entry of a record, which is scanned as its own type asks. */
function entryFlag(owner: Flag, negated: boolean): Flag | undefined {
  const { entry, secret } = owner.field;
  const field: Field = { ...entry, ...(secret && { secret }) };
  const sets = negated ? entry!.sets?.["--no"] : undefined;
  return negated && sets === undefined ? undefined : { ...owner, field, sets };
}

/**
 * Finds a flag with indexes or keys in it, such as `--pets[0].name` or `--label.env`. The table
 * holds those as `--pets.name` and `--label`, and the fields of a record's items as `--hosts.<key>.port`.
 */
export function partFlag(table: Table, typed: string): Flag | undefined {
  const segments = typed.split(/(?=\.|\[\d+\])/);
  const steps: [position: number, step: Step][] = [];
  let spelling = segments[0]!;
  let flag: Flag | undefined;
  // Types are at most 32 levels deep, each with a name and an index.
  for (let next = 1; next < segments.length && next < 66; next++) {
    const segment = segments[next]!;
    const named = namedFlag(table, spelling);
    const owner = namedFlag(table, spelling.replace(/^--no-/, "--")) ?? named;
    const index = /^(?:\.(\d{1,9})|\[(\d{1,9})\])$/.exec(segment);
    if (index && owner?.field.indexed) {
      steps.push([owner.route.length, Number(index[1] ?? index[2])]);
      flag = named?.sets === undefined ? owner : undefined;
    } else if (!owner?.field.entry || segment[0] !== ".") {
      spelling += segment;
      flag = namedFlag(table, spelling);
    } else if (owner.field.entry.keyed && next < segments.length - 1) {
      steps.push([owner.route.length, segment.slice(1)]);
      spelling += ".<key>";
    } else {
      steps.push([owner.route.length, segments.slice(next).join("").slice(1)]);
      flag = entryFlag(owner, named?.typed !== owner.typed || owner.sets !== undefined);
      break;
    }
  }
  if (!flag || steps.length === 0) return undefined;
  const route = [...flag.route];
  for (const [position, step] of steps.reverse()) route.splice(position, 0, step);
  return { ...flag, typed, route };
}
