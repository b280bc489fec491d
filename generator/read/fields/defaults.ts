// Reads a field's default from its `@default` tag or its initializer.
import type { Data, Default } from "../../model/model.ts";
import { codeIn, findCode, findInScope, nameIn } from "../code/lookup.ts";
import { fitsSignature, reportSignature } from "../code/signatures.ts";
import type { Doc, TagUse } from "../comments/comment.ts";
import { withoutLinks } from "../comments/syntax/inline.ts";
import { takeTag, warnOfTag } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { isForeign, locationOf } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isCallable, membersOf } from "../types/questions.ts";
import { isConstant, knownValueOf, knownValueOfCode } from "./known-values.ts";
import { enumValue, literalIn, onlyValue, parseLiteral, withoutWrappers } from "./literals.ts";
import type { ValueOfName } from "./literals.ts";
import type { Property } from "./properties.ts";

/** Reads `@default {@link name}`. */
function linkedDefault(reader: Reader, tag: TagUse, type: ts.Type): Default | undefined {
  const { checker } = reader;
  const member = enumValue(findCode(reader, nameIn(tag.text), tag)?.type);
  if (member !== undefined) return { kind: "literal", value: member };
  const code = codeIn(reader, tag);
  if (!code) return undefined;
  const fits = (given: ts.Type): boolean => checker.isTypeAssignableTo(given, type);
  const { valueDeclaration: node } = code.symbol;
  const value =
    node && isConstant(node) && node.initializer
      ? literalIn(node.initializer, (name) => enumValue(checker.getTypeAtLocation(name)))
      : undefined;
  // Each parse gets its own copy of a literal constant, so an `as const` list or object fits a mutable field.
  const readonlyFits =
    typeof value === "object" &&
    (checker.isArrayLikeType(code.type) ? checker.isArrayLikeType(checker.getNonNullableType(type)) : true);
  const isValue = fits(code.type) || readonlyFits;
  // A function fits a field of type `unknown` both as it is and by its result. Only a field for functions takes it as it is.
  const takesFunction = isValue && membersOf(type).some(isCallable);
  if (!takesFunction && fitsSignature(reader, code, "default", type))
    return { kind: "code", code: code.ref, call: true };
  if (!isValue) return reportSignature(reader, tag, code, type);
  const knownValue = value === undefined ? knownValueOfCode(reader, code) : undefined;
  return { kind: "code", code: { ...code.ref, async: undefined }, call: false, value, knownValue };
}

/** Reads a default that is a literal or one bare word. Undefined for any other text. */
function writtenDefault(reader: Reader, tag: TagUse, text: string, type: ts.Type): Default | undefined {
  const lookup: ValueOfName = (name) => {
    const itemType = reader.checker.getNonNullableType(type).getNumberIndexType() ?? type;
    const own = [...membersOf(type), ...membersOf(itemType)].find(
      (member) => member.getSymbol()?.name === name.getText().split(".").at(-1),
    );
    return (
      enumValue(own) ??
      (ts.isIdentifier(name)
        ? undefined
        : onlyValue(reader, findInScope(reader, name.getText(), tag.node)?.type))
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
  const code = /^[\w$.]+$/.test(word) ? findInScope(reader, word, tag.node) : undefined;
  if (!code || onlyValue(reader, code.type) === word) return;
  const present = checker.getNonNullableType(type);
  const isChoice = membersOf(present).some((one) => onlyValue(reader, one) === word);
  const fits = (given: ts.Type): boolean =>
    checker.isTypeAssignableTo(given, type) ||
    (checker.isArrayLikeType(given) && checker.isArrayLikeType(present));
  if (isChoice || !(fits(code.type) || fitsSignature(reader, code, "default", type))) return;
  warnOfTag(
    reader,
    "default-is-word",
    tag,
    `this default is the word '${word}', not the value of ${word}`,
    `write {@link ${word}} for the value, or "${word}" for the word`,
  );
}

/** The text that help shows for a default that is not a value. */
function proseIn({ text }: TagUse): string {
  return withoutLinks(text)
    .replace(/\[([^\]]+)\]\((\w+:[^\s)]+)\)/g, "$1 ($2)")
    .replace(/^\s*```\w*$|`/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** A value at the start of the text, perhaps after `=`, and the rest. */
const VALUE_THEN_TEXT =
  /^(=\s*)?(`[^`]*`|"[^"]*"|'[^']*'|\[.*?\]|\{.*?\}|[^\s`"'[{(]+?)(?:[.,;]?\s+([^]+))?$/;

/** Words that make a value the start of a phrase, as in `@default true in production`. */
const QUALIFIER =
  /^(?:if|when|unless|in|on|for|or|and|of|to|with|per|times|except|otherwise)\b|^[*/+×]\s+[\w(]/;

/** `@default 10 How many.` is prose as a whole, so the field has no default. That is seldom what was meant. */
function warnOfTextAfterValue(reader: Reader, tag: TagUse, type: ts.Type): void {
  const [, equals, written = "", rest] = VALUE_THEN_TEXT.exec(tag.text.trim()) ?? [];
  if (!equals && (!rest || QUALIFIER.test(rest))) return;
  const text = written.replace(/^`(.*)`$/, "$1");
  const isChoice = membersOf(type).some((member) => onlyValue(reader, member) === text);
  const isBeforeSentence = /^[^\p{Lu}]/u.test(text) && /^(?:- )?\p{Lu}\p{Ll}*\s[^]*\.$/u.test(rest ?? "");
  const isValue =
    equals || isChoice || isBeforeSentence || text.startsWith("{@link") || parseLiteral(text) !== undefined;
  if (!isValue) return;
  const whereTextGoes = rest ? " and put the description before the tags" : "";
  warnOfTag(
    reader,
    "text-after-tag",
    tag,
    `this default is only text for help, since ${written} is not all that follows @${tag.spelling}`,
    `write @${tag.spelling} ${written}${whereTextGoes}; to only show the text, use @showDefault`,
  );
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
    const found = linkedDefault(reader, { ...tag, text }, type);
    return found && { ...found, location };
  }
  // The parser never imports a constant for a package's tag, but the constant's type may give its value.
  const linked = text.startsWith("{@link")
    ? onlyValue(reader, findInScope(reader, nameIn(text), tag.node)?.type)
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
function isFresh(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  return ts.isNewExpression(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

/** The value of code that is a literal. It may name constants whose types are literals. */
function literalInCode({ checker }: Reader, node: ts.Expression): Data | undefined {
  return literalIn(node, (name) => {
    const type = checker.getTypeAtLocation(name);
    return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
  });
}

/** What the source shows of the object that an initializer makes, so that help can give its fields' defaults. */
function knownPartsOf(
  reader: Reader,
  initializer: ts.Expression,
  type: ts.Type | undefined,
): Pick<Extract<Default, { kind: "initializer" }>, "hasClassDefaults" | "literalParts"> {
  const { checker } = reader;
  if (ts.isNewExpression(initializer)) {
    const isOwnClass = !!type && checker.getNonNullableType(type) === checker.getTypeAtLocation(initializer);
    // A constructor may assign other values to the fields.
    const hasConstructor = !!checker.getResolvedSignature(initializer)?.declaration;
    return isOwnClass && !hasConstructor ? { hasClassDefaults: true } : {};
  }
  if (!ts.isObjectLiteralExpression(initializer)) return {};
  const { properties } = initializer;
  // A spread or a computed key may replace any property before it.
  const start = properties.findLastIndex(({ name }) => !name || ts.isComputedPropertyName(name)) + 1;
  const parts = properties.slice(start).flatMap((property) => {
    const value = ts.isPropertyAssignment(property) ? knownValueOf(reader, property.initializer) : undefined;
    return value === undefined ? [] : [[(property.name as ts.Identifier).text, value] as const];
  });
  return { literalParts: Object.fromEntries(parts) };
}

/** Whether code is only one of the program's names, as `HOST` and `config.host` are. `Infinity` and `process.env.HOME` are not. */
function isOwnName(reader: Reader, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isPropertyAccessExpression(node)) return isOwnName(reader, node.expression);
  if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ThisKeyword;
  const declarations = reader.checker.getSymbolAtLocation(node)?.declarations ?? [];
  return declarations.some((one) => one.getSourceFile() === node.getSourceFile());
}

/** The default that a parameter's or a class field's initializer gives. Unless it is a literal, the user's code evaluates it. */
export function initializerDefault(reader: Reader, initializer: ts.Expression, ofClass: boolean): Default {
  const value = literalInCode(reader, initializer);
  const location = locationOf(reader, initializer);
  if (value !== undefined)
    return { kind: "literal", value, location, foreign: isForeign(reader, initializer) };
  const expression = initializer.getText().replace(/\s+/g, " ");
  const text = expression === "undefined" || isOwnName(reader, initializer) ? "" : expression;
  const knownValue = knownValueOf(reader, initializer);
  return ofClass
    ? { kind: "initializer", fresh: isFresh(initializer), text, expression, knownValue, location }
    : { kind: "prose", text, expression, knownValue, location };
}

/** A field's default. Its own tag wins over its initializer, which wins over a tag from anywhere else. */
export function defaultOf(reader: Reader, property: Property, doc: Doc): Default | undefined {
  const { type, declaration, initializer, selfInitializing, ofClass = false } = property;
  const tag = takeTag(reader, doc, "default");
  const written = tag && defaultIn(reader, tag, type);
  if (written?.kind === "prose" && !initializer) warnOfTextAfterValue(reader, tag!, type);
  const own = initializer && initializerDefault(reader, initializer, ofClass);
  const initial = own?.kind === "initializer" ? { ...own, ...knownPartsOf(reader, initializer!, type) } : own;
  if (initial?.kind === "literal") return written && tag.node === initializer?.parent ? written : initial;
  if (!initial || !(ofClass || selfInitializing)) return written;
  if (!written || !(ofClass ? tag.node === declaration : property.doc.tags.includes(tag))) return initial;
  // A class gives its field a value whatever the comment says, so prose there only describes that value.
  return initial.kind === "initializer" && written.kind === "prose"
    ? { ...initial, text: written.text, hasClassDefaults: false, knownValue: undefined }
    : written;
}
