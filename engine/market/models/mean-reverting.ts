import { expm1, log } from '../../random/portable-math.ts';
import { choice, number, optional } from '../../spec/fields.ts';
import { estimator } from './mean-reverting-fit.ts';
import { meanRevertingTouch } from './mean-reverting-touch.ts';
import { priceModel } from './model.ts';

/**
 * The log price is an Ornstein-Uhlenbeck process about its trend, as in Schwartz (1997), "The stochastic
 * behavior of commodity prices". Half its variance to date is subtracted, so that the mean price follows
 * the trend, unless the level is a median. The steps are exact.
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
    levelType: optional(
      choice(['mean', 'median'], {
        label: 'The level is the',
        help: 'With median, the log price itself is pulled to the level, as in a fit. Left out, mean.',
      }),
    ),
  },
  factors: 1,
  variesInStep: true,
  whyNoFairValue: 'a traded price that is pulled to a level would offer predictable gains',
  touch: meanRevertingTouch,
  process({ speed, level, levelType }, volatility) {
    const yearlyVariance = volatility * volatility;
    const stationaryVariance = yearlyVariance / (2 * speed);
    const startGap = -log(level);
    const subtractedVariance = levelType === 'median' ? 0 : stationaryVariance;
    const state = { gap: startGap, remainingVariance: subtractedVariance, years: NaN, reversion: NaN };
    return {
      start() {
        state.gap = startGap;
        state.remainingVariance = subtractedVariance;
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
