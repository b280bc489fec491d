// Reads and sets properties whose names come from the user.

/** A property, but not one that every object inherits, such as `constructor`. */
export function propertyOf(value: unknown, key: string): unknown {
  const object = Object(value) as Record<string, unknown>;
  const inherited = key in {} && !Object.keys(object).includes(key);
  return inherited ? undefined : object[key];
}

/** Sets a property, even one named `__proto__`. */
export function setProperty(object: object, key: string, value: unknown): void {
  if (key !== "__proto__") (object as Record<string, unknown>)[key] = value;
  else Object.defineProperties(object, Object.getOwnPropertyDescriptors({ [key]: value }));
}

/** The built-in class of a value, such as `Date`, or `Object` for any other. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
