// Checks a function that a tag names against the signature in the tag's row.
import { TAGS } from "../../model/tags/index.ts";
import type { Signature, TagName } from "../../model/tags/index.ts";
import type { TagUse } from "../comments/comment.ts";
import { reportTag } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { builtInName, membersOf } from "../types/questions.ts";
import type { Code } from "./lookup.ts";
import { fitsAsSchema, schemaMismatch, schemaOf } from "./schemas.ts";

/** Whether a call with `count` arguments would leave out a required one. */
export function needsMoreArguments({ checker }: Reader, signature: ts.Signature, count: number): boolean {
  const isRequired = ({ valueDeclaration: node }: ts.Symbol): boolean =>
    !!node && ts.isParameter(node) && !node.dotDotDotToken && !checker.isOptionalParameter(node);
  return signature.parameters.slice(count).some(isRequired);
}

const TAKES_OBJECT =
  ts.TypeFlags.Object |
  ts.TypeFlags.Intersection |
  ts.TypeFlags.NonPrimitive |
  ts.TypeFlags.Any |
  ts.TypeFlags.Unknown;

/** Whether a completer has a second parameter for the other values. One such as `limit = 10` gets none. */
export function takesValues({ checker }: Reader, signature: ts.Signature): boolean {
  if (signature.parameters.length < 2) return false;
  const type = signature.getTypeParameterAtPosition(1);
  return membersOf(type).some((one) => one.flags & TAKES_OBJECT && !checker.isArrayType(one));
}

/** Whether a function may return a promise when the parser calls it. */
export function isAsync(reader: Reader, { type }: Pick<Code, "type">): boolean {
  const signatures = type.getCallSignatures();
  const called = signatures.find((signature) => !needsMoreArguments(reader, signature, 1)) ?? signatures[0];
  const result = called?.getReturnType();
  const isPromise = (member: ts.Type): boolean =>
    !!member.getProperty("then") && reader.checker.getAwaitedType(member) !== member;
  return !!result && membersOf(result).some(isPromise);
}

const VERDICT =
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.Null |
  ts.TypeFlags.StringLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.Any |
  ts.TypeFlags.Never;

/** Whether it is a list, a set or another iterable, whose items are texts or objects with a `value`. */
function yieldsCandidates(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isList = checker.isArrayLikeType(type);
  const iterates = type
    .getProperties()
    .some(({ escapedName }) => /^__@iterator@/.test(escapedName as string));
  // A string yields its letters, and a map its entries.
  const isMisleading = type.flags & ts.TypeFlags.StringLike || builtInName(type)?.endsWith("Map");
  if (!isList && (!iterates || isMisleading)) return false;
  const item =
    type.getNumberIndexType() ?? (builtInName(type) && checker.getTypeArguments(type as ts.TypeReference)[0]);
  const isCandidate = (one: ts.Type): boolean =>
    checker.isTypeAssignableTo(one, checker.getStringType()) || !!one.getProperty("value");
  return !item || membersOf(item).every(isCandidate);
}

function isExpectedResult(
  { checker }: Reader,
  gives: Signature["gives"],
  result: ts.Type,
  value: ts.Type,
): boolean {
  switch (gives) {
    case "value":
      return checker.isTypeAssignableTo(result, value);
    case "text":
      return checker.isTypeAssignableTo(result, checker.getStringType());
    case "verdict":
      return membersOf(result).every((member) => member.flags & VERDICT);
    case "list":
      return membersOf(result).every((member) => yieldsCandidates(checker, member));
  }
}

/** Whether the code is a function that the tag can name on a field of type `value`. A promise counts as its result. */
export function fitsSignature(
  reader: Reader,
  code: Pick<Code, "type">,
  tag: TagName,
  value: ts.Type,
): boolean {
  const { checker } = reader;
  const schema = schemaOf(reader, code.type);
  if (schema && (tag === "parse" || tag === "validate")) return fitsAsSchema(reader, schema, tag, value);
  const { takes, gives } = TAGS[tag].argument!.signature!;
  const argument = { nothing: undefined, text: checker.getStringType(), value }[takes];
  const concrete = (type: ts.Type): ts.Type =>
    type.isTypeParameter() ? (type.getConstraint() ?? checker.getAnyType()) : type;
  return code.type.getCallSignatures().some((signature) => {
    const accepts =
      !argument ||
      signature.parameters.length === 0 ||
      checker.isTypeAssignableTo(argument, concrete(signature.getTypeParameterAtPosition(0)));
    const result = concrete(signature.getReturnType());
    const count = tag === "complete" && takesValues(reader, signature) ? 2 : argument ? 1 : 0;
    return (
      accepts &&
      !needsMoreArguments(reader, signature, count) &&
      isExpectedResult(reader, gives, concrete(checker.getAwaitedType(result) ?? result), value)
    );
  });
}

function describeSignature({ takes, gives }: Signature, value: string): string {
  if (takes === "nothing") return `a value of type ${value}, or a function that returns one`;
  const parameter = takes === "value" ? `value: ${value}` : `${gives === "list" ? "word" : "text"}: string`;
  const result = { value, text: "string", verdict: "string | void", list: "string[]" }[gives];
  return `a function (${parameter}) => ${result}`;
}

/** Reports that the code does not fit its tag on a field of these types. */
export function reportSignature(
  reader: Reader,
  tag: TagUse,
  code: Code,
  ...types: readonly ts.Type[]
): undefined {
  const { checker } = reader;
  const value = types.map((type) => checker.typeToString(type)).join(" | ");
  const schema = (tag.name === "parse" || tag.name === "validate") && schemaOf(reader, code.type);
  if (schema)
    return reportTag(
      reader,
      "wrong-signature",
      tag,
      ...schemaMismatch(reader, schema, tag.name, code.name, value),
    );
  const wanted = describeSignature(TAGS[tag.name].argument!.signature!, value);
  const message = `@${tag.name} needs ${wanted}, but '${code.name}' is ${checker.typeToString(code.type)}`;
  return reportTag(reader, "wrong-signature", tag, message);
}
