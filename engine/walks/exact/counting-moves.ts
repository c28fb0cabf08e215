import type { Moves } from '../model.ts';

/** Past these sizes a step's law takes too long to work out while a spec is checked. */
const maxOperations = 2e7;
const maxValues = 20_000;

/** Each rank from 1 to n is added on the toss of a coin. */
export function signedRankMoves(n: number): Moves | undefined {
  const top = (n * (n + 1)) / 2;
  if (top >= maxValues) return undefined;
  const ways = new Float64Array(top + 1);
  ways[0] = 1;
  for (let rank = 1; rank <= n; rank++) for (let sum = top; sum >= rank; sum--) ways[sum] += ways[sum - rank];
  return [...ways.entries()];
}

/** The orders of two samples with each count of inversions (Mann and Whitney 1947). */
export function rankSumMoves(m: number, k: number): Moves | undefined {
  if (m * k * (m * k) > maxOperations) return undefined;
  const ways = Array.from({ length: m + 1 }, () => new Float64Array(m * k + 1).fill(1, 0, 1));
  for (let second = 1; second <= k; second++) {
    for (let first = 1; first <= m; first++)
      for (let count = second; count <= first * second; count++)
        ways[first][count] += ways[first - 1][count - second];
  }
  return [...ways[m].entries()];
}

/** The white among k balls drawn from m white and n black, by the ratio of neighbouring terms from the mode. */
export function hypergeometricMoves(m: number, n: number, k: number): Moves | undefined {
  const [min, max] = [Math.max(0, k - n), Math.min(k, m)];
  if (max - min >= maxValues) return undefined;
  const ratio = (white: number): number => ((m - white) * (k - white)) / ((white + 1) * (n - k + white + 1));
  const mode = Math.floor(((k + 1) * (m + 1)) / (m + n + 2));
  const moves: [number, number][] = [[mode, 1]];
  for (let white = mode, weight = 1; white < max; white++) moves.push([white + 1, (weight *= ratio(white))]);
  for (let white = mode, weight = 1; white > min; white--)
    moves.push([white - 1, (weight /= ratio(white - 1))]);
  return moves;
}
