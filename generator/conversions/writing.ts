// The calls that turn a value back into data and words.
import type { Data, Field, ListType, ValueType } from "../model/model.ts";
import { SCALARS, isPlainScalar, scalarOf } from "../model/types/scalars.ts";
import { isKind, isList, isNumber, isSimpleScalar, typesIn } from "../model/types/type-traits.ts";
import { unitOf } from "../model/types/units.ts";
import { takesAnyWord } from "./reading.ts";
import { array, call, choices, code, data, named, parser, settings } from "./expression.ts";
import type { Expression } from "./expression.ts";
import { memberGroupsOf, merges, takesText } from "./traits.ts";

const PLAIN = named("plainWriter");

/** One word of one type, which nothing else could be taken for. */
function isOneType(type: ValueType): boolean {
  return isSimpleScalar(type) && !type.nullable && !type.validators?.length;
}

function spreadsTuple(type: ValueType): boolean {
  return type.kind === "tuple" && !type.nullable && !type.validators?.length && type.items.every(isOneType);
}

/** Whether no item's word can hold the separator. */
function staysWhole({ item, separator }: ListType): boolean {
  if (separator === undefined) return true;
  if (item.kind === "choice") return item.values.every((value) => !String(value).includes(separator));
  return isKind(item, "number", "integer", "boolean") && !/[\w.+-]/.test(separator);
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

/** Tells a writer that equal properties do not make two values equal. */
function privateStateArgument(type: ValueType): Expression[] {
  return typesIn(type).some((one) => one.kind === "custom" && one.privateState) ? [data(true)] : [];
}

function scalarsWriter(scalars: readonly ValueType[]): Expression {
  const custom = scalars.find((one) => one.kind === "custom");
  const others = scalars.filter(({ kind }) => kind !== "custom");
  const special = others.find((one) => one.kind === "recursive" || scalarOf(one)?.writer || unitOf(one));
  const rest = special ? writerOf(special) : PLAIN;
  if (!custom) return rest;
  const { serialize, parse } = custom;
  const text =
    serialize && (parse.async ? call("remembering", code(serialize), code(parse)) : code(serialize));
  const own = text
    ? call("customWriter", text)
    : call("ownTextWriter", parser(parse), ...privateStateArgument(custom));
  if (others.length === 0) return own;
  return call(
    "customUnionWriter",
    own,
    rest,
    data(others.flatMap(listedValues)),
    data(others.flatMap((one) => scalarOf(one)?.valueTag ?? [])),
  );
}

function unionWriter(type: ValueType): Expression {
  const { scalars, many, keyed } = memberGroupsOf(type);
  const single = scalarsWriter(scalars);
  if (!many && !keyed) return single;
  const list = many && ownWriterOf(many, true);
  const object = keyed && ownWriterOf(keyed, true);
  const isOnlyJson = keyed?.kind === "variants" && takesAnyWord(type);
  return call(
    "eitherWriter",
    settings({
      single: single !== PLAIN && single,
      many: list,
      keyed: isOnlyJson ? call("wholeWriter", object!) : object,
      parsed: object && scalars.some(({ kind }) => kind === "custom") && data(true),
    }),
  );
}

/** How a type is written, apart from any recursion that starts at it. */
export function ownWriterOf(type: ValueType, inUnion = false): Expression {
  const unit = unitOf(type);
  if (unit) return call("quantityWriter", named(unit.name));
  if (isPlainScalar(type) || isNumber(type) || isKind(type, "string", "choice")) {
    const { writer } = SCALARS[type.kind];
    return writer ? call(writer) : PLAIN;
  }
  switch (type.kind) {
    case "enum":
      return call("enumWriter", choices(type.members.map(({ name, value }) => [name, value])));
    case "custom":
      return scalarsWriter([type]);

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
  }
}

export function writerOf(type: ValueType): Expression {
  return type.recursion === undefined
    ? ownWriterOf(type)
    : ownWriterOf({ kind: "recursive", name: type.recursion });
}

function isOneWay(type: ValueType): boolean {
  return isList(type)
    ? isOneWay(type.item)
    : memberGroupsOf(type).scalars.some((one) => one.kind === "custom" && !one.serialize);
}

/** Undefined for a plain word or a list of them, which is what the runtime assumes. */
export function fieldWriter({ type, json, default: written }: Field): Expression | undefined {
  const own = json ? call("jsonWriter", writerOf(type)) : writerOf(type);
  if (
    written?.kind === "computed" &&
    written.value.kind === "import" &&
    written.value.code.async &&
    merges(type) &&
    !isOneWay(type)
  )
    return call("allFieldsWriter", own);
  return isOneWay(type)
    ? call("oneWayWriter", own, ...privateStateArgument(type))
    : own === PLAIN
      ? undefined
      : own;
}
