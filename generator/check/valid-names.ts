// Checks that the names in a declaration can be typed as flags, variables and commands.
import { partsReached } from "../conversions/scanning.ts";
import type { DiagnosticCode } from "../model/codes/index.ts";
import { error, position, suggest } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Command } from "../model/model.ts";
import { isOneLetter } from "../model/names.ts";
import { commandNamesOf } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { isObjectLike } from "../model/types/type-traits.ts";

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.:+-]*$/u;
export const VARIABLE = /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u;

/** What a shell, a login or Windows sets for its own use. A field's name is seldom meant as one of these. */
const SYSTEM_VARIABLES = new Set(
  `PATH PATHEXT PWD OLDPWD HOME USER USERNAME USERPROFILE LOGNAME HOSTNAME UID SHELL SHLVL COMSPEC PROMPT
   TERM COLUMNS LINES DISPLAY LANG LANGUAGE MAIL OS TMP TEMP TMPDIR APPDATA PUBLIC WINDIR`.split(/\s+/),
);

function isShortName(name: string): boolean {
  return isOneLetter(name) && /[\p{L}\p{N}?@#%+]/u.test(name);
}

export function isFlag(flag: string): boolean {
  return flag.startsWith("--") ? NAME.test(flag.slice(2)) : flag[0] === "-" && isShortName(flag.slice(1));
}

const FLAG_WITHOUT_NAME = /^--(.*[.-])?$/;

export function makesNoFlag({ field, flags }: Option): boolean {
  return FLAG_WITHOUT_NAME.test(flags[0] ?? "") && field.name === undefined;
}

type NameProblem = readonly [code: DiagnosticCode, message: string, hint?: string];

function* nameProblems(option: Option): Generator<NameProblem> {
  const {
    name,
    shortOnly,
    prefix,
    shorts = [],
    aliases = [],
    negations = [],
    env,
    placeholder,
  } = option.field;
  if (makesNoFlag(option))
    yield ["invalid-flag", "its name has no letters to make a flag of", "name the flag with @name"];
  const { list, record } = partsReached(option);
  if (shortOnly && (list === "objects" || (record && isObjectLike(record))))
    yield ["invalid-flag", "the flags of its items need a long flag to start with", `write @short ${name}`];
  for (const [flag, choice] of option.choiceFlags) {
    if (FLAG_WITHOUT_NAME.test(flag))
      yield ["invalid-flag", `its choice '${choice}' has no letters to make a flag of`, "remove @flagValues"];
  }
  for (const flag of negations.filter((one) => !isFlag(one)))
    yield ["invalid-flag", `'${flag}' cannot be a flag`, "write flags such as --plain or -C after @negation"];
  for (const one of [
    shortOnly ? undefined : name,
    prefix,
    ...aliases.filter((alias) => !isOneLetter(alias)),
  ]) {
    if (one !== undefined && !NAME.test(one))
      yield ["invalid-flag", `'${one}' cannot be part of a flag`, "use letters, digits and dashes"];
  }
  for (const one of [...shorts, ...(shortOnly && name ? [name] : []), ...aliases.filter(isOneLetter)]) {
    if (isShortName(one)) continue;
    const hint = isOneLetter(one)
      ? "use a letter or a digit"
      : "@short takes one letter or digit; for a second long flag use @alias";
    yield ["invalid-flag", `'${one}' cannot be a short flag`, hint];
  }
  if (env && !VARIABLE.test(env))
    yield [
      "invalid-env-name",
      `'${env}' cannot be an environment variable`,
      "use letters, digits and underscores",
    ];
  if (env === "" && SYSTEM_VARIABLES.has(option.env ?? ""))
    yield [
      "invalid-env-name",
      `@env would read ${option.env}, which the system sets`,
      `name another variable after @env, or write @env ${option.env} if you mean that one`,
    ];
  if (env === "true") yield ["invalid-env-name", "@env would read a variable named true", "write @env alone"];
  if (placeholder !== undefined && !/^[^\p{C}]+$/u.test(placeholder))
    yield ["invalid-tag-value", "its @placeholder must be printable text"];
}

export function checkOptionNames(option: Option): Diagnostic[] {
  const { key, location } = option.field;
  return [...nameProblems(option)].map(([code, message, hint]) =>
    error(code, location, `'${key}': ${message}`, hint),
  );
}

export function* checkCommandNames({
  command: { subcommands },
  commands,
}: CommandPlan): Generator<Diagnostic> {
  if (!subcommands) return;
  const owners = new Map<string, Command>();
  for (const below of commands) {
    const { command } = below;
    for (const word of new Set(commandNamesOf(below))) {
      if (!NAME.test(word)) {
        const isDiscriminant = word === command.name && word === String(command.shape.discriminant?.value);
        const hint = `use letters, digits and dashes${isDiscriminant ? ", with @name if need be" : ""}`;
        yield error("invalid-command-name", command.location, `'${word}' cannot name a command`, hint);
      }
      const first = owners.get(word);
      if (!first) owners.set(word, command);
      else {
        const message = `'${word}' names both the command '${first.name}'${position(first.location)} and '${command.name}'`;
        yield error("duplicate-command", command.location, message, undefined, [first.location]);
      }
    }
  }
  const names = subcommands.commands.map((command) => command.name);
  if (subcommands.default !== undefined && !names.includes(subcommands.default)) {
    yield error(
      "unknown-default-command",
      subcommands.location,
      `the default command '${subcommands.default}' does not exist`,
      suggest(subcommands.default, names) ?? `choose from ${names.join(", ")}`,
    );
  }
}
