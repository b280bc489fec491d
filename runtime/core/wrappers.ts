import type { Type } from "./definition.ts";
import { isObject, jsonOf } from "./json.ts";
import { bare, currentInputs } from "./lists.ts";
import { Refusal, counted } from "./scalars.ts";
import type { Scalar } from "./scalars.ts";
import { last } from "./session.ts";
import type { Input, Place } from "./session.ts";
import type { InOf, OutOf } from "./values.ts";
import { masked, messageOf, reject } from "./wording.ts";

function wrapper<Out, In>(inner: Type, read: Type["read"], traits?: Partial<Type>): Type<Out, In> {
  return { ...inner, kind: "wrapper", parts: [inner], write: undefined, read, ...traits } as Type<Out, In>;
}

/** Passes each value that `inner` reads without fault through `next`. */
function then<Out, In>(
  inner: Type,
  next: (value: never, place: Place, input: Input) => unknown,
): Type<Out, In> {
  return wrapper(inner, (inputs, place) => {
    const { failures } = place.session;
    const value = inner.read(inputs, place);
    return place.session.failures === failures ? next(value as never, place, last(inputs)) : undefined;
  });
}

export function nullable<Out, In>(inner: Type<Out, In>): Type<Out | null, In | null> {
  const isNull = ({ value, form, route }: Input): boolean => {
    if (route.length > 0) return false;
    if (typeof value !== "string" || inner.text || (inner.many && bare(inner).parts?.[0]?.text))
      return value === null;
    const word = value.toLowerCase();
    const chosen = inner.choices?.some((choice) => choice.toLowerCase() === word);
    return form !== "final" && (word === "null" || word === "none") && !chosen;
  };
  return wrapper(
    inner,
    (inputs, place) => {
      const first = inputs.map(isNull).lastIndexOf(true) + 1;
      return first === inputs.length ? null : inner.read(inputs.slice(first), place);
    },
    {
      negated: inner.negated === false ? false : null,
      whole:
        inner.whole &&
        ((word) => (/^(null|none)$/i.test(word) && !inner.parts?.[0]?.text) || inner.whole!(word)),
    },
  );
}

export function set<Out, In>(list: Type<Out[], readonly In[]>): Type<Set<Out>, ReadonlySet<In>> {
  return then(list, (items: Out[]) => new Set(items));
}

/** A text that two values share only if they are equal. */
export function fingerprint(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || !value) return Object.is(value, -0) ? "-0" : typeof value + String(value);
  const tag = Object.prototype.toString.call(value);
  if (value instanceof Date) return tag + value.getTime();
  if (value instanceof RegExp || tag === "[object URL]") return tag + JSON.stringify(String(value));
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  const collection = value instanceof Set || value instanceof Map;
  const parts: unknown[] = collection
    ? [...value]
    : Object.entries(value).filter(([, item]) => item !== undefined);
  return `${tag}{${parts.map(fingerprint).sort().join()}}`;
}

export interface SizeLimits {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

export function sized<Out, In>(
  inner: Type<Out, In>,
  { minItems = 0, maxItems = Infinity, uniqueItems }: SizeLimits,
): Type<Out, In> {
  return then(inner, (value: object, place, input) => {
    const items: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
    const refuse = (reason: string) => reject(place, { ...input, value }, reason);
    if (items.length < minItems)
      return refuse(`expected at least ${counted(minItems, "value")}, not ${items.length}`);
    if (items.length > maxItems)
      return refuse(`expected at most ${counted(maxItems, "value")}, not ${items.length}`);
    const seen = new Set<string>();
    const again = uniqueItems
      ? items.findIndex((item) => seen.size === seen.add(fingerprint(item)).size)
      : -1;
    return again < 0
      ? value
      : reject(place, { ...input, value: items[again] }, "it is given twice, and values must be unique");
  });
}

/** What a `@validate` function objects to: it throws, or returns a message or false. */
export function objection(validate: (value: never) => unknown, value: unknown): string | undefined {
  try {
    const result = validate(value as never);
    return result === false ? "it is not valid" : (typeof result === "string" && result) || undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function validated<Out, In>(
  inner: Scalar<Out, In>,
  validate: (value: never) => unknown,
): Scalar<Out, In>;
export function validated<Out, In>(inner: Type<Out, In>, validate: (value: never) => unknown): Type<Out, In>;
export function validated(inner: Type & Partial<Scalar>, validate: (value: never) => unknown): Type {
  const judge = (value: unknown, place: Place): unknown => {
    const reason = value instanceof Refusal ? undefined : objection(validate, value);
    return reason === undefined ? value : new Refusal(masked(reason, place, value), true);
  };
  const { convert } = inner;
  const type = then(inner, (value, place, input) => {
    const judged = judge(value, place);
    return judged instanceof Refusal ? reject(place, input, judged.reason) : value;
  });
  // A union tries its members through `convert`.
  return convert
    ? ({ ...type, convert: (value, place) => judge(convert(value, place), place) } as Scalar)
    : type;
}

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
      if (repeated.length > 1) return many.read(repeated, place);
    }
    const { session } = place;
    const before = { errors: session.errors.length, failures: session.failures };
    const value = chosen.read(
      inputs.slice(inputs.map((input) => memberFor(input) === chosen).lastIndexOf(false) + 1),
      place,
    );
    const other =
      chosen === single && session.failures > before.failures && (many?.many ? many : keyed?.many && keyed);
    if (!other) return value;
    // One word that is not the scalar may still be one item, as in `boolean | string[]`.
    const errors = session.errors.splice(before.errors);
    session.failures = before.failures;
    const items = other.read([last(inputs)], place);
    if (session.failures > before.failures) session.errors.splice(before.errors, Infinity, ...errors);
    return items;
  };
  return {
    kind: "either",
    read,
    least: single?.least ?? 1,
    most: single?.most ?? 1,
    negated: single?.negated ?? many?.negated,
    text: single?.text,
    many: many?.many,
    choices: single?.choices ?? many?.choices,
    parts: members,
    shapes: members.flatMap((member) => member.shapes ?? []),
    locate: keyed?.locate ?? many?.locate,
  };
}
