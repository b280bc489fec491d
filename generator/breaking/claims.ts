// What is new, and takes words or variables that went elsewhere.
import { allCommands, commandsAround, labelOf, spellingsOf } from "../model/plan.ts";
import type { Comparison, Side } from "./comparison.ts";
import { membersOf, positionalsOf } from "./tree.ts";
import { takesWord } from "./words.ts";

/** `builtIn` are the new built-in flags. */
export function* claimBreaks(
  { before, after, earlier }: Comparison,
  builtIn: readonly string[],
): Generator<string> {
  const olds = membersOf(commandsAround(before.command)).map(({ option }) => option);
  const news = membersOf(after.own);
  const taker = news.find((member) => {
    const isNew = ![...(earlier.get(member) ?? [])].some(({ option }) => option.field.passthrough);
    return member.option.field.passthrough && !member.option.positional && isNew;
  });
  const positionals = positionalsOf(allCommands(before.command)).map(({ option }) => option);
  if (
    taker &&
    positionals.length > 0 &&
    !olds.some(({ field, positional }) => field.passthrough && !positional)
  )
    yield `the words after -- now go to ${labelOf(taker.option)}, not to ${labelOf(positionals[0]!)}`;

  const known = new Set(olds.flatMap(spellingsOf));
  const keeper = olds.find(({ field }) => field.unknown);
  for (const flags of [...news.map(({ option }) => spellingsOf(option)), ...builtIn.map((flag) => [flag])]) {
    const added = flags.filter((flag) => !known.has(flag));
    if (keeper && added[0]) yield `${added[0]} is no longer left to ${labelOf(keeper)}`;
    for (const flag of added.filter((one) => /^-\d$/.test(one))) {
      const number = positionals.find(({ field }) => takesWord(field.type, flag));
      if (number) yield `${flag} is now a flag, not a value of ${labelOf(number)}`;
    }
  }
}

/** A field that starts to read a variable which scripts set for another. */
export function* variableBreaks({ before, after, earlier }: Comparison): Generator<string> {
  const pathsByVariable = ({ command }: Side): Map<string | undefined, Set<string>> => {
    const paths = new Map<string | undefined, Set<string>>();
    for (const { option } of membersOf(commandsAround(command)))
      paths.set(option.env, (paths.get(option.env) ?? new Set<string>()).add(option.path));
    return paths;
  };
  const [was, is] = [pathsByVariable(before), pathsByVariable(after)];
  for (const member of membersOf(after.own)) {
    const { env } = member.option;
    const readIt = [...(earlier.get(member) ?? [])].some(({ option }) => option.env === env);
    if (env && !readIt && is.get(env)!.size > (was.get(env)?.size ?? Infinity))
      yield `the variable ${env} now gives ${labelOf(member.option)} too`;
  }
}
