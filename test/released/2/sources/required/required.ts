/** @parse toHours @serialize fromHours */
export interface Hours {
  from: number;
  to: number;
}
export function toHours(text: string): Hours {
  const [, from, to] = /^(\d+)-(\d+)$/.exec(text) ?? [];
  if (!to) throw new Error("write it as 9-17");
  return { from: Number(from), to: Number(to) };
}
export function fromHours({ from, to }: Hours): string {
  return from + "-" + to;
}

/**
 * @cli required
 * @envPrefix T @config @completion
 */
export interface Tool {
  /** @required */
  sure: boolean;
  /** @required */
  limit: number | null;
  /** @required */
  tags: string[];
  /** @json @positional */
  first?: { a: number };
  /** @json @default {"host":"h","port":1} */
  db: { host: string; port: number };
  /** @flagValues @default lower */
  letters: "upper" | "lower";
  open?: Hours | "always" | number;
  days: (Hours | "shut")[];
}
