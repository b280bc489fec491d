/** Suggestions compare a word with every name, so a flood of mistakes goes without. */
export const MOST_SUGGESTIONS = 20;

/** Folds camel, kebab and snake case, in any letter case, into one spelling. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** Edit distance, in which swapping two neighbours counts as one edit. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const back = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? 2 : 1;
      row[j] = i
        ? Math.min(
            rows[i - back]![j - back]! + +(back > 1 || a[i - 1] !== b[j - 1]),
            rows[i - 1]![j]! + 1,
            row[j - 1]! + 1,
          )
        : j;
    }
  }
  return rows[a.length]![b.length]!;
}

/** The candidate that `word` most likely misspells or abbreviates. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = squash(word);
  let best: string | undefined;
  let limit = typed.length > 8 ? 4 : typed.length > 5 ? 3 : typed.length > 1 ? 2 : 1;
  for (const candidate of candidates) {
    const known = squash(candidate);
    let edits = Math.abs(known.length - typed.length) < limit ? distance(typed, known) : limit;
    if (typed.length > 2 && known.startsWith(typed)) edits = Math.min(edits, 1.5);
    if (edits < limit && edits < known.length / 2) [best, limit] = [candidate, edits];
  }
  return best;
}

export function didYouMean(candidate: string | undefined): string {
  return candidate === undefined ? "" : `; did you mean '${candidate}'?`;
}
