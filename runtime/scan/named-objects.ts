// A command may have thousands of nested flags. It opens only the objects that the line names, as `--server.port` does.
import { last } from "../base/state.ts";
import type { Flag, Option, Scope } from "../base/state.ts";
import { closest, squash } from "../base/suggest.ts";
import { looksLikeFlag, splitAttached } from "./scan.ts";
import { openFields, shapeFrom } from "./scope.ts";

/** The words that may be flags, each once and without its value. */
export function typedFlagsIn(words: readonly string[]): string[] {
  return [...new Set(words.filter(looksLikeFlag).map((word) => squash(splitAttached(word)[0])))];
}

/** Whether no flag on the line has the object's name in it, even misspelt or cut short. */
export function staysClosed({ onDemand, name, parse }: Option): boolean {
  if (!onDemand) return false;
  const own = squash(last(name.split(".")));
  const isNear = (part: string) => closest(part, [own]);
  return !parse.typedFlags!.some((flag) => flag.includes(own) || flag.split(/[.[]/).some(isNear));
}

/** The flag with this ending among the fields of the closed objects, as `--server.port` is for `.port`. */
export function flagInClosedObject({ flags }: Scope, ending: string): Flag | undefined {
  const closed = [...new Set(flags.values())].filter(staysClosed);
  const fields = closed.flatMap((outer) =>
    outer.shapes!.flatMap((define) => openFields(outer, shapeFrom(define))),
  );
  const found = fields.find(({ name, hidden }) => name.endsWith(ending) && !hidden);
  return found && { typed: found.name, ...found };
}
