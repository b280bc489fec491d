// Finds the exports of a CommonJS file, of which the checker lists only some.
import { ts } from "../compiler.cts";
import { isInJavaScript } from "../jsdoc.ts";

/** `exports.name = value`, or `module.exports = value`, whose name is `default`. */
export interface ExportAssignment {
  readonly name: string;
  readonly assignment: ts.BinaryExpression;
}

export function exportAssignedBy(statement: ts.Node): ExportAssignment | undefined {
  const assignment = isInJavaScript(statement) && ts.isExpressionStatement(statement) && statement.expression;
  if (!assignment || !ts.isBinaryExpression(assignment)) return undefined;
  const target = /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(assignment.left.getText());
  return target ? { name: target[1] ?? "default", assignment } : undefined;
}

/** The name under which a file exports a function or a constant, as in `module.exports = { size: parseSize }`. */
export function commonJsNameOf(
  file: ts.SourceFile,
  isWanted: (value: ts.Node) => boolean,
): string | undefined {
  for (const { name, assignment } of file.statements.flatMap((one) => exportAssignedBy(one) ?? [])) {
    const { right } = assignment;
    if (isWanted(right)) return name;
    const properties = name === "default" && ts.isObjectLiteralExpression(right) ? right.properties : [];
    const key = properties.find((one) =>
      isWanted(ts.isPropertyAssignment(one) ? one.initializer : one),
    )?.name;
    if (key && "text" in key) return key.text;
  }
  return undefined;
}
