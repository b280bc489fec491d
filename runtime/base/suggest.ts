/** A suggestion compares a word with every name, so only the first errors get one. */
export const MAX_SUGGESTIONS = 20;

/** Gives `dryRun`, `dry-run` and `DRY_RUN` one spelling: `dryrun`. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** Edit distance, or `limit` if that is less. Swapping two neighbours counts as one edit. */
export function distance(a: string, b: string, limit: number): number {
  const gap = Math.abs(a.length - b.length);
  if (gap >= limit || !a || !b) return Math.min(gap, limit);
  if (a[0] === b[0]) return distance(a.slice(1), b.slice(1), limit);
  const without = (ofA: number, ofB: number) => 1 + distance(a.slice(ofA), b.slice(ofB), limit - 1);
  const changed = a[0] === b[1] && a[1] === b[0] ? 2 : 1;
  return Math.min(without(changed, changed), without(1, 0), without(0, 1));
}

/** The name that `word` most likely misspells or abbreviates. */
export function closest(word: string, names: Iterable<string>): string | undefined {
  const typed = squash(word);
  const { length } = typed;
  let best: string | undefined;
  let limit = length > 8 ? 4 : length > 5 ? 3 : length > 1 ? 2 : 1;
  for (const name of names) {
    const known = squash(name);
    let edits = distance(typed, known, limit);
    if (length > 2 && known.startsWith(typed)) edits = Math.min(edits, 1.5);
    if (edits < Math.min(limit, known.length / 2)) [best, limit] = [name, edits];
  }
  return best;
}

export function didYouMean(candidate: string | undefined): string {
  return candidate ? `; did you mean '${candidate}'?` : "";
}
