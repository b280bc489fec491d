// The properties and parameters that a tag may name, as in `@requires user` or `@param file`.
import { ts } from "../compiler.cts";
import { isPublic } from "../fields/properties.ts";
import { isFromLibrary } from "../program/program.ts";
import { membersOf } from "../types/questions.ts";
import { writtenAt } from "../written/tree.ts";

/** The properties of an object type, or of every member of a union, without methods or a built-in type's own. */
export function dataPropertiesOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const isData = (property: ts.Symbol): boolean =>
    isPublic(property) &&
    !isFromLibrary(property) &&
    checker.getNonNullableType(checker.getTypeOfSymbol(property)).getCallSignatures().length === 0;
  const all = membersOf(type).flatMap((member) =>
    checker.isArrayLikeType(member) ? [] : member.getProperties(),
  );
  return [...new Map(all.filter(isData).map((property) => [property.name, property])).values()];
}

/** A destructured parameter stands for its properties, as it does on the command line. */
function parametersOf(checker: ts.TypeChecker, parameters: readonly ts.ParameterDeclaration[]): ts.Symbol[] {
  return parameters.flatMap((parameter) =>
    ts.isIdentifier(parameter.name)
      ? (checker.getSymbolAtLocation(parameter.name) ?? [])
      : dataPropertiesOf(checker, checker.getTypeAtLocation(parameter)),
  );
}

/** The fields that a type or a function declares. */
export function fieldsDeclaredBy(checker: ts.TypeChecker, node: ts.Node): ts.Symbol[] {
  if (ts.isFunctionLike(node)) return parametersOf(checker, node.parameters);
  const type = checker.getTypeAtLocation(node);
  const [signature] = type.getCallSignatures();
  return signature
    ? parametersOf(checker, signature.getDeclaration().parameters)
    : dataPropertiesOf(checker, type);
}

/** The fields of the object that a member of `container` is part of. In `A & { b: 1 }` that includes those of `A`. */
export function siblingsIn(checker: ts.TypeChecker, container: ts.Node): ts.Symbol[] {
  const { parent } = container;
  if (ts.isJSDocTypeLiteral(container))
    return dataPropertiesOf(checker, writtenAt({ checker }, container).type);
  if (ts.isIntersectionTypeNode(parent) || ts.isParenthesizedTypeNode(parent))
    return siblingsIn(checker, parent);
  if (ts.isParameter(parent) && !ts.isIdentifier(parent.name))
    return fieldsDeclaredBy(checker, parent.parent);
  return fieldsDeclaredBy(checker, container);
}

/** The members that follow the names in `path`, such as those of `db` for `db.`. */
export function membersBelow(
  checker: ts.TypeChecker,
  members: readonly ts.Symbol[],
  path: readonly string[],
): readonly ts.Symbol[] {
  return path.reduce((found, key) => {
    const member = found.find(({ name }) => name === key);
    return member ? dataPropertiesOf(checker, checker.getTypeOfSymbol(member)) : [];
  }, members);
}
