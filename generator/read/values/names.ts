// Follows a name in the user's code to the expression that gives its value.
import { isPackageName, targetOf } from "../code/modules.ts";
import { textWithReferences } from "../code/source-text.ts";
import { ts } from "../compiler.cts";
import { hasModifier, localSymbolAt } from "../declarations.ts";
import { isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { withoutWrappers } from "./literals.ts";

/** The declaration of the value that a name stands for, through any imports. */
export function declarationOf(reader: Reader, name: ts.Node): ts.Declaration | undefined {
  const symbol = localSymbolAt(reader, name);
  const target = symbol && targetOf(reader, symbol);
  // The name may be in a file or a library that is not loaded yet.
  const isImport = !!symbol && !!(symbol.flags & ts.SymbolFlags.Alias);
  if (isImport ? !target?.declarations : !symbol && name.getText().split(".")[0]! in globalThis)
    reader.findings.incomplete = true;
  return target?.valueDeclaration;
}

/** The code that a name stands for, if that is the user's own. No package or library is loaded to find that it is not. */
function ownCodeAt(reader: Reader, name: ts.Identifier): ts.Node | undefined {
  const [local] = localSymbolAt(reader, name)?.declarations ?? [];
  const specifier = ts.findAncestor(local, ts.isImportDeclaration)?.moduleSpecifier;
  if (!local || (specifier && isPackageName((specifier as ts.StringLiteral).text))) return undefined;
  const declaration = declarationOf(reader, name);
  return declaration && !isForeign(reader, declaration) ? codeOf(declaration) : undefined;
}

/** Whether a statement beside a constant may change its object, as `DB.port = 1` and `TAGS.push("a")` do. */
function isChanged(constant: ts.VariableDeclaration): boolean {
  const changes = (node: ts.Node): boolean => {
    if (ts.isFunctionLike(node)) return false;
    if (!ts.isIdentifier(node) || node.text !== constant.name.getText())
      return !!ts.forEachChild(node, changes);
    const { parent } = node;
    if (ts.isCallExpression(parent)) return parent.expression.getText() === "Object.assign";
    let access: ts.Node = node;
    while (ts.isPropertyAccessExpression(access.parent) || ts.isElementAccessExpression(access.parent))
      access = access.parent;
    // A call whose result is used, as in `console.log(TAGS.join())`, is taken to change nothing.
    const isStatement = ts.isExpressionStatement(access.parent.parent);
    return access !== node && isStatement && access.parent.getStart() === access.getStart();
  };
  return changes(constant.getSourceFile());
}

/** The initializer of a constant, of a `static readonly` field, or of a key in an imported JSON file. */
export function constantValueOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isVariableDeclaration(node)) {
    const isConstant = !!(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
    return isConstant && !isChanged(node) ? node.initializer : undefined;
  }
  if (ts.isPropertyAssignment(node))
    return node.getSourceFile().fileName.endsWith(".json") ? node.initializer : undefined;
  const isStaticConstant =
    ts.isPropertyDeclaration(node) && hasModifier(node, "Static") && hasModifier(node, "Readonly");
  return isStaticConstant ? node.initializer : undefined;
}

/** The expression that a function returns, if it has no parameters and does nothing else. */
export function resultOf(declaration: ts.Node): ts.Expression | undefined {
  const constant = constantValueOf(declaration);
  const node = constant ? withoutWrappers(constant) : declaration;
  const body = ts.isFunctionLike(node) && node.parameters.length === 0 && "body" in node && node.body;
  if (!body || !ts.isBlock(body)) return body || undefined;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** Some code, and then that of each constant and function that it reads. `--breaking` compares this where it cannot compare a value. */
export function sourceTextOf(reader: Reader, nodes: readonly ts.Node[]): string {
  return textWithReferences(nodes, (name) => ownCodeAt(reader, name) ?? []);
}

/** A function's body or a variable's initializer. A class's fields are options, and so are compared apart. */
export function codeOf(declaration: ts.Node): ts.Node | undefined {
  const { body, initializer } = declaration as { body?: ts.Node; initializer?: ts.Node };
  if (ts.isParameter(declaration) || ts.isModuleDeclaration(declaration)) return undefined;
  return body ?? (ts.isPropertyDeclaration(declaration) ? constantValueOf(declaration) : initializer);
}
