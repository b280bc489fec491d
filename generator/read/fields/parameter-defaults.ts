// A function or a constructor evaluates a parameter's default only if nothing is passed for it. With
// `db = { host: "a", port: 1 }`, `--db.port 2` makes the parser pass an object, so it must supply `host` too.
import { PATH_FORMATS } from "../../model/model.ts";
import type { ComputedDefault, Field, Shape } from "../../model/model.ts";
import { canEvaluate, entriesOf, knownData, propertyIn } from "../../model/source-values.ts";
import { TAGS } from "../../model/tags/index.ts";
import { isObjectLike, isPath, typesIn, unionMembersOf } from "../../model/types/type-traits.ts";
import type { TagUse } from "../comments/comment.ts";
import { withTypeDoc } from "../comments/from-types.ts";
import type { ts } from "../compiler.cts";
import { computedDefault } from "./defaults.ts";
import type { Property } from "./properties.ts";
import { report } from "../reader.ts";
import type { Reader } from "../reader.ts";

const EXPORT_HINT = "move it into an exported constant, or an exported function with no parameters";

/** A constraint or a validator on a parameter that the generator cannot hold its default against. */
function checkAtRunTime(
  reader: Reader,
  { doc, type, node }: Property,
  given: ComputedDefault,
): TagUse | undefined {
  const isKnown = knownData(given.value) !== undefined;
  const needsRun = ({ name, text }: TagUse): boolean => {
    if (name === "format" && PATH_FORMATS.some((format) => format === text)) return text !== "path";
    return name === "validate" || (!isKnown && !!TAGS[name].checksValue);
  };
  return withTypeDoc(reader, doc, type, node).tags.find((tag) => !tag.foreign && needsRun(tag));
}

/**
 * Has the parser evaluate a parameter's default where it needs the value: to add to it, or to check it. A constructor's
 * default needs no check here, since the instance shows it.
 */
export function withParameterDefault(
  reader: Reader,
  field: Field,
  parameter: Property,
  ofConstructor = false,
): Field {
  const { key, type, default: given } = field;
  if (given?.kind !== "computed" || given.by !== "function") return field;
  const isAddedTo = type.kind === "count" || unionMembersOf(type).some(isObjectLike);
  const check = ofConstructor ? undefined : checkAtRunTime(reader, parameter, given);
  // The parser expands a path's `~/`.
  const isWanted = isAddedTo || check || typesIn(type).some(isPath);
  if (isWanted && canEvaluate(type, given.value)) return { ...field, default: { ...given, by: "parser" } };
  if (!isAddedTo && !check) return field;
  const [code, need] = isAddedTo
    ? (["parameter-default-lost", "a flag adds to it"] as const)
    : (["default-not-checked", `@${check!.spelling} must check it`] as const);
  report(
    reader,
    code,
    given.location,
    `the parser cannot evaluate the default of '${key}', and ${need}`,
    EXPORT_HINT,
  );
  return field;
}

/** The same for a destructured parameter, which is always passed. `bound` holds its properties that have defaults in its pattern. */
export function withDestructuredDefault(
  reader: Reader,
  shape: Shape,
  initializer: ts.Expression | undefined,
  bound: readonly Property[],
): Shape {
  const whole = initializer && computedDefault(reader, initializer, "parser");
  const reportLost = (key: string): undefined =>
    report(
      reader,
      "parameter-default-lost",
      whole!.location,
      `the parser always passes this parameter, and cannot evaluate what its default gives '${key}'`,
      "give that field a default of its own, or move the whole into an exported constant",
    );
  const fields = shape.fields.map((field): Field => {
    const property = bound.find(({ key }) => key === field.key);
    if (property) return withParameterDefault(reader, field, property);
    const value = whole && propertyIn(whole.value, field.key);
    if (!value) return field;
    // Unless the source shows which properties the default has, it may lack this one and leave it its own default.
    const isAmbiguous = field.optional && field.default && !entriesOf(whole.value);
    if (isAmbiguous || !canEvaluate(field.type, value)) return reportLost(field.key) ?? field;
    return { ...field, default: { ...whole, value, text: "" } };
  });
  for (const key of shape.skipped ?? []) if (whole && propertyIn(whole.value, key)) reportLost(key);
  return { ...shape, fields };
}
