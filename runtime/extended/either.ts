import { bare, jsonOf, last } from "../core/index.ts";
import type { Input, Place, Type } from "../core/index.ts";
import { currentInputs, failures } from "./inputs.ts";
import { isObject } from "./json.ts";
import { readValue } from "./read.ts";
import type { InOf, OutOf } from "./values.ts";

/** A union of a scalar, a list and an object, or of two of them. What was given decides which. */
export function either<const Members extends readonly Type[]>(
  ...members: Members
): Type<OutOf<Members[number]>, InOf<Members[number]>> {
  const [single, many, keyed] = [/scalar/, /list|tuple/, /object|variants|record/].map((kinds) =>
    members.find((member) => kinds.test(bare(member).kind)),
  );
  const memberFor = ({ value, form, route }: Input): Type => {
    const data =
      form === "text" && !single?.text && !(many && bare(many).parts![0]!.text)
        ? (jsonOf(value) ?? value)
        : value;
    if (route.length > 0 || isObject(data)) return keyed ?? many ?? members[0]!;
    return (Array.isArray(data) ? many : single) ?? many ?? members[0]!;
  };
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const chosen = memberFor(last(inputs));
    const switched = typeof last(inputs).value === "boolean";
    if (many?.many && chosen !== keyed && !switched) {
      const repeated = currentInputs(inputs).filter(
        (input) => typeof input.value !== "boolean" || input.route.length > 0,
      );
      if (repeated.length > 1) return readValue(many, repeated, place);
    }
    const { session } = place;
    const before = { errors: session.errors.length, gaps: session.gaps, failures: failures(session) };
    const value = readValue(
      chosen,
      inputs.slice(inputs.map((input) => memberFor(input) === chosen).lastIndexOf(false) + 1),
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
    reader: { read, locate: keyed?.reader?.locate ?? many?.reader?.locate },
    least: single?.least ?? 1,
    most: single?.most ?? 1,
    negated: single?.negated ?? many?.negated,
    text: single?.text,
    many: many?.many,
    choices: single?.choices ?? many?.choices,
    parts: members,
    shapes: members.flatMap((member) => member.shapes ?? []),
  };
}
