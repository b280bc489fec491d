// Matches the keys in JSON and config files to fields.
import type { Field } from "../base/definition.ts";
import { MOST_ERRORS, excuse, fail, last, propertyOf } from "../base/state.ts";
import type { Input, Layout, Parse } from "../base/state.ts";
import { MOST_SUGGESTIONS, closest, didYouMean, squash } from "../base/suggest.ts";
import { mainFlag, quote } from "../base/wording.ts";
import { partOf } from "../read/inputs.ts";
import { layoutOf } from "../scan/table.ts";

/** Where a key leads: the properties down to its field. */
export interface Keyed {
  readonly route: readonly string[];
  readonly field: Field;
}

/** The fields that a source can set. */
export function settable({ entries }: Layout): (readonly [string, Field])[] {
  return entries.filter(([, field]) => !field.fixed);
}

/** Each flag's last part as a key, with those of flattened objects. */
function flagKeys(layout: Layout, above: readonly string[]): [string, Keyed][] {
  return settable(layout).flatMap(([key, field]): [string, Keyed][] => {
    const route = [...above, key];
    const flag = field.keyFlag ?? mainFlag(field);
    if (flag) return [[squash(last(flag.split("."))), { route, field }]];
    return field.shapes?.flatMap((shape) => flagKeys(layoutOf(shape), route)) ?? [];
  });
}

const keyIndexes: WeakMap<Layout, Map<string, Keyed>> = /* @__PURE__ */ new WeakMap();

/** A key is a property, or loosely spelt, a property or a flag. */
export function findKey(layout: Layout, key: string): Keyed | undefined {
  let index = keyIndexes.get(layout);
  if (!index) {
    const exact = settable(layout).map(([name, field]): [string, Keyed] => [name, { route: [name], field }]);
    const loose = exact.map(([name, keyed]): [string, Keyed] => [squash(name), keyed]);
    index = new Map([...[...loose, ...flagKeys(layout, [])].reverse(), ...exact]);
    keyIndexes.set(layout, index);
  }
  return index.get(key) ?? index.get(squash(key));
}

function badKey(parse: Parse, input: Input, text: string, path: string): void {
  fail(parse, input.layer?.from === "config" ? "config-error" : "invalid-value", text, path);
}

/** What to show of a key that may be a secret: one that ran into its name, or the rest of one that a comma cut. */
function safeKey(whole: Input, key: string, layouts: readonly Layout[]): string | undefined {
  const nameIn = (text: string): string => /^[\w-]*/.exec(text)![0];
  const isSecret = (text: string) => layouts.some((layout) => findKey(layout, nameIn(text))?.field.secret);
  if (isSecret(key)) return key.slice(0, nameIn(key).length + 1) + "...";
  const keys = (propertyOf(whole.value, key) ?? null) === null ? Object.keys(whole.value as object) : [];
  return isSecret(keys[keys.indexOf(key) - 1] ?? "") ? "..." : undefined;
}

/** Reports a key that fits none of the layouts, and excuses the field that it seems to mean. */
export function unknownKey(
  parse: Parse,
  whole: Input,
  key: string,
  layouts: readonly Layout[],
  path: string,
  others: readonly string[] = [],
  secret = false,
): void {
  const fields = layouts.flatMap(settable);
  const offered = fields.filter(([, field]) => !field.hidden).map(([name]) => name);
  const suggestion =
    parse.errors.length < MOST_SUGGESTIONS ? closest(key, [...offered, ...others]) : undefined;
  for (const [name, field] of fields) if (name === suggestion) excuse(parse, field);
  // A key that has run into its value, as in `token:abc`, may hold a secret.
  let shown = secret && !suggestion ? "..." : key.replace(/(?<=[:=])[^]+/, "...");
  if (parse.program.censor && !suggestion && !secret && parse.errors.length < MOST_ERRORS)
    shown = safeKey(whole, key, layouts) ?? shown;
  const { at } = partOf(whole, shown, undefined);
  const text = `unknown key ${quote(at)} in ${whole.name || "the default"}${didYouMean(suggestion)}`;
  badKey(parse, whole, text, path);
}

/** The keys found so far in one object, by the field that each is for. */
export type SeenKeys = Map<Field, string | undefined>;

/**
 * The input that a key gives its field. A key with no value is null where it may be, and otherwise
 * sets nothing. A second spelling of a key is reported, since taking either would hide the other.
 */
export function keyInput(
  parse: Parse,
  whole: Input,
  key: string,
  keyed: Keyed,
  seen: SeenKeys,
  path: string,
): Input | undefined {
  const { field, route } = keyed;
  const given = (whole.value as Record<string, unknown>)[key];
  const value = given === undefined && field.nullable && whole.form !== "final" ? null : given;
  const part = { ...partOf(whole, key, value), route: route.slice(1) };
  if (seen.has(field))
    badKey(
      parse,
      part,
      `${quote(seen.get(field))} and ${quote(part.at)} in ${part.name} are the same key`,
      path,
    );
  seen.set(field, part.at);
  return value === undefined ? undefined : part;
}
