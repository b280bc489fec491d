// The calls that convert and check a value of each type.
import { jsonOf } from "../../runtime/index.ts";
import type {
  Format,
  ListType,
  NumberType,
  StringType,
  TupleType,
  UnitFormat,
  ValueType,
} from "../model/model.ts";
import { SCALARS, isPlainScalar, scalarOf } from "../model/types/scalars.ts";
import {
  choicesOf,
  isList,
  isObjectLike,
  isPath,
  isRecord,
  isScalar,
  isSimpleScalar,
  ownShapes,
  partsOf,
} from "../model/types/type-traits.ts";
import { UNITS, numberText } from "../model/types/units.ts";
import {
  anySettings,
  array,
  call,
  choices,
  code,
  data,
  ifSet,
  named,
  parser,
  reading,
  settings,
} from "./expression.ts";
import type { Reading, Expression, RuntimeName } from "./expression.ts";
import {
  isContainerOfLists,
  listIn,
  listsItsObject,
  memberGroupsOf,
  nullWordsOf,
  takesText,
} from "./traits.ts";

const FORMAT_CALLS: Record<Format, RuntimeName | undefined> = {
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
  file: "existingFile",
  input: "fileOrDash",
  directory: "existingDirectory",
};

function stringReading({
  format,
  template,
  minLength,
  maxLength,
  pattern,
  suggestions,
}: StringType): Reading {
  const name = format && FORMAT_CALLS[format];
  const limits = {
    minLength: ifSet(minLength),
    maxLength: ifSet(maxLength),
    pattern: ifSet(pattern),
    format: template ? call("template", data(template.shown), data(template.pattern)) : name && call(name),
  };
  if (!Object.values(limits).some(Boolean)) return reading(SCALARS.string.conversion);
  return reading("text", settings({ ...limits, offers: ifSet(suggestions) }));
}

function pathReading(type: StringType): Reading {
  const checks = stringReading(type);
  return checks.args.length > 0 ? reading("filePath", checks) : reading("filePath");
}

function quantityReading(type: NumberType, format: UnitFormat): Reading {
  const limit = (value: number | bigint | undefined) => value !== undefined && data(numberText(type, value));
  const needsStep = type.kind === "integer" && format === "duration";
  const limits = anySettings({
    minimum: limit(type.minimum),
    above: limit(type.exclusiveMinimum),
    maximum: limit(type.maximum),
    below: limit(type.exclusiveMaximum),
    step: limit(type.multipleOf ?? (needsStep ? 1 : undefined)),
  });
  return reading("quantity", named(UNITS[format].name), ...limits);
}

function numberReading(type: NumberType): Reading {
  if (type.format) return quantityReading(type, type.format);
  const { kind, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = type;
  const isCount = kind === "count";
  if (
    isCount &&
    [minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf].every((one) => one === undefined)
  )
    return reading(SCALARS.count.conversion);
  const bounds = {
    minimum: ifSet(isCount ? (minimum ?? 0) : minimum),
    above: ifSet(exclusiveMinimum),
    maximum: ifSet(maximum),
    below: ifSet(exclusiveMaximum),
  };
  const plain = reading(SCALARS[isCount ? "integer" : kind].conversion);
  const ranged = Object.values(bounds).some(Boolean)
    ? reading("ranged", plain, settings({ integer: ifSet(kind !== "number"), ...bounds }))
    : plain;
  const stepped = multipleOf === undefined ? ranged : reading("multipleOf", ranged, data(multipleOf));
  return isCount ? reading(SCALARS.count.conversion, stepped) : stepped;
}

function listReading(type: ListType): Reading {
  const { kind, item, separator } = type;
  const json = takesText(item) ? [] : [named(isContainerOfLists(type) ? "orJsonLists" : "orJson")];
  const split = separator === undefined ? json : [call("separated", data(separator), ...json)];
  const members = item.kind === "object" && item.shape.alternatives;
  const exclusive = members ? [data(members.map(({ keys }) => keys))] : [];
  const list =
    isObjectLike(item) || (item.kind === "recursive" && !item.nullable)
      ? reading("objectList", readingOf(item), ...exclusive)
      : reading(split.length > 0 ? "splitList" : "list", readingOf(item), ...split);
  const items = { ...list, hasItems: true };
  return kind === "set" ? reading("set", items) : items;
}

function holdsOnlyScalars(type: ValueType): boolean {
  return (
    (isList(type) || type.kind === "tuple") &&
    partsOf(type).every((part) => isSimpleScalar(part) && !part.nullable)
  );
}

export function tupleForm({ items, required }: TupleType): Expression {
  return settings({
    most: data(items.length),
    least: ifSet(required),
    startsWithText: ifSet(!!items[0] && takesText(items[0])),
    startsWithList: ifSet(!!items[0] && holdsOnlyScalars(items[0])),
  });
}

function holdsObjects(type: ValueType): boolean {
  return ownShapes(type).length > 0 || partsOf(type).some(holdsObjects) || type.kind === "recursive";
}

/** Whether every word is a valid scalar or item of this type, as for `string | Db`. */
export function takesAnyWord(type: ValueType): boolean {
  const { scalars, many } = memberGroupsOf(type);
  const isOpen = (one: ValueType): boolean =>
    takesText(one) || memberGroupsOf(one).scalars.some(({ kind }) => kind === "custom");
  return scalars.some(isOpen) || (!!many && isList(many) && isOpen(many.item));
}

function unionReading(type: ValueType): Reading {
  const members = memberGroupsOf(type);
  const { scalars, many, keyed } = members;
  const isStrict = partsOf(type).some((part) => isList(part) || scalarOf(part)?.takesBooleanWords);
  const singles = scalars.map((one) =>
    one.kind === "boolean" ? reading(isStrict ? "trueOrFalse" : "boolean") : readingOf(one),
  );
  const offers = scalars.flatMap(choicesOf);
  const texts = scalars.flatMap((one, index) => (takesText(one) ? index : []));
  const single = singles[1]
    ? reading("mixed", array(singles), ...anySettings({ offers: ifSet(offers), texts: ifSet(texts) }))
    : singles[0];
  if (!many && !keyed) return { ...single!, expects: type };
  const list = listIn(type);
  const item = list?.item;
  const isUnion = item?.kind === "union" && !item.members.every(isScalar);
  const items = listsItsObject(members)
    ? "same"
    : item && (isObjectLike(item) ? "objects" : isUnion ? "unions" : "values");
  const isFree = (name: string): boolean =>
    !offers.includes(name) && (scalars.length === 0 || jsonOf(name) === undefined);
  const names = keyed?.kind === "variants" ? choicesOf(keyed).filter(isFree) : [];
  const form = settings({
    items: ifSet(items),
    takesArray: ifSet(!!many && !(item && takesText(item))),
    takesObject: ifSet(!!keyed || (!!item && holdsObjects(item))),
    separator: ifSet(list?.separator),
    isRecord: ifSet(!!keyed && isRecord(keyed)),
    takesAnyWord: ifSet(takesAnyWord(type)),
    names: ifSet(names.map((name) => name.toLowerCase())),
  });
  const readers = settings({ single, many: many && readingOf(many), keyed: keyed && readingOf(keyed) });
  return { ...reading("either", readers, form), expects: type };
}

/** How a type is converted, before its size limits and validators. */
function bareReading(type: ValueType): Reading {
  if (isPlainScalar(type)) return reading(SCALARS[type.kind].conversion);
  switch (type.kind) {
    case "string":
      return isPath(type) ? pathReading(type) : stringReading(type);
    case "number":
    case "integer":
    case "bigint":
    case "count":
      return numberReading(type);
    case "choice":
      return reading(
        type.values.some((value) => typeof value === "number" || typeof value === "bigint")
          ? "literals"
          : SCALARS.choice.conversion,
        choices(type.values),
      );
    case "enum":
      return reading(SCALARS.enum.conversion, choices(type.members.map(({ name, value }) => [name, value])));
    case "custom":
      return reading(
        type.privateState ? "customWithPrivateState" : SCALARS.custom.conversion,
        parser(type.parse),
        ...(type.text ? [data(true)] : []),
      );
    case "union":
      return unionReading(type);
    case "list":
    case "set":
      return listReading(type);
    case "tuple":
      return {
        ...reading("tuple", array(type.items.map(readingOf)), tupleForm(type)),
        expects: type,
        hasItems: true,
      };
    case "record":
    case "map":
      return {
        ...reading(type.kind, readingOf(type.item), ...(type.key ? [readingOf(type.key)] : [])),
        hasItems: true,
      };
    case "object":
      return { ...reading("object", { kind: "shape", shape: type.shape }), shapes: [type.shape] };
    case "variants":
      return { ...reading("variants", { kind: "variants", type }), shapes: ownShapes(type) };
    case "recursive":
      return reading("narrowed", { kind: "recursion", name: type.name, role: "read" });
  }
}

/** How a type is read, apart from null and any recursion that starts at it. */
export function ownReadingOf(type: ValueType): Reading {
  let read = bareReading(type);
  if ("item" in type) {
    const size = anySettings({
      minItems: ifSet(type.minItems),
      maxItems: ifSet(type.maxItems),
      uniqueItems: ifSet(type.uniqueItems),
    });
    if (size.length > 0) read = reading("sized", read, ...size);
  }
  if (type.narrowed) read = reading("narrowed", read);
  const whole = listIn(type) || isRecord(type) ? [data(true)] : [];
  for (const validator of type.validators ?? [])
    read = validator.schema
      ? reading("conforming", read, code(validator))
      : reading("validated", read, code(validator), ...whole);
  return type.partial ? { ...read, partial: true } : read;
}

export function readingOf(type: ValueType): Reading {
  if (type.nullable) {
    const words = nullWordsOf(type);
    const present = readingOf({ ...type, nullable: false });
    return reading("nullable", present, ...(words.length < 2 ? [data(words)] : []));
  }
  if (type.recursion === undefined) return ownReadingOf(type);
  return reading("recurring", { kind: "recursion", name: type.recursion, role: "read" });
}
