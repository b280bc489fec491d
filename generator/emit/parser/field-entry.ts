// A field's entry in its shape's table. It holds only what this program's features will look at.
import type { Cli } from "../../model/model.ts";
import type { Option } from "../../model/plan.ts";
import { isList, isObjectLike, isRecord, typesIn, withoutNull } from "../../model/type-traits.ts";
import { code, data, ifSet, settings } from "../../compile/expression.ts";
import type { Expression } from "../../compile/expression.ts";
import { divisionOf, scanSettings } from "../../compile/scanning.ts";
import { isClosed, offeredWords } from "../../compile/traits.ts";
import { fieldWriter } from "../../compile/writing.ts";

/** Where a field stands. */
export interface Surroundings {
  /** Its command has subcommands, whose sections stand beside its key in a config file. */
  readonly besideSections: boolean;
  readonly inList: boolean;
}

function completer({ field }: Option): Expression | undefined {
  if (field.complete) return code(field.complete);
  const formats = typesIn(field.type).flatMap((type) => (type.kind === "string" && type.format) || []);
  if (formats.includes("directory")) return data("folders");
  return formats.some((format) => /^(file|path|input)$/.test(format)) ? data("files") : undefined;
}

export function fieldEntry(
  { completion, config }: Cli,
  option: Option,
  { besideSections, inList }: Surroundings,
): Expression {
  const { field, env } = option;
  const type = withoutNull(field.type);
  const isAsked = field.prompt !== undefined;
  const takesObject = isObjectLike(type) || isRecord(type) || type.kind === "unknown";
  return settings({
    ...scanSettings(option),
    env: ifSet(env),
    divide: (env !== undefined || isAsked) && divisionOf(option),
    counts: ifSet(type.kind === "count" && (inList || completion)),
    suggestions: ifSet(
      (completion || isAsked) && (!isClosed(type) || option.takes.standsAlone) && offeredWords(type),
    ),
    complete: completion && completer(option),
    separator: ifSet(completion && isList(type) && type.separator),
    nullable: ifSet(config?.formats?.includes("yaml") && field.type.kind === "nullable"),
    keyed: ifSet(!!config && besideSections && takesObject),
    writer: fieldWriter(field),
  });
}
