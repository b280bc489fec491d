// Whether the fields that could be given together still can. A rule and a union of objects are both read as a condition
// on which fields are given, so that one may stand in for the other.
import type { Alternative } from "../../model/model.ts";
import { inWords } from "../../model/names.ts";
import { labelOf } from "../../model/plan.ts";
import { RULES } from "../../model/rules.ts";
import { fieldNamed } from "../../model/surface.ts";
import type { SurfaceField, SurfaceObject } from "../../model/surface.ts";
import type { Place } from "../comparison.ts";
import type { Pair } from "../differences.ts";

type IsGiven = (field: SurfaceField) => boolean;

interface Condition {
  readonly fields: readonly SurfaceField[];
  readonly holds: (given: IsGiven) => boolean;
  /** Its tag, unless it stands for a union or for a required field. */
  readonly rule?: string;
}

/** Of more fields than this, not every combination is tried. */
const MOST_FIELDS = 14;

function exclusiveFieldsOf({ fields }: SurfaceObject): SurfaceField[] {
  return fields.filter(({ inAlternative }) => inAlternative);
}

/** The members of a union of objects that have all the given fields, and need no other. The first is the value. */
function fittingMembers(object: SurfaceObject, given: IsGiven): Alternative[] {
  const fits = ({ keys, optional }: Alternative, field: SurfaceField): boolean => {
    if (given(field)) return keys.includes(field.key);
    return field.presence === "optional" || !keys.includes(field.key) || optional.includes(field.key);
  };
  const fields = exclusiveFieldsOf(object);
  return (object.alternatives ?? []).filter((member) => fields.every((field) => fits(member, field)));
}

/** `parents` are the objects of the commands above, whose fields a command's rule may name. */
function conditionsOf(object: SurfaceObject, parents: readonly SurfaceObject[]): Condition[] {
  const conditions = object.rules.map(({ kind, fields: names }): Condition => {
    const fields = names.map((name) => fieldNamed([object, ...parents], name)!);
    return { fields, holds: (given) => RULES[kind].holds(fields.map(given)), rule: kind };
  });
  if (!object.alternatives) return conditions;
  const holds = (given: IsGiven): boolean => fittingMembers(object, given).length > 0;
  return [...conditions, { fields: exclusiveFieldsOf(object), holds }];
}

/** Whether a nested object's conditions fail when nothing is given. */
export function needsInput(object: SurfaceObject): boolean {
  return conditionsOf(object, []).some(({ holds }) => !holds(() => false));
}

/** What held of every earlier command line that reached the place. */
function knownConditions({ together, parents }: Place): Condition[] {
  const above = parents.before.map(({ object }) => object);
  // `--no-x` meets a requirement and does not count as given.
  const required = together.before
    .flatMap(({ fields }) => fields)
    .filter(({ presence, takes }) => presence === "required" && !takes.negatedValue);
  return [
    ...together.before.flatMap((object) => conditionsOf(object, above)),
    ...required.map((field): Condition => ({ fields: [field], holds: (given) => given(field) })),
  ];
}

/** Every subset of a few fields. Of many, only the subsets with none, one, two, all but one, or all of them. */
function* subsetsOf(fields: readonly SurfaceField[]): Generator<SurfaceField[]> {
  if (fields.length <= MOST_FIELDS) {
    for (let bits = 0; bits < 2 ** fields.length; bits++) yield fields.filter((_, at) => bits & (1 << at));
    return;
  }
  yield* [[], [...fields]];
  for (const [at, field] of fields.entries())
    yield* [[field], fields.toSpliced(at, 1), ...fields.slice(at + 1).map((other) => [field, other])];
}

/** The combinations of these earlier fields, and of those that share a condition with them, that were allowed. */
function* allowedCombinations(
  start: readonly SurfaceField[],
  known: readonly Condition[],
): Generator<SurfaceField[]> {
  const related = new Set(start);
  for (const field of related) {
    for (const { fields } of known.filter((one) => one.fields.includes(field)))
      if (new Set([...related, ...fields]).size <= MOST_FIELDS)
        for (const other of fields) related.add(other);
  }
  // A condition that also names other fields is ignored, since giving those might meet it.
  const decided = known.filter(({ fields }) => fields.every((field) => related.has(field)));
  for (const subset of subsetsOf([...related]))
    if (decided.every(({ holds }) => holds((field) => subset.includes(field)))) yield subset;
}

function refusalText({ rule, fields }: Condition, given: readonly SurfaceField[]): string {
  const labels = fields.map(labelOf);
  if (rule) return `there is a new rule: @${rule} ${labels.join(" ")}`;
  if (given.length === 0) return `${inWords(labels, "or")} is now required`;
  return `${inWords(given.map(labelOf), "and")} can no longer be given ${given[1] ? "together" : "alone"}`;
}

/** The fields that a member adds to the value although they are not given. */
function filledBy({ keys, falseKeys = [] }: Alternative, object: SurfaceObject): SurfaceField[] {
  return object.fields.filter(
    (field) => falseKeys.includes(field.key) || (field.default && keys.includes(field.key)),
  );
}

/** In a list, a flag that no member has beside an earlier one starts the next item. */
function compareItemStarts({ before, after }: Pair<SurfaceObject>, { comparison, report }: Place): void {
  const areApart = ({ alternatives = [] }: SurfaceObject, pair: (SurfaceField | undefined)[]): boolean =>
    pair.every((field) => field?.inAlternative) &&
    !alternatives.some(({ keys }) => pair.every((field) => keys.includes(field!.key)));
  const fields = exclusiveFieldsOf(before);
  const pairs = fields.flatMap((one, at) => fields.slice(at + 1).map((other) => [one, other]));
  const successorsOf = (pair: SurfaceField[]) => pair.map((field) => comparison.successors.get(field));
  const joined = pairs.find((pair) => areApart(before, pair) && !areApart(after, successorsOf(pair)));
  if (joined) report(`${inWords(joined.map(labelOf), "and")} no longer give separate items`);
}

export function compareConditions({ before, after }: Pair<SurfaceObject>, place: Place): void {
  const { predecessors, successors } = place.comparison;
  if (place.inItem) compareItemStarts({ before, after }, place);
  const conditions = conditionsOf(
    after,
    place.parents.after.map(({ object }) => object),
  );
  if (conditions.length === 0) return;
  const known = knownConditions(place);
  const earlier = (field: SurfaceField): SurfaceField[] => predecessors.get(field) ?? [];
  const givenLater =
    (given: readonly SurfaceField[]): IsGiven =>
    (field) =>
      earlier(field).some((one) => given.includes(one));

  for (const condition of conditions) {
    const combinations = [...allowedCombinations(condition.fields.flatMap(earlier), known)];
    const refused = combinations.find((given) => !condition.holds(givenLater(given)));
    if (refused) return place.report(refusalText(condition, refused));
  }

  // Where several members fit, their order decides whose defaults the value gets.
  for (const given of after.alternatives ? allowedCombinations(exclusiveFieldsOf(before), known) : []) {
    const [was] = fittingMembers(before, (field) => given.includes(field));
    const [is] = fittingMembers(after, givenLater(given));
    if (!was || !is) continue;
    const [had, has] = [filledBy(was, before), filledBy(is, after)];
    const moved = exclusiveFieldsOf(before).find((field) => {
      const successor = successors.get(field);
      const isDefaulted = !!field.default && !!successor?.default && !given.includes(field);
      return isDefaulted && had.includes(field) !== has.includes(successor);
    });
    if (moved)
      return place.report(
        `the default of ${labelOf(moved)} holds in other cases, as another member is chosen`,
      );
  }
}
