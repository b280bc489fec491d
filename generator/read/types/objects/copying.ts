// Tells whether an instance is no more than its fields. If so, the parser can change one field of a default instance
// without knowing the arguments that made it.
import { ts } from "../../compiler.cts";
import type { Reader } from "../../reader.ts";
import {
  classChainOf,
  freezesThis,
  isAssignment,
  keyOnThis,
  mentions,
  ownConstructor,
  parameterNamesOf,
  storedBy,
} from "./initializers.ts";

/** Whether a statement only throws, as in `if (port < 0) throw new Error()`. */
function isCheck(statement: ts.Statement): boolean {
  if (ts.isBlock(statement)) return statement.statements.every(isCheck);
  if (!ts.isIfStatement(statement)) return ts.isThrowStatement(statement);
  return !statement.elseStatement && isCheck(statement.thenStatement);
}

/** Whether a constructor does nothing with its arguments but store each in the field of its name. */
function onlyStores(reader: Reader, constructor: ts.ConstructorDeclaration, isCalled: boolean): boolean {
  const names = parameterNamesOf(constructor);
  const isFixed = (node: ts.Node | undefined): boolean => !node || !mentions(node, names);
  const isHarmless = (statement: ts.Statement): boolean => {
    if (!ts.isExpressionStatement(statement)) return isCalled && isCheck(statement);
    const { expression } = statement;
    if (freezesThis(expression)) return isCalled;
    if (isAssignment(expression))
      return (
        !!storedBy(expression) || (keyOnThis(expression.left) !== undefined && isFixed(expression.right))
      );
    if (ts.isCallExpression(expression) && expression.expression.kind === ts.SyntaxKind.SuperKeyword) {
      const parameters = reader.checker.getResolvedSignature(expression)?.parameters ?? [];
      return expression.arguments.every(
        (one, index) => isFixed(one) || one.getText() === parameters[index]?.name,
      );
    }
    return /^Object\.assign\(this, \w+\)$/.test(expression.getText()) || isFixed(expression);
  };
  const hasFixedDefaults = constructor.parameters.every(({ initializer }) => isFixed(initializer));
  return hasFixedDefaults && constructor.body!.statements.every(isHarmless);
}

/** With `isCalled`, the parser calls the constructor with the fields, so that may also check them and freeze `this`. */
export function isCopyable(reader: Reader, type: ts.Type, isCalled: boolean): boolean {
  return classChainOf(reader, type).every((owner) => {
    const constructor = ownConstructor(owner)?.compilerNode;
    const fields = owner.getProperties().filter((field) => !field.isStatic());
    const isPlain = ({ compilerNode: { name, initializer } }: (typeof fields)[number]): boolean =>
      !ts.isPrivateIdentifier(name) && !(initializer && mentions(initializer, new Set()));
    return fields.every(isPlain) && (!constructor || onlyStores(reader, constructor, isCalled));
  });
}
