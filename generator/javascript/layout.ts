// Most of a large parser is tables: objects of strings, lists and short calls, which its functions return. Prettier
// takes longer over them than the rest of a run, so they are laid out here, to the same text that prettier gives.
// A property with any other syntax is left to prettier. test/properties/layout.test.js compares the two.
import type * as prettier from "prettier";
import { ts } from "../read/compiler.cts";

export interface Tables {
  /** The module, with a placeholder for each run of properties or functions that is laid out already. */
  readonly outline: string;
  /** Puts those into the formatted outline. */
  fill(formatted: string): string;
}

type Container = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

interface Style {
  readonly text: string;
  readonly options: prettier.Options;
  readonly util: typeof prettier.util;
  readonly printWidth: number;
  readonly tabWidth: number;
}

const PLACEHOLDER = /^[ \t]*\$laidOut(\d+)[,;]?(\r\n?|\n)/gm;

/** The depth of the properties in `function f() { return { … }; }`. */
const RETURNED_DEPTH = 2;

/** Prettier never breaks the line after a key that is narrower than a tab and this. */
const SHORT_KEY_OVERLAP = 3;

const BOOLEANS = new Map([
  [ts.SyntaxKind.TrueKeyword, "true"],
  [ts.SyntaxKind.FalseKeyword, "false"],
]);

function isContainer(node: ts.Node): node is Container {
  return ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

function itemsOf(node: Container): ts.NodeArray<ts.Node> {
  return ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
}

/** Whether prettier leaves a key's quotes as they are, whatever the other keys are. */
function hasPlainKey({ name }: ts.ObjectLiteralElementLike): boolean {
  return !name || ts.isIdentifier(name) || (ts.isStringLiteral(name) && name.text.includes("-"));
}

/** An object that starts with a line break keeps a line for each property. */
function isBlock({ text }: Style, node: ts.Node): node is ts.ObjectLiteralExpression {
  return ts.isObjectLiteralExpression(node) && text[node.properties.pos] === "\n";
}

/** A list of several objects, or of several lists, has a line for each if they all have several items. */
function isMatrix(node: ts.Node): boolean {
  if (!ts.isArrayLiteralExpression(node) || node.elements.length < 2) return false;
  const { kind } = node.elements[0]!;
  return node.elements.every((item) => item.kind === kind && isContainer(item) && itemsOf(item).length > 1);
}

function quoted({ text, options, util }: Style, node: ts.StringLiteral): string {
  const content = text.slice(text.indexOf('"', node.pos) + 1, node.end - 1);
  const quote = util.getPreferredQuote(content, options.singleQuote ?? false);
  if (quote === '"') return `"${content}"`;
  return `'${content.replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match))}'`;
}

/** `given` or `cli.CLEAR`. */
function dottedName(node: ts.Node): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  const isMember = ts.isPropertyAccessExpression(node) && !node.questionDotToken;
  const owner = isMember && dottedName(node.expression);
  return owner ? `${owner}.${node.name.text}` : undefined;
}

function joined(style: Style, nodes: readonly ts.Node[]): string | undefined {
  const lines = nodes.map((node) => oneLine(style, node));
  return lines.includes(undefined) ? undefined : lines.join(", ");
}

/** A node's text on one line. Undefined if it needs several, or if its syntax is left to prettier. */
function oneLine(style: Style, node: ts.Node): string | undefined {
  const pair = (left: ts.Node, between: string, right: ts.Node): string | undefined => {
    const after = oneLine(style, right);
    const before = after && oneLine(style, left);
    return before && before + between + after;
  };
  if (ts.isStringLiteral(node)) return style.text[node.end - 1] === '"' ? quoted(style, node) : undefined;
  if (ts.isNumericLiteral(node)) return /^\d+$/.test(node.text) ? node.text : undefined;
  if (ts.isPropertyAssignment(node))
    return hasPlainKey(node) ? pair(node.name, ": ", node.initializer) : undefined;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
    return pair(node.left, " ?? ", node.right);
  if (ts.isCallExpression(node) && !node.typeArguments && !node.questionDotToken) {
    const [callee, args] = [dottedName(node.expression), joined(style, node.arguments)];
    return callee && args !== undefined ? `${callee}(${args})` : undefined;
  }
  if (!isContainer(node)) return BOOLEANS.get(node.kind) ?? dottedName(node);
  const items = isBlock(style, node) || isMatrix(node) ? undefined : joined(style, itemsOf(node));
  if (items === undefined) return undefined;
  if (ts.isArrayLiteralExpression(node)) return `[${items}]`;
  return items && style.options.bracketSpacing !== false ? `{ ${items} }` : `{${items}}`;
}

function indent({ options, tabWidth }: Style, depth: number): string {
  return options.useTabs ? "\t".repeat(depth) : " ".repeat(depth * tabWidth);
}

function commaAfter({ options }: Style, items: readonly ts.Node[], index: number): string {
  return index < items.length - 1 || options.trailingComma !== "none" ? "," : "";
}

/** The lines of a property or of a list's item. Undefined if they are left to prettier. */
function linesOf(style: Style, item: ts.Node, depth: number, comma: string): string | undefined {
  const { util, printWidth, tabWidth } = style;
  const fits = (line: string): boolean => depth * tabWidth + util.getStringWidth(line) <= printWidth;
  const isProperty = ts.isPropertyAssignment(item);
  const key = isProperty && hasPlainKey(item) ? oneLine(style, item.name) : undefined;
  if (isProperty && !key) return undefined;
  const [head, value] = isProperty ? [`${key}: `, item.initializer] : ["", item];
  const margin = indent(style, depth);
  const line = oneLine(style, value);
  if (line && fits(head + line + comma)) return `${margin}${head}${line}${comma}\n`;

  const isWord =
    ts.isStringLiteral(value) || ts.isPropertyAccessExpression(value) || BOOLEANS.has(value.kind);
  if (line && isWord) {
    const isKeyShort = !key || util.getStringWidth(key) < tabWidth + SHORT_KEY_OVERLAP;
    // Prettier may break a long name at its dots.
    const isName = ts.isPropertyAccessExpression(value);
    if (isName && (isKeyShort || !ts.isIdentifier(value.expression))) return undefined;
    const staysBesideKey = isKeyShort || BOOLEANS.has(value.kind);
    return `${margin}${staysBesideKey ? head : `${key}:\n${indent(style, depth + 1)}`}${line}${comma}\n`;
  }

  if (!isContainer(value)) return undefined;
  const [open, close] = ts.isArrayLiteralExpression(value) ? "[]" : "{}";
  const items = itemsOf(value);
  // Prettier fills each line of a list of numbers.
  if (items.every(ts.isNumericLiteral) || !fits(head + open)) return undefined;
  const within = items.map((one, index) => linesOf(style, one, depth + 1, commaAfter(style, items, index)));
  if (within.includes(undefined)) return undefined;
  return `${margin}${head}${open}\n${within.join("")}${margin}${close}${comma}\n`;
}

/** Properties or functions that follow each other, and their lines. */
interface Run {
  readonly start: number;
  end: number;
  lines: string;
}

/** Each property of a block has lines of its own, so some may be laid out here and the others by prettier. */
function addRuns(style: Style, block: ts.Node, depth: number, runs: Run[]): void {
  if (!isBlock(style, block) || !block.properties.every(hasPlainKey)) return;
  const { properties } = block;
  let run: Run | undefined;
  for (const [index, property] of properties.entries()) {
    const lines = linesOf(style, property, depth, commaAfter(style, properties, index));
    if (lines === undefined) {
      run = undefined;
      if (ts.isPropertyAssignment(property) && isOpenedBesideKey(style, property, depth))
        addRuns(style, property.initializer, depth + 1, runs);
    } else {
      if (!run) runs.push((run = { start: property.pos, end: property.end, lines: "" }));
      run.end = property.end;
      run.lines += lines;
    }
  }
}

function isOpenedBesideKey(style: Style, { name }: ts.PropertyAssignment, depth: number): boolean {
  const key = oneLine(style, name);
  return !!key && depth * style.tabWidth + style.util.getStringWidth(`${key}: {`) <= style.printWidth;
}

/** The first line of a function that only returns a block. Its parameter and its types are plain names. */
const SIGNATURE = /^\n\n+(function \w+\()(given(?:: [\w.<>]+)?)?(\)(?:: [\w.<>]+)? \{)\nreturn $/;

/** The lines of a whole function. Undefined if any of it is left to prettier. */
function functionLines(
  style: Style,
  statement: ts.Statement,
  block: ts.Node,
  body: string,
): string | undefined {
  const { text, options, printWidth, tabWidth } = style;
  const [, start, parameter = "", end] = SIGNATURE.exec(text.slice(statement.pos, block.pos + 1)) ?? [];
  if (!start || !end) return undefined;
  let signature = start + parameter + end;
  if (signature.length > printWidth) {
    const comma = (options.trailingComma ?? "all") === "all" ? "," : "";
    const width = Math.max(start.length, tabWidth + parameter.length + comma.length, end.length);
    if (!parameter || width > printWidth) return undefined;
    signature = `${start}\n${indent(style, 1)}${parameter}${comma}\n${end}`;
  }
  const margin = indent(style, 1);
  return `${signature}\n${margin}return {\n${body}${margin}}${options.semi === false ? "" : ";"}\n}\n`;
}

function addStatement(style: Style, statement: ts.Statement, runs: Run[]): void {
  const last = ts.isFunctionDeclaration(statement) ? statement.body?.statements.at(-1) : undefined;
  const block = last && ts.isReturnStatement(last) ? last.expression : undefined;
  if (!block || !isBlock(style, block)) return;
  const within: Run[] = [];
  addRuns(style, block, RETURNED_DEPTH, within);
  const { properties } = block;
  const isWhole = within[0]?.start === properties.pos && within[0].end === properties.at(-1)!.end;
  const lines = isWhole ? functionLines(style, statement, block, within[0]!.lines) : undefined;
  const previous = runs.at(-1);
  if (!lines) runs.push(...within);
  else if (previous?.end === statement.pos)
    Object.assign(previous, { end: statement.end, lines: `${previous.lines}\n${lines}` });
  else runs.push({ start: statement.pos + 1, end: statement.end, lines });
}

/** `text` is a generated parser, in which no returned object has a comment or an empty line. */
export function layOutTables(text: string, options: prettier.Options, util: typeof prettier.util): Tables {
  const { printWidth = 80, tabWidth = 2, quoteProps, objectWrap } = options;
  const style = { text, options, util, printWidth, tabWidth };
  const runs: Run[] = [];
  // Under these options, how a property is written depends on its neighbours.
  if (quoteProps === "consistent" || objectWrap === "collapse" || text.includes("$laidOut"))
    return { outline: text, fill: (formatted) => formatted };
  const { statements } = ts.createSourceFile("parser.ts", text, ts.ScriptTarget.Latest);
  for (const statement of statements) addStatement(style, statement, runs);
  const before = runs.map(
    ({ start }, index) => `${text.slice(runs[index - 1]?.end, start)}\n$laidOut${index}`,
  );
  return {
    outline: before.join("") + text.slice(runs.at(-1)?.end),
    fill: (formatted) =>
      formatted.replace(PLACEHOLDER, (_, index: string, lineEnd: string) =>
        runs[Number(index)]!.lines.replaceAll("\n", lineEnd),
      ),
  };
}
