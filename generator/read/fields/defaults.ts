import type { Data, Default } from "../../model/model.ts";
import { caution, takeTag } from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import { withoutLinks } from "../comments/parse.ts";
import { ts } from "../compiler.cts";
import { isForeign, locationOf } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { codeIn, findCode, meets, nameIn, wrongSignature } from "./code.ts";
import type { Property } from "./properties.ts";

/** Gives the value of a name such as `Level.Low`. */
type Lookup = (name: ts.Identifier | ts.PropertyAccessExpression) => Data | undefined;

function allOf(values: (Data | undefined)[]): Data[] | undefined {
  return values.includes(undefined) ? undefined : (values as Data[]);
}

/** The value of a literal expression, or undefined for any other. */
function literalIn(node: ts.Expression, lookup: Lookup): Data | undefined {
  if (ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number.isFinite(Number(node.text)) ? Number(node.text) : undefined;
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return node.kind === ts.SyntaxKind.TrueKeyword;
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
    return literalIn(node.expression, lookup);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return lookup(node);
  if (ts.isArrayLiteralExpression(node))
    return allOf(node.elements.map((element) => literalIn(element, lookup)));
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = literalIn(node.operand, lookup);
    if (typeof operand !== "number" && typeof operand !== "bigint") return undefined;
    return node.operator === ts.SyntaxKind.MinusToken
      ? -operand
      : node.operator === ts.SyntaxKind.PlusToken
        ? operand
        : undefined;
  }
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const entries = node.properties.map((property) =>
    ts.isPropertyAssignment(property) && "text" in property.name
      ? allOf([property.name.text, literalIn(property.initializer, lookup)])
      : undefined,
  );
  return allOf(entries) && Object.fromEntries(entries as [string, Data][]);
}

function enumValue(type: ts.Type | undefined): Data | undefined {
  return type && type.flags & ts.TypeFlags.EnumLiteral && type.isLiteral()
    ? (type.value as string | number)
    : undefined;
}

/** The value of a type that has only one, as an enum's member or an as-const object's has. */
function onlyValue({ checker }: Reader, type: ts.Type | undefined): Data | undefined {
  if (type && type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (!type?.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object" ? BigInt(value.base10Value) * (value.negative ? -1n : 1n) : value;
}

/** The literal that is all of `text`. */
export function parseLiteral(text: string, lookup: Lookup = () => undefined): Data | undefined {
  if (/^\d{1,15}$/.test(text) && String(Number(text)) === text) return Number(text);
  const file = ts.createSourceFile("literal.ts", `(${text}\n)`, ts.ScriptTarget.Latest, true);
  const [statement, extra] = file.statements;
  const { parseDiagnostics } = file as unknown as { parseDiagnostics: unknown[] };
  if (extra || parseDiagnostics.length > 0 || !statement || !ts.isExpressionStatement(statement))
    return undefined;
  const inner = ts.isParenthesizedExpression(statement.expression)
    ? statement.expression.expression
    : undefined;
  // `a//b` is a word, not a name with a comment after it.
  if (inner?.getWidth() !== text.length) return undefined;
  // A number of this size has lost digits that a bigint field needs.
  return /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text))
    ? BigInt(text)
    : literalIn(inner, lookup);
}

function codeDefault(reader: Reader, tag: TagUse, type: ts.Type): Default | undefined {
  const { checker } = reader;
  const member = enumValue(findCode(reader, nameIn(tag.text), tag.node)?.type);
  if (member !== undefined) return { kind: "literal", value: member };
  const code = codeIn(reader, tag);
  if (!code) return undefined;
  const fits = (given: ts.Type): boolean => checker.isTypeAssignableTo(given, type);
  const { valueDeclaration: node } = code.symbol;
  const constant =
    node && ts.isVariableDeclaration(node) && ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const;
  const value =
    constant && node.initializer
      ? literalIn(node.initializer, (name) => enumValue(checker.getTypeAtLocation(name)))
      : undefined;
  // The copy that each parse gets may be changed, so a readonly list will do.
  const readonlyFits =
    typeof value === "object" &&
    (checker.isArrayLikeType(code.type) ? checker.isArrayLikeType(checker.getNonNullableType(type)) : true);
  if (fits(code.type) || readonlyFits)
    return { kind: "code", code: { ...code.ref, async: undefined }, call: false, value };
  if (meets(reader, code, { gives: fits })) return { kind: "code", code: code.ref, call: true };
  return wrongSignature(
    reader,
    tag,
    code,
    `a value of type ${checker.typeToString(type)}, or a function that returns one`,
  );
}

function writtenDefault(reader: Reader, tag: TagUse, text: string, type: ts.Type): Default | undefined {
  const members = (one: ts.Type): readonly ts.Type[] => (one.isUnion() ? one.types : [one]);
  const lookup: Lookup = (name) => {
    const itemType = reader.checker.getNonNullableType(type).getNumberIndexType() ?? type;
    const own = [...members(type), ...members(itemType)].find(
      (member) => member.getSymbol()?.name === name.getText().split(".").at(-1),
    );
    return (
      enumValue(own) ??
      (ts.isIdentifier(name)
        ? undefined
        : onlyValue(reader, findCode(reader, name.getText(), tag.node)?.type))
    );
  };
  const value = parseLiteral(text, lookup);
  const word =
    /^[^\s"'`[{()][^\s()]*$/.test(text) && !/^(process|import\.meta|Number)\./.test(text) ? text : undefined;
  if (value !== undefined) return { kind: "literal", value, word };
  return word === undefined ? undefined : { kind: "word", word };
}

/** A bare word is text, even where it is the name of a constant that would do as the value. */
function warnOfConstant(reader: Reader, tag: TagUse, word: string, type: ts.Type): void {
  const { checker } = reader;
  const code = /^[\w$.]+$/.test(word) ? findCode(reader, word, tag.node) : undefined;
  if (!code || onlyValue(reader, code.type) === word) return;
  const present = checker.getNonNullableType(type);
  const isChoice = (present.isUnion() ? present.types : [present]).some(
    (one) => onlyValue(reader, one) === word,
  );
  const fits = (given: ts.Type): boolean =>
    checker.isTypeAssignableTo(given, type) ||
    (checker.isArrayLikeType(given) && checker.isArrayLikeType(present));
  if (isChoice || !(fits(code.type) || meets(reader, code, { gives: fits }))) return;
  caution(
    reader,
    tag,
    `this default is the word '${word}', not the value of ${word}`,
    `write {@link ${word}} for the value, or "${word}" for the word`,
  );
}

/** A default that is no value, as help shows it. */
function proseIn({ text }: TagUse): string {
  return withoutLinks(text)
    .replace(/\[([^\]]+)\]\((\w+:[^\s)]+)\)/g, "$1 ($2)")
    .replace(/^\s*```\w*$|`/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Reads `@default` for a field of this type. */
function defaultIn(reader: Reader, tag: TagUse, type: ts.Type): Default | undefined {
  const { location, foreign } = tag;
  const bare = (text: string): string =>
    text
      .trim()
      .replace(/^```\w*\n([^]*)\n```$|^(`+) ?([^]*?) ?\2$/, "$1$3")
      .trim();
  const text = bare(tag.text);
  if (text === "undefined") return undefined;
  if (/^\{@link[^}]*\}$/.test(text) && !foreign) {
    const found = codeDefault(reader, { ...tag, text }, type);
    return found && { ...found, location };
  }
  // The parser need not import a package's constant whose value its type gives.
  const linked = text.startsWith("{@link")
    ? onlyValue(reader, findCode(reader, nameIn(text), tag.node)?.type)
    : undefined;
  if (linked !== undefined) return { kind: "literal", value: linked, location, foreign };
  // Lines after the value are a remark on it.
  const firstLine = bare(tag.text.trim().split("\n")[0]!);
  const written =
    writtenDefault(reader, tag, text, type) ??
    (firstLine === text ? undefined : writtenDefault(reader, tag, firstLine, type));
  if (written?.kind === "word" && !foreign) warnOfConstant(reader, tag, written.word, type);
  return {
    ...(written ?? { kind: "prose", text: proseIn(tag) }),
    location,
    foreign,
  };
}

/** Whether each evaluation makes an object that nothing else holds. */
function isFresh(node: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
    return isFresh(node.expression);
  return ts.isNewExpression(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

/** A parameter's or a class field's initializer. Unless that is a literal, the user's code still supplies it. */
export function initializerDefault(reader: Reader, initializer: ts.Expression, ofClass: boolean): Default {
  const { checker } = reader;
  const value = literalIn(initializer, (name) => {
    const type = checker.getTypeAtLocation(name);
    return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
  });
  const location = locationOf(reader, initializer);
  if (value !== undefined)
    return { kind: "literal", value, location, foreign: isForeign(reader, initializer) };
  const text = initializer.getText().replace(/\s+/g, " ");
  return ofClass
    ? { kind: "initializer", fresh: isFresh(initializer), text, location }
    : { kind: "prose", text, computed: true, location };
}

/** A field's default. Its own tag wins over its initializer, which wins over a tag from anywhere else. */
export function defaultOf(reader: Reader, property: Property, doc: Doc): Default | undefined {
  const { type, declaration, initializer, selfInitializing, ofClass = false } = property;
  const tag = takeTag(reader, doc, "default");
  const written = tag && defaultIn(reader, tag, type);
  const initial = initializer && initializerDefault(reader, initializer, ofClass);
  if (initial?.kind === "literal") return written && tag.node === initializer?.parent ? written : initial;
  if (!initial || !(ofClass || selfInitializing)) return written;
  if (!written || !(ofClass ? tag.node === declaration : property.doc.tags.includes(tag))) return initial;
  // A class gives its field a value whatever the comment says, so prose there only describes that value.
  return initial.kind === "initializer" && written.kind === "prose"
    ? { ...initial, text: written.text }
    : written;
}
