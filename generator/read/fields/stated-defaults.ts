// A type that is derived from a value, as `typeof settings` and `z.infer<typeof schema>` are, drops the defaults that
// the value states. This file finds them again, so that a boolean which the source sets to true is never false.
import type { Default } from "../../model/model.ts";
import { knownData } from "../../model/source-values.ts";
import { schemaOf } from "../code/schemas.ts";
import { ts } from "../compiler.cts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { mayBeUndefined } from "../types/questions.ts";
import { evaluate } from "../values/evaluate.ts";
import { isUndefined } from "../values/literals.ts";
import type { Property } from "./properties.ts";

/** Whether the type is a Standard Schema that makes a value of nothing, as `z.boolean().default(true)` does. */
function isSchemaWithDefault(reader: Reader, type: ts.Type): boolean {
  const schema = schemaOf(reader, type);
  return !!schema && mayBeUndefined(schema.input) && !mayBeUndefined(schema.output);
}

/** The variable whose object literal has this property, at any depth. */
function constantHolding(node: ts.Node): ts.VariableDeclaration | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent;
  const isWithin =
    ts.isObjectLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isAsExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression.getText() === "Object.freeze");
  return isWithin ? constantHolding(parent) : undefined;
}

/** The value that a constant gives a property, as a default. One that only running the code would give is an error. */
function constantDefault(reader: Reader, { key, type }: Property, member: ts.Node): Default | undefined {
  const { checker } = reader;
  if (!ts.isPropertyAssignment(member) && !ts.isShorthandPropertyAssignment(member)) return undefined;
  const constant = constantHolding(member)?.name.getText();
  const expression = ts.isPropertyAssignment(member) ? member.initializer : member.name;
  // A mapped type may have given the property another type. An object literal's own properties have their defaults.
  const fits = checker.isTypeAssignableTo(checker.getTypeAtLocation(expression), type);
  const isNested = !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral);
  if (!constant || !fits || isNested || isUndefined(expression)) return undefined;
  const location = locationOf(reader, member);
  const value = knownData(evaluate(reader, expression));
  if (value !== undefined) return { kind: "literal", value, inCode: true, location };
  return report(
    reader,
    "default-lost",
    location,
    `typeof ${constant} loses the value of '${key}', which is not known until the program runs`,
    `give it a @default {@link …} that names the value, or write Partial<typeof ${constant}> and spread the result over ${constant}`,
  );
}

/** The default that the value behind a required property's type states. A schema's is an error, since only it can apply it. */
export function statedDefault(reader: Reader, property: Property): Default | undefined {
  const { key, declaration, optional, inConstant } = property;
  if (optional || !declaration || reader.underComputedDefault) return undefined;
  const declared = reader.checker.getTypeAtLocation(declaration);
  if (declared === property.type || !isSchemaWithDefault(reader, declared))
    return constantDefault(reader, property, inConstant ?? declaration);
  return report(
    reader,
    "default-lost",
    locationOf(reader, declaration),
    `the schema gives '${key}' a default, which its output type loses`,
    "use the input type, as z.input or v.InferInput gives it, and name the schema in @validate",
  );
}
