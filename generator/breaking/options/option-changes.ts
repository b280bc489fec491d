// What would break a script in the options of one command.
import { squash } from "../../../runtime/index.ts";
import { labelOf, lineage } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { isPath, isPlainObject, typesIn } from "../../model/types/type-traits.ts";
import { unclassifiedBreaks } from "../classification.ts";
import { newValidators } from "../comparison.ts";
import type { Comparison } from "../comparison.ts";
import type { Break, ValueChange } from "../findings.ts";
import { enclosingObjects, optionNodesOf, treeOf } from "../option-tree.ts";
import type { ObjectNode, OptionNode } from "../option-tree.ts";
import { typeChanges } from "../types/type-changes.ts";
import { defaultBreaks } from "./default-changes.ts";
import { spellingBreaks } from "./flag-changes.ts";
import { implicationBreaks } from "./implication-changes.ts";
import { ruleBreaks } from "./rule-changes.ts";
import { arityChange, wordsTakenChanges } from "./word-changes.ts";

/** The keys that come from flags: `--db.max-size` gives `max-size`. A flattened object's keys count as its parent's. */
function keysFromFlags({ children }: ObjectNode): [string, OptionNode][] {
  return children.flatMap((node): [string, OptionNode][] => {
    const { field, flags, flagKey } = node.option;
    if (flags.length > 0) return [[flagKey!, node]];
    return isPlainObject(field) ? node.objects.flatMap(keysFromFlags) : [];
  });
}

/** The keys that an object takes in JSON or in a config file. */
function keysOf(object: ObjectNode): [string, OptionNode][] {
  const own = object.children.map((node): [string, OptionNode] => [node.option.field.key, node]);
  return [...own, ...keysFromFlags(object)].filter(([, { option }]) => !option.fixed);
}

/** Whether an object can be given as JSON, by itself or within another. */
function takesJson(object: ObjectNode): boolean {
  return enclosingObjects(object).some(
    ({ owner }) => !!owner && (owner.option.flags.length > 0 || !!owner.option.env),
  );
}

function mustBeGiven({ presence }: Option): boolean {
  return presence === "required";
}

function* optionBreaks(comparison: Comparison, old: OptionNode, match: OptionNode): Generator<Break> {
  const { predecessors, reachable, config } = comparison;
  if (predecessors.get(match)?.has(old)) return;
  predecessors.set(match, (predecessors.get(match) ?? new Set<OptionNode>()).add(old));
  for (const object of enclosingObjects(match.object)) reachable.add(object);
  const [before, after] = [old.option, match.option];
  const label = labelOf(before);
  const flagged = before.flags.length > 0 && after.flags.length > 0 && !before.positional;
  const arity = flagged ? arityChange(before, after) : undefined;
  const changes = arity ? [arity] : typeChanges(comparison, old, match, config || takesJson(old.object));
  const changed = (change: ValueChange): Break => ({ kind: "value-changed", option: label, change });
  for (const change of changes) {
    if (change.kind === "objects") yield* objectBreaks(comparison, change.before, [change.after]);
    else yield change.kind === "not-known-harmless" ? change : changed(change);
  }
  // In `T | T[]`, a field of `T` is compared with its copy in the list too, which has no flags or variable of its own.
  if (before.flags.length > 0 === after.flags.length > 0) {
    if (!arity) yield* wordsTakenChanges(comparison, old, match).map(changed);
    if (before.env && before.env !== after.env) yield { kind: "variable-removed", variable: before.env };
    const variable = before.fromFile?.env;
    if (variable && variable !== after.fromFile?.env) yield { kind: "variable-removed", variable };
  }
  const [wasRelative, fromFile] = [before, after].map(({ field }) => typesIn(field.type).some(isPath));
  if (config && wasRelative !== fromFile) yield changed({ kind: "path-base-changed", fromFile: !!fromFile });
  // A script that runs on a terminal would stop at the question.
  if (after.field.prompt !== undefined && before.field.prompt === undefined && before.presence === "optional")
    yield changed({ kind: "prompt-added" });
  yield* implicationBreaks(comparison, old, match);
  yield* unclassifiedBreaks("option", label, before, after);
  yield* unclassifiedBreaks("field", label, before.field, after.field);
  const wasGiven = mustBeGiven(before) && (old.object.alwaysExists || !match.object.alwaysExists);
  if (mustBeGiven(after) && !wasGiven) yield { kind: "now-required", options: [label] };
  else if (before.presence === "optional" && after.presence !== "requiredInAlternative")
    yield* defaultBreaks(comparison, old, match);
}

/** Compares the fields of two objects by their keys. A command's key may have moved to any of the commands in `after`. */
function* objectBreaks(
  comparison: Comparison,
  before: ObjectNode,
  after: readonly ObjectNode[],
): Generator<Break> {
  const { config, successors, reachable } = comparison;
  reachable.add(after[0]!);
  const isKeyed = config || takesJson(before);
  const keys = new Map(
    after
      .flatMap(keysOf)
      .map(([key, node]) => [squash(key), node] as const)
      .reverse(),
  );
  for (const [key, old] of keysOf(before)) {
    const { option } = old;
    const [byFlag, byKey] = [successors.get(old), keys.get(squash(key))];
    const name = [before.owner?.option.path ?? [], key].flat().join(".");
    const what = { key: name, inConfig: config && !before.owner };
    const isRenamed = !!byFlag && byKey?.object === byFlag.object && byKey !== byFlag;
    if (isRenamed && isKeyed) yield { kind: "key-reassigned", ...what, option: labelOf(byKey.option) };
    else if (byKey && (isKeyed || !byFlag)) yield* optionBreaks(comparison, old, byKey);
    // If the flag was removed too, that finding is enough.
    else if (!byKey && isKeyed && (byFlag || option.flags.length === 0))
      yield { kind: "key-removed", ...what };
  }
  const option = before.owner ? labelOf(before.owner.option) : "the whole value";
  const [was, is] = [before.shape, after[0]!.shape];
  for (const { name } of newValidators(comparison, was.validators, is.validators))
    yield { kind: "value-changed", option, change: { kind: "validator-added", name } };
  yield* unclassifiedBreaks("shape", option, was, is);
  yield* unclassifiedBreaks("discriminant", option, was.tag, is.tag);
}

/** Whether every line for a command had this flag, since each of its commands required it. */
function wasAlwaysGiven(command: CommandPlan, flag: string): boolean {
  const gives = ({ option, object }: OptionNode): boolean =>
    mustBeGiven(option) && object.alwaysExists && option.flags.includes(flag);
  if (optionNodesOf([command]).some(gives)) return true;
  const {
    commands,
    command: { subcommands },
  } = command;
  return !!subcommands && !subcommands.optional && commands.every((below) => wasAlwaysGiven(below, flag));
}

/** Required fields that no earlier line gave, in an object that such a line would create. */
function* requirementBreaks({ before, predecessors, reachable }: Comparison): Generator<Break> {
  const above = new Set(
    optionNodesOf(lineage(before.command).slice(0, -1)).flatMap(({ option }) => option.flags),
  );
  for (const { children } of reachable) {
    for (const node of children) {
      const { option, objects } = node;
      for (const object of objects.filter(({ existsByDefault }) => existsByDefault)) reachable.add(object);
      if (!mustBeGiven(option) || predecessors.has(node)) continue;
      const [flag] = option.flags;
      if (!flag || !(above.has(flag) || wasAlwaysGiven(before.command, flag)))
        yield { kind: "new-and-required", option: labelOf(option) };
    }
  }
}

export function* optionsBreaks(comparison: Comparison): Generator<Break> {
  const { before, after, successors, reachable } = comparison;
  yield* spellingBreaks(comparison);
  for (const command of after.own) reachable.add(treeOf(command));
  for (const [old, match] of successors) yield* optionBreaks(comparison, old, match);
  const sharing = [...after.own, ...lineage(after.command).slice(0, -1)];
  yield* objectBreaks(comparison, treeOf(before.command), sharing.map(treeOf));
  // A field that moved to a parent command is checked when the parent is compared.
  for (const command of lineage(after.command).slice(0, -1)) {
    for (const object of reachable)
      if (enclosingObjects(object).includes(treeOf(command))) reachable.delete(object);
  }
  yield* requirementBreaks(comparison);
  yield* ruleBreaks(comparison);
}
