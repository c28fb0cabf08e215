import { exp, log } from '../../random/portable-math.ts';
import type { Estimate, History } from './estimator.ts';
import { maximise, standardErrors, type Objective } from './maximise.ts';

/** A parameter's range for returns of mean 0 and variance 1, and the power of the returns' unit that it carries. */
export interface Bounds {
  readonly range?: readonly [low: number, high: number];
  readonly unitPower: 0 | 1 | 2;
  readonly mayVanish?: boolean;
}

export interface Search {
  /** The first is the mean return, which moves with the data's own mean. */
  readonly bounds: readonly Bounds[];
  readonly starts: readonly (readonly number[])[];
  logLikelihood(returns: Float64Array): Objective;
}

/** Enough returns to tell the better of two summits. Only the winner then climbs on all of them. */
const scoutedReturns = 6000;

const shareOf = (free: number): number => 1 / (1 + exp(-free));

/** Maximises a likelihood from several starts, on standardised returns, so that the unit does not matter. */
export function search(
  { bounds, starts, logLikelihood }: Search,
  { returns, moments }: History,
  onStep: () => void,
): Estimate {
  const { mean, sd, count } = moments;
  const standard = returns.map((value) => (value - mean) / sd);
  const bounded = (free: readonly number[]): number[] =>
    bounds.map(({ range }, i) => (range ? range[0] + (range[1] - range[0]) * shareOf(free[i]) : free[i]));
  const freed = (values: readonly number[]): number[] =>
    bounds.map(({ range }, i) => (range ? log((values[i] - range[0]) / (range[1] - values[i])) : values[i]));
  const unbounded = (sample: Float64Array): Objective => {
    const inner = logLikelihood(sample);
    return (free, slope) => {
      const value = inner(bounded(free), slope);
      bounds.forEach(({ range }, i) => {
        const stretch = range ? (range[1] - range[0]) * shareOf(free[i]) * shareOf(-free[i]) : 1;
        slope[i] *= stretch / sample.length;
      });
      return value / sample.length;
    };
  };

  const whole = unbounded(standard);
  const scouted = starts.map((start) =>
    maximise(unbounded(standard.subarray(-scoutedReturns)), freed(start), onStep),
  );
  let summit = scouted.reduce((top, next) =>
    next.value > top.value + 1e-9 || Number.isNaN(top.value) ? next : top,
  );
  // A start at the very edge of a range has no slope to leave it by.
  if (count > scoutedReturns)
    summit = maximise(
      whole,
      summit.point.map((x, i) => (bounds[i].range ? Math.max(-6, Math.min(6, x)) : x)),
      onStep,
    );

  const values = bounded(summit.point);
  const inUnits = (x: number, i: number): number => x * [1, sd, sd * sd][bounds[i].unitPower];
  return {
    // A search only ever nears the edge of a range, and 1e-60 is a poor way to say 0.
    values: values.map((x, i) =>
      bounds[i].mayVanish && x < 1e-8 ? 0 : inUnits(x, i) + (i === 0 ? mean : 0),
    ),
    errors: standardErrors(logLikelihood(standard), values).map(inUnits),
    logLikelihood: count * (summit.value - log(sd)),
    converged: summit.converged,
  };
}

export const logTwoPi = 1.8378770664093453;
