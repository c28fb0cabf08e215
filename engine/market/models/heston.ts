import { clamp } from '../../numbers/clamp.ts';
import { number, optional } from '../../spec/fields.ts';
import { HestonProcess } from './heston-process.ts';
import { priceModel } from './model.ts';
import { atLeast, fineSteps } from './touch.ts';

/** Heston (1993), "A closed-form solution for options with stochastic volatility". */
export const heston = priceModel({
  id: 'heston',
  label: 'Heston',
  story: 'The variance takes a random walk of its own, and tends to rise when the price falls.',
  params: {
    v0: optional(
      number({
        label: 'Starting variance',
        help: 'The yearly variance at the start. Left out, volatility².',
        min: 0,
        max: 400,
        slider: [0, 1],
      }),
    ),
    kappa: number({
      label: 'Reversion speed',
      help: 'How fast the variance returns to its long-run level, per year.',
      default: 3,
      above: 0,
      max: 10_000,
      slider: [0.1, 20, 'log'],
    }),
    theta: optional(
      number({
        label: 'Long-run variance',
        help: 'The yearly variance that it returns to. Left out, volatility².',
        min: 0,
        max: 400,
        slider: [0, 1],
      }),
    ),
    sigma: optional(
      number({
        label: 'Volatility of variance',
        help: 'How much the variance itself moves. Left out, 1.5 × volatility.',
        min: 0,
        max: 100,
        slider: [0, 2],
      }),
    ),
    rho: number({
      label: 'Leverage',
      help: 'The correlation between moves of the price and of the variance.',
      default: -0.6,
      min: -1,
      max: 1,
      slider: [-1, 1],
    }),
  },
  factors: 2,
  variesInStep: true,
  leverage: ({ rho }) => rho,
  nanosecondsPerStep: 60,
  scaled: (volatility) => ({
    v0: volatility * volatility,
    theta: volatility * volatility,
    sigma: 1.5 * volatility,
  }),
  touch: ({ kappa }, query) =>
    atLeast(clamp(Math.ceil(query.years * Math.max(50, 4 * kappa)), fineSteps, 10_000), query),
  process: (params) => new HestonProcess(params),
});
