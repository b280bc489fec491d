// The model locates a command at its discriminant, such as `kind: "build"`, but a user points at the type's name.
import { ts } from "../compiler.cts";

export interface TypeName {
  readonly start: number;
  readonly end: number;
  /** The offset at which the name of each of the type's own members starts. */
  readonly memberOffsets: readonly number[];
}

function membersIn(node: ts.Node): readonly ts.NamedDeclaration[] {
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return membersIn(node.type);
  if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(membersIn);
  const hasMembers =
    ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeLiteralNode(node);
  return hasMembers ? node.members : [];
}

/** The interface, alias or class whose name is at the cursor, at the top of a file. */
export function typeNameAt(fileName: string, text: string, offset: number): TypeName | undefined {
  const { statements } = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  for (const statement of statements) {
    const { name } = statement as ts.DeclarationStatement;
    if (!name || offset < name.getStart() || offset > name.end) continue;
    const memberOffsets = membersIn(statement).flatMap((member) => member.name?.getStart() ?? []);
    return { start: name.getStart(), end: name.end, memberOffsets };
  }
  return undefined;
}
