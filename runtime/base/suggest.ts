/** A suggestion compares a word with every name, so only the first errors get one. */
export const MAX_SUGGESTIONS = 20;

/** Gives `dryRun`, `dry-run` and `DRY_RUN` one spelling: `dryrun`. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** Edit distance, in which swapping two neighbours counts as one edit. */
function distance(a: string, b: string): number {
  const rows = [[...Array(b.length + 1).keys()]];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const diagonal = isSwap ? rows[i - 2]![j - 2]! : rows[i - 1]![j - 1]!;
      const cost = Number(isSwap || a[i - 1] !== b[j - 1]);
      row[j] = Math.min(diagonal + cost, rows[i - 1]![j]! + 1, row[j - 1]! + 1);
    }
  }
  return rows[a.length]![b.length]!;
}

/** The name that `word` most likely misspells or abbreviates. */
export function closest(word: string, names: Iterable<string>): string | undefined {
  const typed = squash(word);
  const { length } = typed;
  let best: string | undefined;
  let limit = length > 8 ? 4 : length > 5 ? 3 : length > 1 ? 2 : 1;
  for (const name of names) {
    const known = squash(name);
    const isNear = Math.abs(known.length - length) < limit;
    let edits = isNear ? distance(typed, known) : limit;
    if (length > 2 && known.startsWith(typed)) edits = Math.min(edits, 1.5);
    if (edits < Math.min(limit, known.length / 2)) [best, limit] = [name, edits];
  }
  return best;
}

export function didYouMean(candidate: string | undefined): string {
  return candidate === undefined ? "" : `; did you mean '${candidate}'?`;
}
