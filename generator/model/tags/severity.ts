// The one rule for a tag that is not obeyed.
import { error, warning } from "../diagnostic.ts";
import type { MakeDiagnostic } from "../diagnostic.ts";
import { TAGS } from "./index.ts";
import type { TagName } from "./index.ts";

/** Makes the diagnostic for a tag in the user's own source. It is an error, unless only help is the worse for it. */
export function mistakeIn(tag: TagName): MakeDiagnostic {
  return TAGS[tag].stylesHelp ? warning : error;
}
