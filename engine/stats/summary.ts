import { selectQuantiles } from './select.ts';
import { number } from '../spec/fields.ts';
import { refuse } from '../spec/input-error.ts';
import { tQuantile } from './distributions.ts';
import { moments, type Moments } from './moments.ts';
import { floatsOf, type Values } from './values.ts';

export interface Summary extends Moments {
  readonly median: number;
  readonly range: number;
  /** The 2.5% quantile. */
  readonly quantileLow: number;
  /** The 97.5% quantile. */
  readonly quantileHigh: number;
  readonly harmonicMean: number;
  /** NaN where a value is negative. */
  readonly geometricMean: number;
}

/** Like `summarize`, but it overwrites `values` and so needs no copy of them. */
export function summarizeInPlace(values: Float64Array): Summary {
  let [count, reciprocals, logarithms] = [0, 0, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isNaN(value)) continue;
    values[count++] = value;
    reciprocals += 1 / value;
    if (!Number.isNaN(logarithms)) logarithms += Math.log(value);
  }
  const numbers = values.subarray(0, count);
  const found = moments(numbers);
  const [quantileLow, median, quantileHigh] =
    count > 0 ? selectQuantiles(numbers, [0.025, 0.5, 0.975]) : [NaN, NaN, NaN];
  return {
    ...found,
    median,
    range: found.max - found.min,
    quantileLow,
    quantileHigh,
    harmonicMean: count / reciprocals,
    geometricMean: Math.exp(logarithms / count),
  };
}

/**
 * The statistics of RandomWalker's `summarize_walks`, in O(n). NaN is skipped, and not counted.
 *
 * @param values A list or a typed array of numbers.
 * @example
 * summarize([1, 2, 6]).mean; // 3
 */
export function summarize(values: Values): Summary {
  return summarizeInPlace(floatsOf(values));
}

const levelField = number({ label: 'Level', help: 'The confidence level.', above: 0, below: 1 });

/**
 * Student's t interval for the mean.
 *
 * @param values A list or a typed array of numbers.
 * @param level The confidence level. Default 0.95.
 * @throws InputError unless the level is between 0 and 1.
 * @example
 * const { lower, upper } = confidenceInterval([4.8, 5.1, 5.3], 0.99);
 */
export function confidenceInterval(values: Values, level = 0.95): { lower: number; upper: number } {
  const { count, mean, sd } = moments(floatsOf(values));
  const margin = (tQuantile((1 + levelField.parse(level, 'level')) / 2, count - 1) * sd) / Math.sqrt(count);
  return { lower: mean - margin, upper: mean + margin };
}

/**
 * The Euclidean distance from each point to the one before, given one array for each axis. The first is NaN.
 *
 * @param first The points' coordinates on the first axis.
 * @param others Their coordinates on each further axis.
 * @throws InputError if the axes differ in length.
 * @example
 * stepDistance([0, 3], [0, 4]); // NaN, 5
 */
export function stepDistance(first: Values, ...others: Values[]): Float64Array {
  const uneven = others.find((axis) => axis.length !== first.length);
  if (uneven) throw refuse('The length of each axis', uneven.length, String(first.length));
  const axes = [first, ...others].map(floatsOf);
  return new Float64Array(first.length).map((_, row) =>
    row === 0 ? NaN : Math.hypot(...axes.map((axis) => axis[row] - axis[row - 1])),
  );
}
