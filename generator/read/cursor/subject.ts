// Tells what kind of declaration a comment at the cursor is for, which decides the tags that may stand in it.
import { exportAssignedBy } from "../code/commonjs.ts";
import { ts } from "../compiler.cts";
import { isAlias, isClosedMember, ownerOf } from "../declarations.ts";
import { isInJavaScript } from "../jsdoc.ts";
import { isAssignment, keyOnThis } from "../types/objects/initializers.ts";
import type { Attachment } from "./comment.ts";

export interface Subject {
  /**
   * A `function` is one that may be a command: a function, a method, or a constant or property that holds one.
   * A `type` may be written inline, as a member of a union is.
   */
  readonly kind: "field" | "type" | "function";
  /** Undefined while the comment is written before its declaration. */
  readonly node: ts.Node | undefined;
  readonly container: ts.Node;
}

function holdsFields(node: ts.Node): boolean {
  return ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isClassLike(node);
}

function kindOf(node: ts.Node): Subject["kind"] | undefined {
  if (isClosedMember(node)) return undefined;
  if (ts.isPropertyDeclaration(node) && node.initializer && ts.isFunctionLike(node.initializer))
    return "function";
  if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node)) return "field";
  if (ts.isBindingElement(node) || ts.isNamedTupleMember(node) || ts.isAccessor(node)) return "field";
  if (ts.isInterfaceDeclaration(node) || isAlias(node) || ts.isClassLike(node)) return "type";
  if (ts.isTypeNode(node) && !ts.isLiteralTypeNode(node)) return "type";
  const isFunction =
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    (ts.isConstructorDeclaration(node) && isInJavaScript(node)) ||
    ts.isVariableDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isObjectLiteralElement(node);
  return isFunction ? "function" : undefined;
}

/** Undefined where no tag has a meaning, such as within a function's body. */
export function subjectOf({ owner, container }: Attachment): Subject | undefined {
  // In JavaScript an assignment may declare an export or a class's field.
  const exported = owner && exportAssignedBy(owner)?.assignment.right;
  if (exported) return { kind: "function", node: exported, container };
  const assignment = owner && isInJavaScript(owner) && ts.isExpressionStatement(owner) && owner.expression;
  if (assignment && isAssignment(assignment) && keyOnThis(assignment.left))
    return { kind: "field", node: assignment, container: ownerOf(assignment) };
  if (ts.findAncestor(container, ts.isBlock)) return undefined;
  if (!owner) {
    if (ts.isSourceFile(container)) return { kind: "type", node: undefined, container };
    const isAmongFields = holdsFields(container) || ts.isFunctionLike(container);
    return isAmongFields ? { kind: "field", node: undefined, container } : undefined;
  }
  // The comment before a union's first bar is that of its first member.
  const node = ts.isVariableStatement(owner)
    ? owner.declarationList.declarations[0]
    : ts.isUnionTypeNode(owner)
      ? owner.types[0]
      : owner;
  const kind = node && kindOf(node);
  return kind && { kind, node, container };
}
