/** Add a film. @alias new */
function add(
  /** @positional */ movie: { title: string; year: number },
  options: { user: string },
): object {
  return { movie, by: options.user };
}

/** Add numbers up. */
const sumAll = (...numbers: number[]): string =>
  `${numbers.reduce((sum, number) => sum + number, 0)}`;

/**
 * Run a film shop.
 * @cli
 */
export const shop = {
  /** Keep the stock. */
  store: {
    add,
    /** Find films. */
    find(kind: "drama" | "comedy"): string {
      return `No ${kind} today.`;
    },
  },
  sumAll,
  /** @ignore */
  internal: (): void => {},
  opened: 1999,
};
