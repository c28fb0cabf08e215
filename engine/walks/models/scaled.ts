import type { Sampler } from '../../random/samplers/sampler.ts';
import { number } from '../../spec/fields.ts';
import { binomialLaw, shifted } from '../laws.ts';
import { stepModel } from '../model.ts';
import { probability } from '../params.ts';
import { discrete } from './discrete.ts';

export const scaled = stepModel({
  id: 'scaled',
  label: 'Scaled coin',
  story: 'Steps of ±1/√scale, every 1/scale of time: a fair coin turns into Brownian motion as scale grows.',
  family: 'Lattice and chains',
  params: {
    scale: number({
      label: 'Scale',
      help: 'The tosses in one unit of time.',
      default: 1,
      above: 0,
      slider: [1, 1000, 'log'],
    }),
    prob: probability('Chance of up', 'The probability that a step goes up.'),
  },
  timeStep: ({ scale }) => 1 / scale,
  nanoseconds: () => 8,
  sampler({ scale, prob }) {
    const size = 1 / Math.sqrt(scale);
    return discrete.sampler?.({ upperBound: size, lowerBound: -size, upperProbability: prob }) as Sampler;
  },
  step({ scale, prob }) {
    const size = 1 / Math.sqrt(scale);
    return {
      mean: (2 * prob - 1) * size,
      variance: (4 * prob * (1 - prob)) / scale,
      sum: (count) => shifted(binomialLaw(count, prob), -count * size, 2 * size),
    };
  },
});
