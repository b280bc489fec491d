/** @cli load @envPrefix T @config @completion */
export type Tool = { quiet: boolean } & (
  | { stdin: true; file?: never }
  | { stdin?: false; file: string }
  | {
      url: URL;
      /** @default 3 */
      tries: number;
    }
);
