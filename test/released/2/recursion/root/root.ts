type Nest = number | Nest[];
/**
 * @cli root
 * @config
 */
export interface Tool {
  /** @positional @minLength 2 */
  word?: string;
  all?: Tool[];
  /** @maximum 9 */
  nest?: Nest;
}
