// The mistakes that a command line can hold. Each also excuses what would follow from it, so that one mistake gives one error.
import type { Refusal } from "./scalars.ts";
import { excuse, fail } from "./session.ts";
import type { Session } from "./session.ts";
import { allFlags, findFlag } from "./table.ts";
import type { Flag } from "./table.ts";
import { closest, didYouMean, labelOf, quote } from "./wording.ts";

/** Suggestions compare a word with every flag, so a flood of mistakes goes without. */
export const MOST_SUGGESTIONS = 20;

/** Reports a flag without its value, or a negation with one. Returns the index of the last word used. */
export function missValue(session: Session, flag: Flag, name: string, index: number): number {
  const { type, field, negation } = flag;
  const next = session.words[index + 1];
  // A next word that is no known flag, such as `-hello`, was most likely meant as the value.
  const meant =
    !negation &&
    next &&
    next !== "--" &&
    !findFlag(session, next.split("=")[0]!) &&
    !findFlag(session, next.slice(0, 2))?.path;
  const choices = type.choices ? `: ${type.choices.map(quote).join(", ")}` : "";
  const tip = meant
    ? `; write ${name}=${field.secret ? "..." : next} for one that starts with a dash`
    : choices;
  excuse(session, field);
  fail(
    session,
    negation ? "invalid-value" : "missing-value",
    name + (negation ? " takes no value" : ` needs a value${tip}`),
    flag.path,
  );
  return meant ? index + 1 : index;
}

/** Returns `index`, since the next word may or may not be its value. */
export function unknownFlag(session: Session, name: string, index: number): number {
  const [typed = "", value] = session.words[index]!.split("=");
  const flags = allFlags(session);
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

export function givenTwice(session: Session, { field, path }: Flag, positionals: readonly Flag[]): void {
  for (const other of positionals) excuse(session, other.field);
  fail(
    session,
    "conflict",
    `<${field.positional}> is given twice, by position and by ${field.flags![0]}`,
    path,
  );
}

/** A value that is being read. */
export type Subject = Pick<Flag, "field" | "path">;

export function reportMissing(session: Session, { field, path }: Subject, hint: string = ""): undefined {
  const { choices } = field.type;
  const what = `${field.positional ? "argument" : "option"} ${labelOf(field, path)}${choices ? ` <${choices.join("|")}>` : ""}`;
  return session.excused?.has(field)
    ? undefined
    : fail(session, "missing-required", `missing required ${what}${hint}`, path);
}

/** `shown` is the value as the message quotes it, and `origin` where it came from. */
export function reportInvalid(
  session: Session,
  { field, path }: Subject,
  shown: string,
  reason: string,
  origin: string = "",
): undefined {
  return fail(
    session,
    "invalid-value",
    `invalid value ${shown && !field.secret ? shown + " " : ""}for ${labelOf(field, path)}${origin}: ${reason}`,
    path,
  );
}

export function refuse(
  session: Session,
  subject: Subject,
  value: unknown,
  { reason }: Refusal,
  choices: readonly string[] = [],
  origin?: string,
): undefined {
  const near = subject.field.secret ? undefined : closest(quote(value).slice(1, -1), choices);
  return reportInvalid(session, subject, quote(value), reason + didYouMean(near), origin);
}
