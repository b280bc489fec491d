// Matches the keys in JSON and config files to fields.
import type { Field, Fields, Shape } from "../base/definition.ts";
import { report, suppress } from "../base/problems.ts";
import type { Describe } from "../base/problems.ts";
import { joinPath, last } from "../base/state.ts";
import type { Input, Option } from "../base/state.ts";
import { MAX_SUGGESTIONS, closest, didYouMean, squash } from "../base/suggest.ts";
import { placeText, quote } from "../base/wording.ts";
import { partOf, withRoute } from "../read/inputs.ts";
import { openOption, shapeFrom } from "../scan/scope.ts";
import { withoutSecretInKey } from "../secrets/keys.ts";

/** The field that a key is for, and the properties that lead to it. */
export interface KeyMatch {
  readonly route: readonly string[];
  readonly field: Field;
}

type KeyEntry = [key: string, match: KeyMatch];

/** The fields that a flag, variable or file can set. */
export function settable({ fields }: Shape): [string, Field][] {
  return Object.entries(fields).filter(([, field]) => !field.fixed);
}

/** The last part of each flag as a key, including the flags of a `@flatten` object. */
function flagKeys(shape: Shape, above: readonly string[]): KeyEntry[] {
  return settable(shape).flatMap(([key, field]): KeyEntry[] => {
    const route = [...above, key];
    let flag = field.flags?.split(" ")[0];
    // @link Field.flagKey
    flag = field.flagKey ?? flag;
    // @link Field.shapes
    if (!flag) return field.shapes?.flatMap((define) => flagKeys(shapeFrom(define), route)) ?? [];
    return flag ? [[squash(last(flag.split("."))), { route, field }]] : [];
  });
}

const keyIndexes = /* @__PURE__ */ new WeakMap<Fields, Map<string, KeyMatch>>();

/** A key matches a property exactly, or a property or flag in any case: `dry_run` for `dryRun`. */
export function findKey(shape: Shape, key: string): KeyMatch | undefined {
  let index = keyIndexes.get(shape.fields);
  if (!index) {
    const exact = settable(shape).map(([name, field]): KeyEntry => [name, { route: [name], field }]);
    const loose = exact.map(([name, match]): KeyEntry => [squash(name), match]);
    const spellings = [...loose, ...flagKeys(shape, [])].reverse();
    index = new Map([...spellings, ...exact]);
    keyIndexes.set(shape.fields, index);
  }
  return index.get(key) ?? index.get(squash(key));
}

function reportKey(owner: Option, { layer }: Input, describe: Describe): void {
  const code = layer?.from === "config" ? "config-error" : "invalid-value";
  report(owner, code, describe);
}

/** Reports a key of `data` that none of the shapes has. `others` are more keys to suggest. */
export function reportUnknownKey(
  owner: Option,
  data: Input,
  key: string,
  shapes: readonly Shape[],
  others: readonly string[] = [],
): void {
  const { parse, path } = owner;
  const isEarly = parse.problems.length < MAX_SUGGESTIONS;
  const fields = isEarly ? shapes.flatMap(settable) : [];
  let offered = fields;
  // @link Field.hidden
  offered = fields.filter(([, field]) => !field.hidden);
  const meant = closest(key, [...offered.map(([name]) => name), ...others]);
  for (const [name, field] of fields)
    if (name === meant) suppress(openOption(parse, field, name, joinPath(path, name)));
  reportKey(owner, data, () => {
    // A key that has run into its value, as in `token:abc`, may hold a secret.
    let shown = key.replace(/(?<=[:=])[^]+/, "...");
    // @link Field.secret
    if (!meant) shown = withoutSecretInKey(owner, data, key, shapes) ?? shown;
    const place = quote(placeText(partOf(data, shown, undefined).place));
    return `unknown key ${place} in ${data.name || "the default"}${didYouMean(meant)}`;
  });
}

function refuseFlagOnlyKey(owner: Option, part: Input): undefined {
  const text = `${quote(placeText(part.place))} in ${part.name} can only be given on the command line; remove it`;
  reportKey(owner, part, () => text);
  return undefined;
}

/** The keys found so far in one object, by the field that each is for. */
export type SeenKeys = Map<Field, Input>;

/**
 * The input that a key of `data` gives its field. A YAML key with no value gives
 * none, or null if the field allows that. A second spelling of a key is reported.
 */
export function keyInput(
  owner: Option,
  data: Input,
  key: string,
  match: KeyMatch,
  seen: SeenKeys,
): Input | undefined {
  const { field } = match;
  let value = (data.value as Record<string, unknown>)[key];
  // @link Field.nullable
  if (field.nullable && data.form === "data") value ??= null;
  let part = partOf(data, key, value);
  // @link Field.shapes
  part = withRoute(part, match.route.slice(1));
  // @link Field.flagOnly
  if (field.flagOnly && /config|env/.test(String(data.layer?.from))) return refuseFlagOnlyKey(owner, part);
  const earlier = seen.get(field);
  if (earlier) {
    const keys = [earlier, part].map(({ place }) => quote(placeText(place)));
    const text = `${keys.join(" and ")} in ${part.name} are the same key`;
    reportKey(owner, part, () => text);
  }
  seen.set(field, part);
  return value === undefined ? undefined : part;
}
