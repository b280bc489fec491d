// A slip in a config file's syntax can turn a secret into an unknown key.
import type { Shape } from "../base/definition.ts";
import { propertyOf } from "../base/properties.ts";
import type { Input, Option } from "../base/state.ts";
import { findKey } from "../objects/keys.ts";

/**
 * What to show of a key that may hold a secret, or undefined if all may be shown.
 * YAML reads `{ token:abc }` as one key, and `{ token: a,bc }` as two.
 */
export function withoutSecretInKey(
  owner: Option,
  data: Input,
  key: string,
  shapes: readonly Shape[],
): string | undefined {
  if (owner.secret === true) return "...";
  const nameIn = (text: string): string => /^[\w-]*/.exec(text)![0];
  const isSecret = (text: string) => shapes.some((shape) => findKey(shape, nameIn(text))?.field.secret);
  if (isSecret(key)) return key.slice(0, nameIn(key).length + 1) + "...";
  const keys = (propertyOf(data.value, key) ?? null) === null ? Object.keys(data.value as object) : [];
  return isSecret(keys[keys.indexOf(key) - 1] ?? "") ? "..." : undefined;
}
