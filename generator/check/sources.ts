// Checks `@flagOnly`, `@confirm` and `@profile`, which depend on the fields and commands around them.
import { squash } from "../../runtime/index.ts";
import { error } from "../model/diagnostic.ts";
import type { Diagnostic, Hint } from "../model/diagnostic.ts";
import {
  allOptions,
  allShapes,
  commandNamesOf,
  configKeysOf,
  findRuleField,
  hasComputedDefault,
} from "../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../model/plan.ts";
import { mayHoldSecret } from "../model/secrets.ts";
import { misfitMessage } from "../model/tags/fit.ts";
import type { TagName } from "../model/tags/index.ts";
import { isKind, isScalar, typesIn } from "../model/types/type-traits.ts";
import { unknownFieldHint, visibleOptions } from "./rule-fields.ts";

function misfit(tag: TagName, { field }: Option, reason: string, hint?: Hint): Diagnostic {
  const location = field.ownTags?.[tag] ?? field.location;
  return error("conflicting-tags", location, misfitMessage({ tag, reason }, field.key), hint);
}

function* checkFlagOnly(option: Option): Generator<Diagnostic> {
  if (option.field.env !== undefined)
    yield misfit("env", option, "only the command line may give it", "remove @env");
  if (option.sharers.some(({ flagOnly }) => !flagOnly))
    yield misfit(
      "flagOnly",
      option,
      `another variant has ${option.flags[0]} without the tag`,
      "put it on both",
    );
}

/** Whether a value may lack the option altogether, so that nothing would be left to confirm. */
function mayBeAbsent(option: Option, command: CommandPlan): boolean {
  const around = allOptions(command.options).filter(({ path }) => option.path.startsWith(path + "."));
  const isUncertain = (outer: Option): boolean =>
    !!outer.field.optional || !!outer.field.type.nullable || outer.inAlternative || hasComputedDefault(outer);
  return option.inAlternative || !!option.field.choosesMember || around.some(isUncertain);
}

function* checkConfirm(
  option: Option,
  command: CommandPlan,
  siblings: readonly Option[],
): Generator<Diagnostic> {
  const { field, defaultValue } = option;
  const given = "data" in defaultValue ? defaultValue.data : defaultValue.computed?.value;
  if (defaultValue.kind !== "none" && given !== false)
    yield misfit("confirm", option, "its default could confirm in the user's place", "remove the default");
  if (mayBeAbsent(option, command))
    yield misfit(
      "confirm",
      option,
      "the value does not always have it",
      "make it a field of the command itself",
    );
  for (const [, name = ""] of field.confirm!.matchAll(/\{([^\s{}]+)\}/g)) {
    const named = findRuleField(command, siblings, name)?.option;
    if (!named) {
      const hint = unknownFieldHint(name, visibleOptions(command, siblings));
      const message = `@confirm names '${name}', which is not a field`;
      yield error("unknown-field", field.ownTags?.["confirm"] ?? field.location, message, hint);
    } else if (mayHoldSecret(named))
      yield misfit("confirm", option, `its question would show the secret '${name}'`);
    else if (
      !typesIn(named.field.type).every(
        (type) => isScalar(type) || isKind(type, "list", "set", "tuple", "union"),
      )
    )
      yield misfit("confirm", option, `'${name}' holds an object`, "name one of its fields, with a dot");
  }
}

/** Whether the key `profiles` at the top of a config file is already a field's or a command's. */
function takesProfilesKey(plan: CommandPlan): boolean {
  const keys = [...configKeysOf(plan.options), ...plan.commands.flatMap(commandNamesOf)];
  return keys.some((key) => squash(key) === "profiles");
}

function* checkProfile(option: Option, { cli, root }: Plan): Generator<Diagnostic> {
  const first = root.options.find(({ field }) => field.profile);
  if (option.shared && option.shared === first?.shared && option !== first) return;
  if (!root.options.includes(option))
    yield misfit("profile", option, "it is not a field of the program itself", "move the field there");
  else if (option !== first) yield misfit("profile", option, `'${first!.path}' has it too`, "keep one");
  else if (!cli.config) yield misfit("profile", option, "the program reads no config file", "add @config");
  else if (takesProfilesKey(root))
    yield misfit(
      "profile",
      option,
      "the config key 'profiles' is a field's or a command's",
      "rename that one",
    );
  if (hasComputedDefault(option) && option.defaultValue.computed?.value === undefined)
    yield misfit(
      "profile",
      option,
      "its default is not known when the config files are read",
      "write a literal",
    );
}

export function* checkSources(plan: Plan, command: CommandPlan): Generator<Diagnostic> {
  for (const [, options] of allShapes(command)) {
    for (const option of options) {
      if (option.flagOnly) yield* checkFlagOnly(option);
      if (option.field.confirm !== undefined) yield* checkConfirm(option, command, options);
      if (option.field.profile) yield* checkProfile(option, plan);
    }
  }
}
