/** Edit distance, with a swap of neighbours counted as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
      );
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const simplify = (word: string): string =>
  word
    .slice(0, 64)
    .toLowerCase()
    .replace(/[-_. ]/g, '');

/** ` Did you mean "x"?` for the nearest known word, or an empty string when none is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  const typed = simplify(word);
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const distance = editDistance(typed, simplify(candidate));
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  best ??= known.find((candidate) => candidate.length > 2 && typed.includes(simplify(candidate)));
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
