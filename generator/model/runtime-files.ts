/**
 * The module in a runtime folder that parsers import. Its name is the format's version: one that
 * calls the runtime in another way gets another name, and so cannot break the parsers of this one.
 */
export const RUNTIME_MODULE = "v2";

/** Exported from every parser and from the runtime folder's `core.ts`. */
export const PUBLIC_TYPES = [
  "Argv",
  "ErrorCode",
  "Handler",
  "Options",
  "ParseError",
  "Result",
  "RunOptions",
  "Source",
  "Stream",
  "Theme",
] as const;
