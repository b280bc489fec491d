// Remembers the result of a step together with what the step read, so that a later run repeats only the steps
// whose inputs have changed.
import { deserialize, serialize } from "node:v8";
import type { Disk } from "./disk.ts";
import { unlessThrown } from "./entries.ts";
import { digest } from "./snapshot.ts";

/** Keeps bytes by name between runs. */
export interface Store {
  get(name: string): Buffer | undefined;
  set(name: string, bytes: Buffer): unknown;
}

/** A result, and a digest of it for the inputs of a later step. */
export interface Remembered<Value> {
  readonly value: Value;
  readonly id: string;
}

/** One step, such as reading a source. Its result must be plain data. */
export interface Step<Value> {
  /** The last result, if the inputs are the same and the disk still has what was read for it. */
  recall(): Remembered<Value> | undefined;
  /** The step must read through this. */
  readonly disk: Disk;
  keep(value: Value): Remembered<Value>;
}

/** A step has one result under its `name`. `inputs` is all that it depends on apart from the disk. Both are JSON. */
export type Memo = <Value>(disk: Disk, name: unknown, inputs: unknown) => Step<Value>;

const METHODS = ["readText", "kindOf", "list", "linkedFolders", "realPath"] as const;
type Method = (typeof METHODS)[number];

interface Entry {
  readonly inputs: string;
  readonly reads: readonly (readonly [Method, path: string, seen: string])[];
  readonly value: Buffer;
}

/** `version` identifies the generator. A memo serves one run, in which each path is read once. */
export function openMemo(store: Store, version: string): Memo {
  const textDigests = new Map<string, string>();
  const seenAt = (disk: Disk, method: Method, file: string): string => {
    // The call is made every time, since `disk` may be recording for a step around this one.
    const seen = disk[method](file);
    if (method !== "readText") return JSON.stringify(seen);
    if (!textDigests.has(file)) textDigests.set(file, digest(seen as string | undefined));
    return textDigests.get(file)!;
  };

  return <Value>(disk: Disk, stepName: unknown, stepInputs: unknown): Step<Value> => {
    const name = digest(JSON.stringify(stepName));
    const inputs = digest(JSON.stringify([version, stepInputs]));
    const paths = new Map(METHODS.map((method) => [method, new Set<string>()]));
    const recorder = (method: Method) => (file: string) => (paths.get(method)!.add(file), disk[method](file));
    return {
      disk: { ...disk, ...Object.fromEntries(METHODS.map((method) => [method, recorder(method)])) },
      recall() {
        const entry = unlessThrown(() => deserialize(store.get(name)!) as Entry);
        if (entry?.inputs !== inputs) return undefined;
        if (entry.reads.some(([method, file, seen]) => seenAt(disk, method, file) !== seen)) return undefined;
        return { value: deserialize(entry.value) as Value, id: digest(entry.value) };
      },
      keep(value) {
        const reads = [...paths].flatMap(([method, files]) =>
          [...files].map((file) => [method, file, seenAt(disk, method, file)] as const),
        );
        const entry: Entry = { inputs, reads, value: serialize(value) };
        if (!disk.observed.hasUntrackedInput) store.set(name, serialize(entry));
        return { value, id: digest(entry.value) };
      },
    };
  };
}

/** Runs a step, unless the memo has its result. */
export async function memoized<Value>(
  { disk, memo }: { readonly disk: Disk; readonly memo?: Memo | undefined },
  name: unknown,
  inputs: unknown,
  run: (disk: Disk) => Promise<Value>,
): Promise<Value> {
  if (!memo) return run(disk);
  const step = memo<Value>(disk, name, inputs);
  return (step.recall() ?? step.keep(await run(step.disk))).value;
}
