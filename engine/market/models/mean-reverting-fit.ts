import { exp, expm1, log, log1p } from '../../random/portable-math.ts';
import { logPath, rowReturns } from '../../series/returns.ts';
import { logTwoPi, type Estimate } from '../../stats/max-likelihood.ts';
import { moments } from '../../stats/moments.ts';
import { fitLine } from '../../stats/regression.ts';
import { square } from '../../stats/square.ts';
import type { Estimator, History } from './estimator.ts';

/** The 5% point of the Dickey-Fuller t statistic with a constant. */
const dickeyFuller = -2.86;
const reweightings = 25;

/** The variance of the innovation over `bars` bars when sigma is 1. */
const innovationVariance = (speed: number, bars = 1): number => -expm1(-2 * speed * bars) / (2 * speed);

/** One bar's return as a line in the log price before it. */
interface Regression extends Record<'slope' | 'intercept' | 'totalWeight' | 'centre' | 'spread', number> {
  readonly returns: Float64Array;
  readonly weights?: Float64Array;
}

function ordinary(lagged: Float64Array, returns: Float64Array): Regression {
  const { count, mean, variance } = moments(lagged);
  return {
    ...fitLine(lagged, returns),
    returns,
    totalWeight: count,
    centre: mean,
    spread: variance * (count - 1),
  };
}

/** A return over several bars has more pull and more variance, by amounts that depend on the speed being fitted. */
function reweighted(
  lagged: Float64Array,
  observed: Float64Array,
  spans: Float64Array,
  onStep: () => void,
): Regression {
  const at = (speed: number): Regression => {
    const pulls = spans.map((span) => expm1(-speed * span) / expm1(-speed));
    const weights = pulls.map(
      (pull, i) => (square(pull) * innovationVariance(speed)) / innovationVariance(speed, spans[i]),
    );
    const returns = observed.map((value, i) => value / pulls[i]);
    const total = (term: (i: number) => number): number =>
      weights.reduce((sum, weight, i) => sum + weight * term(i), 0);
    const totalWeight = total(() => 1);
    const centre = total((i) => lagged[i]) / totalWeight;
    const spread = total((i) => square(lagged[i] - centre));
    const slope = total((i) => (lagged[i] - centre) * returns[i]) / spread;
    const intercept = total((i) => returns[i]) / totalWeight - slope * centre;
    return { slope, intercept, returns, weights, totalWeight, centre, spread };
  };
  let line = at(1e-12);
  for (let round = 0; round < reweightings && line.slope < 0 && line.slope > -1; round++) {
    const { slope } = line;
    line = at(-log1p(slope));
    onStep();
    if (Math.abs(line.slope / slope - 1) < 1e-9) break;
  }
  return line;
}

function estimate(history: History, onStep: () => void): Estimate {
  const { uneven, logStart } = history;
  const count = history.returns.length;
  const lagged = logPath(rowReturns(history), logStart).subarray(0, count);
  const { slope, intercept, returns, weights, totalWeight, centre, spread } = uneven
    ? reweighted(lagged, uneven.returns, uneven.spans, onStep)
    : ordinary(lagged, history.returns);
  const residuals = returns.map((value, bar) => value - intercept - slope * lagged[bar]);
  const weightAt = (bar: number): number => weights?.[bar] ?? 1;
  const residualVariance =
    residuals.reduce((sum, value, bar) => sum + weightAt(bar) * square(value), 0) / count;
  const logLikelihood = (-count / 2) * (logTwoPi + log(residualVariance) + 1);
  if (!(slope < 0 && slope > -1 && residualVariance > 0)) {
    const note =
      slope <= -1
        ? 'Prices revert within one bar, too fast to measure.'
        : 'The prices show no pull towards any level.';
    const unknown = [NaN, NaN, NaN];
    return { values: unknown, errors: unknown, robustErrors: unknown, logLikelihood, converged: false, note };
  }

  const slopeError = Math.sqrt(residualVariance / spread);
  const speed = -log1p(slope);
  const speedError = slopeError / (1 + slope);
  const level = -intercept / slope;
  const sigma = Math.sqrt(residualVariance / innovationVariance(speed));
  const dLogSigmaBySpeed = 1 / (2 * speed) - 1 / expm1(2 * speed);

  // The sandwich: each estimate's variance is the sum of the squared effects of the single returns on it.
  const variances = [0, 0, 0];
  residuals.forEach((residual, bar) => {
    const weighted = weightAt(bar) * residual;
    const onSlope = (weighted * (lagged[bar] - centre)) / spread;
    const onSpeed = -onSlope / (1 + slope);
    const onLogSd = ((weighted * residual) / residualVariance - 1) / (2 * count);
    variances[0] += square(onSpeed);
    variances[1] += square((weighted / totalWeight + (level - centre) * onSlope) / slope);
    variances[2] += square(sigma * (onLogSd + dLogSigmaBySpeed * onSpeed));
  });
  // Like the other models', the likelihood is of returns scaled by the root of their span.
  const rescaling = uneven?.spans.reduce(
    (sum, span) => sum + log(innovationVariance(speed, span) / (span * innovationVariance(speed))),
    0,
  );
  return {
    values: [speed, level, sigma],
    errors: [
      speedError,
      Math.sqrt(residualVariance / totalWeight + square((level - centre) * slopeError)) / -slope,
      sigma * Math.sqrt(1 / (2 * count) + square(dLogSigmaBySpeed * speedError)),
    ],
    robustErrors: variances.map(Math.sqrt),
    logLikelihood: logLikelihood - (rescaling ?? 0) / 2,
    converged: true,
    note:
      slope / slopeError < dickeyFuller
        ? undefined
        : 'A random walk often shows this much pull by chance (Dickey-Fuller test, 5%).',
  };
}

/**
 * An Ornstein-Uhlenbeck log price. Given the first price, its likelihood is that of regressing each return on the
 * log price before it. The errors follow by the delta method.
 */
export const estimator: Estimator = {
  params: { speed: 'Reversion speed', logLevel: 'Log price that it returns to', sigma: 'Standard deviation' },
  minReturns: 30,
  estimate,
  residuals(history, [speed, level, sigma]) {
    const path = logPath(rowReturns(history), history.logStart);
    return rowReturns(history).map((value, bar) => {
      const span = history.uneven?.spans[bar] ?? 1;
      const innovation = value + expm1(-speed * span) * (level - path[bar]);
      return innovation / (sigma * Math.sqrt(innovationVariance(speed, span)));
    });
  },
  yearly(history, [speed, level, sigma], { barsPerYear, from }) {
    const path = logPath(rowReturns(history), history.logStart);
    const start = path[from === 'start' ? 0 : path.length - 1];
    return {
      drift: 0,
      volatility: sigma * Math.sqrt(barsPerYear),
      params: { speed: speed * barsPerYear, level: exp(level - start), levelType: 'median' },
    };
  },
  trainingParams: ({ logUniform, length }) => ({ speed: Math.LN2 / logUniform(2, length / 20) }),
  driftless: true,
};
