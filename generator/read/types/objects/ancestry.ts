import { ts } from "../../compiler.cts";
import { basesOf, declarationsOf, declarationsOfType, referenceIn } from "../../declarations.ts";
import { isLibrary } from "../../program/program.ts";
import type { Reader } from "../../reader.ts";

/**
 * The declarations and written types that an object type is made of, in written order and with each base before
 * what extends it. For `interface C extends A, Omit<B, "x">`, the declarations among them are `A`, `B` and `C`.
 */
export function ancestryOf(reader: Reader, type: ts.Type, node: ts.Node | undefined): ts.Node[] {
  const seen = new Set<ts.Node>();
  const found: ts.Node[] = [];
  const visit = (current: ts.Node): void => {
    if (seen.has(current) || isLibrary(current.getSourceFile())) return;
    seen.add(current);
    if (ts.isTypeAliasDeclaration(current)) visit(current.type);
    else if (ts.isIntersectionTypeNode(current)) current.types.forEach(visit);
    else if (ts.isParenthesizedTypeNode(current)) visit(current.type);
    else if (ts.isUnionTypeNode(current)) current.types.filter((member) => isPartOf(member)).forEach(visit);
    else if (referenceIn(current)) {
      const declarations = declarationsOf(reader, current);
      // `Omit<B, "x">` has the properties of its argument, while an interface such as `Box<B>` only contains it.
      if (declarations.some(ts.isTypeAliasDeclaration))
        (current as ts.NodeWithTypeArguments).typeArguments?.filter(isPartOf).forEach(visit);
      declarations.forEach(visit);
    } else basesOf(current).forEach(visit);
    found.push(current);
  };
  const members = new Set(type.getProperties().flatMap((property) => property.declarations ?? []));
  const isPartOf = (part: ts.TypeNode): boolean => {
    const partType = reader.checker.getTypeFromTypeNode(part);
    const shares = (one: ts.Type): boolean =>
      one.getProperties().some((property) => property.declarations?.some((member) => members.has(member)));
    if (partType.isUnion()) return partType.types.includes(type);
    return partType === type || (!siblings.has(partType) && shares(partType));
  };
  const whole = node && ts.isTypeNode(node) ? reader.checker.getTypeFromTypeNode(node) : undefined;
  const siblings = new Set(whole?.isUnion() ? whole.types : []);
  if (node) visit(node);
  declarationsOfType(type).forEach(visit);
  return found;
}
