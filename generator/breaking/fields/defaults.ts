// What a field is when no source gives it.
import { isDeepStrictEqual } from "node:util";
import { isObject, withoutPasswords } from "../../../runtime/index.ts";
import type { Data } from "../../model/model.ts";
import { labelOf } from "../../model/plan.ts";
import { publicDefault } from "../../model/secrets.ts";
import { dataJson, showData } from "../../model/show-data.ts";
import type { SurfaceDefault, SurfaceField, SurfaceObject } from "../../model/surface.ts";
import type { Place } from "../comparison.ts";
import type { Pair } from "../differences.ts";
import { needsInput } from "./rules.ts";

function valueOf({ default: given }: SurfaceField): Data | undefined {
  return given && "value" in given ? given.value : undefined;
}

/** The object that a field gives when none of its parts is given. */
export function defaultObjectOf(field: SurfaceField): SurfaceObject | undefined {
  const value = valueOf(field);
  const objects = field.type.members.flatMap((member) => ("objects" in member ? member.objects : []));
  if (isObject(value)) return objects.find(({ unnamed }) => unnamed);
  return objects.find(({ names }) => names.some((name) => String(name) === value));
}

/** The field, or one within its default object, that a command line cannot do without. */
export function neededPartOf(field: SurfaceField): SurfaceField | undefined {
  if (field.presence === "required") return field;
  const object = field.inAlternative ? undefined : defaultObjectOf(field);
  return (
    object && (object.fields.map(neededPartOf).find(Boolean) ?? (needsInput(object) ? field : undefined))
  );
}

/** Whether the field is absent, false, null or empty. */
export function isBlank(field: SurfaceField): boolean {
  const value = valueOf(field);
  const object = defaultObjectOf(field);
  if (object)
    return isObject(value) && object.validators.length === 0 && !object.fields.some((one) => one.default);
  return (
    !field.default || value === false || (typeof value === "object" && Object.keys(value ?? {}).length === 0)
  );
}

/** A single value may have become a list of it. */
export function isSameValue(was: Data, is: Data): boolean {
  return isDeepStrictEqual(was, is) || (!Array.isArray(was) && isDeepStrictEqual([was], is));
}

function changeText({ before, after }: Pair<SurfaceField>): string {
  const label = labelOf(before);
  if ([before, after].some(({ origin }) => !publicDefault(origin))) return `the default of ${label} changed`;
  const texts = (show: (value: Data) => string): string[] =>
    [before, after].map(({ default: given }) =>
      !given ? "none" : "code" in given ? given.code : show(given.value),
    );
  const shown = texts((value) => showData(value) || dataJson(value));
  const [was, is] = shown[0] === shown[1] ? texts(dataJson) : shown;
  return withoutPasswords(`the default of ${label} changed${was === is ? "" : ` from ${was} to ${is}`}`);
}

type Computed = Extract<SurfaceDefault, { code: string }>;

function isSameCode(was: Computed, is: Computed, label: string, { note }: Place): boolean {
  if (was.source === is.source && (was.source !== "" || was.code === is.code)) return true;
  // A link to another constant or function is another default.
  if (was.linked && is.linked && was.code !== is.code) return false;
  note(`the code that gives the default of ${label} changed, and its value cannot be compared`);
  return true;
}

function isSameDefault({ before, after }: Pair<SurfaceField>, place: Place): boolean {
  const [was, is] = [before.default, after.default];
  if (!was || !is) return isBlank(before) && isBlank(after);
  if ("code" in was && "code" in is) return isSameCode(was, is, labelOf(before), place);
  return "value" in was && "value" in is && was.parsed === is.parsed && isSameValue(was.value, is.value);
}

/** Whether a given value is added to the default, as a count or the parts of a computed object are. */
function buildsOnDefault({ type, default: given }: SurfaceField): boolean {
  if (!given) return false;
  if ("value" in given) return given.value !== 0 && type.members.some(({ kind }) => kind === "count");
  return type.members.some((member) => "objects" in member);
}

export function compareDefaults(fields: Pair<SurfaceField>, place: Place): void {
  const { before, after } = fields;
  if (neededPartOf(before) && !buildsOnDefault(before) && !buildsOnDefault(after)) return;
  // Where both versions have an object by default, its fields are compared one by one.
  const needed = defaultObjectOf(before) && defaultObjectOf(after) ? undefined : neededPartOf(after);
  if (needed) place.report(`${labelOf(needed)} is now required`);
  else if (!isSameDefault(fields, place)) place.report(changeText(fields));
  else if (before.inAlternative !== after.inAlternative && !isBlank(before))
    place.report(
      `the default of ${labelOf(before)} ${after.inAlternative ? "no longer always" : "now always"} holds`,
    );
}
