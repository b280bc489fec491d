// Reads one `@cli` statement, and accounts for every tag that it met.
import { hasError, position, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import { readCli } from "./commands/root.ts";
import type { TagUse } from "./comments/doc.ts";
import { ruleOf } from "./comments/tags.ts";
import { unusedTags } from "./comments/unused.ts";
import type { ts } from "./compiler.cts";
import { LimitExceeded, locationOf } from "./reader.ts";
import type { Reader } from "./reader.ts";

export interface Reading {
  readonly cli: Cli | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** A fuller program may give another answer. */
  readonly incomplete: boolean;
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
  const near = reader.loans.filter(
    ({ borrower }) => borrower && named.includes(position(locationOf(reader, borrower))),
  );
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
  const refusals = new Map<string, Diagnostic>();
  let first: Reading | undefined;
  for (let count = 0; count < MOST_READINGS; count++) {
    const reader = open();
    for (const place of refusals.keys()) reader.refused.add(place);
    const reading = readOnce(reader, statement);
    first ??= reading;
    if (reader.loans.length === 0 && refusals.size === 0) break;
    const faults = [...reading.diagnostics, ...(reading.cli ? check(reading.cli) : [])].filter(
      ({ severity }) => severity === "error",
    );
    if (faults.length === 0) {
      const warnings = [...refusals.values()].filter(({ file }) => !/(^|\/)node_modules\//.test(file!));
      return {
        ...reading,
        diagnostics: [...reading.diagnostics, ...warnings],
        incomplete: first.incomplete || reading.incomplete,
      };
    }
    if (reader.loans.length === 0) break;
    for (const fault of faults.slice(0, 100)) {
      for (const { name, location } of suspectsOf(reader, fault))
        refusals.set(
          position(location),
          warning(location, `@${name} is passed over, since with it ${fault.message}`, fault.hint),
        );
    }
  }
  return first!;
}
