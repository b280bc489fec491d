import type { CodeRef, ValueType } from "../../model/model.ts";
import { assertResolved } from "./ancestry.ts";
import { codeIn, validates, wrongValidator } from "../fields/code.ts";
import { classUnder } from "./classes.ts";
import { ts } from "../compiler.cts";
import { without } from "../fields/constraints.ts";
import type { Constraints } from "../fields/constraints.ts";
import { isContainer, readContainer } from "./containers.ts";
import { tagsOf } from "../comments/doc.ts";
import type { TagUse } from "../comments/doc.ts";
import { countPart } from "./nesting.ts";
import { readObject } from "./objects.ts";
import { readRecurring } from "./recursion.ts";
import { Unsupported } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { literalValue, readLiterals, readScalar, unbranded } from "./scalars.ts";
import { asksAboutGlobals, unwrap } from "./syntax.ts";
import { withValueTags } from "../comments/gather.ts";
import { readParsed } from "../fields/parsed.ts";
import { isKeyed, readUnion } from "./unions.ts";

/** A type to read, with its syntax if that is known and the tags that still look for a part to fit. */
export interface Subject {
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
  readonly constraints: Constraints;
  /** The dotted path of its field, for saying what was left out. */
  readonly path: string;
  /** The types between that field and this one. */
  readonly around?: readonly ts.Type[];
  /** How many of them are containers. */
  readonly containers?: number;
  /** Its field starts as a new object of this very type, which the given parts are assigned to. */
  readonly initialized?: boolean;
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function mayBeUndefined(type: ts.Type): boolean {
  return membersOf(type).some((member) => member.flags & ts.TypeFlags.VoidLike);
}

export function isCallable(type: ts.Type): boolean {
  return (
    type.getCallSignatures().length + type.getConstructSignatures().length > 0 ||
    type.getSymbol()?.name === "Function"
  );
}

/** The type without null and undefined. */
export function presentType({ checker }: Reader, type: ts.Type): ts.Type {
  return type.isUnion() ? checker.getNonNullableType(type) : type;
}

/** A container hands a function that does not fit it on to its items. */
function holdsItems(reader: Reader, type: ts.Type): boolean {
  return membersOf(type).some((member) => isContainer(reader, member));
}

/** The `@validate` functions that take this type. */
function takeValidators(
  reader: Reader,
  type: ts.Type,
  constraints: Constraints,
  final: boolean,
): Map<TagUse, CodeRef | undefined> {
  const taken = new Map<TagUse, CodeRef | undefined>();
  for (const tag of tagsOf(constraints, "validate")) {
    const code = codeIn(reader, tag);
    if (code && !validates(reader, code, type)) {
      if (!final && holdsItems(reader, type)) continue;
      wrongValidator(reader, tag, code, type);
    }
    taken.set(tag, code?.ref);
  }
  return taken;
}

function readPresent(reader: Reader, subject: Subject): ValueType {
  const { type, constraints } = subject;
  if (type.isUnion()) return readUnion(reader, subject);
  if (literalValue(reader, unbranded(reader, type)) !== undefined) return readLiterals(reader, [type])[0]!;
  const read = readScalar(reader, type, constraints) ?? readContainer(reader, subject);
  if (read) return read;
  if (isCallable(type)) throw new Unsupported("a function has no command-line form");
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    return { kind: "object", shape: readObject(reader, { ...subject, type: classUnder(reader, type) }) };
  throw new Unsupported(`the type ${reader.checker.typeToString(type)} has no command-line form`);
}

/** `through` stands between a type and the reading of its parts. */
function readTagged(reader: Reader, subject: Subject, through: typeof readRecurring): ValueType {
  const written = unwrap(reader, subject.node);
  const type = presentType(
    reader,
    subject.type.isTypeParameter() ? unbranded(reader, subject.type) : subject.type,
  );
  const isObject = isKeyed(reader, type) && !isContainer(reader, type);
  const tags = withValueTags(reader, subject.constraints.tags, type, subject.node, isObject);
  const constraints = { ...subject.constraints, tags };
  const custom = readParsed(reader, subject.type, constraints, holdsItems(reader, type));
  if (!custom) assertResolved(reader, subject.type, subject.node);
  const present = { ...subject, type, node: written.node, constraints };
  const readValidated = (): ValueType => {
    const validators = takeValidators(reader, type, constraints, !!custom);
    const read =
      custom ??
      readPresent(reader, {
        ...present,
        initialized: subject.initialized && !subject.around && subject.type === type,
        around: [...(subject.around ?? []), type],
        constraints: without(constraints, (tag) => validators.has(tag)),
      });
    const refs = [...validators.values()].filter((ref) => ref !== undefined);
    return refs.length > 0 ? { ...read, validators: [...(read.validators ?? []), ...refs] } : read;
  };
  const read = custom ? readValidated() : through(reader, present, readValidated);
  const inner = asksAboutGlobals(written) ? { ...read, unchecked: true } : read;
  return membersOf(subject.type).some((member) => member.flags & ts.TypeFlags.Null)
    ? { kind: "nullable", inner }
    : inner;
}

/** Reads one member of a union. If that member recurs, the whole union has been taken to. */
export function readMember(reader: Reader, subject: Subject): ValueType {
  return readTagged(reader, subject, (_reader, _subject, read) => read());
}

export function readType(reader: Reader, subject: Subject): ValueType {
  countPart(reader, subject);
  return readTagged(reader, subject, readRecurring);
}
