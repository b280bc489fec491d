// Which of the values that the source states may be shown in help, the manuals and the schema.
import { withoutPasswords } from "../../runtime/index.ts";
import type { Data } from "./model.ts";
import { allOptions } from "./plan.ts";
import type { Option } from "./plan.ts";
import { typesIn } from "./types/type-traits.ts";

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
