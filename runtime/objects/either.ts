import { classOf } from "../base/properties.ts";
import { last } from "../base/state.ts";
import type { Input, Option } from "../base/state.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { listInputs, trailing } from "../read/inputs.ts";
import { acceptTrial, tryConvert } from "../read/trial.ts";
import { isObject, jsonOf } from "../types/json.ts";
import type { ResultOf } from "../types/tuples.ts";
import { groupItems } from "./collections.ts";
import { withFiles } from "./files.ts";

/** A union's conversions: one for all its scalars, one for its list or tuple, one for its object or record. */
export interface Either {
  readonly single?: Convert<never>;
  readonly many?: Convert<never>;
  readonly keyed?: Convert<never>;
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
  readonly takesAnyWord?: boolean;
  /** The names of the variants of `keyed` that no scalar has, in lower case. */
  readonly names?: readonly string[];
}

type Member = keyof Either;

/** The member that one input is for. `next` is the input after it. */
function memberFor(input: Input, next: Input | undefined, members: Either, form: EitherForm): Member {
  const { value, route = [] } = input;
  const { items, separator, takesArray, takesObject, takesAnyWord, names } = form;
  const first = (...order: Member[]): Member => order.find((member) => members[member])!;
  // @link finalInput
  if (input.form === "final" && !/^(Array|Object)$/.test(classOf(value))) {
    if (value instanceof Set) return first("many", "single", "keyed");
    return value instanceof Map ? first("keyed", "single", "many") : first("single", "many", "keyed");
  }
  // A word is read as JSON only if a member takes such JSON. Otherwise it may be text.
  const json = !input.form ? jsonOf(value) : undefined;
  const isJson = Array.isArray(json) ? takesArray : takesObject && isObject(json);
  const data = isJson ? json : value;
  if (typeof route[0] === "number" && items === "same") return "many";
  if (route.length > 0 || isObject(data)) return first("keyed", "many", "single");
  if (Array.isArray(data) || (!input.form && separator && String(value).includes(separator)))
    return first("many", "single", "keyed");
  const isName = typeof value === "string" && names?.includes(value.toLowerCase());
  if (isName && (!takesAnyWord || next?.route)) return "keyed";
  // A word is more likely a variant's name or `key=value` than an item of a list of objects.
  const listsObjects = items === "objects" || items === "same";
  return listsObjects && typeof value === "string"
    ? first("single", "keyed", "many")
    : first("single", "many", "keyed");
}

/** For `T | T[]`: the inputs that make a list because the flag is repeated, if it is. */
function repeatedItems(
  option: Option,
  memberOf: ReadonlyMap<Input, Member>,
  { items }: EitherForm,
): Input[] | undefined {
  const isSwitch = ({ value, route }: Input): boolean => typeof value === "boolean" && !route;
  if (!items || isSwitch(option.input!)) return undefined;
  const mayBeItem = (input: Input): boolean =>
    items === "same"
      ? memberOf.get(input) !== "single"
      : memberOf.get(input) !== "keyed" || (!input.route && items === "unions");
  const given = trailing(
    listInputs(option.inputs).filter((input) => !isSwitch(input)),
    mayBeItem,
  );
  if (given.length < 2) return undefined;
  const several =
    items !== "same" ||
    given.some((input) => memberOf.get(input) === "many") ||
    groupItems(option, given)!.length > 1;
  return several ? given : undefined;
}

/** A union of a scalar, a list and an object, or of two of them. The inputs decide which member is read. */
export function either<const Members extends Either>(
  given: Option,
  members: Members,
  form: EitherForm,
): ResultOf<Members[keyof Members]> | undefined {
  const inputs =
    given.input && form.takesObject && !form.takesAnyWord ? withFiles(given, /^@[^=]+$/) : given.inputs;
  if (!inputs?.length) return undefined;
  const option = withInputs(given, inputs);
  const memberOf = new Map(
    inputs.map((input, index) => [input, memberFor(input, inputs[index + 1], members, form)]),
  );
  const items = repeatedItems(option, memberOf, form);
  if (items) return members.many!(withInputs(option, items)) as never;
  const chosen = memberOf.get(last(inputs))!;
  const own = trailing(inputs, (input) => memberOf.get(input) === chosen);
  const other = form.items ? members.many : form.isRecord ? members.keyed : undefined;
  if (chosen !== "single" || !other) return members[chosen]!(withInputs(option, own)) as never;
  // One word that is not the scalar may still be one item, as in `boolean | string[]`.
  const asScalar = tryConvert(option, own, members.single!);
  const asItem = asScalar.problems.length > 0 ? tryConvert(option, [last(inputs)], other) : asScalar;
  return acceptTrial(option.parse, asItem.problems.length > 0 ? asScalar : asItem) as never;
}
