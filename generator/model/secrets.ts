// Which of the values that the source states may be shown in help, the manuals and the schema.
import { withoutPasswords } from "../../runtime/index.ts";
import type { Data } from "./model.ts";
import { allOptions } from "./plan.ts";
import type { DefaultValue, Option } from "./plan.ts";
import { choicesOf, typesIn } from "./types/type-traits.ts";

/** Whether a value of this option may hold a secret at any depth. A recursive type's fields are not all listed. */
export function mayHoldSecret(option: Option): boolean {
  const recurs = typesIn(option.field.type).some(({ kind }) => kind === "recursive");
  return recurs || allOptions([option]).some(({ secret }) => secret);
}

/** Whether data has a URL with a password in it. */
export function holdsPassword(data: Data | undefined): boolean {
  if (typeof data === "string") return withoutPasswords(data) !== data;
  return typeof data === "object" && !!data && Object.entries(data).flat().some(holdsPassword);
}

/** The default that may be shown: undefined if it holds a secret, or is not known until the program runs. */
export function publicDefault(option: Option): DefaultValue | undefined {
  const { field, knownDefault, secret } = option;
  if (secret || !knownDefault) return undefined;
  const data = "data" in knownDefault ? knownDefault.data : undefined;
  // A variant's name gives away nothing about a secret field within it. With `@json`, its fields are shown too.
  const isChoice =
    knownDefault.kind === "data" && !field.json && choicesOf(field.type).some((name) => name === data);
  if (!isChoice && mayHoldSecret(option)) return undefined;
  const { shown = "" } = knownDefault;
  return [data, shown].some(holdsPassword) ? { kind: "none", shown: withoutPasswords(shown) } : knownDefault;
}
