// Reads any type from its inputs. The core's own types only know how to convert, so their reading is here.
import { Refusal, last, refuse, reportInvalid } from "../core/index.ts";
import type { Input, Place, Reader, Type } from "../core/index.ts";
import { currentInputs, failures, originOf } from "./inputs.ts";
import { partOf } from "./json.ts";

function readScalar(type: Type, inputs: readonly Input[], place: Place): unknown {
  const input = last(inputs);
  const given = type.fold
    ? type.fold(inputs.filter(({ layer }) => layer === input.layer).map(({ value }) => value))
    : input.value;
  const value = type.convert!(given, place);
  if (!(value instanceof Refusal)) return value;
  // A number is not taken for text, because `1.10` has already lost its zero.
  const unquoted =
    /number|bigint|boolean/.test(typeof given) && (type.text || type.choices?.includes(String(given)));
  const refusal = unquoted
    ? new Refusal(`${value.reason}; quote the value to keep it as written`, "")
    : value;
  return refuse(place.session, place, given, refusal, type.choices, originOf(input));
}

function itemInputs({ itemsIn, separator }: Type, input: Input): Input[] {
  const { value, form } = input;
  // A tuple's flag gathers its words, even where the first is the JSON of them all.
  const word: unknown = form === "text" && Array.isArray(value) && value.length === 1 ? value[0] : value;
  const items = form !== "text" ? value : typeof word === "string" && itemsIn?.(word);
  if (Array.isArray(items))
    return items.map((item, index) => partOf({ ...input, form: "data" }, index, item));
  return separator && typeof value === "string"
    ? value.split(separator).map((piece) => ({ ...input, value: piece }))
    : [input];
}

function readList(type: Type, inputs: readonly Input[], place: Place): unknown[] {
  return currentInputs(inputs)
    .flatMap((input) => itemInputs(type, input))
    .map((input) => readValue(type.parts![0]!, [input], place));
}

/** Takes all that was given for one value, weakest first, and reports any fault to the session. */
export function readValue(type: Type, inputs: readonly Input[], place: Place): unknown {
  const before = failures(place.session);
  const value = type.reader
    ? type.reader.read(inputs, place)
    : (type.kind === "list" ? readList : readScalar)(type, inputs, place);
  const reason =
    type.objection && failures(place.session) === before && type.objection(value as object, place.field);
  return reason ? reportInvalid(place.session, place, "", reason, originOf(last(inputs))) : value;
}

export function wrapper<Out, In>(inner: Type, read: Reader["read"]): Type<Out, In> {
  const type: Type = {
    ...inner,
    kind: "wrapper",
    parts: [inner],
    write: undefined,
    objection: undefined,
    reader: { ...inner.reader, read },
  };
  return type as Type<Out, In>;
}

/** Passes each value that `inner` reads without fault through `next`. */
export function refined<Out, In>(
  inner: Type,
  next: (value: never, place: Place, input: Input) => unknown,
): Type<Out, In> {
  return wrapper(inner, (inputs, place) => {
    const before = failures(place.session);
    const value = readValue(inner, inputs, place);
    return failures(place.session) === before ? next(value as never, place, last(inputs)) : undefined;
  });
}
