export enum Stage {
  Test = "test",
  Live = "live",
}

interface Output {
  file: string;
  minify?: boolean;
}

type Hook = { kind: "log" } | { kind: "mail"; to: string };

/** @cli */
export interface Unions {
  output?: Output | Output[];
  hook?: Hook | Hook[];
  entry?: Record<string, string> | { in: string; out: string }[];
  proxy?: string | { host: string } | number[];
  plugin?: string | { name: string } | (string | { name: string })[];
  replicas?: Partial<Record<Stage, number>>;
  /** @default {"file": "app.log"} */
  log?: Output | false;
  /** @separator , */
  only?: string | string[];
  size?: number | bigint;
  since?: Readonly<Date>;
  retries?: number | void;
}
