// Whether giving an option still implies the same values.
import { isDeepStrictEqual } from "node:util";
import { labelOf, optionAt } from "../../model/plan.ts";
import type { Data } from "../../model/model.ts";
import type { Option } from "../../model/plan.ts";
import type { Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import { optionNodesIn } from "../option-tree.ts";
import type { OptionNode } from "../option-tree.ts";

function impliedBy({ option, object }: OptionNode): Map<Option, Data> {
  const options = object.children.map((child) => child.option);
  return new Map(option.implications.map(({ path, data }) => [optionAt(options, path)!, data]));
}

/** Only options that exist before and after are compared, since no script depends on a new one. */
export function* implicationBreaks(
  { successors }: Comparison,
  old: OptionNode,
  match: OptionNode,
): Generator<Break> {
  const [was, is] = [impliedBy(old), impliedBy(match)];
  if (was.size + is.size === 0) return;
  for (const target of optionNodesIn(old.object)) {
    const successor =
      successors.get(target) ??
      optionNodesIn(match.object).find(({ option }) => option.path === target.option.path);
    if (!successor) continue;
    const [before, after] = [was.get(target.option), is.get(successor.option)];
    if (isDeepStrictEqual(before, after)) continue;
    const how = before === undefined ? "added" : after === undefined ? "removed" : "changed";
    const change = { kind: `implication-${how}`, other: labelOf(target.option) } as const;
    yield { kind: "value-changed", option: labelOf(old.option), change };
  }
}
