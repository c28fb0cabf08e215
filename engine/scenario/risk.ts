import { exp, expm1 } from '../random/portable-math.ts';
import { averaged, type Sketches } from './outcomes.ts';
import type { SettledSpec } from './settle.ts';
import { visitLowest, type Sketch } from './sketch.ts';

/** A figure from simulation, with its Monte Carlo standard error. */
export interface Estimate {
  readonly value: number;
  readonly standardError: number;
}

/** Losses and drawdowns are shares of a price: 0.25 is a quarter lost. A negative loss is a gain. */
export interface Risk {
  readonly meanReturn: Estimate;
  readonly probabilityOfLoss: Estimate;
  /** The probability of touching `touchLevel` at any moment, where the spec has one. */
  readonly probabilityOfTouch?: Estimate;
  /** The loss at the end that 95% and 99% of paths stay within. */
  readonly valueAtRisk: Readonly<Record<'0.95' | '0.99', Estimate>>;
  /** The mean loss of the paths beyond it. */
  readonly expectedShortfall: Readonly<Record<'0.95' | '0.99', Estimate>>;
  /** The deepest fall from a peak on each path: its mean and its quantiles. */
  readonly drawdown: Readonly<Record<'mean' | '0.5' | '0.95' | '0.99', Estimate>>;
}

/** Discounted mean payoffs under the scenario's own drift. */
export interface OptionValue {
  readonly call: number;
  readonly put: number;
  /** The larger of the two standard errors. */
  readonly standardError: number;
  readonly standardErrors: { readonly call: number; readonly put: number };
}

const lossOf = (logReturn: number): number => -expm1(logReturn);

function average(sums: Float64Array, name: (typeof averaged)[number], paths: number): Estimate {
  const at = 2 * averaged.indexOf(name);
  const value = sums[at] / paths;
  return { value, standardError: Math.sqrt(Math.max(0, sums[at + 1] / paths - value * value) / (paths - 1)) };
}

/** The standard error is half the gap between the quantiles one binomial standard deviation to either side. */
function quantileOf(sketch: Sketch, share: number, paths: number, as: (value: number) => number): Estimate {
  const margin = Math.sqrt((share * (1 - share)) / paths);
  const [low, value, high] = [-margin, 0, margin].map((offset) => as(visitLowest(sketch, share + offset)));
  const isInReach = Math.min(share, 1 - share) * paths >= 1;
  return { value, standardError: isInReach ? Math.abs(high - low) / 2 : NaN };
}

/** Computed as the value at risk plus the mean excess over it, so its standard error is that of a mean. */
function shortfallOf(ends: Sketch, share: number, paths: number): Estimate {
  const threshold = lossOf(visitLowest(ends, share));
  let [sum, squares] = [0, 0];
  visitLowest(ends, share, (value, count) => {
    const excess = (lossOf(value) - threshold) / share;
    sum += (count * excess) / paths;
    squares += (count * excess * excess) / paths;
  });
  return {
    value: threshold + sum,
    standardError: share * paths >= 1 ? Math.sqrt((squares - sum * sum) / paths) : NaN,
  };
}

export function riskOf(
  { paths, touchLevel: level }: SettledSpec,
  { ends, falls }: Sketches,
  sums: Float64Array,
): Risk {
  const drawdown = (share: number): Estimate =>
    quantileOf(falls, share, paths, (fall) => lossOf(-Math.max(0, fall)));
  return {
    meanReturn: average(sums, 'return', paths),
    probabilityOfLoss: average(sums, 'loss', paths),
    ...(level === undefined ? {} : { probabilityOfTouch: average(sums, 'touch', paths) }),
    valueAtRisk: {
      '0.95': quantileOf(ends, 0.05, paths, lossOf),
      '0.99': quantileOf(ends, 0.01, paths, lossOf),
    },
    expectedShortfall: { '0.95': shortfallOf(ends, 0.05, paths), '0.99': shortfallOf(ends, 0.01, paths) },
    drawdown: {
      mean: average(sums, 'drawdown', paths),
      '0.5': drawdown(0.5),
      '0.95': drawdown(0.95),
      '0.99': drawdown(0.99),
    },
  };
}

export function optionValueOf(
  { option, years, paths }: SettledSpec,
  sums: Float64Array,
): OptionValue | undefined {
  if (!option) return undefined;
  const discount = exp(-option.rate * years);
  const [call, put] = [average(sums, 'call', paths), average(sums, 'put', paths)];
  const standardErrors = { call: discount * call.standardError, put: discount * put.standardError };
  return {
    call: discount * call.value,
    put: discount * put.value,
    standardError: Math.max(standardErrors.call, standardErrors.put),
    standardErrors,
  };
}

/** Shares of the paths in bins of equal width. The outermost 0.2% on each side are left out. */
export interface Distribution {
  /** The bins' edges, one more than there are shares. */
  readonly edges: Float64Array;
  readonly shares: Float64Array;
}

export function distributionOf(sketch: Sketch, paths: number, as: (value: number) => number): Distribution {
  const bins = Math.max(8, Math.min(80, Math.round(Math.sqrt(paths) / 2)));
  const [from, to] = [0.002, 0.998].map((share) => as(visitLowest(sketch, share)));
  const width = Math.max(to - from, Math.abs(from) * 1e-6, 1e-300) / bins;
  const shares = new Float64Array(bins);
  visitLowest(sketch, 1, (value, count) => {
    const bin = Math.floor((as(value) - from) / width);
    if (bin >= 0 && bin < bins) shares[bin] += count / paths;
  });
  return { edges: Float64Array.from({ length: bins + 1 }, (_, edge) => from + edge * width), shares };
}
