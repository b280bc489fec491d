import { closest } from "../../runtime/index.ts";
import { error, position, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Field, Shape } from "../model/model.ts";
import { isOneLetter } from "../model/names.ts";
import { optionAt } from "../model/plan.ts";
import type { Option } from "../model/plan.ts";
import { RULES } from "../model/rules.ts";

export const NAME = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.:+-]*$/u;
export const VARIABLE = /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u;

export function isShortName(name: string): boolean {
  return isOneLetter(name) && /[\p{L}\p{N}?@#%+]/u.test(name);
}

export function isFlag(flag: string): boolean {
  return flag.startsWith("--") ? NAME.test(flag.slice(2)) : flag[0] === "-" && isShortName(flag.slice(1));
}

const NO_NAME = /^--(.*[.-])?$/;

export function makesNoFlag({ field, flags }: Option): boolean {
  return NO_NAME.test(flags[0] ?? "") && field.name === undefined;
}

function* nameFaults(option: Option): Generator<[string, string?]> {
  const { name, shortOnly, prefix, aliases = [], negations = [], env, placeholder } = option.field;
  const shorts = [...(option.field.shorts ?? []), ...(shortOnly && name ? [name] : [])];
  if (makesNoFlag(option)) yield ["its name has no letters to make a flag of", "name the flag with @name"];
  for (const [flag, choice] of option.choiceFlags) {
    if (NO_NAME.test(flag))
      yield [`its choice '${choice}' has no letters to make a flag of`, "remove @flagValues"];
  }
  for (const flag of negations) {
    if (!isFlag(flag))
      yield [`'${flag}' cannot be a flag`, "write flags such as --plain or -C after @negation"];
  }
  for (const one of [
    shortOnly ? undefined : name,
    prefix,
    ...aliases.filter((alias) => !isOneLetter(alias)),
  ]) {
    if (one !== undefined && !NAME.test(one))
      yield [`'${one}' cannot be part of a flag`, "use letters, digits and dashes"];
  }
  for (const one of [...shorts, ...aliases.filter(isOneLetter)]) {
    if (!isShortName(one))
      yield [
        `'${one}' cannot be a short flag`,
        "@short takes one letter or digit; for a second long flag use @alias",
      ];
  }
  if (env && !VARIABLE.test(env))
    yield [`'${env}' cannot be an environment variable`, "use letters, digits and underscores"];
  if (placeholder !== undefined && !/^[^\p{C}]+$/u.test(placeholder))
    yield ["its @placeholder must be printable text"];
}

export function* checkField(option: Option): Generator<Diagnostic> {
  const { field, defaultFault: fault } = option;
  for (const [message, hint] of nameFaults(option))
    yield error(field.location, `'${field.key}': ${message}`, hint);

  if (fault)
    yield (fault.severity === "warning" ? warning : error)(
      fault.location ?? field.location,
      fault.message,
      fault.hint,
    );
}

/** A type may stand in several places, and its field's tag is not lost while it holds in one of them. */
export function* checkWarnings(options: readonly Option[]): Generator<Diagnostic> {
  if (options.every(({ warnings, misfits }) => warnings.length + misfits.length === 0)) return;
  const declared = new Map<string, Field[]>();
  const siteOf = ({ key, location }: Field): string => key + position(location);
  for (const { field } of options) {
    const uses = declared.get(siteOf(field)) ?? [];
    uses.push(field);
    declared.set(siteOf(field), uses);
  }
  for (const { field, warnings, misfits } of options) {
    for (const { code, severity, dropped, message, hint } of misfits) {
      if (!dropped || declared.get(siteOf(field))!.every((use) => use[dropped] === undefined))
        yield (severity === "error" ? error : warning)(code, field.location, message, hint);
    }
    for (const { message, hint } of warnings) yield warning(field.location, message, hint);
  }
}

export function* checkRules({ rules = [] }: Shape, options: readonly Option[]): Generator<Diagnostic> {
  for (const { kind, fields, location } of rules) {
    if (new Set(fields).size < 2)
      yield error(
        location,
        RULES[kind].writtenOn === "field"
          ? `@${kind} needs another field`
          : `@${kind} needs two fields or more`,
      );
    for (const name of fields.filter((one) => !optionAt(options, one))) {
      const near = closest(
        name,
        options.map((option) => option.field.key),
      );
      yield error(
        location,
        `@${kind} names '${name}', which is not a field`,
        near ? `did you mean '${near}'?` : "use property names, not flags",
      );
    }
    const required = fields.filter((name) => {
      const option = optionAt(options, name);
      return option?.presence === "required" && !name.includes(".");
    });
    if (RULES[kind].exclusive && required.length > 0) {
      yield error(
        location,
        `@${kind} leaves no choice, since '${required[0]}' is required`,
        "make it optional",
      );
    }
  }
}
