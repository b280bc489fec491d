// A type that is derived from a value, as `typeof settings` and `z.infer<typeof schema>` are, drops the defaults that
// the value states. This file finds them again, so that a boolean which the source sets to true is never false.
import type { Default } from "../../model/model.ts";
import { knownData } from "../../model/source-values.ts";
import { isSchemaWithDefault } from "../code/schemas.ts";
import { ts } from "../compiler.cts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isCallable, mayBeUndefined } from "../types/questions.ts";
import { evaluate } from "../values/evaluate.ts";
import { isUndefined } from "../values/literals.ts";
import { behind } from "../written/parts.ts";
import { namesNothing, writtenAt } from "../written/tree.ts";
import type { Property } from "./properties.ts";

/** The variable whose object literal has this property, at any depth, or the function with no parameters that returns it. */
function holderOf(node: ts.Node): ts.VariableDeclaration | ts.FunctionDeclaration | undefined {
  if (ts.isFunctionLike(node) && node.parameters.length > 0) return undefined;
  if (ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node)) return node;
  const { parent } = node;
  const isWithin =
    ts.isObjectLiteralExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isAsExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression.getText() === "Object.freeze") ||
    ts.isReturnStatement(parent) ||
    ts.isBlock(parent) ||
    ts.isFunctionLike(parent) ||
    ts.isVariableDeclaration(parent);
  return isWithin ? holderOf(parent) : undefined;
}

/** The value that a constant gives a property, as a default. One that only running the code would give is an error. */
function constantDefault(reader: Reader, { key, type }: Property, member: ts.Node): Default | undefined {
  const { checker } = reader;
  const isList = ts.isVariableDeclaration(member) && checker.isArrayType(type);
  const expression = ts.isShorthandPropertyAssignment(member)
    ? member.name
    : (isList || ts.isPropertyAssignment(member)) && member.initializer;
  const holder = holderOf(member)?.name;
  if (!expression) return undefined;
  // A mapped type may have given the property another type. An object literal's own properties have their defaults.
  const fits = checker.isTypeAssignableTo(checker.getTypeAtLocation(expression), type);
  const isNested = !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral);
  if (!fits || isNested || isUndefined(expression)) return undefined;
  const location = locationOf(reader, member);
  const value = knownData(evaluate(reader, expression));
  // In `define({ backup: true })`, only the call knows what `true` means. Any other type would be required, not false.
  if (!holder) {
    const message = `the type is derived from a call, which loses the value true of '${key}'`;
    const hint = "give it @default true, or @default false";
    return value === true ? report(reader, "default-lost", location, message, hint) : undefined;
  }
  if (value !== undefined) return { kind: "literal", value, inCode: true, location };
  const name = holder.getText();
  const [derived, whole] = isCallable(checker.getTypeAtLocation(holder))
    ? [`ReturnType<typeof ${name}>`, `${name}()`]
    : [`typeof ${name}`, name];
  return report(
    reader,
    "default-lost",
    location,
    `${derived} loses the value of '${key}', which is not known until the program runs`,
    `give it a @default {@link …} that names the value, or write Partial<${derived}> and spread the result over ${whole}`,
  );
}

/** The default that the value behind a required property's type states. A schema's is an error, since only it can apply it. */
export function statedDefault(reader: Reader, property: Property): Default | undefined {
  const { key, declaration, optional, inConstant } = property;
  if (optional || !declaration || reader.underComputedDefault) return undefined;
  if (!inConstant && namesNothing(declaration)) return undefined;
  const written = property.node && behind(writtenAt(reader, property.node));
  // The field's own type may name a property, as `typeof settings.backup` does, or a schema, as `z.infer<typeof flag>` does.
  const isPart = written?.kind === "typeof" || written?.kind === "indexed";
  const member = inConstant ?? (isPart ? written.targets.at(-1)?.node : undefined) ?? declaration;
  const named = written?.kind === "reference" ? written.parts.map(({ type }) => type) : [];
  const declared = [...new Set([declaration, member])].map((node) => reader.checker.getTypeAtLocation(node));
  const losesDefault = (type: ts.Type): boolean =>
    type !== property.type && isSchemaWithDefault(reader, type);
  if (mayBeUndefined(property.type) || ![...declared, ...named].some(losesDefault))
    return constantDefault(reader, property, member);
  return report(
    reader,
    "default-lost",
    locationOf(reader, declaration),
    `the schema gives '${key}' a default, which its output type loses`,
    member === declaration && named.length === 0
      ? "use the input type, as z.input or v.InferInput gives it, and name the schema in @validate"
      : "repeat the value in @default",
  );
}
