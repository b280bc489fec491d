import type { CodeRef, ValueType } from "../model/model.ts";
import { assertResolved } from "./ancestry.ts";
import { codeIn, meets, validates, wrongSignature } from "./code.ts";
import { ts } from "./compiler.cts";
import { take, without } from "./constraints.ts";
import type { Constraints } from "./constraints.ts";
import { isContainer, readContainer } from "./containers.ts";
import { layered, notesOn, tagOf, tagsOf } from "./notes.ts";
import type { TagUse } from "./notes.ts";
import { readObject } from "./objects.ts";
import { Unsupported } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { literalValue, readLiterals, readScalar, unbranded } from "./scalars.ts";
import { unwrap } from "./syntax.ts";
import { ruleOf } from "./tags.ts";
import { isKeyed, readUnion } from "./unions.ts";

/** A type to read, with its syntax if that is known and the tags that still look for a part to fit. */
export interface Subject {
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
  readonly constraints: Constraints;
  /** The dotted path of its field, for saying what was left out. */
  readonly path: string;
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
export function presentType({ checker }: Reading, type: ts.Type): ts.Type {
  return type.isUnion() ? checker.getNonNullableType(type) : type;
}

/** A container hands a function that does not fit it on to its items. */
function holdsItems(reading: Reading, type: ts.Type): boolean {
  return membersOf(type).some((member) => isContainer(reading, member));
}

/** Reads a type through its `@parse` function, if that gives this type. */
function readCustom(reading: Reading, { type, constraints }: Subject): ValueType | undefined {
  const { checker } = reading;
  const tag = tagOf(constraints, "parse");
  if (!tag) return undefined;
  const text = checker.getStringType();
  const present = presentType(reading, type);
  const name = checker.typeToString(present);
  const parse = codeIn(reading, tag);
  const gives = (wanted: ts.Type): boolean =>
    !!parse &&
    meets(reading, parse, { takes: text, gives: (result) => checker.isTypeAssignableTo(result, wanted) });
  if (parse && !gives(type)) {
    if (holdsItems(reading, present)) return undefined;
    wrongSignature(reading, tag, parse, `a function (text: string) => ${name}`);
  }
  take(constraints, "parse");
  const serializeTag = take(constraints, "serialize");
  const serialize = serializeTag && codeIn(reading, serializeTag);
  if (
    serialize &&
    !meets(reading, serialize, {
      takes: present,
      gives: (result) => checker.isTypeAssignableTo(result, text),
    })
  ) {
    wrongSignature(reading, serializeTag, serialize, `a function (value: ${name}) => string`);
  }
  if (!parse) return { kind: "unknown" };
  const isText = !(present.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(present, text);
  return {
    kind: "custom",
    parse: parse.ref,
    serialize: serialize?.ref,
    text: isText || undefined,
    narrowed: !gives(present) || undefined,
  };
}

/** The `@validate` functions that take this type. */
function takeValidators(
  reading: Reading,
  type: ts.Type,
  constraints: Constraints,
  final: boolean,
): Map<TagUse, CodeRef | undefined> {
  const taken = new Map<TagUse, CodeRef | undefined>();
  for (const tag of tagsOf(constraints, "validate")) {
    const code = codeIn(reading, tag);
    if (code && !validates(reading, code, type)) {
      if (!final && holdsItems(reading, type)) continue;
      wrongSignature(
        reading,
        tag,
        code,
        `a function (value: ${reading.checker.typeToString(type)}) => string | void`,
      );
    }
    taken.set(tag, code?.ref);
  }
  return taken;
}

function readPresent(reading: Reading, subject: Subject): ValueType {
  const { type, constraints } = subject;
  if (type.isUnion()) return readUnion(reading, subject);
  if (literalValue(reading, unbranded(reading, type)) !== undefined) return readLiterals(reading, [type])[0]!;
  const read = readScalar(reading, type, constraints) ?? readContainer(reading, subject);
  if (read) return read;
  if (isCallable(type)) throw new Unsupported("a function has no command-line form");
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    return { kind: "object", shape: readObject(reading, subject) };
  throw new Unsupported(`the type ${reading.checker.typeToString(type)} has no command-line form`);
}

export function readType(reading: Reading, subject: Subject): ValueType {
  const { aliases, node } = unwrap(reading, subject.node);
  const type = presentType(
    reading,
    subject.type.isTypeParameter() ? unbranded(reading, subject.type) : subject.type,
  );
  // An object reads the validators on its own alias together with its rules.
  const own =
    isKeyed(reading, type) && !isContainer(reading, type) ? type.aliasSymbol?.declarations : undefined;
  const lent = aliases.map((alias) => ({
    text: "",
    tags: notesOn(reading, alias).tags.filter(
      ({ name }) => ruleOf(name).ofValue && !(name === "validate" && own?.includes(alias)),
    ),
  }));
  const constraints = {
    ...subject.constraints,
    tags: layered(...lent, { text: "", tags: subject.constraints.tags }).tags,
  };

  const custom = readCustom(reading, { ...subject, constraints });
  if (!custom) assertResolved(reading, subject.type, subject.node);
  const validators = takeValidators(reading, type, constraints, !!custom);
  const read =
    custom ??
    readPresent(reading, {
      ...subject,
      type,
      node,
      constraints: without(constraints, (tag) => validators.has(tag)),
    });
  const refs = [...validators.values()].filter((ref) => ref !== undefined);
  const inner = refs.length > 0 ? { ...read, validators: [...(read.validators ?? []), ...refs] } : read;
  return membersOf(subject.type).some((member) => member.flags & ts.TypeFlags.Null)
    ? { kind: "nullable", inner }
    : inner;
}
