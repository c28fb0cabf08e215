import { RunningMoments, type Moments } from './moments.ts';
import { quantileByRank } from './quantile.ts';
import { OrderStatisticTree } from './order-statistic-tree.ts';
import { floatsOf, type Values } from './values.ts';

type Cumulative = (values: Values) => Float64Array;

function fold(start: number, combine: (total: number, value: number) => number): Cumulative {
  return (values) => {
    let total = start;
    return floatsOf(values).map((value) => (total = combine(total, value)));
  };
}

function ofMoments(read: (sofar: Moments) => number): Cumulative {
  return (values) => {
    const running = new RunningMoments();
    return floatsOf(values).map((value) => {
      running.add(value);
      return read(running);
    });
  };
}

/** A quasi-arithmetic mean: transforms the values, averages them and inverts the transform. */
function transformedMean(
  transform: (value: number) => number,
  inverse: (mean: number) => number,
): Cumulative {
  return (values) => ofMoments(({ mean }) => inverse(mean))(floatsOf(values).map(transform));
}

function median(values: Values): Float64Array {
  const floats = floatsOf(values);
  const tree = new OrderStatisticTree(floats);
  return floats.map((value, index) => {
    tree.update(value, 1);
    return tree.size > index ? quantileByRank(tree.size, tree.nth, 0.5) : NaN;
  });
}

const reciprocal = (value: number): number => 1 / value;

/**
 * Each function gives, at index k, a statistic of the values 0 to k. It is NaN where undefined, and from the
 * first NaN onward. `median` takes O(n log n) and the rest O(n).
 *
 * @example
 * cumulative.sum([1, 2, 3]); // 1, 3, 6
 */
export const cumulative = {
  sum: fold(0, (total, value) => total + value),
  product: fold(1, (total, value) => total * value),
  min: fold(Infinity, Math.min),
  max: fold(-Infinity, Math.max),
  range: ofMoments(({ min, max }) => max - min),
  mean: ofMoments(({ mean }) => mean),
  geometricMean: transformedMean(Math.log, Math.exp),
  harmonicMean: transformedMean(reciprocal, reciprocal),
  median,
  /** Divides by n − 1. */
  variance: ofMoments(({ variance }) => variance),
  sd: ofMoments(({ sd }) => sd),
  skewness: ofMoments(({ skewness }) => skewness),
  /** 3 for a normal distribution: not the excess. */
  kurtosis: ofMoments(({ kurtosis }) => kurtosis),
} as const;
