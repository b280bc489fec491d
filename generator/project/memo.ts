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
  readonly id: string;
  /** The serialized result. It becomes `value` only once the entry is known to be current. */
  readonly bytes: Buffer;
  value?: unknown;
  readonly inputs: string;
  readonly reads: readonly (readonly [Method, path: string, seen: string])[];
}

/** `version` identifies the generator. A memo that serves several runs gives the same object for the same result. */
export function openMemo(store: Store, version: string): Memo {
  const entries = new Map<string, Entry | undefined>();
  const entryFor = (name: string): Entry | undefined => {
    if (!entries.has(name))
      entries.set(
        name,
        unlessThrown(() => deserialize(store.get(name)!) as Entry),
      );
    return entries.get(name);
  };
  const texts = new Map<string, { text: string | undefined; digest: string }>();
  const seenAt = (disk: Disk, method: Method, file: string): string => {
    if (method !== "readText") return JSON.stringify(disk[method](file));
    const text = disk.readText(file);
    const known = texts.get(file);
    texts.set(file, { text, digest: known && known.text === text ? known.digest : digest(text) });
    return texts.get(file)!.digest;
  };

  return <Value>(disk: Disk, stepName: unknown, stepInputs: unknown): Step<Value> => {
    const name = digest(JSON.stringify(stepName));
    const inputs = digest(JSON.stringify([version, stepInputs]));
    const paths = new Map(METHODS.map((method) => [method, new Set<string>()]));
    const recorder = (method: Method) => (file: string) => (paths.get(method)!.add(file), disk[method](file));
    return {
      disk: { ...disk, ...Object.fromEntries(METHODS.map((method) => [method, recorder(method)])) },
      recall() {
        const entry = entryFor(name);
        if (entry?.inputs !== inputs) return undefined;
        if (entry.reads.some(([method, file, seen]) => seenAt(disk, method, file) !== seen)) return undefined;
        return { id: entry.id, value: (entry.value ??= deserialize(entry.bytes)) as Value };
      },
      keep(value) {
        const reads = [...paths].flatMap(([method, files]) =>
          [...files].map((file) => [method, file, seenAt(disk, method, file)] as const),
        );
        const bytes = serialize(value);
        const entry = { inputs, reads, id: digest(bytes), bytes, value };
        if (disk.observed.hasUntrackedInput) return entry;
        entries.set(name, entry);
        store.set(name, serialize({ ...entry, value: undefined }));
        return entry;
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
