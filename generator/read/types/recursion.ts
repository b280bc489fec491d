// Reads recursive types. Given `interface Filter { name: string; not?: Filter }`, a field `filter` gets the
// flags `--filter.name` and `--filter.not`. Flags stop where the type recurs, so `--filter.not` takes JSON.
// There the type is read once more, and each type of the cycle becomes a named definition that the others refer to.
import type { Field, Shape, ValueType } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import type { Omission } from "../../model/omission.ts";
import { withParts } from "../../model/rewrite.ts";
import { TAGS } from "../../model/tags/index.ts";
import { isRecord, partsOf, typesIn } from "../../model/types/type-traits.ts";
import type { TagUse } from "../comments/comment.ts";
import { markUsed } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { attempt, keep, keepFindings } from "../findings.ts";
import type { Findings } from "../findings.ts";
import type { Reader } from "../reader.ts";
import { LimitExceeded } from "../unsupported.ts";
import { recursiveType } from "./limits.ts";
import { isObject, membersOf } from "./questions.ts";
import type { TypeUse } from "./type.ts";

/**
 * How much of its types a CLI gets. It is read at the next level whenever it is too large.
 *
 * - `full`: there are flags along every path, until a type recurs.
 * - `shallow`: of types that all contain each other, only the outermost gets flags. The rest take JSON.
 * - `minimal`: `@skipUnsupported` also leaves out whatever recurs, and the objects in a union that have lost fields.
 */
export type Detail = "full" | "shallow" | "minimal";

/** The named types within one JSON value. */
export interface Definitions {
  /** A type is undefined while it is being read. */
  readonly types: Map<string, ValueType | undefined>;
  referenceCount: number;
}

/** What is known of the recursive types of one CLI. */
export interface RecursiveTypes {
  /** A number for each type, from which the keys of `names` are made. */
  readonly ids: Map<ts.Type, number>;
  /** The name of each definition, by its union members and its tags. */
  readonly names: Map<string, string>;
  /** The object types that lead into a cycle. */
  readonly cyclic: Set<ts.Type>;
}

/** Reads the parts of the type in question. */
type ReadParts = (reader: Reader) => ValueType;

function objectsIn(reader: Reader, type: ts.Type): ts.Type[] {
  return membersOf(type).filter((member) => isObject(reader, member));
}

/** The tags that change what a type is read as, so that a type with other such tags needs another definition. */
function definingTags({ constraints }: TypeUse): TagUse[] {
  return constraints.tags.filter(
    ({ name }) => !!TAGS[name].constrains || name === "parse" || name === "validate",
  );
}

/** The name of the alias, interface or class, or else of the field. */
function preferredName({ type, written, path }: TypeUse): string {
  const parent = written?.node.parent;
  const alias = parent && ts.isTypeAliasDeclaration(parent) ? parent : undefined;
  const declared = alias?.name.text ?? type.getSymbol()?.name;
  // The compiler calls an anonymous type `__type`.
  const name = type.aliasSymbol?.name ?? (declared?.startsWith("__") ? undefined : declared);
  return pascalCase(name ?? path.keys.at(-1)!).replace(/^(?!\p{L})/u, "Value");
}

/** Two uses get the same name exactly if they have the same union members and the same defining tags. */
function definitionName({ ids, names }: RecursiveTypes, use: TypeUse): string {
  const members = membersOf(use.type);
  for (const member of members) if (!ids.has(member)) ids.set(member, ids.size);
  const key = JSON.stringify([
    members.map((member) => ids.get(member)),
    definingTags(use).map(({ name, text, location }) => [name, text, location.file]),
  ]);
  const known = names.get(key);
  if (known) return known;
  const base = preferredName(use);
  const taken = new Set(names.values());
  let name = base;
  for (let number = 2; taken.has(name); number++) name = base + number;
  names.set(key, name);
  return name;
}

/** Returns a reference to the type's definition, which is read if it is new. A type that leads into no cycle is returned itself. */
function define(reader: Reader, definitions: Definitions, use: TypeUse, readParts: ReadParts): ValueType {
  const { recursiveTypes } = reader.cache;
  const { types, referenceCount } = definitions;
  const name = definitionName(recursiveTypes, use);
  if (types.has(name)) {
    // The definition was read with the same tags.
    markUsed(reader, definingTags(use));
  } else {
    const earlier = types.size;
    types.set(name, undefined);
    const result = attempt(reader, readParts);
    // The definitions that were read within a failed one may refer to it.
    if (result.failure) for (const later of [...types.keys()].slice(earlier)) types.delete(later);
    const type = keep(reader, result);
    if (definitions.referenceCount === referenceCount) {
      types.delete(name);
      return type;
    }
    types.set(name, type);
    for (const object of objectsIn(reader, use.type)) recursiveTypes.cyclic.add(object);
  }
  definitions.referenceCount++;
  return { kind: "recursive", name };
}

const PLACING_KEYS: ReadonlySet<string> = new Set(
  Object.values(TAGS).flatMap(({ placesField, sets }) => (placesField && sets) || []),
);

/** A field within JSON has no use for the tags that place it on the command line. */
function asJsonField(field: Field, type: ValueType): Field {
  const kept = Object.entries(field).filter(([key]) => !PLACING_KEYS.has(key));
  return { ...(Object.fromEntries(kept) as unknown as Field), type };
}

/** Replaces the first reference to each definition by the definition itself, as the model wants it. */
function inlineDefinitions(start: ValueType, { types }: Definitions): ValueType {
  const placed = new Set<string>();
  const inShape = <Kind extends Shape>(shape: Kind): Kind => ({
    ...shape,
    fields: shape.fields.map((field) => asJsonField(field, inline(field.type))),
  });
  const inline = (type: ValueType): ValueType => {
    if (type.kind !== "recursive") return withParts(type, inline, inShape);
    const { name, partial, nullable } = type;
    if (placed.has(name)) return type;
    placed.add(name);
    return {
      ...inline(types.get(name)!),
      recursion: name,
      ...(partial && { partial }),
      ...(nullable && { nullable }),
    };
  };
  return inline(start);
}

/** Whether no finite value has this type, as with `interface Node { next: Node }`. */
function isEndless(type: ValueType, definitions: Definitions, visited: readonly string[] = []): boolean {
  if (type.nullable) return false;
  if (type.kind === "recursive")
    return (
      visited.includes(type.name) ||
      isEndless(definitions.types.get(type.name)!, definitions, [...visited, type.name])
    );
  const fields = type.kind === "object" && !type.shape.alternatives ? type.shape.fields : [];
  return fields.some((field) => !field.optional && isEndless(field.type, definitions, visited));
}

/** Whether a value can hold more than its own nesting. One of `interface Node { next?: Node }` cannot. */
function holdsData(type: ValueType): boolean {
  return typesIn(type).some((part) => {
    if (part.kind === "object") return part.shape.fields.some((field) => holdsData(field.type));
    // A record's keys and a variant's discriminant are data too.
    if (isRecord(part) || part.kind === "variants") return true;
    return part.kind !== "recursive" && partsOf(part).length === 0;
  });
}

/** Reads a type at the point where it recurs, as one JSON value. */
function readAsJson(reader: Reader, use: TypeUse, readParts: ReadParts): ValueType {
  if (reader.detail === "minimal") throw recursiveType(reader, use.type);
  const definitions: Definitions = { types: new Map(), referenceCount: 0 };
  const result = attempt({ ...reader, definitions }, (reader) => define(reader, definitions, use, readParts));
  const { findings, failure, value: start } = result;
  keepFindings(reader, { ...findings, omissions: [], omissionsInJson: findings.omissions });
  if (failure) throw failure;
  if ([...definitions.types.values()].some((type) => isEndless(type!, definitions))) {
    const hint = "make the field where it recurs optional";
    throw recursiveType(reader, use.type, "every value of it must hold another", hint);
  }
  const type = inlineDefinitions(start, definitions);
  if (holdsData(type)) return type;
  throw recursiveType(reader, use.type, "holds nothing but itself", "give it a field with a value");
}

function recursHere(
  { detail, enclosingTypes, cache }: Reader,
  use: TypeUse,
  objects: readonly ts.Type[],
): boolean {
  const isCyclic = (type: ts.Type): boolean => cache.recursiveTypes.cyclic.has(type);
  return (
    !!use.outerTypes?.includes(use.type) ||
    objects.some((object) => enclosingTypes.includes(object)) ||
    (detail === "shallow" && objects.some(isCyclic) && enclosingTypes.some(isCyclic))
  );
}

/** Calls `readParts`, unless the type recurs here and has been read already. `use.type` does not include null. */
export function readPossiblyRecursive(reader: Reader, use: TypeUse, readParts: ReadParts): ValueType {
  const { definitions } = reader;
  const objects = objectsIn(reader, use.type);
  const recurs = recursHere(reader, use, objects);
  if (!definitions) return recurs ? readAsJson(reader, use, readParts) : readParts(reader);
  return recurs || objects.length > 0 ? define(reader, definitions, use, readParts) : readParts(reader);
}

/**
 * The omissions to report. If `filter.callback` is skipped, then so is `filter.not.callback` within the JSON,
 * which is not worth saying again. So an omission within JSON counts only if its key or its reason is new.
 */
export function allOmissions({ omissions, omissionsInJson }: Findings): Omission[] {
  const identity = ({ path, partial, reason }: Omission): string =>
    JSON.stringify([path.keys.at(-1), partial, reason]);
  const listed = new Set(omissions.map(identity));
  const all = [...omissions];
  for (const omission of omissionsInJson) {
    if (!listed.has(identity(omission))) all.push(omission);
    listed.add(identity(omission));
  }
  return all;
}

/** The level at which to try again when a CLI is too large, if any could help. */
function lessDetail({ detail, cache, settings }: Reader): Detail | undefined {
  if (detail === "full" && cache.recursiveTypes.cyclic.size > 0) return "shallow";
  return detail !== "minimal" && settings.skipUnsupported ? "minimal" : undefined;
}

/** Reads a whole CLI, in less detail each time that it is too large. */
export function readWithinLimits<Result>(reader: Reader, read: (reader: Reader) => Result): Result {
  try {
    return keep(reader, attempt(reader, read));
  } catch (cause) {
    const detail = cause instanceof LimitExceeded ? lessDetail(reader) : undefined;
    if (!detail) throw cause;
    return readWithinLimits({ ...reader, detail, work: { visitedFields: 0 } }, read);
  }
}
