// Turns the nodes of a YAML document into data. The package's own `toJS` would also judge other tools'
// keys in a shared file, and takes time that grows with the square of a chain of merges.
import { FileError, lineAt } from "../../base/files.ts";
import { setProperty } from "../../base/properties.ts";
import { quote } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../types/json.ts";

export interface YamlNode {
  readonly value?: unknown;
  /** A scalar's text, or an alias's name. */
  readonly source?: string;
  /** How a scalar is written, such as `PLAIN` for one with no quotes. */
  readonly type?: string;
  readonly anchor?: string;
  readonly tag?: string;
  readonly range?: readonly [number, ...number[]];
  /** A list's nodes, or a mapping's pairs. */
  readonly items?: readonly unknown[];
}

interface YamlPair {
  readonly key: YamlNode | null;
  readonly value: YamlNode | null;
}

/** What is known of a whole document before any of it is converted. */
export interface YamlIndex {
  readonly text: string;
  readonly isMap: (node: unknown) => boolean;
  /** The node that each alias stands for, which is undefined if it has no anchor. */
  readonly targets: ReadonlyMap<YamlNode, YamlNode | undefined>;
  /** Why a node cannot be read. That matters only if it is part of this program's data. */
  readonly faults: ReadonlyMap<YamlNode, string>;
  /** How many more values may be read, which aliases could otherwise multiply without end. */
  room: number;
  /** The entries of the mappings with an anchor that have been read. */
  readonly entries: Map<YamlNode, YamlEntries>;
}

type YamlEntries = Map<string, YamlNode | null>;

export const MAX_REPEATED_VALUES = 1_000_000;

export function isBlank(node: YamlNode | null): boolean {
  return !node || ((node.value ?? null) === null && node.source === "");
}

export function failAt(text: string, node: YamlNode | null, reason: string): never {
  throw new FileError(reason, lineAt(text, node?.range?.[0] ?? 0));
}

/** The node itself, or the one that an alias stands for. */
function followAlias(index: YamlIndex, node: YamlNode | null): YamlNode | null {
  if (--index.room < 0)
    failAt(index.text, node, "its aliases repeat more than the limit of 1,000,000 values");
  const fault = node && index.faults.get(node);
  if (fault) failAt(index.text, node, fault);
  const target = node && index.targets.get(node);
  return target ? followAlias(index, target) : node;
}

/** The package gives a merge key a symbol as its value, but only from version 2.6. */
function isMergeKey(key: YamlNode | null): boolean {
  return typeof key?.value === "symbol" || (key?.source === "<<" && key.type === "PLAIN" && !key.tag);
}

/** The mappings that the value of a `<<` key names. Merging an empty value adds nothing. */
function mergedMaps(index: YamlIndex, value: YamlNode | null): YamlNode[] {
  const target = followAlias(index, value);
  const isList = target?.items && !index.isMap(target);
  const maps = isList ? (target.items as YamlNode[]).map((item) => followAlias(index, item)) : [target];
  const present = maps.filter((map) => !isBlank(map)) as YamlNode[];
  return present.every(index.isMap) ? present : failAt(index.text, value, "<< can merge only mappings");
}

/** Yields a mapping's entries and the mappings that it merges, in written order. With `only`, other keys are left out. */
function* partsOfMap(
  index: YamlIndex,
  map: YamlNode,
  only?: string,
): Generator<YamlNode | [string, YamlNode | null], undefined, undefined> {
  const known = index.entries.get(map);
  index.room -= known?.size ?? 0;
  if (known) return void (yield* known);
  const keys = new Set<string>();
  for (const { key, value } of map.items as YamlPair[]) {
    if (isMergeKey(key)) yield* mergedMaps(index, value);
    else if (only === undefined || key?.source === only) {
      // A key such as 1.10 is text as written.
      const name =
        followAlias(index, key)?.source ??
        failAt(index.text, key, "a key must be plain text; quote a value that starts with {");
      if (keys.size === keys.add(name).size) failAt(index.text, key, `the key ${quote(name)} is given twice`);
      yield [name, value];
    }
  }
  return undefined;
}

/** A mapping's own keys override those that it merges, and an earlier merge overrides a later one. */
function entriesOfMap(index: YamlIndex, map: YamlNode, only?: string): YamlEntries {
  const entries: YamlEntries = new Map();
  /** The mappings are numbered as they are reached, and each key has the number of the one that gave it. */
  const givenBy = new Map<string, number>();
  const reached = new Set([map]);
  // A chain of merges may be longer than the call stack is deep.
  const open = [{ parts: partsOfMap(index, map, only), number: 1 }];
  for (let top = open[0]; top; top = open[open.length - 1]) {
    const part = top.parts.next().value;
    if (!part) open.pop();
    else if (!Array.isArray(part)) {
      if (reached.size < reached.add(part).size)
        open.push({ parts: partsOfMap(index, part, only), number: reached.size });
    } else if ((givenBy.get(part[0]) ?? Infinity) > top.number) {
      entries.set(...part);
      givenBy.set(part[0], top.number);
    }
  }
  if (map.anchor && only === undefined) index.entries.set(map, entries);
  return entries;
}

function scalarValue({ value, source }: YamlNode, verbatim: boolean): unknown {
  // 0755 is text as written, since YAML's versions read it differently.
  if (verbatim || (typeof value === "bigint" && /^[-+]?0\d/.test(source!))) return source;
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A node's data, which is undefined for an empty value. Of a shared file, only the keys that `own` leads to are read. */
export function yamlData(
  index: YamlIndex,
  written: YamlNode | null,
  verbatim: boolean,
  own: readonly string[],
  depth = 0,
): unknown {
  const node = followAlias(index, written);
  if (!node || isBlank(node)) return undefined;
  if (!node.items) return scalarValue(node, verbatim);
  if (depth >= MAX_DEPTH) failAt(index.text, written, TOO_DEEP);
  const dataOfPart = (part: unknown) => yamlData(index, part as YamlNode | null, verbatim, own, depth + 1);
  if (!index.isMap(node)) return depth < own.length ? [] : node.items.map((item) => dataOfPart(item) ?? null);
  const object = {};
  for (const [key, part] of entriesOfMap(index, node, own[depth])) setProperty(object, key, dataOfPart(part));
  return object;
}
