export function seconds(text: string): number {
  const match = /^(\d+)([ms])$/.exec(text);
  if (!match) throw new Error("write minutes or seconds, such as 5m");
  return Number(match[1]) * (match[2] === "m" ? 60 : 1);
}

export const inSeconds = (value: number): string => `${value}s`;
export const even = (value: number): string | undefined =>
  value % 2 ? "it must be even" : undefined;
export const ordered = (trip: Trip): string | undefined =>
  (trip.from ?? 0) > (trip.to ?? 24) ? "--from is after --to" : undefined;
export const home = (): string => "/home";
export const STOPS = ["depot"] as const;

/** @parse seconds @serialize inSeconds */
type Duration = number;

/**
 * @cli
 * @atMostOne car truck
 * @exactlyOne city coast
 * @atLeastOne from to
 * @allOrNone user password
 * @validate ordered
 */
export interface Trip {
  /** @default 1m */
  timeout: Duration;
  breaks?: Duration[];
  /** @validate {@link even} */
  wheels?: number[];
  /** @default {@link home} @showDefault your home */
  dir: string;
  /** @default {@link STOPS} */
  stops: string[];
  /** @default process.cwd() */
  root?: string;
  car?: boolean;
  truck?: boolean;
  /** @requires truck */
  trailer?: boolean;
  city?: string;
  coast?: string;
  from?: number;
  to?: number;
  user?: string;
  password?: string;
}
