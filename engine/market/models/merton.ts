import { expm1 } from '../../random/portable-math.ts';
import { poissonSampler } from '../../random/samplers/poisson.ts';
import type { Sampler } from '../../random/samplers/sampler.ts';
import { number, optional } from '../../spec/fields.ts';
import { diffuse } from './gbm.ts';
import { priceModel } from './model.ts';

/** Merton (1976), "Option pricing when underlying stock returns are discontinuous". The steps are exact. */
export const merton = priceModel({
  id: 'merton',
  label: 'Merton jumps',
  story: 'A random walk with sudden jumps on top, which give returns fat tails.',
  params: {
    lambda: number({
      label: 'Jumps a year',
      help: 'How often jumps come, on average.',
      default: 2,
      min: 0,
      max: 1_000_000,
      slider: [0, 50],
    }),
    jumpMean: optional(
      number({
        label: 'Mean jump',
        help: 'The mean log size of a jump. Left out, −0.1 × volatility.',
        min: -5,
        max: 5,
        slider: [-0.3, 0.3],
      }),
    ),
    jumpSd: optional(
      number({
        label: 'Jump spread',
        help: 'The standard deviation of its log size. Left out, 0.2 × volatility.',
        min: 0,
        max: 5,
        slider: [0, 0.4],
      }),
    ),
  },
  factors: 2,
  sharesStream: true,
  scaled: (volatility) => ({ jumpMean: -0.1 * volatility, jumpSd: 0.2 * volatility }),
  process({ lambda, jumpMean, jumpSd }, volatility) {
    const compensation = lambda * expm1(jumpMean + 0.5 * jumpSd * jumpSd);
    // The wait for the next jump, in expected jumps. Steps without a jump then need no draw.
    let nextJump = 0;
    const counters = new Map<number, Sampler>();
    const counterFor = (expected: number): Sampler => {
      const counter = counters.get(expected) ?? poissonSampler(expected);
      counters.set(expected, counter);
      return counter;
    };
    return {
      start(stream) {
        nextJump = stream.exponential();
      },
      advance(steps, count, stream) {
        diffuse(steps, count, volatility);
        const { years, shocks, returns } = steps;
        let wait = nextJump;
        for (let i = 0; i < count; i++) {
          returns[i] -= compensation * years[i];
          const expected = lambda * years[i];
          let jumps = 0;
          // The wait has no memory, so it may sit out a step with too many jumps to count one by one.
          if (expected > 100) jumps = counterFor(expected).draw(stream);
          else if ((wait -= expected) >= 0) continue;
          for (; wait < 0; jumps++) wait += stream.exponential();
          returns[i] += jumps * jumpMean + Math.sqrt(jumps) * jumpSd * shocks[1][i];
        }
        nextJump = wait;
      },
    };
  },
});
