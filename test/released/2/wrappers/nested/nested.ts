/** Run it. @alias x */
interface Exec {
  kind: "exec";
  /** @short t */
  tty: boolean;
  /** @positional @passthrough */
  line: string[];
}
/** The database. */
interface Db {
  kind: "db";
  url?: string;
  /** @subcommand @default status */
  action:
    | {
        kind: "status";
        /** @short a */
        all: boolean;
      }
    | /** @deprecated */ {
        kind: "drop";
        /** @positional */
        tables: string[];
      };
}

/**
 * @cli nested
 * @envPrefix T @config @completion
 */
export interface Tool {
  /** @positional */
  project: string;
  /** @short v */
  verbose: boolean;
  /** @subcommand @default exec */
  command:
    | Exec
    | Db
    | {
        kind: "help";
        /** @positional */
        topic?: string;
      };
}
