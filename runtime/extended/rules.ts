import { fail, labelOf } from "../core/index.ts";
import type { Check, Place } from "../core/index.ts";
import { DEFAULTS, joinPath, originOf } from "./inputs.ts";
import { masked, objection } from "./user-code.ts";

/** Defaults do not count, and nor does what `--no-x` gives. */
function isGiven({ input, value }: Place): boolean {
  return (
    !!input &&
    input.layer !== DEFAULTS &&
    value !== false &&
    value !== null &&
    !(Array.isArray(value) && value.length === 0)
  );
}

function listed(places: readonly Place[], conjunction: string): string {
  const labels = places.map(({ field, path, input }) => {
    const label = labelOf(field, path);
    return input && input.layer !== DEFAULTS ? label + originOf(input) : label;
  });
  const final = labels.pop()!;
  return labels.length > 0 ? `${labels.join(", ")} ${conjunction} ${final}` : final;
}

function rule(keys: readonly string[], judge: (given: Place[], absent: Place[]) => void): Check {
  return (places, { path, session }) => {
    const named = keys.map((key) => {
      const target = joinPath(path, key);
      // A field of an absent object was never read, so that object stands in for it.
      const above = places.filter((place) => target.startsWith(place.path + ".")).pop();
      return places.find((place) => place.path === target) ?? { ...above!, input: undefined };
    });
    if (named.some((place) => session.excused?.has(place.field))) return;
    judge(
      named.filter(isGiven),
      named.filter((place) => !isGiven(place)),
    );
  };
}

function tooMany(given: Place[]): void {
  if (given[1])
    fail(given[1].session, "conflict", `${listed(given, "and")} cannot be used together`, given[1].path);
}

function tooFew(given: Place[], absent: Place[]): void {
  if (!given[0])
    fail(
      absent[0]!.session,
      "missing-required",
      `one of ${listed(absent, "or")} is required`,
      absent[0]!.path,
    );
}

function incomplete(given: Place[], absent: Place[]): void {
  if (!given[0] || !absent[0]) return;
  const message = `${listed(absent, "and")} must be given with ${listed(given, "and")}`;
  fail(absent[0].session, "missing-required", message, absent[0].path);
}

export function atMostOne(...keys: readonly string[]): Check {
  return rule(keys, tooMany);
}

export function atLeastOne(...keys: readonly string[]): Check {
  return rule(keys, tooFew);
}

export function exactlyOne(...keys: readonly string[]): Check {
  return rule(keys, (given, absent) => (given[0] ? tooMany(given) : tooFew(given, absent)));
}

export function allOrNone(...keys: readonly string[]): Check {
  return rule(keys, incomplete);
}

/** If the first field is given, the others must be too. */
export function requires(key: string, ...others: readonly string[]): Check {
  return (places, owner, value) => {
    const dependent = places.filter((place) => place.path === joinPath(owner.path, key) && isGiven(place));
    rule(others, (_, absent) => incomplete(dependent, absent))(places, owner, value);
  };
}

/** Runs the user's function on a whole object, once each of its fields is good. */
export function validate(check: (value: never) => unknown): Check {
  return (places, { session, field, path }, value) => {
    const said = value === undefined ? undefined : objection(check, value);
    if (said === undefined) return;
    const reason = places.reduce((text, place) => masked(text, place, place.value), said);
    fail(
      session,
      "invalid-value",
      field.flags ? `invalid value for ${labelOf(field, path)}: ${reason}` : reason,
      path,
    );
  };
}
