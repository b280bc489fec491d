export class Pool {
  #made = "by its constructor";
  constructor(
    public size = 1,
    public fair = false,
  ) {}
  get made(): string {
    return this.#made;
  }
}
export interface Db {
  host: string;
  ssl: boolean;
  port?: number;
  tags: string[];
  labels: Record<string, string>;
  pool: Pool;
  retry: { times: number; wait: number };
  auth: { kind: "key"; key: string; hint?: string } | { kind: "none" };
}
export const DB: Db = {
  host: "h",
  ssl: true,
  port: 1,
  tags: ["a"],
  labels: { a: "1" },
  pool: new Pool(8, true),
  retry: { times: 3, wait: 5 },
  auth: { kind: "key", key: "k" },
};
export function sharedDb(): Db {
  return DB;
}

/**
 * @cli constant
 * @envPrefix T @config @completion
 */
export interface Tool {
  /** @default {@link DB} */
  db: Db;
}
