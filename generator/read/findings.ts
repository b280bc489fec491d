// What reading finds beside the model, and how to try a reading that may have to be dropped.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { FieldPath, Omission } from "../model/omission.ts";
import type { TagUse } from "./comments/comment.ts";
import type { ts } from "./compiler.cts";
import type { Reader } from "./reader.ts";
import { Unsupported } from "./unsupported.ts";

/** Reading only ever adds to these. */
export interface Findings {
  readonly diagnostics: Diagnostic[];
  /** What `@skipUnsupported` left out. */
  readonly omissions: Omission[];
  /** What it left out of the parts of recursive types that only JSON gives. */
  readonly omissionsInJson: Omission[];
  /** The declarations whose comments were read. Each tag on them that is not used gets a warning. */
  readonly documented: Set<ts.Node>;
  /** Those of them that are not on the command line, whose tags need no warning. */
  readonly leftOut: Set<ts.Node>;
  readonly usedTags: Set<TagUse>;
  fieldCount: number;
  /** A name did not resolve or a type may lack fields, so a program with more files may give another result. */
  incomplete: boolean;
}

export function noFindings(): Findings {
  return {
    diagnostics: [],
    omissions: [],
    omissionsInJson: [],
    documented: new Set(),
    leftOut: new Set(),
    usedTags: new Set(),
    fieldCount: 0,
    incomplete: false,
  };
}

/** The result of `attempt`: a value, or the reason why there is none. */
export type Attempt<Value> = { readonly findings: Findings } & (
  | { readonly value: Value; readonly failure?: undefined }
  | { readonly value?: undefined; readonly failure: Unsupported }
);

/**
 * Runs `read` with findings of its own. They count only once the result is passed to `keep`, so a caller
 * backtracks by dropping the result. `read` must use the reader that it is given.
 */
export function attempt<Value>(reader: Reader, read: (reader: Reader) => Value): Attempt<Value> {
  const findings = noFindings();
  const earlierFields = reader.earlierFields + reader.findings.fieldCount;
  try {
    return { findings, value: read({ ...reader, findings, earlierFields }) };
  } catch (failure) {
    if (!(failure instanceof Unsupported)) throw failure;
    return { findings, failure };
  } finally {
    // With more files loaded, an attempt that is dropped now might succeed.
    reader.findings.incomplete ||= findings.incomplete;
  }
}

/** Adds an attempt's findings to the reader's. */
export function keepFindings({ findings: into }: Reader, findings: Findings): void {
  for (const diagnostic of findings.diagnostics) into.diagnostics.push(diagnostic);
  for (const omission of findings.omissions) into.omissions.push(omission);
  for (const omission of findings.omissionsInJson) into.omissionsInJson.push(omission);
  for (const node of findings.documented) into.documented.add(node);
  for (const node of findings.leftOut) into.leftOut.add(node);
  for (const tag of findings.usedTags) into.usedTags.add(tag);
  into.fieldCount += findings.fieldCount;
}

/** Accepts an attempt: keeps its findings, and returns its value or throws its failure. */
export function keep<Value>(reader: Reader, result: Attempt<Value>): Value {
  keepFindings(reader, result.findings);
  if (result.failure) throw result.failure;
  return result.value;
}

/** Records that `@skipUnsupported` left out a field, or with `partial` some members of the field's union. */
export function omit(
  reader: Reader,
  path: FieldPath,
  { message, heading }: Unsupported,
  { partial = false } = {},
): void {
  reader.findings.omissions.push({ path, partial, reason: message, heading });
}
