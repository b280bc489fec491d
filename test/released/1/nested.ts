interface Db {
  /** The server. @default localhost */
  host: string;
  /** @default 5432 @integer */
  port: number;
  tls: { /** @default true */ verifyPeer: boolean };
}

interface Pet {
  name: string;
  age?: number;
  tricks: string[];
}

/** Adaptive moments. */
interface Adam {
  kind: "adam";
  /** @default 0.9 */
  beta: number;
  /** @default 0.001 */
  lr: number;
}

/** Plain gradient descent. */
interface Sgd {
  kind: "sgd";
  momentum: number;
  /** @default 0.1 */
  lr: number;
}

/** @cli */
export interface Nested {
  /** @positional */
  job: { name: string; attempt?: number };
  /** The main database. */
  db: Db;
  /** A copy to read from. @prefix replica @default {"port": 6000} */
  copy: Db;
  /** @flatten */
  log: { quiet: boolean };
  auth?: { user: string; /** @secret */ token: string };
  pets?: Pet[];
  hosts?: Record<string, { port: number }>;
  optimizer?: Adam | Sgd;
  stages?: (Adam | Sgd)[];
  proxy?: boolean | { url: string };
}
