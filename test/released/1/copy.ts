/**
 * Copy files into a folder.
 * @cli
 * @autoShort
 * @helpFlags --help -?
 */
export interface Copy {
  /** @positional @minItems 1 @maxItems 3 @uniqueItems */
  sources: string[];
  /** @positional @minLength 2 @maxLength 8 */
  target: string;
  /** @pattern ^[a-z]+$ */
  owner?: string;
  overwrite: boolean;
  /** @asType integer @multipleOf 512 @exclusiveMaximum 4096 */
  block?: number;
  /** @integer */
  retry: number[];
}
