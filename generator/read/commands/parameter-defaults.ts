// A function evaluates a parameter's default only if nothing is passed for it. With `db = { host: "a", port: 1 }`,
// `--db.port 2` makes the parser pass an object. So the parser must supply `host` too, or warn that it cannot.
import type { CodeRef, Default, Field, Shape } from "../../model/model.ts";
import { inWords } from "../../model/names.ts";
import { TAGS } from "../../model/tags/index.ts";
import { isObjectLike } from "../../model/types/type-traits.ts";
import { findGlobal, findInScope } from "../code/lookup.ts";
import type { TagUse } from "../comments/comment.ts";
import { withTypeDoc } from "../comments/from-types.ts";
import { ts } from "../compiler.cts";
import { symbolAt } from "../declarations.ts";
import { initializerDefault } from "../fields/defaults.ts";
import { constantOf } from "../fields/known-values.ts";
import { withoutWrappers } from "../fields/literals.ts";
import type { Property } from "../fields/properties.ts";
import { locationOf, warn } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { classOf } from "../types/objects/classes.ts";
import { classNodeOf, ownConstructor } from "../types/objects/initializers.ts";

/** The value of each property in an object default. Undefined for one that the parser cannot evaluate. */
type Parts = ReadonlyMap<string, Default | undefined>;

type ProseDefault = Extract<Default, { kind: "prose" }>;

const EXPORT_HINT = "move it into an exported constant, so that the parser can read it";

/** How to import what an expression names, if it is a name from the top of its file or a global. */
function refOf(reader: Reader, node: ts.Expression): CodeRef | undefined {
  if (!/^[\p{L}\p{N}_$.]+$/u.test(node.getText())) return undefined;
  const code = findInScope(reader, node.getText(), node) ?? findGlobal(reader, node.getText());
  const meant = constantOf(reader, node) ?? symbolAt(reader, node)?.valueDeclaration;
  return meant && code?.symbol.valueDeclaration === meant ? code.ref : undefined;
}

/** The expression as a default, if the parser can evaluate it too. */
function evaluable(reader: Reader, expression: ts.Expression): Default | undefined {
  const node = withoutWrappers(expression);
  const written = initializerDefault(reader, node, false);
  if (written.kind === "literal") return written;
  const call = ts.isCallExpression(node) && node.arguments.length === 0;
  const code = refOf(reader, call ? node.expression : node);
  if (code) return { kind: "code", code, call, location: written.location };
  const value = ts.isIdentifier(node) ? constantOf(reader, node)?.initializer : undefined;
  const constant = value && initializerDefault(reader, value, false);
  return constant?.kind === "literal" ? constant : undefined;
}

/** The parts of `new Db("a", 1)`, if the constructor does nothing but declare parameter properties. */
function partsOfNew(reader: Reader, node: ts.NewExpression, shape: Shape): Parts | undefined {
  const made = classOf(reader.checker.getTypeAtLocation(node));
  const args = node.arguments ?? [];
  const isSameClass = made && shape.fields.length > 0 && shape.instanceOf?.name === made.name?.text;
  if (isSameClass && args.length === 0) return new Map();
  const constructor = made && ownConstructor(classNodeOf(reader, made))?.compilerNode;
  if (!constructor || constructor.body!.statements.length > 0 || args.some(ts.isSpreadElement))
    return undefined;
  const declared = constructor.parameters.slice(0, args.length);
  if (!isSameClass || !declared.every((one) => ts.isParameterPropertyDeclaration(one, constructor)))
    return undefined;
  return new Map(declared.map(({ name }, index) => [name.getText(), evaluable(reader, args[index]!)]));
}

/** The parts of an object expression. Undefined if the source does not show which properties the expression has. */
function partsOf(
  reader: Reader,
  expression: ts.Expression,
  shape: Shape,
  visited: readonly ts.Node[] = [],
): Parts | undefined {
  const node = withoutWrappers(expression);
  const further = (next: ts.Expression): Parts | undefined =>
    partsOf(reader, next, shape, [...visited, node]);
  if (visited.includes(node)) return undefined;
  if (ts.isNewExpression(node)) return partsOfNew(reader, node, shape);
  if (ts.isIdentifier(node)) {
    const value = constantOf(reader, node)?.initializer;
    const parts = value && further(value);
    const code = refOf(reader, node);
    const member = (key: string): Default | undefined =>
      code && { kind: "code", code: { ...code, members: [...(code.members ?? []), key] }, call: false };
    return (
      parts &&
      new Map([...parts].map(([key, part]) => [key, part?.kind === "literal" ? part : (member(key) ?? part)]))
    );
  }
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const parts = new Map<string, Default | undefined>();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = further(property.expression);
      if (!spread) return undefined;
      for (const [key, part] of spread) parts.set(key, part);
    } else if ("text" in property.name) {
      const value = ts.isShorthandPropertyAssignment(property)
        ? property.name
        : (property as Partial<ts.PropertyAssignment>).initializer;
      if (value?.getText() !== "undefined") parts.set(property.name.text, value && evaluable(reader, value));
    } else return undefined;
  }
  return parts;
}

/** Gives each field its part of the default, and warns of the parts that the parser cannot evaluate. */
function withPartDefaults(
  reader: Reader,
  shape: Shape,
  whole: ts.Expression,
  parts: Parts | undefined,
  when: string,
): Shape {
  const isLost = (key: string): boolean => !parts || (parts.has(key) && !parts.get(key));
  const lost = [
    ...shape.fields.filter((field) => isLost(field.key)).map(({ key }) => key),
    ...(shape.instanceOf ? [] : (shape.skipped ?? []).filter((key) => !parts || parts.has(key))),
  ];
  if (lost.length > 0)
    warn(
      reader,
      "parameter-default-lost",
      locationOf(reader, whole),
      `${when}, this default no longer gives ${inWords(
        lost.map((key) => `'${key}'`),
        "and",
      )}`,
      refOf(reader, withoutWrappers(whole))
        ? "give each of these fields a default of its own, with @default"
        : EXPORT_HINT,
    );
  return {
    ...shape,
    fields: shape.fields.map((field) => ({ ...field, default: parts?.get(field.key) ?? field.default })),
  };
}

/** The constraints and validators on a parameter, wherever they are written. */
function checksOn(reader: Reader, { doc, type, node }: Property): TagUse[] {
  const { tags } = withTypeDoc(reader, doc, type, node);
  const isCheck = ({ name, text }: TagUse): boolean =>
    !!TAGS[name].checksValue && !(name === "format" && text === "path");
  return tags.filter((tag) => isCheck(tag) && !tag.foreign);
}

/**
 * A default that the function evaluates never passes the parser's checks. So if the parameter has any, as in
 * `@maximum 8 jobs = cores()`, the parser evaluates the default itself, or warns that it cannot.
 */
function withCheckedDefault(reader: Reader, field: Field, parameter: Property): Field {
  const { initializer } = parameter;
  // An object's default is split among its fields, which have their own checks.
  if (!initializer || isObjectLike(field.type)) return field;
  if (field.default?.kind !== "prose" || [undefined, "undefined"].includes(field.default.expression))
    return field;
  const { knownValue, text } = field.default;
  // The generator checks a known value against all but the user's functions and the files on disk.
  const needsRun = ({ name, text }: TagUse): boolean =>
    name === "validate" || (name === "format" && ["file", "directory", "input"].includes(text));
  const [check] = checksOn(reader, parameter).filter((tag) => knownValue === undefined || needsRun(tag));
  if (!check) return field;
  const evaluated = evaluable(reader, initializer);
  if (evaluated?.kind === "code") {
    const showDefault = field.showDefault ?? (knownValue === undefined ? text : undefined);
    return { ...field, default: { ...evaluated, knownValue }, showDefault };
  }
  warn(
    reader,
    "default-not-checked",
    field.default.location,
    `@${check.spelling} does not check the default of '${field.key}', since the function evaluates it itself`,
    "call an exported function with no arguments here, or name an exported constant, so that the parser can evaluate it",
  );
  return field;
}

/** The default of a union of objects with a discriminant is used whole, since only its own variant has its parts. */
function withVariantDefault(
  reader: Reader,
  field: Field,
  initializer: ts.Expression,
  given: ProseDefault,
): Field {
  const { knownValue, text } = given;
  const whole = evaluable(reader, initializer);
  const showDefault = field.showDefault ?? (knownValue === undefined ? text : undefined);
  if (whole) return { ...field, default: { ...whole, knownValue }, showDefault };
  warn(
    reader,
    "parameter-default-lost",
    locationOf(reader, initializer),
    `once a part of '${field.key}' is given, this default no longer gives the others`,
    EXPORT_HINT,
  );
  // Typing the variant's name would not give the rest of the default.
  return { ...field, default: { ...given, knownValue: undefined } };
}

/** Makes the parts of an object parameter's computed default the defaults of its fields. */
export function withObjectDefault(reader: Reader, field: Field, initializer: ts.Expression): Field {
  const { type } = field;
  const object = type.kind === "nullable" ? type.inner : type;
  if (field.default?.kind !== "prose" || field.default.expression === "undefined" || field.json) return field;
  if (object.kind === "variants") return withVariantDefault(reader, field, initializer, field.default);
  if (object.kind !== "object") return field;
  const parts = partsOf(reader, initializer, object.shape);
  const isField = (key: string): boolean => object.shape.fields.some((one) => one.key === key);
  const isKnown = parts && [...parts].every(([key, part]) => part && isField(key));
  const whole = isKnown ? undefined : evaluable(reader, initializer);
  if (whole) return { ...field, default: whole, showDefault: field.showDefault ?? field.default.text };
  const inner = {
    ...object,
    shape: withPartDefaults(
      reader,
      object.shape,
      initializer,
      parts,
      `once a part of '${field.key}' is given`,
    ),
  };
  return { ...field, type: type.kind === "nullable" ? { ...type, inner } : inner };
}

/** Applies a parameter's initializer where the parser has to know its value, and not only the function. */
export function withParameterDefault(reader: Reader, field: Field, parameter: Property): Field {
  const { initializer } = parameter;
  if (!initializer) return field;
  return withObjectDefault(reader, withCheckedDefault(reader, field, parameter), initializer);
}

/** The same for a destructured parameter, which is always passed. `bound` holds its properties that have defaults in its pattern. */
export function withDestructuredDefault(
  reader: Reader,
  declared: Shape,
  initializer: ts.Expression | undefined,
  bound: readonly Property[],
): Shape {
  const fields = declared.fields.map((field) => {
    const property = bound.find(({ key }) => key === field.key);
    return property ? withCheckedDefault(reader, field, property) : field;
  });
  const shape = { ...declared, fields };
  if (!initializer) return shape;
  const code = refOf(reader, withoutWrappers(initializer));
  const members = shape.fields.map(({ key, optional }): [string, Default | undefined] => [
    key,
    code && !optional
      ? { kind: "code", code: { ...code, members: [...(code.members ?? []), key] }, call: false }
      : undefined,
  ]);
  const parts = [...(partsOf(reader, initializer, shape) ?? members)].filter(
    ([key]) => !bound.some((one) => one.key === key),
  );
  return withPartDefaults(
    reader,
    shape,
    initializer,
    new Map(parts),
    "since the parser always passes this parameter",
  );
}
