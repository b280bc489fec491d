// Compares two parts of a surface, member by member. A member that differs is reported unless its rule finds the
// difference harmless, so a member that has no rule is always reported.
import { isDeepStrictEqual } from "node:util";

export interface Pair<Part> {
  readonly before: Part;
  readonly after: Part;
}

/** Words for a difference. There are none for a harmless one. */
export type Verdict = string | readonly string[] | false | undefined;

/** A rule is called only for a member that differs. */
export type Rules<Part, Context> = {
  readonly [Name in keyof Part]?: (was: Part[Name], is: Part[Name], context: Context) => Verdict;
};

/** The rule for members that a function of their own compares. */
export function comparedElsewhere<const Name extends string>(
  ...names: Name[]
): Record<Name, () => undefined> {
  return Object.fromEntries(names.map((name) => [name, () => undefined])) as Record<Name, () => undefined>;
}

/** What is said of a member that has no rule. Its values may be secret, so they are not shown. */
export function unexplained(name: string): string {
  return `has a change in its setting '${name}'`;
}

/** Without a `subject`, the words for a member with no rule are the end of a sentence. */
export function differences<Part extends object, Context>(
  { before, after }: Pair<Part>,
  rules: Rules<NoInfer<Part>, Context>,
  context: NoInfer<Context>,
  subject?: string,
): string[] {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])] as (keyof Part & string)[];
  return names.flatMap((name) => {
    if (isDeepStrictEqual(before[name], after[name])) return [];
    const rule = rules[name];
    return rule
      ? rule(before[name], after[name], context) || []
      : `${subject ? subject + " " : ""}${unexplained(name)}`;
  });
}

/** The items of a list that another lacks. */
export function without<Item>(items: readonly Item[] = [], others: readonly Item[] = []): Item[] {
  return items.filter((item) => !others.includes(item));
}
