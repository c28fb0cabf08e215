import { choice, number } from '../spec/fields.ts';
import { floatsOf, type Values } from './values.ts';

/** The nine definitions of Hyndman and Fan (1996), numbered as in R. Type 7 is R's and NumPy's default. */
export type QuantileType = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

export const quantileFields = {
  probability: number({ label: 'Probability', help: 'Which quantile.', min: 0, max: 1, default: 0.5 }),
  type: choice([1, 2, 3, 4, 5, 6, 7, 8, 9], { label: 'Type', help: 'The definition, as in R.', default: 7 }),
};

/** The plotting positions (k − a) / (n + 1 − a − b) of types 4 to 9. */
const positions = [
  [0, 1],
  [1 / 2, 1 / 2],
  [0, 0],
  [1, 1],
  [1 / 3, 1 / 3],
  [3 / 8, 3 / 8],
] as const;

/** The tolerance within which a rank counts as an integer. */
const fuzz = 4 * Number.EPSILON;

/** The 1-based rank below the quantile, and the weight of the rank after it. */
function locate(count: number, probability: number, type: QuantileType): [rank: number, weight: number] {
  if (type <= 3) {
    const position = count * probability - (type === 3 ? 0.5 : 0);
    const rank = Math.floor(position + fuzz);
    if (position > rank) return [rank, 1];
    return [rank, type === 1 ? 0 : type === 2 ? 0.5 : Math.abs(rank % 2)];
  }
  const [a, b] = positions[type - 4];
  const position = a + probability * (count + 1 - a - b);
  const rank = Math.floor(position + fuzz);
  return [rank, position - rank < fuzz ? 0 : position - rank];
}

/** The quantile of `count` values, where `nth(0)` is the smallest. */
export function quantileByRank(
  count: number,
  nth: (rank: number) => number,
  probability: number,
  type: QuantileType = 7,
): number {
  if (count === 0) return NaN;
  const [rank, weight] = locate(count, probability, type);
  const at = (wanted: number): number => nth(Math.min(Math.max(wanted, 1), count) - 1);
  if (weight === 1) return at(rank + 1);
  const low = at(rank);
  if (weight === 0) return low;
  const high = at(rank + 1);
  return low === high ? low : (1 - weight) * low + weight * high;
}

/**
 * The type 7 quantile with NumPy's arithmetic, where `quantileByRank` has R's. They can differ in the last bit,
 * and ensembles are pinned to this one.
 */
export function linearQuantile(count: number, nth: (rank: number) => number, probability: number): number {
  if (count === 0) return NaN;
  const position = (count - 1) * probability;
  const rank = Math.floor(position);
  const weight = position - rank;
  const low = nth(rank);
  const high = weight > 0 ? nth(rank + 1) : low;
  return high === low ? low : (1 - weight) * low + weight * high;
}

export function quantileOfSorted(
  sorted: ArrayLike<number>,
  probability: number,
  type: QuantileType = 7,
): number {
  return quantileByRank(sorted.length, (rank) => sorted[rank], probability, type);
}

/** An ascending copy with no NaN. */
export function sortedValues(values: Values): Float64Array {
  const sorted = floatsOf(values).sort();
  let end = sorted.length;
  while (end > 0 && Number.isNaN(sorted[end - 1])) end--;
  return sorted.subarray(0, end);
}

/**
 * The sample quantile, equal to R's `quantile(values, probability, type = type, na.rm = TRUE)`.
 *
 * @param values A list or a typed array of numbers.
 * @param probability From 0 to 1.
 * @param type Which of R's definitions. Default 7, as in R.
 * @throws InputError for a probability or type out of range.
 * @example
 * quantile([1, 2, 3, 4], 0.5); // 2.5
 */
export function quantile(values: Values, probability: number, type: QuantileType = 7): number {
  return quantileOfSorted(
    sortedValues(values),
    quantileFields.probability.parse(probability, 'probability'),
    quantileFields.type.parse(type, 'type'),
  );
}
