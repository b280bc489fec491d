import { bare, jsonOf, last } from "../core/index.ts";
import type { Input, Place, Type } from "../core/index.ts";
import { groupItems } from "./collections.ts";
import { currentInputs, failures, trailing } from "./inputs.ts";
import { isObject } from "./json.ts";
import { readValue } from "./read.ts";
import type { InOf, OutOf } from "./values.ts";

export interface Either<Out = unknown, In = never> extends Type<Out, In> {
  /** The members that dotted flags lead to. */
  readonly reached: readonly Type[];
}

/** Equal for two types if the dotted flags of one can stand for those of the other. */
function outline(type: Type): unknown {
  const { kind, choices, shapes = [] } = bare(type);
  const fields = shapes.map(({ options }) => Object.entries(options));
  return [kind, choices, fields.map((all) => all.map(([key, field]) => [key, outline(field.type)]))];
}

/** A union of a scalar, a list and an object, or of two of them. What was given decides which. */
export function either<const Members extends readonly Type[]>(
  ...members: Members
): Either<OutOf<Members[number]>, InOf<Members[number]>> {
  const [single, many, keyed] = [/scalar/, /list|tuple/, /object|variants|record/].map((kinds) =>
    members.find((member) => kinds.test(bare(member).kind)),
  );
  const item = many?.many ? bare(bare(many).parts![0]!) : undefined;
  const separator = many && bare(many).separator;
  const listsObjects = /object|variants/.test(item?.kind ?? "");
  // Dotted flags are the object's, and in `T | T[]` the list's too.
  const alike = listsObjects && !!keyed && JSON.stringify(outline(item!)) === JSON.stringify(outline(keyed));
  const takesList = !!many && !item?.text;
  const takesObject = !!(keyed ?? item?.shapes?.length);
  const memberFor = ({ value, form, route }: Input): Type => {
    // A word is JSON only if a member takes such JSON, and may else be text.
    const json = form === "text" && (takesList || takesObject) ? jsonOf(value) : undefined;
    const data = (Array.isArray(json) ? takesList : takesObject && isObject(json)) ? json : value;
    if (typeof route[0] === "number" && alike) return many!;
    if (route.length > 0 || isObject(data)) return keyed ?? many ?? members[0]!;
    if (Array.isArray(data) || (form === "text" && separator && String(value).includes(separator)))
      return many ?? members[0]!;
    // A word is a variant's name or `key=value` sooner than it is one of a list of objects.
    return single ?? (listsObjects && typeof value === "string" ? keyed : undefined) ?? many ?? members[0]!;
  };
  const isSwitch = ({ value, route }: Input): boolean => typeof value === "boolean" && route.length === 0;
  const mayBeItem = ({ route }: Input, member: Type | undefined): boolean =>
    alike ? member !== single : member !== keyed || (route.length === 0 && item!.kind === "either");
  /** The inputs that make a list by being repeated, if they do. */
  const repeated = (
    inputs: readonly Input[],
    memberOf: ReadonlyMap<Input, Type>,
    place: Place,
  ): readonly Input[] | undefined => {
    if (!item || isSwitch(last(inputs))) return undefined;
    const given = currentInputs(inputs).filter((input) => !isSwitch(input));
    const items = trailing(given, (input) => mayBeItem(input, memberOf.get(input)));
    const several =
      items.length > 1 &&
      (!alike ||
        items.some((input) => memberOf.get(input) === many) ||
        groupItems(item, items, place)!.size > 1);
    return several ? items : undefined;
  };
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const memberOf = new Map(inputs.map((input) => [input, memberFor(input)]));
    const list = repeated(inputs, memberOf, place);
    if (list) return readValue(many!, list, place);
    const chosen = memberOf.get(last(inputs))!;
    const { session } = place;
    const before = { errors: session.errors.length, gaps: session.gaps, failures: failures(session) };
    const value = readValue(
      chosen,
      trailing(inputs, (input) => memberOf.get(input) === chosen),
      place,
    );
    const other =
      chosen === single && failures(session) > before.failures && (many?.many ? many : keyed?.many && keyed);
    if (!other) return value;
    // One word that is not the scalar may still be one item, as in `boolean | string[]`.
    const errors = session.errors.splice(before.errors);
    session.gaps = before.gaps;
    const items = readValue(other, [last(inputs)], place);
    if (failures(session) > before.failures) session.errors.splice(before.errors, Infinity, ...errors);
    return items;
  };
  return {
    kind: "either",
    reader: { read, merges: keyed?.reader?.merges, locate: keyed?.reader?.locate ?? many?.reader?.locate },
    least: single?.least ?? 1,
    most: single?.most ?? 1,
    negated: single?.negated ?? many?.negated,
    text: single?.text,
    many: many?.many,
    choices: single?.choices ?? many?.choices,
    parts: members,
    shapes: members.flatMap((member) => member.shapes ?? []),
    reached: keyed && !alike ? [keyed] : members,
  };
}
