import { bare, findFlag, last, namedFlag } from "../core/index.ts";
import type { LayeredSession, RoutedFlag, Step, Type } from "../core/index.ts";
import type { Either } from "./either.ts";

function containerIn(type: Type, kind: "list" | "record"): Type | undefined {
  const inner = bare(type);
  return (inner.kind === "either" ? (inner as Either).reached.map(bare) : [inner]).find(
    (member) => member.kind === kind,
  );
}

/**
 * Finds a flag with indexes or keys in it, such as `--pets[0].name` or `--label.env`. The table
 * holds those as `--pets.name` and `--label`, and the fields of a record's items as `--hosts.<key>.port`.
 */
export function locate(session: LayeredSession, typed: string): RoutedFlag | undefined {
  const known = (spelling: string): RoutedFlag | undefined =>
    namedFlag(session, spelling) as RoutedFlag | undefined;
  // `--db.no-ssl` is another way to write `--no-db.ssl`.
  const negated =
    !typed.startsWith("--no-") &&
    /\.no-[^.]*$/.test(typed) &&
    (findFlag(session, typed.replace(/^-(.*\.)no-/, "--no$1")) as RoutedFlag | undefined);
  if (negated && negated.key === last(negated.route)) return negated;
  const segments = typed.split(/(?=\.|\[\d+\])/);
  const steps: [position: number, step: Step][] = [];
  let spelling = segments[0]!;
  const base = (): RoutedFlag | undefined => known(spelling.replace(/^--no-/, "--")) ?? known(spelling);
  let flag: RoutedFlag | undefined;
  // Types are at most 32 levels deep, each with a name and an index.
  for (let next = 1; next < segments.length && next < 66; next++) {
    const segment = segments[next]!;
    const owner = base();
    const record = owner && containerIn(owner.type, "record");
    const index = /^(?:\.(\d+)|\[(\d+)\])$/.exec(segment);
    const final = next === segments.length - 1;
    if (owner && index && containerIn(owner.type, "list")?.reader) {
      steps.push([owner.route.length, Number(index[1] ?? index[2])]);
      flag = owner;
    } else if (owner && record && segment[0] === ".") {
      const item = record.parts![0]!;
      if (!final && /object|variants/.test(bare(item).kind)) {
        steps.push([owner.route.length, segment.slice(1)]);
        spelling += ".<key>";
        continue;
      }
      steps.push([owner.route.length, segments.slice(next).join("").slice(1)]);
      const negation = known(spelling) !== owner;
      flag = negation && item.negated === undefined ? undefined : { ...owner, type: item, negation };
      break;
    } else {
      spelling += segment;
      flag = known(spelling);
    }
  }
  if (!flag || steps.length === 0) return undefined;
  const route = [...flag.route];
  for (const [position, step] of steps.reverse()) route.splice(position, 0, step);
  return { ...flag, route };
}
