import { exp, log } from '../random/portable-math.ts';
import { covarianceAt, maximise, type Objective } from './bfgs.ts';
import type { Moments } from './moments.ts';
import { square } from './square.ts';

/** Values and errors are in the order of the parameters. */
export interface Estimate {
  readonly values: readonly number[];
  readonly errors: readonly number[];
  /** Sandwich errors, which hold also where the shocks are not distributed as the model says. */
  readonly robustErrors: readonly number[];
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly note?: string;
}

/** A parameter's range for returns of mean 0 and variance 1, and the power of the returns' unit that it carries. */
export interface Bounds {
  readonly range?: readonly [low: number, high: number];
  readonly unitPower: 0 | 1 | 2;
  /** An estimate next to 0 is reported as 0. */
  readonly mayVanish?: boolean;
}

export interface LikelihoodProblem {
  /** The first is the mean return, which moves with the data's own mean. */
  readonly bounds: readonly Bounds[];
  readonly starts: readonly (readonly number[])[];
  logLikelihood(returns: Float64Array): Objective;
}

/** The starts are compared on this many of the last returns. Only the best is then refined on all of them. */
const pilotSize = 6000;

const logistic = (free: number): number => 1 / (1 + exp(-free));

/**
 * White (1982): the variance of estimate j is Σ (Cⱼ · score)² over the observations, where C is the inverse
 * information. Each product is a derivative along Cⱼ, so no scores need to be held.
 */
function sandwichErrors(
  logLikelihood: Objective,
  point: readonly number[],
  covariance: readonly number[][],
  count: number,
): number[] {
  const [below, above] = [new Float64Array(count), new Float64Array(count)];
  return covariance.map((row, j) => {
    if (Number.isNaN(row[j])) return NaN;
    const step = 1e-4 / Math.sqrt(row[j]);
    const moved = (by: number): number[] => point.map((x, i) => x + by * row[i]);
    logLikelihood(moved(-step), [...point], below);
    logLikelihood(moved(step), [...point], above);
    return Math.sqrt(above.reduce((sum, term, at) => sum + square(term - below[at]), 0)) / (2 * step);
  });
}

/** Maximises a likelihood from several starts, on standardised returns, so that the unit does not matter. */
export function maximiseLikelihood(
  { bounds, starts, logLikelihood }: LikelihoodProblem,
  { returns, moments }: { readonly returns: Float64Array; readonly moments: Moments },
  onStep: () => void,
): Estimate {
  const { mean, sd, count } = moments;
  const standardised = returns.map((value) => (value - mean) / sd);
  const constrain = (free: readonly number[]): number[] =>
    bounds.map(({ range }, i) => (range ? range[0] + (range[1] - range[0]) * logistic(free[i]) : free[i]));
  const unconstrain = (values: readonly number[]): number[] =>
    bounds.map(({ range }, i) => (range ? log((values[i] - range[0]) / (range[1] - values[i])) : values[i]));
  const unconstrainedObjective = (sample: Float64Array): Objective => {
    const inner = logLikelihood(sample);
    return (free, gradient) => {
      const value = inner(constrain(free), gradient);
      bounds.forEach(({ range }, i) => {
        const jacobian = range ? (range[1] - range[0]) * logistic(free[i]) * logistic(-free[i]) : 1;
        gradient[i] *= jacobian / sample.length;
      });
      return value / sample.length;
    };
  };

  const fullObjective = unconstrainedObjective(standardised);
  const pilots = starts.map((start) =>
    maximise(unconstrainedObjective(standardised.subarray(-pilotSize)), unconstrain(start), onStep),
  );
  let maximum = pilots.reduce((best, next) =>
    next.value > best.value + 1e-9 || Number.isNaN(best.value) ? next : best,
  );
  // The logistic's gradient vanishes at the edge of a range, so the start is moved in from it.
  if (count > pilotSize)
    maximum = maximise(
      fullObjective,
      maximum.point.map((x, i) => (bounds[i].range ? Math.max(-6, Math.min(6, x)) : x)),
      onStep,
    );

  const values = constrain(maximum.point);
  const inUnits = (x: number, i: number): number => x * [1, sd, sd * sd][bounds[i].unitPower];
  const objective = logLikelihood(standardised);
  const covariance = covarianceAt(objective, values);
  return {
    // The logistic never reaches its bound, so a true 0 comes out as something like 1e-60.
    values: values.map((x, i) =>
      bounds[i].mayVanish && x < 1e-8 ? 0 : inUnits(x, i) + (i === 0 ? mean : 0),
    ),
    errors: covariance.map((row, i) => inUnits(Math.sqrt(row[i]), i)),
    robustErrors: sandwichErrors(objective, values, covariance, count).map(inUnits),
    logLikelihood: count * (maximum.value - log(sd)),
    converged: maximum.converged,
  };
}

export const logTwoPi = 1.8378770664093453;
