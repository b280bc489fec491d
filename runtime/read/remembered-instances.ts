// Prompts and async functions read the value several times. This runs each constructor only once.
import { fingerprint } from "../base/fingerprint.ts";
import type { Caller, Option } from "../base/state.ts";

interface Made {
  readonly type: object;
  readonly instance: object;
  /** The instance and each object that it holds, with the properties that they had at first. */
  readonly snapshots: readonly (readonly [object, PropertyDescriptorMap])[];
  /** Each reading has a caller of its own. This is that of the last one to use the instance. */
  usedBy: Caller | undefined;
}

/** Keyed by `Parse.scopes`, which all the readings of one parse share, and then by path and arguments. */
const madeInstances: WeakMap<object, Map<string, Made[]>> = /* @__PURE__ */ new WeakMap();

function snapshotsOf(instance: object): Made["snapshots"] {
  const parts: unknown[] = [instance, ...Object.values(instance)];
  return parts
    .filter((part): part is object => Object.prototype.toString.call(part) === "[object Object]")
    .map((part) => [part, Object.getOwnPropertyDescriptors(part)]);
}

/** Returns the instance that an earlier reading made for this option, without what that reading set on it. */
function rememberedInstance(type: object, args: unknown, make: () => object, owner: Option): object {
  const { scopes, call } = owner.parse;
  const byKey = madeInstances.get(scopes) ?? new Map<string, Made[]>();
  const key = fingerprint([owner.path, args]);
  const earlier = byKey.get(key) ?? [];
  madeInstances.set(scopes, byKey.set(key, earlier));
  const made = earlier.find((one) => one.type === type && one.usedBy !== call);
  if (!made) {
    const instance = make();
    earlier.push({ type, instance, snapshots: snapshotsOf(instance), usedBy: call });
    return instance;
  }
  made.usedBy = call;
  for (const [part, properties] of made.snapshots) {
    for (const name of Object.keys(part)) if (!(name in properties)) Reflect.deleteProperty(part, name);
    Object.defineProperties(part, properties);
  }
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
