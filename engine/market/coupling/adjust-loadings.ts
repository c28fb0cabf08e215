import { InputError } from '../../spec/input-error.ts';
import { addScaled } from '../bars/shock-mixer.ts';
import { choleskyRows } from '../spec/correlation.ts';
import type { Loadings, ShockSource } from './loadings.ts';

type Entry = (i: number, j: number) => number;

/** Each costs a Cholesky factor, which is slow for many stocks. */
const bisectionsFor = (size: number): number => (size > 100 ? 3 : 10);

function isPossible(size: number, entry: Entry): boolean {
  try {
    choleskyRows(size, entry);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The correlations that lie furthest along the line from `from` to `to` while some returns can still have them. */
export function furthestPossible(stocks: readonly number[], from: Entry, to: Entry): Entry {
  const at =
    (share: number): Entry =>
    (i, j) =>
      from(i, j) + share * (to(i, j) - from(i, j));
  const holds = (share: number): boolean => {
    const entry = at(share);
    return isPossible(stocks.length, (i, j) => entry(stocks[i], stocks[j]));
  };
  if (holds(1)) return to;
  let [low, high] = [0, 1];
  for (let step = 0; step < bisectionsFor(stocks.length); step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return at(low);
}

/**
 * Changes loadings that have the correlations `from` into ones that have `to`, by Gram-Schmidt in the order of
 * `stocks`. A stock whose correlations with those before it are the same in both keeps its loadings, and so its
 * prices. `spare` gives a stock a new source, where the old ones are too few.
 */
export function adjustLoadings(
  loadings: readonly Loadings[],
  stocks: readonly number[],
  { from, to, spare }: { from: Entry; to: Entry; spare: (stock: number) => ShockSource },
): Loadings[] {
  const [before, after] = [from, to].map((entry) =>
    choleskyRows(stocks.length, (i, j) => entry(stocks[i], stocks[j])),
  );
  const isNew = (row: number): boolean => before[row][row] === 0;
  const used = stocks.flatMap((stock) => [...loadings[stock].map(({ source }) => source), spare(stock)]);
  const sources = [...new Map(used.map((source) => [source.id, source])).values()];
  const places = new Map(sources.map(({ id }, place) => [id, place]));
  const vectorOf = (terms: Loadings): Float64Array => {
    const vector = new Float64Array(sources.length);
    for (const { source, weight } of terms) vector[places.get(source.id) ?? 0] = weight;
    return vector;
  };

  const adjusted = [...loadings];
  const basis: Float64Array[] = [];
  stocks.forEach((stock, row) => {
    if (isNew(row)) basis.push(vectorOf([{ source: spare(stock), weight: 1 }]));
    else {
      const rest = vectorOf(loadings[stock]);
      basis.forEach((axis, k) => addScaled(rest, -before[row][k], axis));
      basis.push(rest.map((weight) => weight / before[row][row]));
    }
    if (after[row].every((weight, k) => Math.abs(weight - before[row][k]) < 1e-12)) return;
    const weights = vectorOf([]);
    basis.forEach((axis, k) => addScaled(weights, after[row][k], axis));
    adjusted[stock] = sources
      .map((source, place) => ({ source, weight: weights[place] }))
      .filter(({ weight }) => Math.abs(weight) > 1e-12);
  });
  return adjusted;
}
