/** @secret */
interface Go {
  kind: "go";
  token?: number;
  /** @positional */
  word?: string;
}

/**
 * @cli command
 * @envPrefix T @config @completion
 */
export interface Tool {
  port?: number;
  /** @subcommand */
  command: Go | { kind: "stop"; why?: string };
}
