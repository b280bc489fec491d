// Prompts and async functions read the value several times. This runs each constructor only once.
import { fingerprint } from "../base/fingerprint.ts";
import { memoOf } from "../base/state.ts";
import type { Caller, Option } from "../base/state.ts";

interface Made {
  readonly type: object;
  readonly instance: object;
  /** The properties that it had at first. */
  readonly properties: PropertyDescriptorMap;
  /** Each reading has a caller of its own. This is that of the last one to use the instance. */
  usedBy: Caller | undefined;
}

/** By path and arguments. */
function madeInstances(): Map<string, Made[]> {
  return new Map();
}

/** Returns the instance that an earlier reading made for this option, without what that reading set on it. */
function rememberedInstance(type: object, args: unknown, make: () => object, owner: Option): object {
  const { call } = owner.parse;
  const byKey = memoOf(owner.parse, madeInstances);
  const key = fingerprint([owner.path, args]);
  const earlier = byKey.get(key) ?? [];
  byKey.set(key, earlier);
  const made = earlier.find((one) => one.type === type && one.usedBy !== call);
  if (!made) {
    const instance = make();
    earlier.push({ type, instance, properties: Object.getOwnPropertyDescriptors(instance), usedBy: call });
    return instance;
  }
  made.usedBy = call;
  for (const name of Object.keys(made.instance))
    if (!(name in made.properties)) Reflect.deleteProperty(made.instance, name);
  Object.defineProperties(made.instance, made.properties);
  return made.instance;
}

/** Wraps `make`, which calls the constructor of `type` with `args`. */
export function constructingOnce(
  make: () => object,
  type: object,
  args: unknown,
  owner: Option,
): () => object {
  return owner.parse.call ? () => rememberedInstance(type, args, make, owner) : make;
}
