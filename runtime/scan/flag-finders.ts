// Flags that cannot be listed ahead, because they hold an index or a key.
import { last } from "../base/state.ts";
import type { Flag, Scope, Step } from "../base/state.ts";
import { closest } from "../base/suggest.ts";
import { findFlag, listedFlag, openOption } from "./scope.ts";

/** Finds `--tags[0]` and `--tags.0`. */
export function indexedFlag(scope: Scope, typed: string): Flag | undefined {
  const [, name, suffix = ""] = /^(-.+)(\[\d{1,9}\]|\.\d{1,9})$/.exec(typed) ?? [];
  const index = parseInt(suffix.slice(1));
  let flag = name ? listedFlag(scope, name) : undefined;
  // @link nestedFlag
  if (name) flag ??= nestedFlag(scope, name);
  if (!flag?.indexed || flag.gives !== undefined) return undefined;
  // @link Flag.hidesKey
  if (flag.hidesKey) return { ...flag, index };
  return { ...flag, typed, index };
}

/** Finds `--db.no-ssl`, which is another way to write `--no-db.ssl`. */
export function innerNegation(scope: Scope, typed: string): Flag | undefined {
  if (typed.startsWith("--no-") || !/^-.*\.no-[^.]*$/.test(typed)) return undefined;
  const flag = findFlag(scope, typed.replace(/^-(.*\.)no-/, "--no$1"));
  if (!flag || flag.key !== last(flag.route ?? [])) return undefined;
  if (flag.hidesKey) return flag;
  return { ...flag, typed };
}

/** The flag for one entry of a record, which is scanned as the entry's own type needs. */
function entryFlag(record: Flag, negated: boolean): Flag | undefined {
  const { parse, entry, key, path, name, inputs, route, typed } = record;
  const gives = negated ? entry!.sets?.["--no"] : undefined;
  if (negated && gives === undefined) return undefined;
  const flag: Flag = { ...openOption(parse, entry!, key, path), name, inputs, route, typed, gives };
  // @link Field.secret
  if (record.secret) return { ...flag, secret: record.secret };
  return flag;
}

/** `--db.pools` and `.size` make `--db.pools.size`, but under `@prefix` the listed flag is `--db-pools-size`. */
function innerSpelling({ flags }: Scope, outer: string, segment: string): string {
  const dashed = `${outer}-${segment.slice(1)}`;
  const [around, within] = [outer, dashed].map((flag) => flags.get(flag.replace(/^--no-/, "--")));
  return around && within?.path.startsWith(around.path + ".") ? dashed : outer + segment;
}

/** Types are at most 32 levels deep, and each level has a name and an index. */
const MAX_SEGMENTS = 66;

/** Splits `--pets[0].name` into `--pets`, `[0]` and `.name`. */
function segmentsOf(flag: string): string[] {
  return flag.split(/(?=\.|\[\d+\])/);
}

/**
 * Finds a flag with indexes or keys inside it. `--pets[0].name` is listed as
 * `--pets.name`, `--label.env` as `--label`, and `--hosts.web.port` as
 * `--hosts.<key>.port`.
 */
export function nestedFlag(scope: Scope, typed: string): Flag | undefined {
  const segments = segmentsOf(typed);
  /** Each index or key, with the list or record that it leads into. */
  const steps: [owner: Flag, step: Step][] = [];
  let spelling = segments[0]!;
  let flag: Flag | undefined;
  for (let next = 1; next < segments.length && next < MAX_SEGMENTS; next++) {
    const segment = segments[next]!;
    const named = listedFlag(scope, spelling);
    const owner = listedFlag(scope, spelling.replace(/^--no-/, "--")) ?? named;
    const index = /^(?:\.(\d{1,9})|\[(\d{1,9})\])$/.exec(segment);
    if (index && owner?.listsObjects) {
      steps.push([owner, Number(index[1] ?? index[2])]);
      flag = named?.gives === undefined ? owner : undefined;
    } else if (!owner?.entry || segment[0] !== ".") {
      spelling = innerSpelling(scope, spelling, segment);
      flag = listedFlag(scope, spelling);
    } else if (owner.entry.takesObject && next < segments.length - 1) {
      steps.push([owner, segment.slice(1)]);
      spelling += ".<key>";
    } else {
      steps.push([owner, segments.slice(next).join("").slice(1)]);
      flag = entryFlag(owner, named?.typed !== owner.typed || owner.gives !== undefined);
      break;
    }
  }
  if (!flag || steps.length === 0) return undefined;
  const route = [...(flag.route ?? [])];
  for (const [owner, step] of steps.reverse()) route.splice(owner.route?.length ?? 0, 0, step);
  // @link Field.secret
  for (const [owner, step] of steps.reverse()) {
    if (owner.secret && typeof step === "string")
      return { ...flag, typed: `${owner.name}...`, route, hidesKey: true };
  }
  return { ...flag, typed, route };
}

/** Corrects one name in a flag, and keeps its indexes and keys: `--hosts.web.prot` is meant as `--hosts.web.port`. */
export function respeltWithKeys(scope: Scope, typed: string, names: readonly string[]): string | undefined {
  const segments = segmentsOf(typed);
  if (segments.length > MAX_SEGMENTS) return undefined;
  const known = new Set(names.flatMap(segmentsOf));
  known.delete(".<key>");
  const respellings = segments.map((wrong, at) =>
    segments.map((segment, index) => (index === at ? (closest(wrong, known) ?? wrong) : segment)).join(""),
  );
  return respellings.find((flag) => !listedFlag(scope, flag) && findFlag(scope, flag));
}
