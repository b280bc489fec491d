import { last } from "../base/state.ts";
import type { Input, Slot } from "../base/state.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";
import { currentInputs, trailing } from "../read/inputs.ts";
import { isObject, jsonOf } from "../types/json.ts";
import type { ResultOf } from "../types/tuples.ts";
import { groupItems } from "./collections.ts";
import { withFiles } from "./files.ts";

/** The members of a union: its scalars as one, its list or tuple, and its object or record. */
export interface Either {
  readonly single?: Reader<never>;
  readonly many?: Reader<never>;
  readonly keyed?: Reader<never>;
}

/** What the generator knows of those members. */
export interface EitherForm {
  /** What the items are, if `many` is a list. With `"same"`, they are objects like `keyed`. */
  readonly items?: "values" | "unions" | "objects" | "same";
  readonly separator?: string;
  /** A word that is a JSON array, or a JSON object, is read as that. */
  readonly takesArray?: boolean;
  readonly takesObject?: boolean;
  /** `keyed` is a record. */
  readonly isRecord?: boolean;
  /** Any word is a scalar or an item, so it is neither a variant's name nor `@path`. */
  readonly textual?: boolean;
  /** The names of the variants of `keyed` that no scalar has, in lower case. */
  readonly names?: readonly string[];
}

type Member = keyof Either;

function memberFor(input: Input, next: Input | undefined, members: Either, form: EitherForm): Member {
  const { value, route } = input;
  const { items, separator, takesArray, takesObject, textual, names } = form;
  const first = (...order: Member[]): Member => order.find((member) => members[member])!;
  // A word is JSON only if a member takes such JSON, and may else be text.
  const json = !input.form ? jsonOf(value) : undefined;
  const isJson = Array.isArray(json) ? takesArray : takesObject && isObject(json);
  const data = isJson ? json : value;
  if (typeof route[0] === "number" && items === "same") return "many";
  if (route.length > 0 || isObject(data)) return first("keyed", "many", "single");
  if (Array.isArray(data) || (!input.form && separator && String(value).includes(separator)))
    return first("many", "single", "keyed");
  const isName = typeof value === "string" && names?.includes(value.toLowerCase());
  if (isName && (!textual || next?.route.length)) return "keyed";
  // A word is a variant's name or `key=value` sooner than it is one of a list of objects.
  const listsObjects = items === "objects" || items === "same";
  return listsObjects && typeof value === "string"
    ? first("single", "keyed", "many")
    : first("single", "many", "keyed");
}

/** The inputs that make a list by being repeated, if they do. */
function repeatedItems(
  slot: Slot,
  memberOf: ReadonlyMap<Input, Member>,
  { items }: EitherForm,
): readonly Input[] | undefined {
  const isSwitch = ({ value, route }: Input): boolean => typeof value === "boolean" && route.length === 0;
  if (!items || isSwitch(slot.input!)) return undefined;
  const mayBeItem = (input: Input): boolean =>
    items === "same"
      ? memberOf.get(input) !== "single"
      : memberOf.get(input) !== "keyed" || (input.route.length === 0 && items === "unions");
  const given = trailing(
    currentInputs(slot.inputs).filter((input) => !isSwitch(input)),
    mayBeItem,
  );
  if (given.length < 2) return undefined;
  const several =
    items !== "same" ||
    given.some((input) => memberOf.get(input) === "many") ||
    groupItems(slot, given)!.length > 1;
  return several ? given : undefined;
}

/** A union of a scalar, a list and an object, or of two of them. What was given decides which. */
export function either<const Members extends Either>(
  given: Slot,
  members: Members,
  form: EitherForm,
): ResultOf<Members[keyof Members]> | undefined {
  const inputs =
    given.input && form.takesObject && !form.textual ? withFiles(given, /^@[^=]+$/) : given.inputs;
  if (!inputs?.length) return undefined;
  const slot = narrow(given, inputs);
  const { parse } = slot;
  const read = (member: Member, some: readonly Input[]) => members[member]!(narrow(slot, some)) as never;
  const memberOf = new Map(
    inputs.map((input, index) => [input, memberFor(input, inputs[index + 1], members, form)]),
  );
  const items = repeatedItems(slot, memberOf, form);
  if (items) return read("many", items);
  const chosen = memberOf.get(last(inputs))!;
  const { faults } = parse;
  const reported = parse.errors.length;
  const value = read(
    chosen,
    trailing(inputs, (input) => memberOf.get(input) === chosen),
  );
  const other = form.items ? "many" : form.isRecord ? "keyed" : undefined;
  if (chosen !== "single" || parse.faults === faults || !other) return value;
  // One word that is not the scalar may still be one item, as in `boolean | string[]`.
  const errors = parse.errors.splice(reported);
  parse.faults = faults;
  const retried = read(other, [last(inputs)]);
  if (parse.faults > faults) parse.errors.splice(reported, Infinity, ...errors);
  return retried;
}
