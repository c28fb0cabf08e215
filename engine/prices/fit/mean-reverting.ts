import { exp, expm1, log, log1p } from '../../random/portable-math.ts';
import { moments } from '../../stats/moments.ts';
import { fitLine } from '../../stats/regression.ts';
import { logPath } from '../../series/returns.ts';
import type { Estimator } from './estimator.ts';
import { logTwoPi } from './search.ts';

/** The 5% point of the Dickey-Fuller t statistic with a constant. */
const dickeyFuller = -2.86;

const squared = (value: number): number => value * value;

/** The variance of one bar's surprise, for a diffusion of variance 1. */
const settling = (speed: number): number => -expm1(-2 * speed) / (2 * speed);

/**
 * An Ornstein-Uhlenbeck log price. Given the first price, its likelihood is that of regressing each return on the
 * log price before it. The errors follow by the delta method.
 */
export const meanReverting: Estimator = {
  params: { speed: 'Reversion speed', logLevel: 'Log price that it returns to', sigma: 'Standard deviation' },
  minReturns: 30,
  estimate({ returns, logStart }) {
    const count = returns.length;
    const before = logPath(returns, logStart).subarray(0, count);
    const { slope, intercept } = fitLine(before, returns);
    const noise =
      returns.reduce((sum, value, bar) => sum + squared(value - intercept - slope * before[bar]), 0) / count;
    const logLikelihood = (-count / 2) * (logTwoPi + log(noise) + 1);
    if (!(slope < 0 && slope > -1 && noise > 0)) {
      const note =
        slope <= -1
          ? 'Prices revert within one bar, too fast to measure.'
          : 'The prices show no pull towards any level.';
      return { values: [NaN, NaN, NaN], errors: [NaN, NaN, NaN], logLikelihood, converged: false, note };
    }

    const spread = moments(before);
    const slopeError = Math.sqrt(noise / (spread.variance * (count - 1)));
    const speed = -log1p(slope);
    const speedError = slopeError / (1 + slope);
    const level = -intercept / slope;
    const sigma = Math.sqrt(noise / settling(speed));
    const sigmaBySpeed = 1 / (2 * speed) - 1 / expm1(2 * speed);
    return {
      values: [speed, level, sigma],
      errors: [
        speedError,
        Math.sqrt(noise / count + squared((level - spread.mean) * slopeError)) / -slope,
        sigma * Math.sqrt(1 / (2 * count) + squared(sigmaBySpeed * speedError)),
      ],
      logLikelihood,
      converged: true,
      note:
        slope / slopeError < dickeyFuller
          ? undefined
          : 'A random walk often shows this much pull by chance (Dickey-Fuller test, 5%).',
    };
  },
  residuals({ returns, logStart }, [speed, level, sigma]) {
    const path = logPath(returns, logStart);
    const [pull, surprise] = [-expm1(-speed), sigma * Math.sqrt(settling(speed))];
    return returns.map((value, bar) => (value - pull * (level - path[bar])) / surprise);
  },
  yearly({ returns, logStart }, [speed, level, sigma], { barsPerYear, from }) {
    const start = from === 'start' ? logStart : logPath(returns, logStart)[returns.length];
    return {
      drift: 0,
      volatility: sigma * Math.sqrt(barsPerYear),
      // The generator's level is the mean price, which lies above the exponential of the mean log price.
      params: { speed: speed * barsPerYear, level: exp(level - start + (sigma * sigma) / (4 * speed)) },
    };
  },
};
