// A value that the user's own `@parse` function reads.
import type { CodeRef, ValueType } from "../../model/model.ts";
import { complain, takeTag } from "../comments/doc.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { codeIn, meets, wrongSignature } from "./code.ts";
import { takeConstraint } from "./constraints.ts";
import type { Constraints } from "./constraints.ts";

function serializerFor(
  reader: Reader,
  constraints: Constraints,
  types: readonly ts.Type[],
): CodeRef | undefined {
  const { checker } = reader;
  const tag = takeConstraint(reader, constraints, "serialize");
  const code = tag && codeIn(reader, tag);
  if (!code) return undefined;
  const gives = (result: ts.Type): boolean => checker.isTypeAssignableTo(result, checker.getStringType());
  if (!types.every((takes) => meets(reader, code, { takes, gives }))) {
    const name = types.map((type) => checker.typeToString(type)).join(" | ");
    return wrongSignature(reader, tag, code, `a function (value: ${name}) => string`);
  }
  return code.ref.async
    ? complain(reader, tag, `@serialize cannot be async, since toArgv does not wait for '${code.name}'`)
    : code.ref;
}

/**
 * Reads a type through its `@parse` function. Undefined if it has none, or if that does not give this
 * type and may be meant for its items. Booleans beside other members stay with the bare flag.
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
  const present = type.isUnion() ? checker.getNonNullableType(type) : type;
  const parse = codeIn(reader, tag);
  const gives = (wanted: ts.Type): boolean =>
    !!parse &&
    meets(reader, parse, { takes: text, gives: (result) => checker.isTypeAssignableTo(result, wanted) });
  if (parse && !gives(type)) {
    if (holdsItems) return undefined;
    wrongSignature(reader, tag, parse, `a function (text: string) => ${checker.typeToString(present)}`);
  }
  takeConstraint(reader, constraints, "parse");

  const members = present.isUnion() ? present.types : [];
  const others = members.filter(({ flags }) => !(flags & ts.TypeFlags.BooleanLiteral));
  const booleans = others.length > 0 ? members.filter((member) => !others.includes(member)) : [];
  const read = booleans.length > 0 ? others : [present];
  const serialize = serializerFor(reader, constraints, read);
  if (!parse) return { kind: "unknown" };
  const isText = (one: ts.Type): boolean =>
    !(one.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(one, text);
  const custom: ValueType = {
    kind: "custom",
    parse: parse.ref,
    serialize,
    text: read.every(isText) || undefined,
    narrowed: !gives(present) || undefined,
  };
  if (booleans.length === 0) return custom;
  const values = booleans.map((one) => checker.typeToString(one) === "true");
  return {
    kind: "union",
    members: [values.length > 1 ? { kind: "boolean" } : { kind: "choice", values }, custom],
  };
}
