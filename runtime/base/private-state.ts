// A `@parse` function may return an object such as `class Money { #cents }`, whose properties do not tell it from
// another. Nothing shows that at run time, so the generator asks the compiler, and says so in the parser.

/** Whether a value may hold more than its properties show: it is a function, an instance of a class, or has a `toString`. */
export function mayHideState(value: unknown): value is object {
  if (typeof value === "function") return true;
  if (Object.prototype.toString.call(value) !== "[object Object]") return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return (
    !!prototype && (!!Object.getPrototypeOf(prototype) || Object.keys(value as object).includes("toString"))
  );
}

/** The outermost objects within a value, itself included, that pass the test. */
export function outermost(value: unknown, test: (part: object) => boolean): object[] {
  const found: object[] = [];
  const reached = new Set([value]);
  for (const one of reached as Set<object>) {
    if (Object(one) !== one) continue;
    if (test(one)) found.push(one);
    else
      for (const part of one instanceof Set || one instanceof Map ? one : Object.values(one))
        reached.add(part);
  }
  return found;
}

/** For a type with private state: the objects within a value that have no `toString` to show it. */
export function incomparableParts(value: unknown): object[] {
  const hasNoText = (part: object) => typeof part === "function" || String(part) === "[object Object]";
  return outermost(value, mayHideState).filter(hasNoText);
}

/** The text that each such object was parsed from. A default from the user's code has none. */
const parsedFrom: WeakMap<object, string | undefined> = /* @__PURE__ */ new WeakMap();

export function noteParsedFrom(text: string | undefined, value: unknown): void {
  for (const part of incomparableParts(value)) parsedFrom.set(part, text);
}

/**
 * For the item at `index` of a list with `@uniqueItems`. Objects that cannot be
 * compared differ, unless they were parsed from the same text.
 */
export function privateTextsOf(value: unknown, index: number): string {
  const parts = outermost(value, (part) => parsedFrom.has(part));
  return JSON.stringify(parts.map((part) => parsedFrom.get(part) ?? index));
}
