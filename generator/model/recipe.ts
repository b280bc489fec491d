import type * as runtime from "../../runtime/index.ts";
import type {
  CodeRef,
  Data,
  Format,
  ListType,
  NumberType,
  Shape,
  StringType,
  Tag,
  ValueType,
} from "./model.ts";
import { isList, isObjectLike, isScalar, withoutNull } from "./type-traits.ts";

/** A step from a field's declared type towards an object within it. */
export type Access = "present" | "item" | "list" | "object" | number | Tag;

/**
 * The runtime calls that make a type. The emitter prints a recipe and `trial.ts` runs it, so a
 * default is judged by the very code that will read it.
 */
export type Recipe =
  | { readonly kind: "call"; readonly name: keyof typeof runtime; readonly args: readonly Recipe[] }
  | { readonly kind: "data"; readonly value: Data }
  | { readonly kind: "array"; readonly items: readonly Recipe[] }
  | { readonly kind: "settings"; readonly entries: readonly (readonly [string, Recipe])[] }
  | { readonly kind: "code"; readonly ref: CodeRef }
  | { readonly kind: "object"; readonly shape: Shape; readonly access: readonly Access[] };

const call = (name: keyof typeof runtime, ...args: Recipe[]): Recipe => ({ kind: "call", name, args });
const data = (value: Data): Recipe => ({ kind: "data", value });
const code = (ref: CodeRef): Recipe => ({ kind: "code", ref });
const array = (items: Recipe[]): Recipe => ({ kind: "array", items });

/** The settings argument, or none if no setting is made. */
function settings(values: Record<string, Recipe | undefined>): Recipe[] {
  const entries = Object.entries(values).filter((entry): entry is [string, Recipe] => entry[1] !== undefined);
  return entries.length > 0 ? [{ kind: "settings", entries }] : [];
}

function picked<T extends object>(
  source: T,
  ...keys: (keyof T & string)[]
): Record<string, Recipe | undefined> {
  return Object.fromEntries(
    keys.map((key) => [key, source[key] === undefined ? undefined : data(source[key] as Data)]),
  );
}

const FORMAT_CALLS: Record<Format, keyof typeof runtime | undefined> = {
  uuid: "uuid",
  email: "email",
  uri: "uri",
  url: "uri",
  date: "dateText",
  "date-time": "dateTimeText",
  ipv4: "ipv4",
  ipv6: "ipv6",
  hostname: "hostname",
  path: undefined,
  file: "file",
  input: "file",
  directory: "directory",
};

function stringRecipe(type: StringType): Recipe {
  const name = type.format && FORMAT_CALLS[type.format];
  const format = type.template
    ? call("template", data(type.template.shown), data(type.template.pattern))
    : name && call(name);
  const limits = settings({ ...picked(type, "minLength", "maxLength", "pattern", "suggestions"), format });
  return call(limits.length > 0 ? "text" : "string", ...limits);
}

function numberRecipe(type: NumberType): Recipe {
  const isCount = type.kind === "count";
  const range = settings(
    picked(
      isCount ? { ...type, minimum: type.minimum ?? 0 } : type,
      "minimum",
      "exclusiveMinimum",
      "maximum",
      "exclusiveMaximum",
    ),
  );
  const plain = call(isCount ? "integer" : type.kind, ...range);
  const stepped = type.multipleOf === undefined ? plain : call("multipleOf", data(type.multipleOf), plain);
  const limited = [
    type.minimum,
    type.exclusiveMinimum,
    type.maximum,
    type.exclusiveMaximum,
    type.multipleOf,
  ].some((limit) => limit !== undefined);
  return isCount ? call("count", ...(limited ? [stepped] : [])) : stepped;
}

function listRecipe({ kind, item, separator }: ListType, access: readonly Access[]): Recipe {
  const items = recipeFor(item, [...access, "item"]);
  const options = settings({ separator: separator === undefined ? undefined : data(separator) });
  const name = isObjectLike(item)
    ? "objectList"
    : item.kind === "string" && options.length === 0
      ? "repeated"
      : "list";
  const list = call(name, items, ...(name === "list" ? options : []));
  return kind === "set" ? call("set", list) : list;
}

function unionRecipe(members: readonly ValueType[], access: readonly Access[]): Recipe {
  const scalars = members.filter(isScalar);
  const takesAnyWord = (type: ValueType): boolean =>
    /^(string|number|integer|bigint|enum|list|set)$/.test(type.kind);
  const strict = members.some(takesAnyWord) ? settings({ strict: data(true) }) : [];
  const singles = scalars.map((member) =>
    member.kind === "boolean" ? call("boolean", ...strict) : recipeFor(member, access),
  );
  const others = members
    .filter((member) => !isScalar(member))
    .map((member) =>
      recipeFor(member, [...access, isList(member) || member.kind === "tuple" ? "list" : "object"]),
    );
  const single = singles.length > 1 ? [call("mixed", ...singles)] : singles;
  return others.length > 0 ? call("either", ...single, ...others) : single[0]!;
}

function bareRecipe(type: ValueType, access: readonly Access[]): Recipe {
  switch (type.kind) {
    case "string":
      return stringRecipe(type);
    case "number":
    case "integer":
    case "bigint":
    case "count":
      return numberRecipe(type);
    case "boolean":
    case "date":
    case "url":
      return call(type.kind);
    case "regexp":
      return call("regExp");
    case "recursive":
    case "unknown":
      return call("json");
    case "choice":
      return call(
        type.values.every((value) => typeof value === "string") ? "choice" : "literals",
        ...type.values.map(data),
      );
    case "enum":
      return call("enumeration", ...type.members.map(({ name, value }) => data([name, value])));
    case "custom":
      return call(
        "custom",
        code(type.parse),
        ...settings({
          serialize: type.serialize && code(type.serialize),
          text: type.text ? data(true) : undefined,
        }),
      );
    case "nullable":
      return call("nullable", recipeFor(type.inner, [...access, "present"]));
    case "union":
      return unionRecipe(type.members, access);
    case "list":
    case "set":
      return listRecipe(type, access);
    case "tuple": {
      const items = type.items.map((item, index) => recipeFor(item, [...access, index, "present"]));
      return call("tuple", array(items), ...(type.required === undefined ? [] : [data(type.required)]));
    }
    case "record":
    case "map":
      return call(
        type.kind,
        recipeFor(type.item, [...access, "item"]),
        ...(type.key ? [recipeFor(type.key, [])] : []),
      );
    case "object":
      return { kind: "object", shape: type.shape, access };
    case "variants": {
      const cases = type.variants.map(({ shape }) =>
        array([data(String(shape.tag.value)), { kind: "object", shape, access: [...access, shape.tag] }]),
      );
      return call("variants", data(type.variants[0]!.shape.tag.key), ...cases);
    }
  }
}

export function recipeFor(type: ValueType, access: readonly Access[]): Recipe {
  // Members that were left out still stand beside the object or list in the declared type.
  const present = withoutNull(type);
  const apart = type.partial && present.kind !== "union" && !isScalar(present);
  let recipe = bareRecipe(
    type,
    apart ? [...access, isList(present) || present.kind === "tuple" ? "list" : "object"] : access,
  );
  if ("item" in type) {
    const size = settings(picked(type, "minItems", "maxItems", "uniqueItems"));
    if (size.length > 0) recipe = call("sized", recipe, ...size);
  }
  if (type.narrowed) recipe = call("narrowed", recipe);
  for (const validator of type.validators ?? []) recipe = call("validated", recipe, code(validator));
  return type.partial ? call("partial", recipe) : recipe;
}
