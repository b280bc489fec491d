// Reads a field's default from its `@default` tag or its initializer.
import { isDeepStrictEqual } from "node:util";
import { isObject } from "../../../runtime/index.ts";
import type { ComputedDefault, Data, Default } from "../../model/model.ts";
import { showData } from "../../model/show-data.ts";
import { knownData } from "../../model/source-values.ts";
import { codeIn, findCode, findInScope, nameIn } from "../code/lookup.ts";
import { fitsSignature, reportSignature } from "../code/signatures.ts";
import type { Doc, TagUse } from "../comments/comment.ts";
import { withoutLinks } from "../comments/syntax/inline.ts";
import { reportTag, takeTag } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { isForeign, locationOf } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isCallable, literalValue, membersOf } from "../types/questions.ts";
import { evaluate, evaluateNamed } from "../values/evaluate.ts";
import { isUndefined, parseLiteral, withoutWrappers } from "../values/literals.ts";
import type { ValueOfName } from "../values/literals.ts";
import { codeOf, sourceTextOf } from "../values/names.ts";
import type { Property } from "./properties.ts";
import { statedDefault } from "./stated-defaults.ts";

/** The value of a type that has only one, as an enum's member or an as-const object's has. */
function onlyValue(reader: Reader, type: ts.Type | undefined): Data | undefined {
  return type && literalValue(reader, type);
}

function enumValue(type: ts.Type | undefined): Data | undefined {
  return type && type.flags & ts.TypeFlags.EnumLiteral && type.isLiteral()
    ? (type.value as string | number)
    : undefined;
}

/** Reads `@default {@link name}`. */
function linkedDefault(reader: Reader, tag: TagUse, type: ts.Type): Default | undefined {
  const { checker } = reader;
  const member = enumValue(findCode(reader, nameIn(tag.text), tag)?.type);
  if (member !== undefined) return { kind: "literal", value: member };
  const code = codeIn(reader, tag);
  if (!code) return undefined;
  const data = knownData(evaluateNamed(reader, code));
  // Each parse gets its own copy of a constant, so an `as const` list or object fits a mutable field.
  const readonlyFits = checker.isArrayLikeType(code.type)
    ? data !== undefined && checker.isArrayLikeType(checker.getNonNullableType(type))
    : isObject(data);
  const isValue = checker.isTypeAssignableTo(code.type, type) || readonlyFits;
  // A function fits a field of type `unknown` both as it is and by its result. Only a field for functions takes it as it is.
  const takesFunction = isValue && membersOf(type).some(isCallable);
  const call = !takesFunction && fitsSignature(reader, code, "default", type);
  if (!call && !isValue) return reportSignature(reader, tag, code, type);
  const holds = evaluateNamed(reader, code, call);
  const ref = call ? code.ref : { ...code.ref, async: undefined };
  const own =
    code.symbol.declarations?.flatMap((one) => (!isForeign(reader, one) && codeOf(one)) || []) ?? [];
  return {
    kind: "computed",
    by: "parser",
    value: { kind: "import", code: ref, call, holds, class: holds.class },
    text: "",
    source: sourceTextOf(reader, own) || code.name,
  };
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

/** A bare word is text, so one that also names a constant which would do as the value could mean either. */
function reportConstant(reader: Reader, tag: TagUse, word: string, type: ts.Type): void {
  const { checker } = reader;
  const code = /^[\w$.]+$/.test(word) ? findInScope(reader, word, tag.node) : undefined;
  if (!code || onlyValue(reader, code.type) === word) return;
  const present = checker.getNonNullableType(type);
  const isChoice = membersOf(present).some((one) => onlyValue(reader, one) === word);
  const fits = (given: ts.Type): boolean =>
    checker.isTypeAssignableTo(given, type) ||
    (checker.isArrayLikeType(given) && checker.isArrayLikeType(present));
  if (isChoice || !(fits(code.type) || fitsSignature(reader, code, "default", type))) return;
  reportTag(
    reader,
    "default-is-word",
    tag,
    `this default could be the word '${word}' or the value of ${word}`,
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
function reportTextAfterValue(reader: Reader, tag: TagUse, type: ts.Type): void {
  const [, equals, written = "", rest] = VALUE_THEN_TEXT.exec(tag.text.trim()) ?? [];
  if (!equals && (!rest || QUALIFIER.test(rest))) return;
  const text = written.replace(/^`(.*)`$/, "$1");
  const isChoice = membersOf(type).some((member) => onlyValue(reader, member) === text);
  const isBeforeSentence = /^[^\p{Lu}]/u.test(text) && /^(?:- )?\p{Lu}\p{Ll}*\s[^]*\.$/u.test(rest ?? "");
  const isValue =
    equals || isChoice || isBeforeSentence || text.startsWith("{@link") || parseLiteral(text) !== undefined;
  if (!isValue) return;
  const whereTextGoes = rest ? " and put the description before the tags" : "";
  reportTag(
    reader,
    "text-after-tag",
    tag,
    `this default is not a value, since ${written} is not all that follows @${tag.spelling}`,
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
  if (written?.kind === "word" && !foreign) reportConstant(reader, tag, written.word, type);
  return {
    ...(written ?? { kind: "prose", text: proseIn(tag) }),
    location,
    foreign,
  };
}

/** Whether code is only one of the program's names, as `HOST` and `config.host` are. `Infinity` and `process.env.HOME` are not. */
function isOwnName(reader: Reader, expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  if (ts.isPropertyAccessExpression(node)) return isOwnName(reader, node.expression);
  if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ThisKeyword;
  const declarations = reader.checker.getSymbolAtLocation(node)?.declarations ?? [];
  return declarations.some((one) => one.getSourceFile() === node.getSourceFile());
}

/** An expression in the user's code as a default. */
export function computedDefault(
  reader: Reader,
  expression: ts.Expression,
  by: ComputedDefault["by"],
): ComputedDefault {
  return {
    kind: "computed",
    by,
    value: evaluate(reader, expression),
    text: isOwnName(reader, expression) ? "" : expression.getText().replace(/\s+/g, " "),
    source: sourceTextOf(reader, [expression]),
    location: locationOf(reader, expression),
  };
}

/** The default that a parameter's or a class field's initializer gives. */
function initializerDefault(reader: Reader, property: Property): Default | undefined {
  const { initializer, ofClass, selfInitializing, optional } = property;
  if (!initializer || isUndefined(initializer)) return undefined;
  const given = computedDefault(
    reader,
    initializer,
    ofClass ? "class" : selfInitializing ? "function" : "parser",
  );
  const { value, location } = given;
  if (value.kind === "literal")
    return {
      kind: "literal",
      value: value.value,
      inCode: true,
      location,
      foreign: isForeign(reader, initializer),
    };
  // `Partial<Settings>` asks for no more than what is given, and no instance is made.
  return given.by === "parser" && optional ? undefined : given;
}

/** Whether a comment, by its value or its text, gives what the code is known to give. */
function agrees(actual: Data | undefined, stated: unknown, text: string): boolean {
  return actual !== undefined && (isDeepStrictEqual(stated, actual) || text === String(actual));
}

/** `[times=2]` beside `times = 2` only describes the code, so it must not contradict it. */
function describedDefault(
  reader: Reader,
  tag: TagUse,
  initializer: ts.Expression,
  initial: Default,
): Default {
  const { text } = tag;
  if (text === initializer.getText()) return initial;
  const actual = knownData(evaluate(reader, initializer));
  if (actual === undefined)
    return initial.kind === "computed" ? { ...initial, text, described: true } : initial;
  if (!agrees(actual, parseLiteral(text) ?? text, text)) {
    const message = `the default here is ${text}, but the code's is ${showData(actual)}`;
    reportTag(reader, "invalid-default", tag, message, "make the two the same, or remove this one");
  }
  return initial;
}

/** A field's default. Its initializer wins over a tag from elsewhere, and its own tag must not contradict that. */
export function defaultOf(reader: Reader, property: Property, doc: Doc): Default | undefined {
  const { type, declaration, initializer, ofClass } = property;
  const tag = takeTag(reader, doc, "default");
  const initial = initializerDefault(reader, property);
  if (tag?.isBracketed && initial) return describedDefault(reader, tag, initializer!, initial);
  const written = tag && defaultIn(reader, tag, type);
  // In brackets, anything but code is a value. JSDoc needs no quotes in `[name=John Doe]`.
  const isText =
    written?.kind === "word" || (written?.kind === "prose" && !/[()]|^process\./.test(written.text));
  if (tag?.isBracketed && isText)
    return { kind: "literal", value: tag.text, word: tag.text, location: tag.location, foreign: tag.foreign };
  if (!initial && !tag) return statedDefault(reader, property);
  if (!initial && written?.kind === "prose") reportTextAfterValue(reader, tag!, type);
  if (!initial || !written) return initial ?? written;
  const isOwnTag =
    initial.kind === "literal"
      ? tag.node === initializer?.parent
      : ofClass
        ? tag.node === declaration
        : property.doc.tags.includes(tag);
  if (!isOwnTag) return initial;
  // The initializer gives a value whatever the comment says, so prose there only describes that value.
  if (written.kind === "prose")
    return initial.kind === "computed" ? { ...initial, text: written.text, described: true } : initial;
  if (!ofClass && initial.kind !== "literal") return written;
  const stated =
    written.kind === "computed" ? knownData(written.value) : (parseLiteral(tag.text) ?? tag.text);
  const code = initializer!.getText();
  const isSameCode = [code, `{@link ${code.replace(/\(\)$/, "")}}`].includes(tag.text);
  if (!isSameCode && !agrees(knownData(evaluate(reader, initializer!)), stated, tag.text)) {
    const message = `the default here is ${tag.text}, but the code's is ${code}`;
    reportTag(reader, "invalid-default", tag, message, "keep one, or describe the code's with @showDefault");
  }
  return initial;
}
