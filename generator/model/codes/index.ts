// The code of every diagnostic. Users search for codes and tools match on them, so a released code is
// never renamed or given another meaning. Each row's text is Markdown for docs/reference/diagnostics.md.
import { COMMAND_CODES } from "./commands.ts";
import { COMMENT_CODES } from "./comments.ts";
import { COMPARISON_CODES } from "./comparison.ts";
import { FILE_CODES } from "./files.ts";
import { NAME_CODES } from "./names.ts";
import { POSITIONAL_CODES } from "./positionals.ts";
import { PROGRAM_CODES } from "./program.ts";
import { TYPE_CODES } from "./types.ts";
import { VALUE_CODES } from "./values.ts";

/** The codes under the headings that the reference gives them. */
export const CODES_BY_TOPIC = {
  "Comments and tags": COMMENT_CODES,
  Types: TYPE_CODES,
  "Defaults, constraints and rules": VALUE_CODES,
  "Flags and environment variables": NAME_CODES,
  "Positional arguments": POSITIONAL_CODES,
  "Commands, functions and classes": COMMAND_CODES,
  "The `@cli` declaration": PROGRAM_CODES,
  "Files and the project": FILE_CODES,
  "Comparing with `--breaking`": COMPARISON_CODES,
} as const;

type Topic = keyof typeof CODES_BY_TOPIC;

/** Names a kind of diagnostic, such as `unknown-tag`. A message may be reworded, but its code stays. */
export type DiagnosticCode = { [Name in Topic]: keyof (typeof CODES_BY_TOPIC)[Name] }[Topic];
