// Mistakes in the words themselves. Each also excuses what would follow from it, so that one mistake gives one error.
import { excuse, fail } from "./session.ts";
import type { Session } from "./session.ts";
import { allFlags, findFlag, pathOf } from "./table.ts";
import type { Flag } from "./table.ts";
import { closest, didYouMean, quote } from "./wording.ts";

/** Suggestions compare a word with every flag, so a flood of mistakes goes without. */
export const MOST_SUGGESTIONS = 20;

/** Reports a flag without its value, or a negation with one. Returns the index of the last word used. */
export function missValue(session: Session, flag: Flag, name: string, index: number): number {
  const { type, field, negation } = flag;
  const next = session.words[index + 1];
  // A next word that is no known flag was most likely meant as the value.
  const meant =
    !negation &&
    next &&
    next !== "--" &&
    !findFlag(session, next[1] === "-" ? next.split("=")[0]! : next.slice(0, 2));
  const choices = type.choices ? `: ${type.choices.map(quote).join(", ")}` : "";
  const tip = meant
    ? `; write ${name}=${field.secret ? "..." : next} for one that starts with a dash`
    : choices;
  excuse(session, field);
  fail(
    session,
    negation ? "invalid-value" : "missing-value",
    name + (negation ? " takes no value" : ` needs a value${tip}`),
    pathOf(flag),
  );
  return meant ? index + 1 : index;
}

/** Returns `index`, since the next word may or may not be its value. */
export function unknownFlag(session: Session, name: string, index: number): number {
  const [typed = "", value] = session.words[index]!.split("=");
  const flags = allFlags(session.level.table);
  const known = session.errors.length < MOST_SUGGESTIONS ? [...flags.keys()] : [];
  // For `-verbose`, the whole word is the mistake, not its first unknown letter.
  const suggestion = closest(
    typed,
    known.filter((one) => !flags.get(one)!.field.hidden && (one[1] === "-" || typed[1] === "-")),
  );
  const flag = flags.get(suggestion!);
  if (flag) excuse(session, flag.field);
  for (let offset = value === undefined ? flag?.type.most || 1 : 0; offset; offset--)
    (session.strays ??= new Set()).add(index + offset);
  fail(session, "unknown-option", `unknown option ${quote(flag ? typed : name)}${didYouMean(suggestion)}`);
  return index;
}
