import { number, optional } from '../../spec/fields.ts';
import { priceModel } from './model.ts';
import { atLeast, fineSteps } from './touch.ts';

const volatilityRange = { min: 0, max: 40, slider: [0, 1.5] } as const;
const yearsRange = { min: 0.0001, max: 1000, slider: [0.01, 5, 'log'] } as const;

/**
 * A two-state Markov switch after Hamilton (1989), "A new approach to the economic analysis of nonstationary
 * time series and the business cycle", in continuous time and started in equilibrium. The steps are exact.
 */
export const regime = priceModel({
  id: 'regime',
  label: 'Regime switching',
  story: 'The market flips at random between calm spells and wild ones.',
  params: {
    calmVolatility: optional(
      number({
        label: 'Calm volatility',
        help: 'The yearly volatility of calm spells. Left out, volatility ÷ √2.',
        ...volatilityRange,
      }),
    ),
    wildVolatility: optional(
      number({
        label: 'Wild volatility',
        help: 'The yearly volatility of wild spells. Left out, volatility × √3.',
        ...volatilityRange,
      }),
    ),
    calmYears: number({
      label: 'Calm spell',
      help: 'The mean length of a calm spell, in years.',
      default: 0.4,
      ...yearsRange,
    }),
    wildYears: number({
      label: 'Wild spell',
      help: 'The mean length of a wild spell, in years.',
      default: 0.1,
      ...yearsRange,
    }),
  },
  factors: 1,
  variesInStep: true,
  streamPace: ({ calmYears, wildYears }) => `${calmYears} ${wildYears}`,
  scaled: (volatility) => ({
    calmVolatility: volatility * Math.SQRT1_2,
    wildVolatility: volatility * Math.sqrt(3),
  }),
  touch: (_, query) => atLeast(fineSteps, query),
  process({ calmVolatility, wildVolatility, calmYears, wildYears }) {
    const yearlyVariance = Float64Array.of(calmVolatility * calmVolatility, wildVolatility * wildVolatility);
    const meanYears = Float64Array.of(calmYears, wildYears);
    let state = 0;
    let nextSwitch = 0;
    return {
      start(stream) {
        state = stream.uniform() * (calmYears + wildYears) < calmYears ? 0 : 1;
        nextSwitch = meanYears[state] * stream.exponential();
      },
      advance({ years, marketYears = years, shocks: [shock], returns, variances }, count, stream) {
        let wait = nextSwitch;
        for (let i = 0; i < count; i++) {
          let left = marketYears[i];
          let variance = 0;
          while (wait < left) {
            variance += yearlyVariance[state] * wait;
            left -= wait;
            state = 1 - state;
            wait = meanYears[state] * stream.exponential();
          }
          wait -= left;
          variance += yearlyVariance[state] * left;
          if (years[i] !== marketYears[i]) variance *= years[i] / marketYears[i];
          variances[i] = variance;
          returns[i] = Math.sqrt(variance) * shock[i] - 0.5 * variance;
        }
        nextSwitch = wait;
      },
    };
  },
});
