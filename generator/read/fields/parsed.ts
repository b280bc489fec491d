// A value that the user's own `@parse` function reads.
import type { CodeRef, ValueType } from "../../model/model.ts";
import { codeIn } from "../code/lookup.ts";
import { fitsSignature, reportSignature } from "../code/signatures.ts";
import { reportTag, takeTag } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { hasPrivateState } from "../types/contents.ts";
import { presentType } from "../types/questions.ts";
import type { Constraints } from "./constraints.ts";

function serializerFor(
  reader: Reader,
  constraints: Constraints,
  types: readonly ts.Type[],
): CodeRef | undefined {
  const tag = takeTag(reader, constraints, "serialize");
  const code = tag && codeIn(reader, tag);
  if (!code) return undefined;
  if (!types.every((type) => fitsSignature(reader, code, "serialize", type)))
    return reportSignature(reader, tag, code, ...types);
  return code.ref.async
    ? reportTag(
        reader,
        "async-not-allowed",
        tag,
        `@serialize cannot be async, since toArgv does not wait for '${code.name}'`,
      )
    : code.ref;
}

/**
 * Reads a type that has a `@parse` function. Undefined if it has none, or if the function returns another type and
 * so may be meant for this type's items. In `boolean | Size`, the flag alone still gives the boolean.
 */
export function readParsed(
  reader: Reader,
  type: ts.Type,
  constraints: Constraints,
  holdsItems: boolean,
): ValueType | undefined {
  const { checker } = reader;
  const tag = takeTag(reader, constraints, "parse");
  if (!tag) return undefined;
  const text = checker.getStringType();
  const present = presentType(reader, type);
  const parse = codeIn(reader, tag);
  const gives = (wanted: ts.Type): boolean => !!parse && fitsSignature(reader, parse, "parse", wanted);
  if (parse && !gives(type)) {
    if (holdsItems) return undefined;
    reportSignature(reader, tag, parse, present);
  }

  const members = present.isUnion() ? present.types : [];
  const others = members.filter(({ flags }) => !(flags & ts.TypeFlags.BooleanLiteral));
  const booleans = others.length > 0 ? members.filter((member) => !others.includes(member)) : [];
  const read = booleans.length > 0 ? others : [present];
  const serialize = serializerFor(reader, constraints, read);
  if (!parse) return { kind: "unknown" };
  const isText = (one: ts.Type): boolean =>
    !(one.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(one, text);
  // The function may return a subclass of the field's type.
  const results = parse.type.getCallSignatures().map((signature) => signature.getReturnType());
  const made = results
    .map((result) => checker.getAwaitedType(result) ?? result)
    .filter((one) => one.isClass());
  const custom: ValueType = {
    kind: "custom",
    parse: parse.ref,
    serialize,
    text: read.every(isText) || undefined,
    privateState: [...read, ...made].some((one) => !isText(one) && hasPrivateState(reader, one)) || undefined,
    narrowed: !gives(present) || undefined,
  };
  if (booleans.length === 0) return custom;
  const values = booleans.map((one) => checker.typeToString(one) === "true");
  return {
    kind: "union",
    members: [values.length > 1 ? { kind: "boolean" } : { kind: "choice", values }, custom],
  };
}
