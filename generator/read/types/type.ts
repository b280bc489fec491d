import type { CodeRef, ValueType } from "../../model/model.ts";
import { assertResolved } from "./ancestry.ts";
import { codeIn, meets, validates, wrongSignature } from "../fields/code.ts";
import { ts } from "../compiler.cts";
import { take, without } from "../fields/constraints.ts";
import type { Constraints } from "../fields/constraints.ts";
import { isContainer, readContainer } from "./containers.ts";
import { layered, docOn, tagOf, tagsOf } from "../comments/doc.ts";
import type { TagUse } from "../comments/doc.ts";
import { readObject } from "./objects.ts";
import { Unsupported } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { literalValue, readLiterals, readScalar, unbranded } from "./scalars.ts";
import { unwrap } from "./syntax.ts";
import { ruleOf } from "../comments/tags.ts";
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
export function presentType({ checker }: Reader, type: ts.Type): ts.Type {
  return type.isUnion() ? checker.getNonNullableType(type) : type;
}

/** A container hands a function that does not fit it on to its items. */
function holdsItems(reader: Reader, type: ts.Type): boolean {
  return membersOf(type).some((member) => isContainer(reader, member));
}

/** Reads a type through its `@parse` function, if that gives this type. */
function readCustom(reader: Reader, { type, constraints }: Subject): ValueType | undefined {
  const { checker } = reader;
  const tag = tagOf(constraints, "parse");
  if (!tag) return undefined;
  const text = checker.getStringType();
  const present = presentType(reader, type);
  const name = checker.typeToString(present);
  const parse = codeIn(reader, tag);
  const gives = (wanted: ts.Type): boolean =>
    !!parse &&
    meets(reader, parse, { takes: text, gives: (result) => checker.isTypeAssignableTo(result, wanted) });
  if (parse && !gives(type)) {
    if (holdsItems(reader, present)) return undefined;
    wrongSignature(reader, tag, parse, `a function (text: string) => ${name}`);
  }
  take(constraints, "parse");
  const serializeTag = take(constraints, "serialize");
  const serialize = serializeTag && codeIn(reader, serializeTag);
  if (
    serialize &&
    !meets(reader, serialize, {
      takes: present,
      gives: (result) => checker.isTypeAssignableTo(result, text),
    })
  ) {
    wrongSignature(reader, serializeTag, serialize, `a function (value: ${name}) => string`);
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
      wrongSignature(
        reader,
        tag,
        code,
        `a function (value: ${reader.checker.typeToString(type)}) => string | void`,
      );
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
    return { kind: "object", shape: readObject(reader, subject) };
  throw new Unsupported(`the type ${reader.checker.typeToString(type)} has no command-line form`);
}

export function readType(reader: Reader, subject: Subject): ValueType {
  const { aliases, node } = unwrap(reader, subject.node);
  const type = presentType(
    reader,
    subject.type.isTypeParameter() ? unbranded(reader, subject.type) : subject.type,
  );
  // An object reads the validators on its own alias together with its rules.
  const own =
    isKeyed(reader, type) && !isContainer(reader, type) ? type.aliasSymbol?.declarations : undefined;
  const lent = aliases.map((alias) => ({
    text: "",
    tags: docOn(reader, alias).tags.filter(
      ({ name }) => ruleOf(name).ofValue && !(name === "validate" && own?.includes(alias)),
    ),
  }));
  const constraints = {
    ...subject.constraints,
    tags: layered(...lent, { text: "", tags: subject.constraints.tags }).tags,
  };

  const custom = readCustom(reader, { ...subject, constraints });
  if (!custom) assertResolved(reader, subject.type, subject.node);
  const validators = takeValidators(reader, type, constraints, !!custom);
  const read =
    custom ??
    readPresent(reader, {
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
