export const keep = (text: string): { text: string } => ({ text });
/**
 * @cli values
 * @envPrefix T @config tool.json @configFormats yaml toml @configEnv T_SETTINGS @completion
 */
export interface Tool {
  db?: { host?: string; port?: number };
  names?: string[];
  sizes?: number[];
  /** @parse keep */
  release?: { text: string };
  any?: unknown;
  limit?: number | null;
  notes?: (string | null)[];
  /** @separator : @env SEARCH */
  search?: string[];
  pair?: [string, number];
  ids?: Map<number, boolean>;
  big?: bigint;
  at?: Date;
  /** @flatten */
  flat?: { maxDepth?: number };
  /** @prefix replica */
  second?: { host?: string; pool?: { size?: number } };
  /** @deprecated Use --names. @alias old */
  name?: string;
  /** @hidden */
  debug?: boolean;
}
