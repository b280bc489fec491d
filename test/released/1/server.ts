/**
 * Serve an application.
 * @cli
 * @envPrefix APP
 * @config server.toml server.yaml
 * @configEnv APP_CONFIG
 */
export interface Server {
  /** Who it runs as. */
  user: string;
  debug: boolean;
  /** @integer @minimum 1 */
  maxRecords?: number;
  /** @default ["a"] */
  tags: string[];
  since?: Date;
  serial?: bigint;
  labels?: Record<string, string>;
  db: {
    /** @default localhost */
    host: string;
    /** @default 3000 @integer */
    port: number;
  };
  store?: { kind: "disk"; path: string } | { kind: "memory"; size?: number };
  mirrors?: { url: string; /** @secret */ key?: string }[];
  /** @secret @env TOKEN @minLength 12 */
  token?: string;
}
