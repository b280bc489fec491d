/**
 * Keep backups.
 * @cli tool
 * @version 1.0.0
 */
export interface Tool {
  /** Say more. @short v */
  verbose: boolean;
  /** The key to the store. @env TOOL_KEY */
  key?: string;
  /** @subcommand */
  command: Save | Restore | Prune;
}

/** Save a folder. */
interface Save {
  kind: "save";
  /** What to save. @positional */
  folder: string;
  /** Names to leave out. */
  skip: string[];
  /** Files to send at once. @short j @integer @default 4 @env TOOL_JOBS */
  jobs: number;
  /** How to pack it. @default gzip */
  packing: "gzip" | "none";
  /** Change nothing. */
  dryRun: boolean;
}

/** Bring a backup back. */
interface Restore {
  kind: "restore";
  /** Which backup. @positional */
  id: string;
  /** Where to put it. @default . */
  into: string;
}

/** Remove old backups. */
interface Prune {
  kind: "prune";
  /** How many to keep. @integer @default 7 */
  keep: number;
}
