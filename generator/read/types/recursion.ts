// Flags reach into a type until it recurs. From there it is read once more, as a copy that only JSON
// gives, within which a name stands for each type of the cycle.
import type { Field, Shape, ValueType } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import { withParts } from "../../model/rewrite.ts";
import { ownShapes, partsOf, typesIn } from "../../model/type-traits.ts";
import { markUsed } from "../comments/doc.ts";
import type { TagUse } from "../comments/doc.ts";
import { ts } from "../compiler.cts";
import { NEEDS } from "../fields/constraints.ts";
import { LimitExceeded, Unsupported, checkpoint } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isContainer } from "./containers.ts";
import { recursionIn } from "./nesting.ts";
import { membersOf } from "./type.ts";
import type { Subject } from "./type.ts";
import { isKeyed } from "./unions.ts";

/**
 * How much of a type is taken. Types that all hold each other have too many paths to give each a
 * flag, so a `shallow` reading gives flags only to the first of them. A `frugal` one leaves out what
 * recurs, and the objects that have lost fields.
 */
type Reach = "whole" | "shallow" | "frugal";

interface Copy {
  /** Undefined while the type is being read. */
  readonly definitions: Map<string, ValueType | undefined>;
  references: number;
}

interface Recursions {
  reach: Reach;
  copy: Copy | undefined;
  readonly numbers: Map<ts.Type, number>;
  readonly names: Map<string, string>;
  /** The objects that are known to lead into a cycle. */
  readonly cyclic: Set<ts.Type>;
  /** What `@skipUnsupported` left out of the copies. */
  readonly unsupported: string[];
}

const states = new WeakMap<Reader, Recursions>();

function stateOf(reader: Reader): Recursions {
  const state = states.get(reader) ?? {
    reach: "whole",
    copy: undefined,
    numbers: new Map(),
    names: new Map(),
    cyclic: new Set(),
    unsupported: [],
  };
  states.set(reader, state);
  return state;
}

export function isFrugal(reader: Reader): boolean {
  return stateOf(reader).reach === "frugal";
}

function objectsIn(reader: Reader, type: ts.Type): ts.Type[] {
  return membersOf(type).filter((member) => isKeyed(reader, member) && !isContainer(reader, member));
}

/** The tags that change what a type is read as. */
function shapingTags({ constraints }: Subject): TagUse[] {
  return constraints.tags.filter(({ name }) => name in NEEDS || name === "parse" || name === "validate");
}

/** The same name for the same members under the same tags, and another for any other. */
function nameOf({ numbers, names }: Recursions, subject: Subject): string {
  const { type, node, path } = subject;
  const members = membersOf(type);
  for (const member of members) if (!numbers.has(member)) numbers.set(member, numbers.size);
  const key = JSON.stringify([
    members.map((member) => numbers.get(member)),
    shapingTags(subject).map(({ name, text, location }) => [name, text, location.file]),
  ]);
  const known = names.get(key);
  if (known) return known;
  const alias = node && ts.findAncestor(node.parent, (one) => ts.isTypeAliasDeclaration(one) || "quit");
  const declared = (alias as ts.TypeAliasDeclaration | undefined)?.name.text ?? type.getSymbol()?.name;
  const written = type.aliasSymbol?.name ?? (declared?.startsWith("__") ? undefined : declared);
  const base = pascalCase(written ?? path.split(".").at(-1)!).replace(/^(?!\p{L})/u, "Value");
  const taken = new Set(names.values());
  let name = base;
  for (let number = 2; taken.has(name); number++) name = base + number;
  names.set(key, name);
  return name;
}

/** Reads a type into the copy's definitions, unless it is there already or leads into no cycle. */
function define(reader: Reader, copy: Copy, subject: Subject, read: () => ValueType): ValueType {
  const state = stateOf(reader);
  const { definitions, references } = copy;
  const name = nameOf(state, subject);
  if (definitions.has(name)) {
    // The definition has the same tags, and judges whether they fit.
    for (const tag of shapingTags(subject)) subject.constraints.used.add(tag);
    markUsed(shapingTags(subject));
  } else {
    const earlier = definitions.size;
    definitions.set(name, undefined);
    try {
      const type = read();
      if (copy.references === references) {
        definitions.delete(name);
        return type;
      }
      definitions.set(name, type);
      for (const object of objectsIn(reader, subject.type)) state.cyclic.add(object);
    } catch (cause) {
      // Those that were read within it may refer to it.
      for (const later of [...definitions.keys()].slice(earlier)) definitions.delete(later);
      throw cause;
    }
  }
  copy.references++;
  return { kind: "recursive", name };
}

/** A field without the tags that place it on the command line. */
function inJson(field: Field, type: ValueType): Field {
  const placing = ["positional", "passthrough", "unknown", "flatten", "prefix", "env", "prompt"];
  const kept = Object.entries(field).filter(([key]) => !placing.includes(key));
  return { ...(Object.fromEntries(kept) as unknown as Field), type };
}

/** Puts each definition in the place of its first reference, so that a copy holds each type once. */
function inlined(start: ValueType, { definitions }: Copy): ValueType {
  const placed = new Set<string>();
  const inShape = <Kind extends Shape>(shape: Kind): Kind => ({
    ...shape,
    fields: shape.fields.map((field) => inJson(field, inline(field.type))),
  });
  const inline = (type: ValueType): ValueType => {
    if (type.kind !== "recursive") return withParts(type, inline, inShape);
    const { name, partial } = type;
    if (placed.has(name)) return type;
    placed.add(name);
    return { ...inline(definitions.get(name)!), recursion: name, ...(partial && { partial }) };
  };
  return inline(start);
}

/** Whether every value of the type holds another, so that none is finite. */
function isEndless(type: ValueType, copy: Copy, passed: readonly string[] = []): boolean {
  if (type.kind === "recursive")
    return (
      passed.includes(type.name) || isEndless(copy.definitions.get(type.name)!, copy, [...passed, type.name])
    );
  const fields = type.kind === "object" && !type.shape.alternatives ? type.shape.fields : [];
  return fields.some((field) => !field.optional && isEndless(field.type, copy, passed));
}

/** Whether there is anything to give in the type but its own nesting. */
function holdsData(type: ValueType): boolean {
  return typesIn(type).some((part) => {
    if (part.kind === "object") return part.shape.fields.some((field) => holdsData(field.type));
    const isKeyedByData = part.kind === "record" || part.kind === "map" || ownShapes(part).length > 0;
    return isKeyedByData || (part.kind !== "recursive" && partsOf(part).length === 0);
  });
}

function readCopy(reader: Reader, subject: Subject, read: () => ValueType): ValueType {
  const state = stateOf(reader);
  if (state.reach === "frugal") throw recursionIn(reader, subject.type);
  const copy: Copy = { definitions: new Map(), references: 0 };
  const listed = reader.unsupported.length;
  state.copy = copy;
  try {
    const start = define(reader, copy, subject, read);
    const type = inlined(start, copy);
    const refusal = (fault: string, hint: string): Unsupported =>
      new Unsupported(`${recursionIn(reader, subject.type).message}, and ${fault}`, hint);
    if ([...copy.definitions.values()].some((one) => isEndless(one!, copy)))
      throw refusal("every value of it must hold another", "make the field where it recurs optional");
    if (!holdsData(type)) throw refusal("holds nothing but itself", "give it a field with a value");
    state.unsupported.push(...reader.unsupported.splice(listed));
    return type;
  } finally {
    state.copy = undefined;
  }
}

/** Reads a type that is not null, as a copy or a reference if it recurs here. */
export function readRecurring(reader: Reader, subject: Subject, read: () => ValueType): ValueType {
  const { copy, reach, cyclic } = stateOf(reader);
  const { enclosing } = reader;
  const objects = objectsIn(reader, subject.type);
  const isCyclic = (type: ts.Type): boolean => cyclic.has(type);
  const recurs =
    !!subject.around?.includes(subject.type) ||
    objects.some((object) => enclosing.includes(object)) ||
    (reach === "shallow" && objects.some(isCyclic) && enclosing.some(isCyclic));
  if (copy) return recurs || objects.length > 0 ? define(reader, copy, subject, read) : read();
  return recurs ? readCopy(reader, subject, read) : read();
}

/** A copy mostly lacks what the flags above it lack, which is listed already. */
function listOmissionsInCopies(reader: Reader): void {
  const endingOf = (line: string): string => line.replace(/^[^:]*\./, "");
  const listed = new Set(reader.unsupported.map(endingOf));
  for (const line of stateOf(reader).unsupported) {
    if (!listed.has(endingOf(line))) reader.unsupported.push(line);
    listed.add(endingOf(line));
  }
}

/** Reads a whole CLI, and again with a shorter reach for as long as it is too large. */
export function withinReach<Result>(reader: Reader, read: () => Result): Result {
  const state = stateOf(reader);
  const forget = checkpoint(reader);
  for (;;) {
    try {
      const result = read();
      listOmissionsInCopies(reader);
      return result;
    } catch (cause) {
      const shallow = state.reach === "whole" && state.cyclic.size > 0;
      const frugal = state.reach !== "frugal" && reader.skipUnsupported;
      if (!(cause instanceof LimitExceeded) || !(shallow || frugal)) throw cause;
      state.reach = shallow ? "shallow" : "frugal";
      state.unsupported.length = reader.visited = 0;
      forget();
    }
  }
}
