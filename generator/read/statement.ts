// Reads one `@cli` statement, and accounts for every tag that it met.
import { hasError, position, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import { readCli } from "./commands/root.ts";
import type { TagUse } from "./comments/doc.ts";
import { ruleOf } from "./comments/tags.ts";
import { unusedTags } from "./comments/unused.ts";
import { ts } from "./compiler.cts";
import { LimitExceeded, locationOf } from "./reader.ts";
import type { Reader } from "./reader.ts";

export interface Reading {
  readonly cli: Cli | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** A fuller program may give another answer. */
  readonly incomplete: boolean;
}

interface Attempt {
  readonly reader: Reader;
  readonly reading: Reading;
  /** Its errors, if a borrowed tag could be their cause. */
  readonly faults: readonly Diagnostic[];
}

interface Refusal {
  readonly tag: TagUse;
  readonly fault: Diagnostic;
}

/** Each reading refuses all the tags that the last one's errors point to, so few are ever needed. */
const MOST_READINGS = 6;

function readOnce(reader: Reader, statement: ts.Statement): Reading {
  try {
    const cli = readCli(reader, statement);
    // A fault leaves the tags around it unread.
    const unused = cli && !hasError(reader.diagnostics) ? unusedTags(reader, statement) : [];
    return { cli, diagnostics: [...reader.diagnostics, ...unused], incomplete: reader.incomplete };
  } catch (cause) {
    if (!(cause instanceof LimitExceeded)) throw cause;
    return { cli: undefined, diagnostics: [cause.diagnostic], incomplete: reader.incomplete };
  }
}

/** The borrowed tags that may have caused an error: those at its place, or else those of the fields that it names. */
function suspectsOf(reader: Reader, fault: Diagnostic): TagUse[] {
  const { file = "", line = 0, column = 0, message, hint } = fault;
  const named = `${position({ file, line, column, text: "" })} ${message} ${hint}`;
  const at = reader.loans.filter(({ tag }) => named.includes(position(tag.location)));
  const keys = message.split(/['.]/);
  const isNamed = (node: ts.Node): boolean =>
    named.includes(position(locationOf(reader, node))) ||
    keys.includes(ts.getNameOfDeclaration(node as ts.Declaration)?.getText() ?? "'");
  const near = reader.loans.filter(({ borrower }) => borrower && isNamed(borrower));
  const tags = [at, near, reader.loans].find((loans) => loans.length > 0)?.map(({ tag }) => tag) ?? [];
  // Names clash, where constraints and prose do not.
  const naming = tags.filter(({ name }) => ruleOf(name).names);
  return naming.length > 0 ? naming : tags;
}

/**
 * A tag that a field borrows from its type, or from another declaration, may suit one field and not
 * the next: `@short p` on a type that two fields have. It is then passed over with a warning, so that
 * a shared type cannot break a CLI. `check` gives the mistakes that only later stages can see.
 */
export function readStatement(
  open: () => Reader,
  statement: ts.Statement,
  check: (cli: Cli) => readonly Diagnostic[],
): Reading {
  const attempt = (refused: Iterable<string>): Attempt => {
    const reader = open();
    for (const place of refused) reader.refused.add(place);
    const reading = readOnce(reader, statement);
    const borrows = reader.loans.length > 0 || reader.refused.size > 0;
    const found = borrows ? [...reading.diagnostics, ...(reading.cli ? check(reading.cli) : [])] : [];
    return { reader, reading, faults: found.filter(({ severity }) => severity === "error") };
  };
  const first = attempt([]);
  const refusals = new Map<string, Refusal>();
  let last = first;
  for (let count = 1; last.faults.length > 0; count++) {
    if (count === MOST_READINGS || last.reader.loans.length === 0) return first.reading;
    for (const fault of last.faults.slice(0, 100))
      for (const tag of suspectsOf(last.reader, fault)) refusals.set(position(tag.location), { tag, fault });
    last = attempt(refusals.keys());
  }
  // Some may only have stood near the fault.
  for (const [place, refusal] of [...refusals].slice(0, MOST_READINGS)) {
    if (refusals.size === 1) break;
    const again = attempt([...refusals.keys()].filter((other) => other !== place));
    const [fault] = again.faults;
    if (fault) refusals.set(place, { ...refusal, fault });
    else {
      refusals.delete(place);
      last = again;
    }
  }
  const warnings = [...refusals.values()]
    .filter(({ tag }) => !tag.foreign)
    .map(({ tag, fault }) =>
      warning(tag.location, `@${tag.name} is passed over, since with it: ${fault.message}`, fault.hint),
    );
  const { cli, diagnostics, incomplete } = last.reading;
  return {
    cli,
    diagnostics: [...diagnostics, ...warnings],
    incomplete: incomplete || first.reading.incomplete,
  };
}
