// Changes in an option's value when no source gives it.
import { isObject } from "../../../runtime/index.ts";
import type { Data } from "../../model/model.ts";
import { allOptions, labelOf, literalDefault } from "../../model/plan.ts";
import type { DefaultValue, Option } from "../../model/plan.ts";
import { showData } from "../../model/show-data.ts";
import { unclassifiedBreaks } from "../classification.ts";
import { isSameCode, noteCode } from "../comparison.ts";
import type { Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import type { OptionNode } from "../option-tree.ts";

function withSortedKeys(data: Data): Data {
  if (Array.isArray(data)) return data.map(withSortedKeys);
  if (!isObject(data)) return data;
  return Object.fromEntries(
    Object.keys(data)
      .sort()
      .map((key) => [key, withSortedKeys((data as Record<string, Data>)[key]!)]),
  );
}

function linkedDefault({ defaultValue }: Option): Extract<DefaultValue, { kind: "code" }> | undefined {
  return defaultValue.kind === "code" ? defaultValue : undefined;
}

function defaultData(option: Option): Data | undefined {
  const { defaultValue } = option;
  if (defaultValue.computed) return defaultValue.computed.value;
  return defaultValue.kind === "code" ? defaultValue.known : literalDefault(option);
}

/** To a script, an absent value is the same as a false, null or empty one. */
function isLikeAbsent(option: Option, data: Data | undefined): boolean {
  const isEmpty = typeof data === "object" && Object.keys(data ?? {}).length === 0;
  return (
    data === undefined || data === false || isEmpty || (data === 0 && option.field.type.kind === "count")
  );
}

function describeDefault(option: Option): string {
  const [data, code] = [defaultData(option), linkedDefault(option)];
  if (data !== undefined) return showData(withSortedKeys(data)) || "empty";
  return option.defaultValue.computed?.expression ?? (code ? `what ${code.ref.name} gives` : "none");
}

/** Equal for two options with the same default. */
function comparableDefault(option: Option): string {
  const data = defaultData(option);
  if (data === undefined && (linkedDefault(option) || option.defaultValue.computed))
    return describeDefault(option)
      .replace(/\s|,(?=\s*[)\]}])/g, "")
      .replaceAll("'", '"');
  return isLikeAbsent(option, data) ? "" : describeDefault(option);
}

/** The labels of the options within an object that get their defaults although no part of the object is given. */
function nestedDefaults({ objects }: OptionNode): string[] {
  return objects
    .filter(({ existsByDefault, name }) => existsByDefault && name === undefined)
    .flatMap(({ children }) =>
      children.flatMap((node) => [
        ...(comparableDefault(node.option) ? [labelOf(node.option)] : []),
        ...nestedDefaults(node),
      ]),
    );
}

export function* defaultBreaks(comparison: Comparison, old: OptionNode, match: OptionNode): Generator<Break> {
  const [before, after] = [old.option, match.option];
  const label = labelOf(before);
  const [was, is] = [linkedDefault(before), linkedDefault(after)];
  if (was && is && was.known === undefined && is.known === undefined && isSameCode(was.ref, is.ref)) {
    if (was.call) noteCode(comparison, was.ref, is.ref);
    else if (was.ref.source !== is.ref.source)
      yield { kind: "default-constant-changed", option: label, name: is.ref.name };
  } else if (comparableDefault(before) !== comparableDefault(after)) {
    const isSecret = allOptions([before, after]).some(({ secret }) => secret);
    yield {
      kind: "default-changed",
      option: label,
      ...(!isSecret && { values: { was: describeDefault(before), is: describeDefault(after) } }),
    };
  } else if (
    old.objects.some(({ existsByDefault }) => existsByDefault) !==
    match.objects.some(({ existsByDefault }) => existsByDefault)
  ) {
    const [lost] = nestedDefaults(old);
    const [gained] = nestedDefaults(match);
    const option = lost ?? gained;
    if (option) yield { kind: "nested-default-changed", option, object: label, applies: !lost };
  }
  yield* unclassifiedBreaks(
    "defaultValue",
    `the default of ${label}`,
    before.defaultValue,
    after.defaultValue,
  );
}
