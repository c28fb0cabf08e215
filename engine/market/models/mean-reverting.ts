import { exp, expm1, log, log1p } from '../../random/portable-math.ts';
import { logPath } from '../../series/returns.ts';
import { number } from '../../spec/fields.ts';
import { logTwoPi } from '../../stats/max-likelihood.ts';
import { moments } from '../../stats/moments.ts';
import { fitLine } from '../../stats/regression.ts';
import { square } from '../../stats/square.ts';
import type { Estimator } from './estimator.ts';
import { priceModel } from './model.ts';

/** The 5% point of the Dickey-Fuller t statistic with a constant. */
const dickeyFuller = -2.86;

/** The variance of one bar's innovation when sigma is 1. */
const innovationVariance = (speed: number): number => -expm1(-2 * speed) / (2 * speed);

/**
 * An Ornstein-Uhlenbeck log price. Given the first price, its likelihood is that of regressing each return on the
 * log price before it. The errors follow by the delta method.
 */
const estimator: Estimator = {
  params: { speed: 'Reversion speed', logLevel: 'Log price that it returns to', sigma: 'Standard deviation' },
  minReturns: 30,
  estimate({ returns, logStart }) {
    const count = returns.length;
    const lagged = logPath(returns, logStart).subarray(0, count);
    const { slope, intercept } = fitLine(lagged, returns);
    const residualVariance =
      returns.reduce((sum, value, bar) => sum + square(value - intercept - slope * lagged[bar]), 0) / count;
    const logLikelihood = (-count / 2) * (logTwoPi + log(residualVariance) + 1);
    if (!(slope < 0 && slope > -1 && residualVariance > 0)) {
      const note =
        slope <= -1
          ? 'Prices revert within one bar, too fast to measure.'
          : 'The prices show no pull towards any level.';
      return { values: [NaN, NaN, NaN], errors: [NaN, NaN, NaN], logLikelihood, converged: false, note };
    }

    const regressor = moments(lagged);
    const slopeError = Math.sqrt(residualVariance / (regressor.variance * (count - 1)));
    const speed = -log1p(slope);
    const speedError = slopeError / (1 + slope);
    const level = -intercept / slope;
    const sigma = Math.sqrt(residualVariance / innovationVariance(speed));
    const dLogSigmaBySpeed = 1 / (2 * speed) - 1 / expm1(2 * speed);
    return {
      values: [speed, level, sigma],
      errors: [
        speedError,
        Math.sqrt(residualVariance / count + square((level - regressor.mean) * slopeError)) / -slope,
        sigma * Math.sqrt(1 / (2 * count) + square(dLogSigmaBySpeed * speedError)),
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
    const [reversion, innovationSd] = [-expm1(-speed), sigma * Math.sqrt(innovationVariance(speed))];
    return returns.map((value, bar) => (value - reversion * (level - path[bar])) / innovationSd);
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
  trainingParams: ({ logUniform, length }) => ({ speed: Math.LN2 / logUniform(2, length / 20) }),
  driftless: true,
};

/**
 * The log price is an Ornstein-Uhlenbeck process about its trend, as in Schwartz (1997), "The stochastic
 * behavior of commodity prices". Half its variance to date is subtracted, so that the mean price follows
 * the trend. The steps are exact.
 */
export const meanReverting = priceModel({
  id: 'mean-reverting',
  label: 'Mean-reverting',
  story: 'The further the price strays from its trend, the harder it is pulled back.',
  params: {
    speed: number({
      label: 'Reversion speed',
      help: 'The strength of the pull, per year. A gap halves in 0.69 ÷ speed years.',
      default: 4,
      above: 0,
      max: 100_000_000,
      slider: [0.1, 100, 'log'],
    }),
    level: number({
      label: 'Level',
      help: 'The mean price that it is pulled to, as a multiple of the start price, before drift.',
      default: 1,
      above: 0,
      max: 1e12,
      slider: [0.25, 4, 'log'],
    }),
  },
  factors: 1,
  process({ speed, level }, volatility) {
    const yearlyVariance = volatility * volatility;
    const stationaryVariance = yearlyVariance / (2 * speed);
    const startGap = -log(level);
    const state = { gap: startGap, remainingVariance: stationaryVariance, years: NaN, reversion: NaN };
    return {
      start() {
        state.gap = startGap;
        state.remainingVariance = stationaryVariance;
      },
      advance({ years, shocks: [shock], returns, variances }, count) {
        let { gap, remainingVariance } = state;
        for (let i = 0; i < count; i++) {
          if (years[i] !== state.years) {
            state.years = years[i];
            state.reversion = -expm1(-speed * years[i]);
          }
          const varianceShare = state.reversion * (2 - state.reversion);
          const variance = stationaryVariance * varianceShare;
          const move = Math.sqrt(variance) * shock[i] - state.reversion * gap;
          returns[i] = move - 0.5 * remainingVariance * varianceShare;
          variances[i] = variance;
          gap += move;
          remainingVariance -= remainingVariance * varianceShare;
        }
        state.gap = gap;
        state.remainingVariance = remainingVariance;
      },
    };
  },
  estimator,
});
