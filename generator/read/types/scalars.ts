// Reads the types whose value is one word: primitives and global classes such as `Date`.
import type { StringType, ValueType } from "../../model/model.ts";
import { GLOBAL_SCALARS, SCALARS } from "../../model/types/scalars.ts";
import { takeTag } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { isInteger, rangeOf, textLimitsOf, unitFormatOf } from "../fields/constraints.ts";
import type { Constraints } from "../fields/constraints.ts";
import { isInJavaScript, isInJsDoc } from "../jsdoc.ts";
import type { Reader } from "../reader.ts";
import { Unsupported } from "../unsupported.ts";
import { builtInName, isAnyString, unbranded } from "./questions.ts";

const { TypeFlags } = ts;

const CASINGS: Record<string, string> = {
  Lowercase: "\\P{Lu}*",
  Uppercase: "\\P{Ll}*",
  Capitalize: "(?!\\p{Ll}).*",
  Uncapitalize: "(?!\\p{Lu}).*",
};

/** How help shows a template literal type, and the regular expression that matches it. */
function templateOf(reader: Reader, type: ts.Type): NonNullable<StringType["template"]> {
  if (type.flags & TypeFlags.StringMapping)
    return { shown: `<${type.symbol.name.toLowerCase()}>`, pattern: CASINGS[type.symbol.name]! };
  if (type.flags & TypeFlags.Number)
    return { shown: "<number>", pattern: "([+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)" };
  if (type.flags & TypeFlags.BigInt) return { shown: "<integer>", pattern: "-?(?:0|[1-9]\\d*)" };
  if (!(type.flags & TypeFlags.TemplateLiteral)) return { shown: "<text>", pattern: ".*" };
  const { texts, types } = type as ts.TemplateLiteralType;
  const holes = types.map((hole) => templateOf(reader, unbranded(reader, hole)));
  const escaped = texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  // As in the compiler, `${string}` ends at the first place where the text after it matches. That avoids backtracking.
  const patternOf = (index: number): string => {
    const next = escaped[index + 1];
    const pattern = holes[index]?.pattern ?? "";
    return pattern === ".*" && next && index < holes.length - 1 ? `(?:(?!${next}).)*` : pattern;
  };
  return {
    shown: texts.map((text, index) => text + (holes[index]?.shown ?? "")).join(""),
    pattern: escaped.map((text, index) => text + patternOf(index)).join(""),
  };
}

/** A JavaScript field that nothing gives a type is text. Read as JSON, the word `42` would arrive as a number. */
function isUntyped({ enclosingFields }: Reader, { flags }: ts.Type): boolean {
  const site = enclosingFields.find(Boolean);
  if (!(flags & TypeFlags.Any) || !site || !isInJavaScript(site)) return false;
  return !isInJsDoc(site) || ts.isJSDocPropertyLikeTag(site);
}

function readBase(reader: Reader, type: ts.Type, constraints: Constraints): ValueType | undefined {
  const { flags } = type;
  if (flags & TypeFlags.String || isUntyped(reader, type))
    return { kind: "string", ...textLimitsOf(reader, constraints) };
  if (flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping)) {
    return {
      kind: "string",
      ...textLimitsOf(reader, constraints),
      template: templateOf(reader, type),
      narrowed: true,
    };
  }
  if (flags & (TypeFlags.Number | TypeFlags.BigInt)) {
    const integer = isInteger(reader, constraints);
    const kind =
      flags & TypeFlags.BigInt
        ? "bigint"
        : takeTag(reader, constraints, "count")
          ? "count"
          : integer
            ? "integer"
            : "number";
    const format = kind === "number" || kind === "integer" ? unitFormatOf(reader, constraints) : undefined;
    return { kind, format, ...rangeOf(reader, constraints, format) };
  }
  if (flags & (TypeFlags.Unknown | TypeFlags.Any)) return { kind: "unknown" };
  if (flags & TypeFlags.Enum)
    throw new Unsupported(
      "unsupported-type",
      `the values of the enum ${reader.checker.typeToString(type)} are not known until it runs`,
      "give its members literal values",
    );
  const kind = GLOBAL_SCALARS.get(builtInName(type) ?? "");
  if (kind && SCALARS[kind].global?.acceptsFormat) takeTag(reader, constraints, "format");
  return kind && { kind };
}

/** Undefined unless the type is one word on the command line, and not a literal. */
export function readScalar(reader: Reader, type: ts.Type, constraints: Constraints): ValueType | undefined {
  const base = unbranded(reader, type);
  if (base.flags & TypeFlags.Intersection && isAnyString(reader, type)) {
    return { kind: "string", ...textLimitsOf(reader, constraints), partial: true };
  }
  const read = readBase(reader, base, constraints);
  return read && (reader.checker.isTypeAssignableTo(base, type) ? read : { ...read, narrowed: true });
}
