import { expm1, log } from '../../random/portable-math.ts';
import { number } from '../../spec/fields.ts';
import { priceModel } from './model.ts';

/**
 * The log price is an Ornstein-Uhlenbeck process about its trend, as in Schwartz (1997), "The stochastic
 * behavior of commodity prices". Half its variance so far is taken off, so that the mean price follows the
 * trend. The steps are exact.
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
    const settledVariance = yearlyVariance / (2 * speed);
    const startGap = -log(level);
    const state = { gap: startGap, unsettled: settledVariance, years: NaN, pull: NaN };
    return {
      start() {
        state.gap = startGap;
        state.unsettled = settledVariance;
      },
      advance({ years, shocks: [shock], returns, variances }, count) {
        let { gap, unsettled } = state;
        for (let i = 0; i < count; i++) {
          if (years[i] !== state.years) {
            state.years = years[i];
            state.pull = -expm1(-speed * years[i]);
          }
          const settling = state.pull * (2 - state.pull);
          const variance = settledVariance * settling;
          const move = Math.sqrt(variance) * shock[i] - state.pull * gap;
          returns[i] = move - 0.5 * unsettled * settling;
          variances[i] = variance;
          gap += move;
          unsettled -= unsettled * settling;
        }
        state.gap = gap;
        state.unsettled = unsettled;
      },
    };
  },
});
