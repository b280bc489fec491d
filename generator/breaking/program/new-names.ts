// Additions that break a script: a new flag, `@passthrough` or variable takes input that went elsewhere before.
import {
  allCommands,
  commandsAround,
  defaultCommandOf,
  labelOf,
  lineage,
  shadowingFlagsOf,
  spellingsOf,
} from "../../model/plan.ts";
import type { CommandPlan } from "../../model/plan.ts";
import type { CommandVersion, Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import { optionNodesOf, positionalsOf } from "../option-tree.ts";
import { takesWord } from "../types/sample-words.ts";

/** `builtIn` are the new built-in flags. */
export function* newFlagBreaks(
  { before, after, predecessors }: Comparison,
  builtIn: readonly string[],
): Generator<Break> {
  const olds = optionNodesOf(commandsAround(before.command)).map(({ option }) => option);
  const news = optionNodesOf(after.own);
  const passthrough = news.find((node) => {
    const isNew = ![...(predecessors.get(node) ?? [])].some(({ option }) => option.field.passthrough);
    return node.option.field.passthrough && !node.option.positional && isNew;
  });
  const positionals = positionalsOf(allCommands(before.command)).map(({ option }) => option);
  if (passthrough && !olds.some(({ field, positional }) => field.passthrough && !positional)) {
    // Until now, the words after `--` were positionals, or named a command.
    const from = positionals[0]
      ? labelOf(positionals[0])
      : before.command.commands.length > 0 && "the command's name";
    if (from) yield { kind: "trailing-words-moved", to: labelOf(passthrough.option), from };
  }

  const known = new Set(olds.flatMap(spellingsOf));
  const collector = olds.find(({ field }) => field.unknown);
  for (const flags of [...news.map(({ option }) => spellingsOf(option)), ...builtIn.map((flag) => [flag])]) {
    const added = flags.filter((flag) => !known.has(flag));
    if (collector && added[0]) yield { kind: "flag-now-known", flag: added[0], option: labelOf(collector) };
    for (const flag of added.filter((one) => /^-\d$/.test(one))) {
      const number = positionals.find(({ field }) => takesWord(field.type, flag));
      if (number) yield { kind: "flag-takes-value", flag, option: labelOf(number) };
    }
  }
}

/** A field that starts to read a variable which scripts set for another. */
export function* variableBreaks({ before, after, predecessors }: Comparison): Generator<Break> {
  const pathsByVariable = ({ command }: CommandVersion): Map<string | undefined, Set<string>> => {
    const paths = new Map<string | undefined, Set<string>>();
    for (const { option } of optionNodesOf(commandsAround(command)))
      paths.set(option.env, (paths.get(option.env) ?? new Set<string>()).add(option.path));
    return paths;
  };
  const [was, is] = [pathsByVariable(before), pathsByVariable(after)];
  for (const node of optionNodesOf(after.own)) {
    const { env } = node.option;
    const readIt = [...(predecessors.get(node) ?? [])].some(({ option }) => option.env === env);
    if (env && !readIt && is.get(env)!.size > (was.get(env)?.size ?? Infinity))
      yield { kind: "variable-shared", variable: env, option: labelOf(node.option) };
  }
}

/** A flag that starts or stops shadowing a parent command's, so that the same words give another command's field. */
export function* shadowingBreaks({ before, after, config }: Comparison): Generator<Break> {
  const flagsOf = (commands: readonly CommandPlan[]): Set<string> =>
    new Set(optionNodesOf(commands).flatMap(({ option }) => spellingsOf(option)));
  const [was, is] = [shadowingFlagsOf(before.command), shadowingFlagsOf(after.command)];
  if (was.size + is.size === 0) return;
  const [oldOwn, oldAbove] = [flagsOf([before.command]), flagsOf(lineage(before.command).slice(0, -1))];
  const [newOwn, newAbove] = [flagsOf([after.command]), flagsOf(lineage(after.command).slice(0, -1))];
  const isDefault = !!before.command.parent && defaultCommandOf(before.command.parent) === before.command;
  // `--no-x` is not reported beside `--x`.
  const listed = (flags: ReadonlySet<string>): string[] =>
    [...flags].filter((flag) => !(flag.startsWith("--no-") && flags.has("-" + flag.slice(4))));
  for (const flag of listed(was))
    if (!newOwn.has(flag) && newAbove.has(flag))
      yield { kind: "flag-changed-command", flag, owner: "parent", named: true };
  for (const flag of listed(is).filter((one) => !was.has(one))) {
    if (oldAbove.has(flag)) yield { kind: "flag-changed-command", flag, owner: "command", named: true };
    else if (oldOwn.has(flag) && isDefault)
      yield { kind: "flag-changed-command", flag, owner: "parent", named: false };
    else if (oldOwn.has(flag) && config && flag[1] === "-")
      yield { kind: "key-changed-command", key: flag.slice(2) };
  }
}
