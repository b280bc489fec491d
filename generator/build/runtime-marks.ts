// Finds the `// @link Name` marks in the runtime. A marked statement or property is linked only where
// `Name` is. With `// @link One or Other`, either will do.
import ts from "typescript";
import type { Condition, Declaration } from "../conversions/runtime-library.ts";

/** A mark with its whole line. */
export const MARK = /^ *\/\/ @link (.+)\n/gm;

/** The marks that stand directly before a node. */
export function marksOn(node: ts.Node): Condition[] {
  const canBeLeftOut =
    (ts.isStatement(node) && ts.isBlock(node.parent)) || ts.isObjectLiteralExpression(node.parent);
  const comments = canBeLeftOut ? node.getSourceFile().text.slice(node.pos, node.getStart()) : "";
  return marksIn(comments);
}

export function marksIn(text: string): Condition[] {
  return [...text.matchAll(MARK)].map(([, names]) => names!.split(" or "));
}

/** Throws for a name that only its own marked branches use. Nothing could ever link those. */
export function checkReachable(
  declarations: readonly Declaration[],
  setByParsers: ReadonlySet<string>,
): void {
  const pieces = declarations.flatMap((declaration) => declaration.pieces);
  const used = new Set(
    pieces.flatMap(({ uses, onlyWith }) =>
      uses.filter((name) => !onlyWith.some((names) => names.includes(name))),
    ),
  );
  const members = pieces.flatMap(({ onlyWith }) => onlyWith.flat().filter((name) => name.includes(".")));
  const dead = members.find((name) => !used.has(name) && !setByParsers.has(name));
  if (dead) throw new Error(`Nothing outside its own marks uses '${dead}', so it would never be linked.`);
}

/** Throws for a mark that would have no effect, or that names nothing that can be linked. */
export function checkMarks(file: ts.SourceFile, linkNames: ReadonlySet<string>): void {
  const unknown = marksIn(file.text)
    .flat()
    .find((name) => !linkNames.has(name));
  if (unknown)
    throw new Error(`The mark '// @link ${unknown}' names no declaration or member of the runtime.`);
  const placed: string[] = [];
  const visit = (node: ts.Node): void => {
    placed.push(...marksOn(node).map((names) => names.join(" or ")));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  const all = [...file.text.matchAll(/\/\/ @link\b ?(.*)/g)].map(([, name]) => name);
  const misplaced = all.find((name, index) => name !== placed[index]);
  if (misplaced !== undefined)
    throw new Error(
      `The mark '// @link ${misplaced}' must stand on its own line before a statement in a block or a property of an object.`,
    );
}
