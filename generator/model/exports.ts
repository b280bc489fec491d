/** The functions that a generated parser can export. */
export const EXPORT_NAMES = ["parse", "tryParse", "run", "invoke", "toArgv", "help"] as const;

export type ExportName = (typeof EXPORT_NAMES)[number];
