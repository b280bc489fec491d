// A command may declare a field that a command above it has too, as when both extend one interface.
// If the two have one name, flag and type, they have one value: what is given for either fills both.
import { isDeepStrictEqual } from "node:util";
import { error } from "../model/diagnostic.ts";
import { allOptions, commandsAround, lineage, optionAt } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { haveSameStructure } from "../model/types/structure.ts";
import { isList, isPlainObject, typesIn, unionMembersOf } from "../model/types/type-traits.ts";
import { unitOf } from "../model/types/units.ts";

/** The options of a command and of its plain objects. A list, a record or a union is shared only as a whole. */
function flaggedOptions(options: readonly Option[]): Option[] {
  return options.flatMap((option) => {
    const { field, nested, positional, fixed } = option;
    if (positional || fixed || field.signal) return [];
    return [option, ...(isPlainObject(field) ? flaggedOptions([...nested.values()].flat()) : [])];
  });
}

function haveOneValue(a: Option, b: Option): boolean {
  return (
    a.field.key === b.field.key && a.flags[0] === b.flags[0] && haveSameStructure(a.field.type, b.field.type)
  );
}

/** The tags that decide what a given word means, or that hide it. Two fields with one value must agree on them. */
const READING_TAGS: Record<string, (option: Option) => unknown> = {
  secret: ({ secret }) => secret,
  flagOnly: ({ flagOnly }) => flagOnly,
  fromFile: ({ field }) => !!field.fromFile,
  json: ({ field }) => !!field.json,
  count: ({ field }) => field.type.kind === "count",
  format: ({ field }) => typesIn(field.type).map(unitOf).find(Boolean),
  separator: ({ field }) => unionMembersOf(field.type).find(isList)?.separator,
};

function reportMismatch({ field, problems }: Option, message: string, hint: string): void {
  problems.push(error("shared-flag-mismatch", field.location, message, hint));
}

/** Sets `shared` on each option that has one value with an option above it, and on that one. Call it for parents first. */
export function shareWithParents(command: CommandPlan): void {
  const above = lineage(command)
    .slice(0, -1)
    .flatMap((parent) => flaggedOptions(parent.options).map((option) => ({ parent, option })));
  for (const option of flaggedOptions(command.options)) {
    const first = above.find((other) => haveOneValue(other.option, option));
    if (!first) continue;
    option.shared = first.option.shared ??= [...first.parent.path, first.option.path].join(" ");
    const [tag] = Object.entries(READING_TAGS).find(([, of]) => of(option) !== of(first.option)) ?? [];
    if (!tag) continue;
    const message = `'${option.path}' has one value with that of the command '${first.parent.command.name}', but they differ in @${tag}`;
    reportMismatch(option, message, `put the same @${tag} on both, or rename one with @name`);
  }
}

/** `@implies` changes only its own command's field, so every command with a share in that field needs the tag too. */
export function checkSharedImplications(command: CommandPlan): void {
  const around = commandsAround(command).filter((other) => other !== command);
  for (const trigger of allOptions(command.options)) {
    for (const { path, data } of trigger.implications) {
      const target = trigger.path.slice(0, -trigger.field.key.length) + path;
      const { shared } = optionAt(command.options, target) ?? {};
      const impliesToo = (option: Option): boolean =>
        !!option.shared &&
        option.shared === trigger.shared &&
        option.implications.some((one) => one.path === path && isDeepStrictEqual(one.data, data));
      const lacking = around.find((other) => {
        const options = shared ? allOptions(other.options) : [];
        return options.some((option) => option.shared === shared) && !options.some(impliesToo);
      });
      if (!lacking) continue;
      const message = `'${trigger.path}' implies '${path}', but would not set the '${path}' of the command '${lacking.command.name}'`;
      reportMismatch(
        trigger,
        message,
        `declare '${trigger.path}' in both commands, or '${path}' in only one`,
      );
    }
  }
}
