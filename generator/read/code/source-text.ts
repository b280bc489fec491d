// The user's code as text that changes only when the code does.
import { ts } from "../compiler.cts";
import { topLevelDeclarations } from "../declarations.ts";

function tokensIn(node: ts.Node): ts.Node[] {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node] : node.getChildren().flatMap(tokensIn);
}

/** Some code without comments or spacing, and then the code that `follow` finds for each name in it. */
export function textWithReferences(
  nodes: readonly ts.Node[],
  follow: (name: ts.Identifier) => ts.Node | ts.Node[],
): string {
  const reached = new Set(nodes);
  const words: string[] = [];
  for (const node of reached) {
    for (const token of tokensIn(node)) {
      // Prettier's choice of quotes and trailing commas changes no value.
      if (token.kind !== ts.SyntaxKind.CommaToken)
        words.push(ts.isStringLiteral(token) ? JSON.stringify(token.text) : token.getText());
      if (ts.isIdentifier(token)) for (const code of [follow(token)].flat()) reached.add(code);
    }
  }
  return words.join(" ");
}

/** A function's parameters and body, or a constant's value. The name is left out, so that a rename changes nothing. */
export function codeWithin(declaration: ts.Node): ts.Node[] {
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
  const {
    parameters = [],
    body,
    initializer,
  } = declaration as Partial<ts.FunctionDeclaration & { initializer: ts.Node }>;
  const code = body ?? initializer;
  return code && !declaration.getSourceFile().isDeclarationFile ? [...parameters, code] : [];
}

function topLevelCode(name: ts.Identifier): ts.Node[] {
  const declarations = topLevelDeclarations(name.getSourceFile());
  return declarations
    .filter((one) => !ts.isModuleDeclaration(one) && one.name?.getText() === name.text)
    .flatMap(codeWithin);
}

/** A function with what it reads from its own file. Following its imports would load the whole project on every run. */
export function functionTextOf({ declarations = [] }: ts.Symbol): string | undefined {
  return textWithReferences(declarations.flatMap(codeWithin), topLevelCode) || undefined;
}
