// All that is within a secret is secret too, also in a type that other fields share.
import { joinPath } from "../base/state.ts";
import type { Option, Step } from "../base/state.ts";

/** Marks a field as secret if its object is, or if what is given for it was made from a secret. */
export function inheritSecrecy(option: Option, owner: Option): void {
  if (owner.secret === true) Object.assign(option, { secret: true });
  // @link Input.holdsSecret
  if (option.inputs.some(({ holdsSecret, route }) => holdsSecret && !route))
    Object.assign(option, { secret: true });
  // @link Option.safePath
  if (owner.safePath) option.safePath = joinPath(owner.safePath, option.key);
}

/** Keeps the key of a secret record's entry out of the path that messages show. */
export function hideEntryKey(item: Option, owner: Option, step: Step): void {
  const isSecretKey = owner.secret === true && typeof step === "string";
  if (isSecretKey || owner.safePath)
    item.safePath = joinPath(owner.safePath ?? owner.path, isSecretKey ? "..." : step);
}
