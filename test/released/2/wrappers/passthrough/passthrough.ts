/**
 * @cli passthrough
 * @completion @autoShort
 */
export interface Tool {
  /** @positional */
  script: string;
  /** @passthrough */
  rest: string[];
  /** @short q */
  quiet: boolean;
  /** @variadic @short e */
  exclude: string[];
  /** @allowDash */
  flags?: string;
  /** @takesValue */
  cache?: boolean;
  /** @separator , */
  only: Set<number>;
}
