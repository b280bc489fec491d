/** The functions that a generated parser can export, in the order in which it declares them. */
export const EXPORT_NAMES = ["parse", "tryParse", "run", "invoke", "toArgv", "help"] as const;

export type ExportName = (typeof EXPORT_NAMES)[number];
