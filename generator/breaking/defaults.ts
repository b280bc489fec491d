// Whether an option is still the same when nothing gives it.
import { isObject } from "../../runtime/index.ts";
import type { Data } from "../model/model.ts";
import { allOptions, labelOf, literalDefault } from "../model/plan.ts";
import type { DefaultValue, Option } from "../model/plan.ts";
import { showData } from "../model/show-data.ts";
import { isSameCode, noteCode } from "./comparison.ts";
import type { Comparison } from "./comparison.ts";
import type { Member } from "./tree.ts";

function sorted(data: Data): Data {
  if (Array.isArray(data)) return data.map(sorted);
  if (!isObject(data)) return data;
  return Object.fromEntries(
    Object.keys(data)
      .sort()
      .map((key) => [key, sorted((data as Record<string, Data>)[key]!)]),
  );
}

/** The value of sums and products of plain numbers, such as `60 * 1000`. */
function arithmetic(text: string): number | undefined {
  if (!/^[\d_. *+]+$/.test(text) || text.includes("**")) return undefined;
  const product = (term: string): number =>
    term.split("*").reduce((result, factor) => result * Number(factor.replaceAll("_", "")), 1);
  return text.split("+").reduce((sum, term) => sum + product(term), 0);
}

/** The code that computes a default, if the user's function or class does. */
function expressionOf({ defaultValue }: Option): string | undefined {
  const computed =
    defaultValue.kind === "initializer" || (defaultValue.kind === "none" && defaultValue.leftToFunction);
  return computed ? defaultValue.shown : undefined;
}

function codeOf({ defaultValue }: Option): Extract<DefaultValue, { kind: "code" }> | undefined {
  return defaultValue.kind === "code" ? defaultValue : undefined;
}

function dataOf(option: Option): Data | undefined {
  const expression = expressionOf(option);
  if (expression !== undefined) return arithmetic(expression);
  return option.defaultValue.kind === "code" ? option.defaultValue.known : literalDefault(option);
}

/** To a script, an absent value is the same as a false, null or empty one. */
function isBlank(option: Option, data: Data | undefined): boolean {
  const isEmpty = typeof data === "object" && Object.keys(data ?? {}).length === 0;
  return (
    data === undefined || data === false || isEmpty || (data === 0 && option.field.type.kind === "count")
  );
}

function describe(option: Option): string {
  const [data, code] = [dataOf(option), codeOf(option)];
  if (data !== undefined) return showData(sorted(data)) || "empty";
  return expressionOf(option) ?? (code ? `what ${code.ref.name} gives` : "none");
}

/** Equal for two options with the same default. */
function identity(option: Option): string {
  const data = dataOf(option);
  if (data === undefined && (codeOf(option) || expressionOf(option)))
    return describe(option)
      .replace(/\s|,(?=\s*[)\]}])/g, "")
      .replaceAll("'", '"');
  return isBlank(option, data) ? "" : describe(option);
}

/** The defaults that an object has, if it comes about unasked. */
function impliedDefaults({ objects }: Member): string[] {
  return objects
    .filter(({ implied, name }) => implied && name === undefined)
    .flatMap(({ members }) =>
      members.flatMap((member) => [
        ...(identity(member.option) ? [labelOf(member.option)] : []),
        ...impliedDefaults(member),
      ]),
    );
}

export function* defaultBreaks(comparison: Comparison, old: Member, match: Member): Generator<string> {
  const [before, after] = [old.option, match.option];
  const label = labelOf(before);
  const [was, is] = [codeOf(before), codeOf(after)];
  if (was && is && was.known === undefined && is.known === undefined && isSameCode(was.ref, is.ref)) {
    if (was.call) noteCode(comparison, was.ref, is.ref);
    else if (was.ref.source !== is.ref.source)
      yield `the default of ${label} changed with the constant ${is.ref.name}`;
  } else if (identity(before) !== identity(after)) {
    const isSecret = allOptions([before, after]).some(({ secret }) => secret);
    yield `the default of ${label} changed${isSecret ? "" : ` from ${describe(before)} to ${describe(after)}`}`;
  } else if (old.objects.some(({ implied }) => implied) !== match.objects.some(({ implied }) => implied)) {
    const [lost] = impliedDefaults(old);
    const [gained] = impliedDefaults(match);
    if (lost ?? gained)
      yield `the default of ${lost ?? gained} ${lost ? "no longer" : "now"} holds when no part of ${label} is given`;
  }
}
