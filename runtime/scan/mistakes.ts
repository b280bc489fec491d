// Each mistake also excuses what would follow from it, so that it gives one error.
import { excuse, fail } from "../base/state.ts";
import type { Flag, Parse } from "../base/state.ts";
import { MOST_SUGGESTIONS, closest, didYouMean } from "../base/suggest.ts";
import { quote } from "../base/wording.ts";
import type { Table } from "../base/state.ts";
import { findFlag } from "./table.ts";

/** Reports a flag without its value, or one with a value that it cannot have. */
export function missValue(parse: Parse, flag: Flag): void {
  const { typed, field, path } = flag;
  excuse(parse, field);
  if (flag.sets !== undefined) return fail(parse, "invalid-value", `${typed} takes no value`, path);
  const { table } = parse.level;
  const next = parse.words[parse.index] ?? "--";
  const known = findFlag(table, next.split("=")[0]!) ?? table.flags.get(next.slice(0, 2))?.path;
  let tip = field.choices ? `: ${field.choices.map(quote).join(", ")}` : "";
  // A next word that is no known flag, such as `-hello`, was most likely meant as the value.
  if (next !== "--" && !known) {
    tip = `; write ${typed}=${next} for one that starts with a dash`;
    if (field.secret) tip = `; write ${typed}=... for one that starts with a dash`;
    parse.index++;
  }
  fail(parse, "missing-value", `${typed} needs a value${tip}`, path);
}

/** The flag that a word most likely misspells. Among equals, negations and built-in flags come last. */
export function likelyFlag({ flags }: Table, typed: string): Flag | undefined {
  const rank = ({ path, sets }: Flag) => (path ? Number(sets !== undefined) : 2);
  const offered = [...flags.values()]
    .filter((one) => !one.field.hidden && (one.typed[1] === "-" || typed[1] === "-"))
    .sort((a, b) => rank(a) - rank(b))
    .map((one) => one.typed);
  return flags.get(closest(typed, offered)!);
}

export function unknownFlag(parse: Parse, name: string): void {
  // For `-verbose`, the whole word is the mistake, not its first unknown letter.
  const [typed = "", value] = parse.words[parse.index - 1]!.split("=");
  const few = parse.errors.length < MOST_SUGGESTIONS;
  const flag = few ? likelyFlag(parse.level.table, typed) : undefined;
  if (flag) excuse(parse, flag.field);
  if (value === undefined) (parse.strays ??= new Set()).add(parse.index);
  if (flag?.field.arity && value === undefined) {
    for (let offset = 1; offset < flag.field.arity; offset++) parse.strays!.add(parse.index + offset);
  }
  const what = quote(flag ? typed : name) + didYouMean(flag?.typed);
  fail(parse, "unknown-option", `unknown option ${what}`);
}
