// The calls that turn a value back into data and words.
import type { Data, Field, ListType, ValueType } from "../model/model.ts";
import { isList, isScalar, withoutNull } from "../model/type-traits.ts";
import { takesAnyWord } from "./reading.ts";
import { array, call, code, data, named, settings } from "./expression.ts";
import type { Expression } from "./expression.ts";
import { membersOf, merges, takesText } from "./traits.ts";

const PLAIN = named("plainWriter");

/** One word of one type, which nothing else could be taken for. */
function isOneType(type: ValueType): boolean {
  return isScalar(type) && !/^(unknown|recursive)$/.test(type.kind) && !type.validators?.length;
}

function spreadsTuple(type: ValueType): boolean {
  return type.kind === "tuple" && !type.validators?.length && type.items.every(isOneType);
}

/** Whether no item's word can hold the separator. */
function staysWhole({ item, separator }: ListType): boolean {
  if (separator === undefined) return true;
  if (item.kind === "choice") return item.values.every((value) => !String(value).includes(separator));
  return /^(number|integer|boolean)$/.test(item.kind) && !/[\w.+-]/.test(separator);
}

function listWriter(type: ListType, inUnion: boolean): Expression {
  const item = writerOf(type.item);
  if (spreadsTuple(type.item) && !inUnion) return call("tuplesWriter", item);
  const fewest = takesText(type.item)
    ? 1
    : isOneType(type.item) && staysWhole(type)
      ? inUnion
        ? 2
        : 1
      : undefined;
  if (fewest === 1 && item === PLAIN && type.kind === "list") return PLAIN;
  return call("listWriter", item, ...(fewest ? [data(fewest)] : []));
}

/** The values that a member of a union lists. */
function listedValues(type: ValueType): readonly Data[] {
  if (type.kind === "enum") return type.members.map(({ value }) => value);
  return type.kind === "choice" ? type.values : [];
}

/** The type of all the values of a member, as the runtime names it. */
function typeName({ kind }: ValueType): string[] {
  if (kind === "integer" || kind === "count") return ["number"];
  return /^(string|number|bigint|boolean|date|url|regexp)$/.test(kind) ? [kind] : [];
}

function scalarsWriter(scalars: readonly ValueType[]): Expression {
  const custom = scalars.find((one) => one.kind === "custom");
  const others = scalars.filter(({ kind }) => kind !== "custom");
  const special = others.find(({ kind }) => /^(enum|unknown|recursive)$/.test(kind));
  const rest = special ? writerOf(special) : PLAIN;
  if (!custom) return rest;
  const { serialize, parse } = custom;
  const text = serialize ? code(serialize) : named("guessText");
  const own = call("customWriter", serialize && parse.async ? call("remembering", text, code(parse)) : text);
  if (others.length === 0) return own;
  return call("besideCustom", own, rest, data(others.flatMap(listedValues)), data(others.flatMap(typeName)));
}

function unionWriter(type: ValueType): Expression {
  const { scalars, many, keyed } = membersOf(type);
  const single = scalarsWriter(scalars);
  if (!many && !keyed) return single;
  const list = many && ownWriterOf(many, true);
  const object = keyed && ownWriterOf(keyed, true);
  const isShadowed = keyed?.kind === "variants" && takesAnyWord(type);
  return call(
    "eitherWriter",
    settings({
      single: single !== PLAIN && single,
      many: list,
      keyed: isShadowed ? call("wholeWriter", object!) : object,
      parsed: object && scalars.some(({ kind }) => kind === "custom") && data(true),
    }),
  );
}

/** How a type is written, apart from any recursion that starts at it. */
export function ownWriterOf(type: ValueType, inUnion = false): Expression {
  switch (type.kind) {
    case "nullable":
      return writerOf(type.inner);
    case "enum":
      return call("enumWriter", data(type.members.map(({ name, value }) => [name, value])));
    case "custom":
      return scalarsWriter([type]);
    case "unknown":
      return call("anyJsonWriter");
    case "recursive":
      return call("lazyWriter", { kind: "recursion", name: type.name, role: "write" });
    case "union":
      return unionWriter(type);
    case "list":
    case "set":
      return listWriter(type, inUnion);
    case "tuple":
      return call(
        "tupleWriter",
        array(type.items.map(writerOf)),
        ...(!inUnion && type.items.every(isOneType) ? [data(true)] : []),
      );
    case "record":
    case "map": {
      const key = type.key ? writerOf(type.key) : PLAIN;
      const spread = !inUnion && isOneType(type.item);
      return call(
        "recordWriter",
        writerOf(type.item),
        ...(key !== PLAIN ? [data(spread), key] : spread ? [data(true)] : []),
      );
    }
    case "object":
    case "variants": {
      const writer =
        type.kind === "object"
          ? call("objectWriter", { kind: "shape", shape: type.shape })
          : call("variantsWriter", { kind: "variants", type });
      return type.recursion === undefined ? writer : call("wholeWriter", writer);
    }
    default:
      return PLAIN;
  }
}

export function writerOf(type: ValueType): Expression {
  return type.recursion === undefined
    ? ownWriterOf(type)
    : ownWriterOf({ kind: "recursive", name: type.recursion });
}

function isOneWay(type: ValueType): boolean {
  const present = withoutNull(type);
  return isList(present)
    ? isOneWay(present.item)
    : membersOf(present).scalars.some((one) => one.kind === "custom" && !one.serialize);
}

/** Undefined for a plain word or a list of them, which is what the runtime assumes. */
export function fieldWriter({ type, json, default: usual }: Field): Expression | undefined {
  const own = json ? call("jsonWriter", writerOf(type)) : writerOf(type);
  if (usual?.kind === "code" && usual.code.async && merges(type) && !isOneWay(type))
    return call("explicitWriter", own);
  return isOneWay(type) ? call("oneWayWriter", own) : own === PLAIN ? undefined : own;
}
