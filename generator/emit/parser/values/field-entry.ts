// A field's entry in its shape's table. It holds only what this program's features will look at.
import { call, code, data, fieldSettings, ifSet, named } from "../../../conversions/expression.ts";
import type { Expression, FieldSettings } from "../../../conversions/expression.ts";
import { scanSettings, textSplitterOf } from "../../../conversions/scanning.ts";
import { isClosed, offeredWords } from "../../../conversions/traits.ts";
import { fieldWriter } from "../../../conversions/writing.ts";
import type { Completer } from "../../../model/model.ts";
import type { Option } from "../../../model/plan.ts";
import { isList, isObjectLike, isPath, isRecord, typesIn } from "../../../model/types/type-traits.ts";
import { describedChoices } from "../../help/choices.ts";
import { pathSummary, summaryOf } from "../../help/manual.ts";
import { listedFlags } from "../../help/terms.ts";
import { plainLine } from "../../help/styled-text.ts";
import type { Context } from "../type-names.ts";

/** Where a field stands. */
export interface FieldPlace {
  /** Its command has subcommands, whose sections stand beside its key in a config file. */
  readonly besideSections: boolean;
  /** It is a field of a list's item. */
  readonly inList: boolean;
}

/** The kind of path that a shell offers, unless a `@complete` function takes its place. */
function pathsToComplete({ field }: Option): Expression | undefined {
  if (field.complete) return undefined;
  const paths = typesIn(field.type).filter(isPath);
  if (paths.some((type) => type.kind === "string" && type.format === "directory")) return data("folders");
  return paths.length > 0 ? data("files") : undefined;
}

function completerOf(ref: Completer): Expression {
  return ref.lazy ? call("lazyCompleter", code(ref)) : code(ref);
}

/** The first line of each choice's comment, for a shell or a prompt to show beside it. */
function choiceDescriptions(option: Option): Expression | undefined {
  const lines = describedChoices(option).flatMap(({ word, summary }) =>
    summary ? [[word, plainLine(summary)] as const] : [],
  );
  return lines.length > 0 ? data(Object.fromEntries(lines)) : undefined;
}

/** What a shell needs to offer an option's flags as help lists them. */
function offerSettings(option: Option): FieldSettings {
  const listed = option.hidden ? [] : listedFlags(option);
  if (listed.length === 0) return {};
  const summary = summaryOf(option);
  const areOwnFlags = listed.toSorted().join() === option.flags.toSorted().join();
  return { listed: !areOwnFlags && data(listed.join(" ")), summary: !!summary && data(plainLine(summary)) };
}

export function fieldEntry(
  { cli: { completion, config }, features }: Context,
  option: Option,
  { besideSections, inList }: FieldPlace,
): Expression {
  const { field, env, fromFile, defaultValue, takes } = option;
  const { type } = field;
  const isAsked = features.prompts && field.prompt !== undefined;
  const takesObject = isObjectLike(type) || isRecord(type) || type.kind === "unknown";
  // A bare word is no JSON, and a closed type's words are its `choices`.
  const suggests = !option.takes.json && (!isClosed(type) || takes.standsAlone);
  return fieldSettings(
    scanSettings(option),
    {
      many: ifSet(takes.collects && (!!option.positional || inList || (!!completion && takes.variadic))),
      env: ifSet(env),
      flagOnly: ifSet(option.flagOnly && features.hasLayers),
      confirm: ifSet(field.confirm),
      profile:
        field.profile &&
        data(("data" in defaultValue ? defaultValue.data : defaultValue.computed?.value) || true),
      fromFile:
        fromFile &&
        fieldSettings({
          flags: data(fromFile.flag),
          env: ifSet(fromFile.env),
          complete: completion && data("files"),
          summary: completion && data(pathSummary(option)),
        }),
      splitText: (env !== undefined || isAsked) && textSplitterOf(option),
      counts: ifSet(type.kind === "count"),
      suggestions: ifSet((completion || isAsked) && suggests && offeredWords(type)),
      descriptions: (completion || isAsked) && choiceDescriptions(option),
      onDemand: ifSet(features.onDemand.has(option)),
      shadows: ifSet(features.shadowing.has(option)),
      implies:
        option.implications.length > 0 &&
        data(Object.fromEntries(option.implications.map((one) => [one.path, one.data]))),
    },
    completion ? offerSettings(option) : {},
    {
      excludes: ifSet(features.excludedFlags.get(option)),
      complete: completion && pathsToComplete(option),
      completer: completion && field.complete && completerOf(field.complete),
      completerValues: completion && field.complete?.takesValues && named("completerValues"),
      separator: ifSet(completion && isList(type) && type.separator),
      nullable: ifSet(config?.formats?.includes("yaml") && field.type.nullable),
      takesObject: ifSet(!!config && besideSections && takesObject),
      passthrough: ifSet((features.writesArgv || completion || field.unknown) && field.passthrough),
      initializer: ifSet(defaultValue.kind === "initializer"),
      writer: features.writesValues && fieldWriter(field),
    },
  );
}
