enum Level {
  Low,
  VeryHigh,
}

export const enum Size {
  Hd = "720p",
  Uhd = "4k",
}

declare enum Signal {
  Hangup = 1,
  Kill = 9,
}

/** @format uuid */
type Id = string & { readonly brand: "Id" };

/** @cli */
export interface Scalars {
  text?: string;
  ratio?: number;
  quiet?: boolean;
  big?: bigint;
  at?: Date;
  url?: URL;
  match?: RegExp;
  /** @default Level.Low */
  level: Level;
  /** @default Uhd */
  size: Size;
  signal?: Signal;
  width?: `${number}px`;
  id?: Id;
  color?: "red" | "green" | (string & {});
  jobs?: number | "auto";
  sourcemap?: boolean | "inline";
  value?: string | number | boolean;
  cache?: false | string;
  /** @default 5 */
  limit: number | null;
  label?: string | null;
  extra?: unknown;
  /** @format email */
  email?: string;
  /** @format url */
  home?: string;
  /** @format date */
  day?: string;
  /** @format date-time */
  moment?: string;
  /** @format ipv4 */
  v4?: string;
  /** @format ipv6 */
  v6?: string;
  /** @format hostname */
  host?: string;
  /** @format file */
  input?: string;
  /** @format directory */
  into?: string;
}
