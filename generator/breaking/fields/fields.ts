// Pairs the fields of two objects, and compares each pair.
import { isDeepStrictEqual } from "node:util";
import { labelOf } from "../../model/plan.ts";
import { fieldsIn, membersIn, objectsOf } from "../../model/surface.ts";
import type { SurfaceCommand, SurfaceField, SurfaceObject } from "../../model/surface.ts";
import { isPath } from "../../model/types/type-traits.ts";
import { addedValidators } from "../code.ts";
import { fieldsOf, positionalsOf } from "../comparison.ts";
import type { Place } from "../comparison.ts";
import { comparedElsewhere, differences, without } from "../differences.ts";
import type { Pair, Rules } from "../differences.ts";
import { compareTypes } from "../types/types.ts";
import { compareDefaults, defaultObjectOf, isBlank } from "./defaults.ts";
import { compareImplications } from "./implications.ts";
import { compareFlags, compareKeys, compareVariables } from "./names.ts";
import { compareConditions } from "./rules.ts";
import { wordChanges } from "./words.ts";

const NO_OBJECT = {
  fields: [],
  rules: [],
  validators: [],
  names: [],
  unnamed: true,
} as unknown as SurfaceObject;

const OBJECT_RULES: Rules<SurfaceObject, Place> = {
  ...comparedElsewhere("fields", "rules", "alternatives", "names", "unnamed", "constructorSource"),
  validators: addedValidators,
};

/** The field of a command above that has one value with this one. */
function sharerOf(field: SurfaceField, parents: readonly SurfaceCommand[]): SurfaceField | undefined {
  return fieldsOf(parents).find((one) => one !== field && !!one.shared && one.shared === field.shared);
}

const FIELD_RULES: Rules<SurfaceField, Pair<SurfaceField> & { readonly place: Place }> = {
  ...comparedElsewhere(
    "key",
    "path",
    "flags",
    "flagKey",
    "negations",
    "choiceFlags",
    "positional",
    "env",
    "fromFile",
  ),
  ...comparedElsewhere("type", "takes", "default", "presence", "inAlternative", "implications", "fixed"),
  // A script that runs on a terminal would stop at the question.
  prompt: (_, is, { before }) => is && before.presence === "optional" && "is now asked for on a terminal",
  confirm: (_, is) => is && "is now needed to confirm",
  // A stored key that was ignored would start to count, so both directions are changes.
  flagOnly: (_, is, { place: { comparison } }) =>
    !!comparison.before.config && `is ${is ? "no longer" : "now"} read from config files`,
  profile: (_, is) => (is ? "must now name a profile" : "no longer chooses a profile"),
  passthrough(was, _, { before, after }) {
    if (before.positional && after.positional)
      return `${was ? "no longer" : "now"} takes the flags that follow it`;
    return was && "no longer takes the words after --";
  },
  unknown: (was, _, { before }) =>
    was ? "no longer takes unknown flags" : before.passthrough && "now takes unknown flags",
  shared(_, __, { before, after, place: { comparison, parents } }) {
    const was = sharerOf(before, parents.before);
    const is = sharerOf(after, parents.after);
    const isSame = (was && comparison.successors.get(was)) === is;
    return !isSame && `${is ? "now" : "no longer"} shares its value with a parent command's field`;
  },
  reservesWords(was, _, { before, place: { command } }) {
    const positionals = positionalsOf([command.before]);
    const followsList = positionals.slice(0, positionals.indexOf(before)).some(({ takes }) => takes.collects);
    const mayLoseWord = followsList || command.before.commands.length > 0;
    return was && mayLoseWord && "no longer has a word kept for it";
  },
};

/** The object of a field that always has one, as `db: { host: string }` does. */
function constantObjectOf(field: SurfaceField): SurfaceObject | undefined {
  const [member, other] = field.type.members;
  const mayBeAbsent = field.type.nullable || field.inAlternative || !!other;
  return member?.kind === "object" && !mayBeAbsent ? defaultObjectOf(field) : undefined;
}

/** An object, and those within it that exist whenever it does. */
export function withConstantObjects(object: SurfaceObject): SurfaceObject[] {
  const within = object.fields.flatMap((field) => constantObjectOf(field) ?? []);
  return [object, ...within.flatMap(withConstantObjects)];
}

/** The later field that takes a field's words. It may have been renamed, or moved to an object that exists as often. */
function successorOf(old: SurfaceField, object: SurfaceObject, place: Place): SurfaceField | undefined {
  const find = (test: (field: SurfaceField) => boolean): SurfaceField | undefined => {
    for (const { fields } of [object, ...place.together.after]) {
      const found = fields.find(test);
      if (found) return found;
    }
    return undefined;
  };
  const byPosition = (): SurfaceField | undefined => {
    const heir = positionalsOf(place.heirs)[positionalsOf([place.command.before]).indexOf(old)];
    return find((field) => field === heir);
  };
  const [main] = old.flags;
  const byKey = object.fields.find(({ key }) => key === old.key);
  if (main === undefined) return byKey;
  return (
    find(({ flags }) => flags.includes(main)) ??
    byKey ??
    (old.positional ? byPosition() : undefined) ??
    find((field) => !!((old.passthrough && field.passthrough) || (old.unknown && field.unknown))) ??
    find((field) => old.flags.some((flag) => field.flags.includes(flag)))
  );
}

function compareFields(fields: Pair<SurfaceField>, place: Place): void {
  const { before, after } = fields;
  const label = labelOf(before);
  const say = (change: string): void => place.report(`${label} ${change}`);
  compareVariables(fields, place);
  const wordsChanged = wordChanges(fields, place);
  // A flag that starts or stops needing a word breaks every use of it, so its types are not compared.
  if (before.flags.length > 0 && before.takes.standsAlone !== after.takes.standsAlone && wordsChanged[0])
    return say(wordsChanged[0]);
  const staysPut = !!constantObjectOf(before) && !!constantObjectOf(after);
  compareTypes(before.type, after.type, {
    place,
    say,
    isWhole: true,
    inItem: place.inItem,
    hasVariable: before.env !== undefined,
    compareObjects(was, is, inItem) {
      const together = staysPut
        ? place.together
        : { before: withConstantObjects(was), after: withConstantObjects(is) };
      const takesKeys = place.takesKeys || before.flags.length > 0 || before.env !== undefined;
      compareObjects({ before: was, after: is }, label, { ...place, together, takesKeys, inItem });
    },
  });
  for (const change of [...wordsChanged, ...differences(fields, FIELD_RULES, { ...fields, place })])
    say(change);
  compareDefaults(fields, place);
}

function pair(before: SurfaceField, after: SurfaceField, place: Place): void {
  const { successors, predecessors } = place.comparison;
  const others = without(predecessors.get(after), [before]);
  const merged = others.find((other) => place.together.before.some(({ fields }) => fields.includes(other)));
  const label = merged && (labelOf(merged) === labelOf(before) ? "a parent command's" : labelOf(merged));
  if (label) place.report(`${labelOf(before)} now gives the same field as ${label}`);
  successors.set(before, after);
  predecessors.set(after, [...others, before]);
  compareFields({ before, after }, place);
}

/** `label` is what a finding calls the object. */
export function compareObjects(objects: Pair<SurfaceObject>, label: string, place: Place): void {
  const { before, after } = objects;
  place.comparison.objects.push({ ...objects, place });
  for (const change of differences(objects, OBJECT_RULES, place)) place.report(`${label} ${change}`);
  if (before.constructorSource !== after.constructorSource && before !== NO_OBJECT)
    place.note(`the constructor of ${label} changed, and what it does cannot be compared`);
  for (const old of before.fields) {
    const successor = successorOf(old, after, place);
    compareFlags(old, successor, place);
    if (successor) pair(old, successor, place);
    else if (old.flags.length === 0) compareWithoutObject(old, place);
  }
}

/** The fields of a flattened object keep their flags when they move out of it, if it always existed. */
function compareWithoutObject(old: SurfaceField, place: Place): void {
  if (old.env) place.report(`the variable ${old.env} was removed`);
  const object = constantObjectOf(old);
  if (object) return compareObjects({ before: object, after: NO_OBJECT }, labelOf(old), place);
  for (const field of objectsOf(old).flatMap(fieldsIn)) compareFlags(field, undefined, place);
}

export function compareNewObject(object: SurfaceObject, label: string, place: Place): void {
  compareObjects({ before: NO_OBJECT, after: object }, label, place);
}

/** Whether every earlier line for a command gave a field, since each of the commands below it had that field. */
function wasAlwaysThere(command: SurfaceCommand, earlier: readonly SurfaceField[]): boolean {
  if (fieldsIn(command.object).some((field) => earlier.includes(field))) return true;
  const needsCommand = command.commandRequired || command.defaultCommand !== undefined;
  return needsCommand && command.commands.every((below) => wasAlwaysThere(below, earlier));
}

/** A new field must ask nothing of a script that does not know it. */
function checkNewField(field: SurfaceField, place: Place): void {
  const label = labelOf(field);
  if (field.presence === "required") return place.report(`${label} is new and required`);
  if (field.prompt) place.report(`${label} is new, and is asked for on a terminal`);
  const mustExist = membersIn(field.type).some(
    (one) => one.kind === "string" && isPath(one) && one.format !== "path",
  );
  if (mustExist && !isBlank(field)) place.report(`${label} is new, and its default path must exist`);
  if (field.confirm) place.report(`${label} is new, and is needed to confirm`);
  const isSet = (value: unknown): boolean =>
    ![undefined, false, []].some((none) => isDeepStrictEqual(value, none));
  for (const [name, value] of Object.entries(field))
    if (!(name in FIELD_RULES) && isSet(value))
      place.report(`${label} is new, and has the setting '${name}'`);
  const object = field.inAlternative ? undefined : defaultObjectOf(field);
  if (object) compareNewObject(object, label, place);
}

/** The checks of two objects that need every field to be paired. */
export function finishObjects(objects: Pair<SurfaceObject>, place: Place): void {
  const { predecessors } = place.comparison;
  compareKeys(objects, place);
  for (const field of objects.after.fields) {
    const earlier = predecessors.get(field);
    const demand =
      (field.presence === "required" && "required") ||
      (field.confirm && "needed to confirm") ||
      (field.prompt && "asked for on a terminal");
    if (!earlier) checkNewField(field, place);
    else if (demand && !wasAlwaysThere(place.command.before, earlier))
      place.report(`${labelOf(field)} is now ${demand}`);
  }
  compareConditions(objects, place);
  compareImplications(objects.before, place);
}
