import { gammaSampler } from '../../random/samplers/gamma.ts';
import { choice, number, optional } from '../../spec/fields.ts';
import { refuse } from '../../spec/input-error.ts';
import { priceModel } from './model.ts';

/**
 * GARCH(1,1): Bollerslev (1986), "Generalized autoregressive conditional heteroskedasticity". Its omega is
 * whatever makes the long-run volatility the one asked for.
 */
export const garch = priceModel({
  id: 'garch',
  label: 'GARCH(1,1)',
  story: 'A large move raises the variance of the next, so that wild days come in clusters.',
  params: {
    alpha: number({
      label: 'Reaction',
      help: 'The weight of the last squared return in the next variance.',
      default: 0.09,
      min: 0,
      below: 1,
      slider: [0, 0.4],
    }),
    beta: number({
      label: 'Memory',
      help: 'The weight of the last variance in the next. Alpha + beta must stay below 1.',
      default: 0.88,
      min: 0,
      below: 1,
      slider: [0, 0.99],
    }),
    shocks: choice(['normal', 't'], {
      label: 'Shocks',
      help: 'Student’s t has fatter tails than the normal.',
      default: 'normal',
    }),
    df: number({
      label: 'Degrees of freedom',
      help: 'Of t shocks: the fewer, the fatter the tails.',
      default: 6,
      above: 2,
      max: 1000,
      slider: [3, 30],
    }),
    startVolatility: optional(
      number({
        label: 'Starting volatility',
        help: 'The yearly volatility of the first bar. Left out, the long-run volatility.',
        min: 0,
        max: 20,
        slider: [0, 1.5],
      }),
    ),
  },
  factors: 1,
  sharesStream: true,
  scaled: (volatility) => ({ startVolatility: volatility }),
  check({ alpha, beta }, path) {
    if (alpha + beta < 1) return;
    throw refuse(`${path}.beta`, beta, `below 1 − alpha (alpha is ${alpha}), or the variance grows for ever`);
  },
  process({ alpha, beta, shocks, df, startVolatility }, volatility) {
    const omega = (1 - alpha - beta) * volatility * volatility;
    // A normal over the root of this is a t with variance 1.
    const mixing = shocks === 't' ? gammaSampler(df / 2, 2 / (df - 2)) : undefined;
    let nextVariance = 0;
    return {
      start() {
        nextVariance = startVolatility * startVolatility;
      },
      advance({ years, shocks: [shock], returns, variances }, count, stream) {
        let yearly = nextVariance;
        for (let i = 0; i < count; i++) {
          const mixed = mixing ? yearly / mixing.draw(stream) : yearly;
          const variance = mixed * years[i];
          variances[i] = variance;
          // Taking off half the mixed variance keeps the mean price exact under t shocks too.
          returns[i] = Math.sqrt(variance) * shock[i] - 0.5 * variance;
          yearly = omega + alpha * mixed * shock[i] * shock[i] + beta * yearly;
        }
        nextVariance = yearly;
      },
    };
  },
});
