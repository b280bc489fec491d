// A `@parse` function may return an object such as `class Money { #cents }`, whose properties do not tell it from another.

/** Whether a value is an instance of a class with `#private` fields, or with no properties at all. */
export function hasPrivateState(value: object): boolean {
  if (Object.prototype.toString.call(value) !== "[object Object]") return false;
  const classes: string[] = [];
  let prototype = Object.getPrototypeOf(value) as object | null;
  for (
    ;
    prototype && Object.getPrototypeOf(prototype);
    prototype = Object.getPrototypeOf(prototype) as object
  )
    classes.push(String(prototype.constructor));
  return classes.some((source) => Object.keys(value).length === 0 || source.includes("this.#"));
}

/** The objects within a value, itself included, that have private state. */
export function privateParts(value: unknown, seen: Set<unknown> = new Set()): object[] {
  if (typeof value !== "object" || !value || seen.has(value)) return [];
  if (hasPrivateState(value)) return [value];
  seen.add(value);
  const parts: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
  return parts.flatMap((part) => privateParts(part, seen));
}

/** Those of them that have no `toString` to show it. */
export function incomparableParts(value: unknown): object[] {
  return privateParts(value).filter((part) => String(part) === "[object Object]");
}

/** The text that each such object was parsed from. */
const parsedFrom: WeakMap<object, string> = /* @__PURE__ */ new WeakMap();

export function noteParsedFrom(text: string, value: unknown): void {
  for (const part of incomparableParts(value)) parsedFrom.set(part, text);
}

/**
 * For the item at `index` of a list with `@uniqueItems`. Objects that cannot be
 * compared differ, unless they were parsed from the same text.
 */
export function privateTextsOf(value: unknown, index: number): string {
  return JSON.stringify(incomparableParts(value).map((part) => parsedFrom.get(part) ?? index));
}
