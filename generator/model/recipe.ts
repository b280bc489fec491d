import type * as runtime from "../../runtime/core/index.ts";
import type { CodeRef, Data, Format, Shape, StringType, Tag, ValueType } from "./model.ts";
import { isList, isObjectLike, isScalar, withoutNull } from "./types.ts";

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
  directory: "directory",
};

function stringRecipe(type: StringType): Recipe {
  const name = type.format && FORMAT_CALLS[type.format];
  const format = type.template
    ? call("template", data(type.template.shown), data(type.template.pattern))
    : name && call(name);
  return call(
    "string",
    ...settings({ ...picked(type, "minLength", "maxLength", "pattern", "suggestions"), format }),
  );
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
      return call(
        type.kind,
        ...settings(picked(type, "minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum", "multipleOf")),
      );
    case "boolean":
    case "date":
    case "url":
      return call(type.kind);
    case "regexp":
      return call("regExp");
    case "unknown":
      return call("json");
    case "choice":
      return call("choice", ...type.values.map(data));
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
    case "set": {
      const item = recipeFor(type.item, [...access, "item"]);
      const list = isObjectLike(type.item)
        ? call("objectList", item)
        : call("list", item, ...settings(picked(type, "separator")));
      return type.kind === "set" ? call("set", list) : list;
    }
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
