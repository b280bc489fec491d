// Finds the declaration whose name is at the cursor. A user points at `Build` or `build`, while the model locates
// that command at its discriminant, `kind: "build"`, or at its property in `{ build }`.
import { ts } from "../compiler.cts";
import { topLevelDeclarations } from "../declarations.ts";

export interface DeclaredName {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The offset at which the name of each of the type's own members starts. */
  readonly memberOffsets: readonly number[];
}

function ownMemberNodes(node: ts.Node): readonly ts.NamedDeclaration[] {
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return ownMemberNodes(node.type);
  if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(ownMemberNodes);
  const hasMembers =
    ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeLiteralNode(node);
  return hasMembers ? node.members : [];
}

/** The name at the cursor, if it declares something at the top of a file. */
export function declaredNameAt(fileName: string, text: string, offset: number): DeclaredName | undefined {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  for (const declaration of topLevelDeclarations(file)) {
    const { name } = declaration;
    if (!name || offset < name.getStart() || offset > name.end) continue;
    const memberOffsets = ownMemberNodes(declaration).flatMap((member) => member.name?.getStart() ?? []);
    return { text: name.getText(), start: name.getStart(), end: name.end, memberOffsets };
  }
  return undefined;
}
